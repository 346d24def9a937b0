// A lower bound for any demand set. The planner may see the demand so far and the budget left at each setup, and then
// commits to a supply and to the end of the cycle. Backwards, per supply cell and count of periods to the next setup:
//   toGo[t](level, budget) = max over levels d >= level of cost(t, cell, d) + next[t](d, budget - spend(d))
// O(periods * cells * notice * levels * budget steps), in single precision.
#pragma once

#include <optional>
#include <span>
#include <stdexcept>

#include "planner/game/sheets.h"

namespace lotwise::planner {

struct GameGrid {
  Numbers edges;
  Integers firstEdge;
  Numbers levels;
  Integers spends, firstLevel;
  int budgetSteps, notice;
};

class CycleGame {
 public:
  static constexpr double kMostEntries = 1 << 28;

  CycleGame(Stages& stages, GameGrid grid)
      : stages_(stages), grid_(std::move(grid)), width_(grid_.budgetSteps + 1), period_(stages.periods - 1) {
    size_t mostSheet = 0;
    double mostLayer = 0;
    for (int t = 0; t < stages.periods; t++) {
      mostSheet = std::max(mostSheet, sheetSize(t));
      mostLayer = std::max(mostLayer, static_cast<double>(sheetSize(t)) * cellCount(t) * grid_.notice);
    }
    if (mostLayer > kMostEntries) throw std::length_error("grid: expected a period to take at most 2^28 entries");
    later_.resize(mostLayer);
    present_.resize(mostLayer);
    next_.resize(mostSheet);
  }

  std::optional<double> play(double work) {
    const double limit = stages_.work + work;
    for (; period_ >= 0; period_--) {
      if (stages_.work > limit || stages_.isStopped()) return {};
      fillPeriod(period_);
      later_.swap(present_);
    }
    return open();
  }

 private:
  static constexpr double kRounding = 0x1p-24;
  Stages& stages_;
  const GameGrid grid_;
  const int width_;
  int period_;
  // A sheet of (level, budget) for each cell and count. `later_` is of the period after the one in hand.
  std::vector<float> later_, present_, next_;
  SlidingMinimum fresh_;
  // Each period's least cost is counted here, so that sheets only ever add up and rounding stays relative.
  double base_ = 0;

  const double* edgesOf(int t) const { return &grid_.edges[grid_.firstEdge[t]]; }
  int cellCount(int t) const { return grid_.firstEdge[t + 1] - grid_.firstEdge[t] - 1; }
  size_t sheetSize(int t) const { return levelsOf(t).size() * width_; }
  const float* laterSheet(int t, int cell, int count) const { return &later_[(cell * grid_.notice + count) * sheetSize(t)]; }

  std::span<const double> levelsOf(int t) const {
    return std::span(grid_.levels).subspan(grid_.firstLevel[t], grid_.firstLevel[t + 1] - grid_.firstLevel[t]);
  }

  // The least cost in each cell at each level, above the least of them all.
  std::vector<float> cellCosts(int t) {
    const double* edges = edgesOf(t);
    const auto costAt = [&](double supply, double demand) {
      return stages_.cost(t, supply, demand) + stages_.supplyCost[t] * (supply - stages_.problem.openingStock);
    };
    Numbers costs;
    for (int cell = 0; cell < cellCount(t); cell++) {
      for (const double demand : levelsOf(t)) {
        const double nearest = std::min(std::max(demand, edges[cell]), edges[cell + 1]);
        costs.push_back(std::min({costAt(edges[cell], demand), costAt(nearest, demand), costAt(edges[cell + 1], demand)}));
      }
    }
    const double least = *std::min_element(costs.begin(), costs.end());
    base_ += least;
    for (double& cost : costs) cost -= least;
    return {costs.begin(), costs.end()};
  }

