// The cycle game's loops over sheets: tables of a cost for each (demand level, budget left).
#pragma once

#include "planner/stages.h"
#include "support/vector_path.h"

namespace lotwise::planner {

inline constexpr float kNever = std::numeric_limits<float>::infinity();

// Entry-wise minimum.
inline void setLowest(float* target, const float* a, const float* b, size_t size) {
  vectorised([=](auto) {
    for (size_t i = 0; i < size; i++) target[i] = b[i] < a[i] ? b[i] : a[i];
  });
}

// The adversary's choice: the row above, or this level at its `cost` with `spend` less of the budget.
inline void raiseRow(float* __restrict row, const float* __restrict above, const float* __restrict source, int spend,
                     float cost, int width) {
  for (int budget = 0; budget < spend; budget++) row[budget] = above[budget];
  for (int budget = spend; budget < width; budget++) {
    const float value = cost + source[budget - spend];
    row[budget] = value > above[budget] ? value : above[budget];
  }
}

// Entry-wise minima over ranges of sheets, where both ends of the range only fall. Each sheet is read about twice.
class SlidingMinimum {
 public:
  // Takes the last sheet of each of `count` groups, and overwrites it.
  void restart(float* layer, int count, size_t size, int perGroup) {
    sheets_ = layer + (perGroup - 1) * size;
    pivot_ = count;
    size_ = size;
    stride_ = perGroup * size;
  }

  void over(int from, int to, float* result) {
    if (to <= from) {
      std::fill_n(result, size_, kNever);
      return;
    }
    if (to <= pivot_) {
      for (int index = from + 1; index < to; index++) setLowest(sheet(index), sheet(index), sheet(index - 1), size_);
      running_.assign(size_, kNever);
      pivot_ = reached_ = from;
    }
    while (reached_ > from) setLowest(running_.data(), running_.data(), sheet(--reached_), size_);
    setLowest(result, running_.data(), sheet(to - 1), size_);
  }

 private:
  // From the pivot on, each sheet has become the minimum from the pivot up to itself.
  float* sheets_ = nullptr;
  // The minimum from `reached_` up to the pivot.
  std::vector<float> running_;
  int pivot_ = 0, reached_ = 0;
  size_t size_ = 0, stride_ = 0;

  float* sheet(int index) { return &sheets_[index * stride_]; }
};

}  // namespace lotwise::planner
