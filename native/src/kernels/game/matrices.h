// The cycle game's loops over matrices: tables of a cost for each (demand level, budget left).
#pragma once

#include <cstring>

#include "kernels/stages.h"
#include "support/vector_path.h"

namespace lotwise::kernels {

inline constexpr float kNever = std::numeric_limits<float>::infinity();

// Entry-wise minimum.
inline void setLowest(float* target, const float* a, const float* b, size_t size) {
  vectorised([=](auto) {
    for (size_t i = 0; i < size; i++) target[i] = b[i] < a[i] ? b[i] : a[i];
  });
}

// The adversary's choice: the row above, or this level at its `cost` with `spend` less of the budget.
inline void raiseRow(float* row, const float* above, const float* __restrict source, int spend, float cost, int width) {
  for (int budget = 0; budget < spend; budget++) row[budget] = above[budget];
#ifdef __clang__
#pragma clang loop vectorize(assume_safety)
#else
#pragma GCC ivdep
#endif
  for (int budget = spend; budget < width; budget++) {
    const float value = cost + source[budget - spend];
    row[budget] = value > above[budget] ? value : above[budget];
  }
}

// Rows are read in blocks of this many entries, so that much must be readable past the last.
inline constexpr int kRowBlock = 64;

// The planner's choice among `count` pairs of rows, a stock row and then a shortage row: the least of their larger.
template <int lanes>
void chooseRow(float* row, const float* pairs, int count, float stockCost, float shortCost, int width) {
  typedef float Floats __attribute__((vector_size(lanes * sizeof(double))));
  constexpr int kPacks = 4, kFloats = 2 * lanes;
  for (int first = 0; first < width; first += kPacks * kFloats) {
    Floats best[kPacks], stock, shortage;
    for (int pack = 0; pack < kPacks; pack++) best[pack] = Floats{} + kNever;
    const float* pair = pairs + first;
    for (int choice = 0; choice < count; choice++, pair += 2 * width) {
      for (int pack = 0; pack < kPacks; pack++) {
        std::memcpy(&stock, pair + pack * kFloats, sizeof stock);
        std::memcpy(&shortage, pair + width + pack * kFloats, sizeof shortage);
        stock += stockCost;
        shortage += shortCost;
        stock = stock > shortage ? stock : shortage;
        best[pack] = stock < best[pack] ? stock : best[pack];
      }
    }
    float lowest[kPacks * kFloats];
    for (int pack = 0; pack < kPacks; pack++) {
      stock = best[pack];
      std::memcpy(lowest + pack * kFloats, &stock, sizeof stock);
    }
    std::copy_n(lowest, std::min(width - first, kPacks * kFloats), row + first);
  }
}

}  // namespace lotwise::kernels
