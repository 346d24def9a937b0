// The best supplies for fixed setups, against the scenarios added so far:
//   minimise z, with z >= cost(supplies, D) for each scenario D, and each lot within its limits
// A dual simplex method that keeps only the binding rows, and no column for a cost's pieces. A step costs
// O(scenarios * periods + rows²).
#pragma once

#include "kernels/lp/inverse.h"
#include "kernels/lp/rows.h"

namespace lotwise::kernels {

enum class Step { optimal, moved, stuck };

class Simplex {
 public:
  const Cycles cycles;
  // Each cycle's supply.
  Numbers levels;
  Rows rows;

  Simplex(Stages& stages, Cycles given, Scenario scenario)
      : cycles(std::move(given)),
        levels(cycles.least),
        rows(stages, cycles, levels),
        stages_(stages),
        side_(cycles.count),
        breakStep_(cycles.count),
        breakRate_(cycles.count),
        values_(1) {
    const Row& row = rows.add(std::move(scenario), 0, 0);
    inverse_.grow(values_);
    for (int cycle = 0; cycle < cycles.count; cycle++) {
      while (levels[cycle] < cycles.most[cycle] && rows.slope(row, cycle, 1) < 0) levels[cycle] = rows.kink(cycle, 1);
    }
  }

  double bound() const { return z_ * rows.unit; }
  double weightOf(int row) const { return -inverse_.at(row, 0); }

  Step step() {
    rows.fillResiduals(z_, values_);
    const Numbers& moves = inverse_.solve(values_);
    z_ += moves[0];
    int leaving = 0;
    double worst = stages_.supplyTolerance;
    for (size_t column = 1; column < basic_.size(); column++) {
      const double excess = move(basic_[column], moves[column]);
      if (!(excess > worst)) continue;
      worst = excess;
      leaving = column;
    }
    stages_.work += std::exchange(inverse_.work, 0) >> 1;
    if (leaving > 0) return pivot(leaving, -std::exchange(side_[basic_[leaving]], 0), worst);

    const auto& problem = stages_.problem;
    int broken = 0, sign = 0;
    for (int cycle = 1; cycle < cycles.count; cycle++) {
      const int t = cycles.start[cycle];
      const double lot = levels[cycle] - levels[cycle - 1];
      const double excess = std::max(lot - problem.capacity[t], problem.minLot[t] - lot);
      if (excess <= worst) continue;
      worst = excess;
      broken = cycle;
      sign = lot > problem.capacity[t] ? 1 : -1;
    }
    stages_.work += cycles.count;
    return broken > 0 ? enter(rows.add(nullptr, broken, sign), worst) : Step::optimal;
  }

  // Adds a scenario that costs the present supplies `excess` more than the bound.
  Step addScenario(Scenario scenario, double excess) {
    return enter(rows.add(std::move(scenario), 0, 0), excess / rows.unit);
  }

 private:
  static constexpr double kLeastPivot = 1e-9, kDualSlack = 1e-12;
  static constexpr size_t kMostRows = 1'500;
  Stages& stages_;
  Inverse inverse_;
  // The cycle in each column. Column 0 is z.
  Integers basic_{-1};
  // For a basic cycle, the side of its level that its stretch lies on (1 or -1); for a held one, 0.
  Integers side_;
  // The step of the duals at which each held cycle starts to move, which way, and how fast that lowers the gain.
  Numbers breakStep_, breakRate_, values_;
  double z_ = 0;

  // Moves a basic cycle, but not out of its stretch. Returns how far it falls short.
  double move(int cycle, double distance) {
    if (distance == 0) return 0;
    const int direction = distance > 0 ? 1 : -1;
    const double limit = rows.kink(cycle, direction, side_[cycle] != direction);
    const double target = levels[cycle] + distance, excess = direction * (target - limit);
    if (excess < 0 && target == levels[cycle]) return 0;
    levels[cycle] = excess < 0 ? target : limit;
    side_[cycle] = -direction;
    return excess;
  }

  Step enter(const Row& row, double excess) {
    values_.resize(basic_.size() + 1);
    values_[0] = row.scenario ? -1 : 0;
    for (size_t column = 1; column < basic_.size(); column++) {
      values_[column] = rows.slope(row, basic_[column], side_[basic_[column]]);
    }
    inverse_.grow(values_);
    basic_.push_back(-1);
    return basic_.size() > kMostRows ? Step::stuck : pivot(basic_.size() - 1, 1, excess);
  }

  // Raises the duals until the variable in `column` is back within its limit, and brings in what stops them.
  Step pivot(int column, int direction, double gain) {
    const int count = rows.list.size();
    double rowStep = kInfinity;
    int slackRow = -1;
    for (int index = 0; index < count; index++) {
      Row& row = *rows.list[index];
      row.weight = -inverse_.at(index, 0);
      row.change = -direction * inverse_.at(index, column);
      if (row.change >= -kLeastPivot) continue;
      const double step = (std::max(row.weight, 0.0) + kDualSlack) / -row.change;
      if (!(step < rowStep)) continue;
      rowStep = step;
      slackRow = index;
    }
    for (int cycle = 0; cycle < cycles.count; cycle++) findBreak(cycle);

    for (;;) {
      int first = -1;
      double firstStep = rowStep;
      for (int cycle = 0; cycle < cycles.count; cycle++) {
        if (!(breakStep_[cycle] < firstStep)) continue;
        firstStep = breakStep_[cycle];
        first = cycle;
      }
      stages_.work += cycles.count;
      if (first < 0) break;
      const int way = breakRate_[first] < 0 ? 1 : -1;
      const double kink = rows.kink(first, way);
      gain += breakRate_[first] * (kink - levels[first]);
      if (!(gain > stages_.supplyTolerance)) {
        side_[first] = way;
        basic_[column] = first;
        for (int index = 0; index < count; index++) values_[index] = rows.slope(*rows.list[index], first, way);
        inverse_.replaceColumn(column, values_);
        return Step::moved;
      }
      levels[first] = kink;
      findBreak(first);
    }

    if (slackRow < 0) return Step::stuck;
    for (int index = 0; index < count; index++) values_[index] = index == slackRow ? -1 : 0;
    inverse_.replaceColumn(column, values_);
    inverse_.shrink(slackRow, column);
    rows.remove(slackRow);
    basic_[column] = basic_.back();
    basic_.pop_back();
    return Step::moved;
  }

  void findBreak(int cycle) {
    breakStep_[cycle] = kInfinity;
    if (side_[cycle] != 0) return;
    const auto [left, right, leftChange, rightChange] = rows.weighedSlopes(cycle);
    if (rightChange < -kLeastPivot && levels[cycle] < cycles.most[cycle]) {
      breakStep_[cycle] = (std::max(right, 0.0) + kDualSlack) / -rightChange;
      breakRate_[cycle] = rightChange;
    }
    if (leftChange > kLeastPivot && levels[cycle] > cycles.least[cycle]) {
      const double step = (std::max(-left, 0.0) + kDualSlack) / leftChange;
      if (step >= breakStep_[cycle]) return;
      breakStep_[cycle] = step;
      breakRate_[cycle] = leftChange;
    }
  }
};

}  // namespace lotwise::kernels
