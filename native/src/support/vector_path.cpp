#include "support/vector_path.h"

namespace lotwise {
namespace {

VectorPath widestPath() {
  if (isSupported(VectorPath::avx512)) return VectorPath::avx512;
  return isSupported(VectorPath::avx2) ? VectorPath::avx2 : VectorPath::plain;
}

thread_local VectorPath current = widestPath();

}  // namespace

bool isSupported(VectorPath path) {
#ifdef LOTWISE_X86
  if (path == VectorPath::avx2) return __builtin_cpu_supports("avx2");
  if (path == VectorPath::avx512) {
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512vl");
  }
#endif
  return path == VectorPath::plain;
}

VectorPath vectorPath() { return current; }

void forceVectorPath(VectorPath path) { current = path; }

}  // namespace lotwise