  void fillPeriod(int t) {
    const double* edges = edgesOf(t);
    const int levels = levelsOf(t).size();
    const auto costs = cellCosts(t);
    const bool isLast = t + 1 == stages_.periods;
    Integers above(levels), spends(levels);
    const auto nextLevels = isLast ? std::span(&kInfinity, 1) : levelsOf(t + 1);
    for (int level = 0; level < levels; level++) {
      const auto found = std::lower_bound(nextLevels.begin(), nextLevels.end(), levelsOf(t)[level]);
      above[level] = found == nextLevels.end() ? 0 : found - nextLevels.begin();
      spends[level] = found == nextLevels.end() ? width_ : std::min(grid_.spends[grid_.firstLevel[t] + level], width_);
    }
    const std::vector<float> nothing(width_, -kNever), zeros(width_);
    if (!isLast) startSetups(t + 1);
    for (int cell = cellCount(t) - 1; cell >= 0; cell--) {
      for (int count = 0; count < grid_.notice; count++) {
        const float* sheet = isLast ? zeros.data() : nextSheet(t + 1, edges[cell], edges[cell + 1], count);
        const double setup = isLast || count > 0 ? 0 : stages_.problem.setupCost[t + 1];
        float* const rows = &present_[(cell * grid_.notice + count) * sheetSize(t)];
        vectorised([&](auto) {
          for (int level = levels - 1; level >= 0; level--) {
            float* const row = rows + level * width_;
            raiseRow(row, level + 1 == levels ? nothing.data() : row + width_, sheet + above[level] * width_,
                     spends[level], costs[cell * levels + level] + setup, width_);
          }
        });
      }
      fold(&present_[cell * grid_.notice * sheetSize(t)], sheetSize(t));
    }
    stages_.work += (static_cast<int64_t>(cellCount(t)) * grid_.notice * levels * (width_ + 32)) >> 2;
  }

  // Leaves in a cell's sheets the cost for counts 1, 2, ... of the period before, and last the cost after a setup.
  void fold(float* sheets, size_t size) const {
    float* const last = sheets + (grid_.notice - 1) * size;
    setLowest(last - size, last - size, last, size);
    for (float* other = sheets; other < last; other += size) setLowest(last, last, other, size);
  }

  void startSetups(int t) { fresh_.restart(later_.data(), cellCount(t), sheetSize(t), grid_.notice); }

  // The cells of period `t` that meet the supplies from `low` up to `high`.
  std::pair<int, int> cellsMeeting(int t, double low, double high) const {
    const double *edges = edgesOf(t), *last = edges + cellCount(t);
    const double* from = std::upper_bound(edges + 1, last + 1, low) - 1;
    return {from - edges, std::lower_bound(from, last, high) - edges};
  }

  // The cost from period `t` on, for a supply in a range, with `count` periods left before the next setup.
  const float* nextSheet(int t, double low, double high, int count) {
    const auto& problem = stages_.problem;
    const size_t size = sheetSize(t);
    float* const next = next_.data();
    if (count == 0 && problem.capacity[t] > 0) {
      const auto [from, to] = cellsMeeting(t, low + problem.minLot[t], high + problem.capacity[t]);
      fresh_.over(from, to, next);
      return next;
    }
    const auto [from, to] = count == 0 ? std::pair(0, 0) : cellsMeeting(t, low, high);
    if (from == to) std::fill_n(next, size, kNever);
    const float* lowest = from == to ? next : laterSheet(t, from, count - 1);
    for (int cell = from + 1; cell < to; cell++) {
      setLowest(next, std::exchange(lowest, next), laterSheet(t, cell, count - 1), size);
    }
    return lowest;
  }

  double open() {
    const auto& problem = stages_.problem;
    startSetups(0);
    double least = kInfinity;
    for (int count = 0; count < grid_.notice; count++) {
      const double toGo = nextSheet(0, problem.openingStock, problem.openingStock + stages_.dust, count)[grid_.budgetSteps];
      least = std::min(least, toGo + (count == 0 ? problem.setupCost[0] : 0));
    }
    return base_ + least * (1 - (stages_.periods + 4) * kRounding);
  }
};

}  // namespace lotwise::planner
