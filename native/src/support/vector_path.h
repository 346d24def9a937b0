// The choice of vector instructions, made at run time so that one binary suits every processor.
#pragma once

#include <type_traits>

#if defined(__x86_64__) && defined(__GNUC__)
#define LOTWISE_X86 1
#endif

namespace lotwise {

enum class VectorPath { plain, avx2, avx512 };

bool isSupported(VectorPath path);

// The path in use on this thread: the widest that the processor has, unless another was forced.
VectorPath vectorPath();

// `path` must be supported.
void forceVectorPath(VectorPath path);

// How many doubles a register holds.
template <int count>
using Lanes = std::integral_constant<int, count>;

namespace detail {

#ifdef LOTWISE_X86
template <class Body>
[[gnu::target("avx512f,avx512dq,avx512vl"), gnu::flatten]] auto onAvx512(Body& body) {
  return body(Lanes<8>{});
}

template <class Body>
[[gnu::target("avx2"), gnu::flatten]] auto onAvx2(Body& body) {
  return body(Lanes<4>{});
}
#endif

}  // namespace detail

// Runs `body(lanes)`, compiled once for each path with all that it calls inlined. Wrap a hot loop, not a whole solver.
template <class Body>
auto vectorised(Body&& body) {
#ifdef LOTWISE_X86
  const VectorPath path = vectorPath();
  if (path == VectorPath::avx512) return detail::onAvx512(body);
  if (path == VectorPath::avx2) return detail::onAvx2(body);
#endif
  return body(Lanes<2>{});
}

}  // namespace lotwise
