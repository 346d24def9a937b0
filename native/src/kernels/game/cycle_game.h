// A lower bound for any demand set: the planner may see the demand so far and the budget left, but must fix each lot a
// period ahead, and each cycle's end with notice. Backwards, per supply bin and count of periods to the next setup:
//   toGo[t](level, budget) = max over levels d >= level of cost(t, bin, d) + toGo[t + 1](d, budget - spend(d))
// and, before a setup, the entry-wise minimum of that over the bins in reach.
// O(periods * bins * (notice + bins) * levels * budget steps), in single precision.
#pragma once

#include <optional>

#include "kernels/game/matrices.h"
#include "kernels/game/period.h"

namespace lotwise::kernels {

class CycleGame {
 public:
  CycleGame(Stages& stages, GameGrid grid) : stages_(stages), grid_(std::move(grid)), width_(grid_.budgetSteps + 1) {
    size_t mostMatrix = 0;
    double mostLayer = 0;
    for (int t = 0; t < stages.periods; t++) {
      const GamePeriod& period = periods_.emplace_back(stages, grid_, t);
      mostMatrix = std::max(mostMatrix, period.matrixSize);
      mostLayer = std::max(mostLayer, static_cast<double>(period.matrixSize) * period.bins * grid_.notice);
    }

    later_.resize(mostLayer);
    present_.resize(mostLayer);
    next_.resize(mostMatrix);
    unplayed_ = stages.periods;
  }

  std::optional<double> play(double work) {
    const double limit = stages_.work + work;
    for (; unplayed_ > 0; unplayed_--) {
      if (stages_.work > limit || !fillPeriod(unplayed_ - 1)) return {};
      later_.swap(present_);
    }
    return open();
  }

 private:
  static constexpr double kRounding = 0x1p-22;
  Stages& stages_;
  const GameGrid grid_;
  const int width_;
  std::vector<GamePeriod> periods_;
  int unplayed_;
  // A matrix for each bin and count. `later_` is of the period after the one in hand.
  std::vector<float> later_, present_, next_, pairs_;

  size_t matrixAt(int t, int bin, int count) const { return (bin * grid_.notice + count) * periods_[t].matrixSize; }

  // False if told to stop.
  bool fillPeriod(int t) {
    const GamePeriod& period = periods_[t];
    const bool isLast = t + 1 == stages_.periods;
    const int levels = period.levels.size();
    const std::vector<float> nothing(width_, -kNever), zeros(width_);
    if (!isLast && !fillBeforeSetup(t)) return false;
    for (int bin = 0; bin < period.bins; bin++) {
      for (int count = isLast ? 0 : 1; count < grid_.notice; count++) {
        const float* const matrix =
            isLast ? zeros.data() : carried(t + 1, period.edges[bin], period.edges[bin + 1], count - 1);
        float* const rows = &present_[matrixAt(t, bin, count)];
        vectorised([&](auto) {
          for (int level = levels - 1; level >= 0; level--) {
            const double cost = std::max(period.stockBin[bin] + period.stockLevel[level],
                                         period.shortBin[bin] + period.shortLevel[level]);
            float* const row = rows + level * width_;
            raiseRow(row, level + 1 == levels ? nothing.data() : row + width_, matrix + period.above[level] * width_,
                     period.spends[level], cost, width_);
          }
        });
      }
      fold(&present_[matrixAt(t, bin, 0)], period.matrixSize);
    }
    stages_.work += (static_cast<int64_t>(period.bins) * grid_.notice * levels * (width_ + 32)) >> 2;
    return true;
  }

  // Count 0. The cost is the larger of two lines, so the adversary's choice can be made once per next supply and line.
  bool fillBeforeSetup(int t) {
    const auto& problem = stages_.problem;
    const GamePeriod &period = periods_[t], &next = periods_[t + 1];
    const double setup = problem.setupCost[t + 1];
    std::vector<std::pair<int, int>> reach;
    int64_t choices = 0;
    for (int bin = 0; bin < period.bins; bin++) {
      const auto [from, to] = reach.emplace_back(binsAfterLot(t + 1, period.edges[bin], period.edges[bin + 1]));
      choices += to - from;
    }
    pairs_.assign(2 * static_cast<size_t>(next.bins) * width_ + kRowBlock, -kNever);
    for (int level = period.levels.size() - 1; level >= 0; level--) {
      if (stages_.isStopped()) return false;
      vectorised([&](auto lanes) {
        float* stock = pairs_.data();
        for (int bin = 0; bin < next.bins; bin++, stock += 2 * width_) {
          const float* const fresh = &later_[matrixAt(t + 1, bin, grid_.notice - 1) + period.above[level] * width_];
          raiseRow(stock, stock, fresh, period.spends[level], period.stockLevel[level], width_);
          raiseRow(stock + width_, stock + width_, fresh, period.spends[level], period.shortLevel[level], width_);
        }
        for (int bin = 0; bin < period.bins; bin++) {
          const auto [from, to] = reach[bin];
          chooseRow<lanes()>(&present_[matrixAt(t, bin, 0) + level * width_], &pairs_[2 * from * width_], to - from,
                             setup + period.stockBin[bin], setup + period.shortBin[bin], width_);
        }
      });
      stages_.work += (choices * width_) >> 5;
    }
    return true;
  }

  // Leaves in a bin's matrices the cost for counts 1, 2, ... of the period before, and last the cost after a setup.
  void fold(float* matrices, size_t size) const {
    float* const last = matrices + (grid_.notice - 1) * size;
    setLowest(last - size, last - size, last, size);
    for (float* other = matrices; other < last; other += size) setLowest(last, last, other, size);
  }

  std::pair<int, int> binsAfterLot(int t, double low, double high) const {
    const auto& problem = stages_.problem;
    if (problem.capacity[t] == 0) return {0, 0};
    return periods_[t].binsMeeting(low + problem.minLot[t], high + problem.capacity[t]);
  }

  // The least of one matrix over the bins of period `t` that meet a range of supply.
  const float* carried(int t, double low, double high, int matrix) {
    const auto [from, to] = periods_[t].binsMeeting(low, high);
    float* const next = next_.data();
    if (from == to) std::fill_n(next, periods_[t].matrixSize, kNever);
    const float* lowest = from == to ? next : &later_[matrixAt(t, from, matrix)];
    for (int bin = from + 1; bin < to; bin++) {
      setLowest(next, std::exchange(lowest, next), &later_[matrixAt(t, bin, matrix)], periods_[t].matrixSize);
    }
    return lowest;
  }

  double open() {
    const double low = 0, high = stages_.supplyTolerance;
    double least = carried(0, low, high, grid_.notice - 1)[grid_.budgetSteps];
    const auto [from, to] = binsAfterLot(0, low, high);
    for (int bin = from; bin < to; bin++) {
      least = std::min(least,
                       stages_.problem.setupCost[0] + later_[matrixAt(0, bin, grid_.notice - 1) + grid_.budgetSteps]);
    }
    double constant = 0, size = std::abs(least);
    for (const GamePeriod& period : periods_) {
      constant += period.constant;
      size += period.reach;
    }
    return constant + least - kRounding * stages_.periods * size;
  }
};

}  // namespace lotwise::kernels
