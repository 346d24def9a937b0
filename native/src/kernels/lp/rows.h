// The binding rows of the simplex method, read at the present supplies. Costs are counted in `unit`.
#pragma once

#include "kernels/lp/cycles.h"
#include "kernels/lp/scenario_pool.h"

namespace lotwise::kernels {

// A scenario's cost less z or, with no scenario, how far a lot is over its capacity (sign 1) or under its minimum.
struct Row {
  Scenario scenario;
  int cycle, sign;
  // Its dual, and how that changes in the present step.
  double weight = 0, change = 0;
};

struct Slopes {
  double left = 0, right = 0, leftChange = 0, rightChange = 0;
};

class Rows {
 public:
  std::vector<std::unique_ptr<Row>> list;
  double unit;

  Rows(Stages& stages, const Cycles& cycles, const Numbers& levels)
      : stages_(stages), cycles_(cycles), levels_(levels), limits_(2 * cycles.count + 2), supply_(stages.periods) {
    double least = kInfinity, greatest = 0;
    for (int t = 0; t < stages.periods; t++) {
      const double holding = stages.problem.holdingCost[t], shortage = stages.shortageCost[t];
      if (holding > 0) least = std::min(least, holding);
      if (shortage > 0) least = std::min(least, shortage);
      greatest = std::max({greatest, holding, shortage, stages.problem.unitCost[t]});
      stocked_.push_back(stages.supplyCost[t] + holding);
      short_.push_back(stages.supplyCost[t] - shortage);
    }
    unit = greatest > 0 ? std::sqrt(std::min(least, greatest) * greatest) : 1;
  }

  const Row& add(Scenario scenario, int cycle, int sign) {
    Row& row = *list.emplace_back(new Row{std::move(scenario), cycle, sign});
    if (row.scenario) {
      scenarios_.push_back({row.scenario->net.data(), &row});
    } else {
      limits_[2 * cycle + (sign > 0)] = &row;
    }
    return row;
  }

  // The last row takes its place.
  void remove(int index) {
    const Row* row = list[index].get();
    if (row->scenario) {
      std::erase_if(scenarios_, [&](const Kinks& other) { return other.row == row; });
    } else {
      limits_[2 * row->cycle + (row->sign > 0)] = nullptr;
    }
    list[index].swap(list.back());
    list.pop_back();
  }

  // How much each row must change to bind exactly. Mere rounding counts as 0, which keeps the solve sparse.
  void fillResiduals(double z, Numbers& residuals) {
    const auto& problem = stages_.problem;
    const double lotCost = cycles_.spread(levels_, supply_), noise = 2 * kEpsilon * stages_.scale;
    for (size_t index = 0; index < list.size(); index++) {
      const Row& row = *list[index];
      if (row.scenario) {
        residuals[index] = z - (lotCost + stages_.scenarioCost(supply_, row.scenario->demand)) / unit;
      } else {
        const double limit = (row.sign > 0 ? problem.capacity : problem.minLot)[cycles_.start[row.cycle]];
        const double room = row.sign * (limit - (levels_[row.cycle] - levels_[row.cycle - 1]));
        residuals[index] = std::abs(room) > noise ? room : 0;
      }
    }
    stages_.work += list.size();
  }

  // The slope of a row in a cycle's supply, just above it (side 1) or just below.
  double slope(const Row& row, int cycle, int side) const {
    if (!row.scenario) return cycle == row.cycle ? row.sign : cycle == row.cycle - 1 ? -row.sign : 0;
    const auto [below, above] = slopesOf(row.scenario->net.data(), cycle);
    return (side > 0 ? above : below) / unit;
  }

  // The slopes of all rows on each side of a cycle's supply, summed by their weights and by their changes.
  Slopes weighedSlopes(int cycle) {
    Slopes sum;
    for (const auto [demand, row] : scenarios_) {
      const auto [below, above] = slopesOf(demand, cycle);
      sum.left += row->weight * below;
      sum.right += row->weight * above;
      sum.leftChange += row->change * below;
      sum.rightChange += row->change * above;
    }
    double weight = 0, change = 0;
    for (int index = 2 * cycle; index < 2 * cycle + 4; index++) {
      const Row* row = limits_[index];
      if (!row) continue;
      const int slope = row->cycle == cycle ? row->sign : -row->sign;
      weight += slope * row->weight;
      change += slope * row->change;
    }
    stages_.work += 4 + 2 * scenarios_.size() * (cycles_.start[cycle + 1] - cycles_.start[cycle]);
    return {sum.left / unit + weight, sum.right / unit + weight, sum.leftChange / unit + change,
            sum.rightChange / unit + change};
  }

  // The next supply in a direction at which some row's slope changes, or the cycle's range ends.
  double kink(int cycle, double direction, bool mayBeHere = false) {
    const int from = cycles_.start[cycle], to = cycles_.start[cycle + 1];
    const double level = direction * levels_[cycle];
    const double here = mayBeHere ? std::nextafter(level, -kInfinity) : level;
    double nearest = direction > 0 ? cycles_.most[cycle] : -cycles_.least[cycle];
    for (const auto [demand, row] : scenarios_) {
      for (int t = from; t < to; t++) {
        const double kink = direction * demand[t];
        const double choices[] = {kInfinity, kink};
        nearest = std::min(nearest, choices[kink > here]);
      }
    }
    stages_.work += scenarios_.size() * (to - from);
    return direction * nearest;
  }

 private:
  struct Kinks {
    const double* demand;
    const Row* row;
  };
  Stages& stages_;
  const Cycles& cycles_;
  const Numbers& levels_;
  std::vector<Kinks> scenarios_;
  // The binding limits on each cycle's lot.
  std::vector<const Row*> limits_;
  Numbers supply_, stocked_, short_;

  // Indexing instead of branching, since no predictor can guess these comparisons.
  std::pair<double, double> slopesOf(const double* demand, int cycle) const {
    const double level = levels_[cycle];
    double below = 0, above = 0;
    for (int t = cycles_.start[cycle], to = cycles_.start[cycle + 1]; t < to; t++) {
      const double rates[] = {short_[t], stocked_[t]};
      below += rates[level > demand[t]];
      above += rates[level >= demand[t]];
    }
    return {below, above};
  }
};

}  // namespace lotwise::kernels
