// A lower bound for any demand set: the planner may see the demand so far and the budget left, but must fix each lot a
// period ahead, and each cycle's end with notice. Backwards, per supply cell and count of periods to the next setup:
//   toGo[t](level, budget) = max over levels d >= level of cost(t, cell, d) + toGo[t + 1](d, budget - spend(d))
// and, before a setup, the entry-wise minimum of that over the cells in reach.
// O(periods * cells * (notice + cells) * levels * budget steps), in single precision.
#pragma once

#include <optional>
#include <stdexcept>

#include "planner/game/period.h"
#include "planner/game/sheets.h"

namespace lotwise::planner {

class CycleGame {
 public:
  CycleGame(Stages& stages, GameGrid grid) : stages_(stages), grid_(std::move(grid)), width_(grid_.budgetSteps + 1) {
    size_t mostSheet = 0;
    double mostLayer = 0;
    for (int t = 0; t < stages.periods; t++) {
      const GamePeriod& period = periods_.emplace_back(stages, grid_, t);
      mostSheet = std::max(mostSheet, period.sheetSize);
      mostLayer = std::max(mostLayer, static_cast<double>(period.sheetSize) * period.cells * grid_.notice);
    }
    if (mostLayer > kMostEntries) throw std::length_error("grid: expected a period to take at most 2^28 entries");
    later_.resize(mostLayer);
    present_.resize(mostLayer);
    next_.resize(mostSheet);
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
  static constexpr double kMostEntries = 1 << 28, kRounding = 0x1p-22;
  Stages& stages_;
  const GameGrid grid_;
  const int width_;
  std::vector<GamePeriod> periods_;
  int unplayed_;
  // A sheet for each cell and count. `later_` is of the period after the one in hand.
  std::vector<float> later_, present_, next_, pairs_;

  size_t sheetAt(int t, int cell, int count) const { return (cell * grid_.notice + count) * periods_[t].sheetSize; }

  // False if told to stop.
  bool fillPeriod(int t) {
    const GamePeriod& period = periods_[t];
    const bool isLast = t + 1 == stages_.periods;
    const int levels = period.levels.size();
    const std::vector<float> nothing(width_, -kNever), zeros(width_);
    if (!isLast && !fillBeforeSetup(t)) return false;
    for (int cell = 0; cell < period.cells; cell++) {
      for (int count = isLast ? 0 : 1; count < grid_.notice; count++) {
        const float* const sheet =
            isLast ? zeros.data() : carried(t + 1, period.edges[cell], period.edges[cell + 1], count - 1);
        float* const rows = &present_[sheetAt(t, cell, count)];
        vectorised([&](auto) {
          for (int level = levels - 1; level >= 0; level--) {
            const double cost = std::max(period.stockCell[cell] + period.stockLevel[level],
                                         period.shortCell[cell] + period.shortLevel[level]);
            float* const row = rows + level * width_;
            raiseRow(row, level + 1 == levels ? nothing.data() : row + width_, sheet + period.above[level] * width_,
                     period.spends[level], cost, width_);
          }
        });
      }
      fold(&present_[sheetAt(t, cell, 0)], period.sheetSize);
    }
    stages_.work += (static_cast<int64_t>(period.cells) * grid_.notice * levels * (width_ + 32)) >> 2;
    return true;
  }

  // Count 0. The cost is the larger of two lines, so the adversary's choice can be made once per next supply and line.
  bool fillBeforeSetup(int t) {
    const auto& problem = stages_.problem;
    const GamePeriod &period = periods_[t], &next = periods_[t + 1];
    const double setup = problem.setupCost[t + 1];
    std::vector<std::pair<int, int>> reach;
    int64_t choices = 0;
    for (int cell = 0; cell < period.cells; cell++) {
      const auto [from, to] = reach.emplace_back(cellsAfterLot(t + 1, period.edges[cell], period.edges[cell + 1]));
      choices += to - from;
    }
    pairs_.assign(2 * static_cast<size_t>(next.cells) * width_ + kRowBlock, -kNever);
    for (int level = period.levels.size() - 1; level >= 0; level--) {
      if (stages_.isStopped()) return false;
      vectorised([&](auto lanes) {
        float* stock = pairs_.data();
        for (int cell = 0; cell < next.cells; cell++, stock += 2 * width_) {
          const float* const fresh = &later_[sheetAt(t + 1, cell, grid_.notice - 1) + period.above[level] * width_];
          raiseRow(stock, stock, fresh, period.spends[level], period.stockLevel[level], width_);
          raiseRow(stock + width_, stock + width_, fresh, period.spends[level], period.shortLevel[level], width_);
        }
        for (int cell = 0; cell < period.cells; cell++) {
          const auto [from, to] = reach[cell];
          chooseRow<lanes()>(&present_[sheetAt(t, cell, 0) + level * width_], &pairs_[2 * from * width_], to - from,
                             setup + period.stockCell[cell], setup + period.shortCell[cell], width_);
        }
      });
      stages_.work += (choices * width_) >> 5;
    }
    return true;
  }

  // Leaves in a cell's sheets the cost for counts 1, 2, ... of the period before, and last the cost after a setup.
  void fold(float* sheets, size_t size) const {
    float* const last = sheets + (grid_.notice - 1) * size;
    setLowest(last - size, last - size, last, size);
    for (float* other = sheets; other < last; other += size) setLowest(last, last, other, size);
  }

  std::pair<int, int> cellsAfterLot(int t, double low, double high) const {
    const auto& problem = stages_.problem;
    if (problem.capacity[t] == 0) return {0, 0};
    return periods_[t].cellsMeeting(low + problem.minLot[t], high + problem.capacity[t]);
  }

  // The least of one sheet over the cells of period `t` that meet a range of supply.
  const float* carried(int t, double low, double high, int sheet) {
    const auto [from, to] = periods_[t].cellsMeeting(low, high);
    float* const next = next_.data();
    if (from == to) std::fill_n(next, periods_[t].sheetSize, kNever);
    const float* lowest = from == to ? next : &later_[sheetAt(t, from, sheet)];
    for (int cell = from + 1; cell < to; cell++) {
      setLowest(next, std::exchange(lowest, next), &later_[sheetAt(t, cell, sheet)], periods_[t].sheetSize);
    }
    return lowest;
  }

  double open() {
    const double low = stages_.problem.openingStock, high = low + stages_.dust;
    double least = carried(0, low, high, grid_.notice - 1)[grid_.budgetSteps];
    const auto [from, to] = cellsAfterLot(0, low, high);
    for (int cell = from; cell < to; cell++) {
      least = std::min(least,
                       stages_.problem.setupCost[0] + later_[sheetAt(0, cell, grid_.notice - 1) + grid_.budgetSteps]);
    }
    double base = 0, size = std::abs(least);
    for (const GamePeriod& period : periods_) {
      base += period.base;
      size += period.reach;
    }
    return base + least - kRounding * stages_.periods * size;
  }
};

}  // namespace lotwise::planner
