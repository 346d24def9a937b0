#include "support/vector_path.h"

#ifdef LOTWISE_X86
#include <cpuid.h>
#endif

namespace lotwise {
namespace {

// Asks the processor itself, since `__builtin_cpu_supports` needs a runtime library that cross compilers lack.
VectorPath widestPath() {
#ifdef LOTWISE_X86
  const auto hasAll = [](unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; };
  unsigned a, b, c, d;
  if (!__get_cpuid(1, &a, &b, &c, &d) || !hasAll(c, bit_OSXSAVE | bit_AVX)) return VectorPath::plain;
  // The operating system must also save the wider registers when it switches threads.
  constexpr unsigned kAvxRegisters = 0x06, kAvx512Registers = 0xe6;
  unsigned saved;
  __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  if (!hasAll(saved, kAvxRegisters) || !__get_cpuid_count(7, 0, &a, &b, &c, &d)) return VectorPath::plain;
  if (!hasAll(b, bit_AVX2)) return VectorPath::plain;
  const bool hasAvx512 = hasAll(saved, kAvx512Registers) && hasAll(b, bit_AVX512F | bit_AVX512DQ | bit_AVX512VL);
  return hasAvx512 ? VectorPath::avx512 : VectorPath::avx2;
#else
  return VectorPath::plain;
#endif
}

thread_local VectorPath current = widestPath();

}  // namespace

bool isSupported(VectorPath path) { return path <= widestPath(); }

VectorPath vectorPath() { return current; }

void forceVectorPath(VectorPath path) { current = path; }

}  // namespace lotwise
