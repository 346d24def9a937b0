// One period of the cycle game's grid.
#pragma once

#include <span>

#include "kernels/stages.h"

namespace lotwise::kernels {

struct GameGrid {
  Numbers edges;
  Integers firstEdge;
  Numbers levels;
  Integers spends, firstLevel;
  int budgetSteps, notice;
};

class GamePeriod {
 public:
  const std::span<const double> edges, levels;
  const int bins;
  const size_t matrixSize;
  // For each level, the lowest of the next period's that is no lower, and the steps of budget that it takes.
  Integers above, spends;
  // A bin's cost at a level is at least the larger of `stockBin + stockLevel` and `shortBin + shortLevel`, and
  // `constant` more. `reach` is the largest level term.
  Numbers stockBin, stockLevel, shortBin, shortLevel;
  double constant, reach;

  GamePeriod(const Stages& stages, const GameGrid& grid, int t)
      : edges(slice(grid.edges, grid.firstEdge, t)),
        levels(slice(grid.levels, grid.firstLevel, t)),
        bins(edges.size() - 1),
        matrixSize(levels.size() * (grid.budgetSteps + 1)) {
    const auto next =
        t + 1 == stages.periods ? std::span<const double>(&kInfinity, 1) : slice(grid.levels, grid.firstLevel, t + 1);
    const int width = grid.budgetSteps + 1;
    for (const double level : levels) {
      const auto found = std::lower_bound(next.begin(), next.end(), level);
      spends.push_back(found == next.end() ? width : std::min(grid.spends[grid.firstLevel[t] + above.size()], width));
      above.push_back(found == next.end() ? 0 : found - next.begin());
    }

    const double lowest = levels.front(), highest = levels.back(), sales = stages.salesRate[t];
    const double holding = stages.problem.holdingCost[t], shortage = stages.shortageCost[t];
    const double made = stages.supplyCost[t], forecast = stages.problem.forecast[t];
    for (const double level : levels) {
      stockLevel.push_back((holding + sales) * (highest - level));
      shortLevel.push_back((shortage - sales) * (level - lowest));
    }
    reach = stockLevel.front() + shortLevel.back();
    const double base = stages.problem.base[t];
    constant = made * (forecast - base);
    const auto leastOnBin = [&](int bin, double rate, double demand) {
      const double supply = base + (rate + made > 0 ? edges[bin] : edges[bin + 1] - stages.lattice);
      return rate * (supply - demand) - sales * (demand - forecast) + made * (supply - forecast);
    };
    for (int bin = 0; bin < bins; bin++) {
      stockBin.push_back(leastOnBin(bin, holding, highest));
      shortBin.push_back(leastOnBin(bin, -shortage, lowest));
    }
  }

  // The bins that meet the supplies from `low` up to `high`.
  std::pair<int, int> binsMeeting(double low, double high) const {
    const auto from = std::upper_bound(edges.begin() + 1, edges.end(), low) - 1;
    return {from - edges.begin(), std::lower_bound(from, edges.end() - 1, high) - edges.begin()};
  }

 private:
  static std::span<const double> slice(const Numbers& values, const Integers& first, int t) {
    return std::span(values).subspan(first[t], first[t + 1] - first[t]);
  }
};

}  // namespace lotwise::kernels
