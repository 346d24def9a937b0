// The adversary's best paths through one cycle, at each of some supplies, for a range of multipliers on the budget.
// Paths are chosen at the middle multiplier and kept over the range, so a value at its two ends is the middle one plus
// and minus a tilt. Under one path, the cost is at least its tangent in the supply.
#pragma once

#include "kernels/adversary/candidates.h"
#include "support/vector_path.h"

namespace lotwise::kernels {

// A row holds a value for each supply, then a tilt for each, then a slope.
inline constexpr int kRowParts = 3;

struct CycleGrid {
  int longest;
  // The same multiple of 8 for each period.
  Numbers supplies;
};

struct Pricing {
  Stages& stages;
  const Candidates& candidates;
  const CycleGrid& grid;
  double middle, halfWidth;
};

inline int mostLevelsOf(const Candidates& candidates) {
  int most = 1;
  for (size_t t = 1; t < candidates.first.size(); t++)
    most = std::max(most, candidates.first[t] - candidates.first[t - 1]);
  return most;
}

// One past the last node of a period that a path may have to start from.
inline int entriesEnd(const Candidates& candidates, int t) { return candidates.above[candidates.first[t] - 1] + 1; }

class CyclePaths {
 public:
  const int points;
  // What `mix` leaves: the cost at the lower multiplier and at the higher.
  double atLower = 0, atHigher = 0;

  explicit CyclePaths(const Pricing& pricing)
      : points(pricing.grid.supplies.size() / pricing.stages.periods),
        pricing_(pricing),
        stages_(pricing.stages),
        candidates_(pricing.candidates),
        supplies_(points),
        rows_(static_cast<size_t>(kRowParts) * points * mostLevelsOf(candidates_)),
        spare_(rows_) {}

  // The best paths from a node of the period in hand, or a higher one.
  const double* row(int index) const { return &rows_[kRowParts * points * index]; }

  // Starts on the cycles that end before this period. Each of its entries then needs `setExit`.
  void begin(int end) {
    const double lattice = stages_.lattice;
    least_ = stages_.limits.least[end - 1];
    last_ = points - 1;
    for (int k = 0; k < points; k++) {
      const double wanted = pricing_.grid.supplies[(end - 1) * points + k];
      const double supply = lattice > 0 ? std::floor(wanted / lattice + 0.5) * lattice : wanted;
      supplies_[k] = std::max(std::min(supply, stages_.limits.most[end - 1]), k > 0 ? supplies_[k - 1] : least_);
    }
  }

  void setExit(int index, double value, double tilt) {
    double* const row = &rows_[kRowParts * points * index];
    std::fill_n(row, points, value);
    std::fill_n(row + points, points, tilt);
    std::fill_n(row + 2 * points, points, 0);
  }

  // Takes the cycle back through a period. False if no supply is allowed from there to its end.
  bool extend(int t) {
    if (least_ > stages_.top[t]) return false;
    most_ = stages_.limits.most[t];
    while (last_ > 0 && supplies_[last_ - 1] >= most_) last_--;
    rows_.swap(spare_);
    vectorised([&](auto lanes) { fillRows<lanes()>(t); });
    stages_.work += static_cast<int64_t>(candidates_.first[t + 1] - candidates_.first[t]) * (points + 8);
    return true;
  }

  // Mixes the paths at two neighbouring supplies so that their slopes cancel. That bounds every supply allowed.
  void mix(const double* values) {
    const double *const tilts = values + points, *const slopes = tilts + points;
    int k = std::min(turn_, last_);
    while (k > 0 && slopes[k - 1] >= 0) k--;
    while (k < last_ && slopes[k] < 0) k++;
    turn_ = k;
    const double slope = slopes[k];
    double value = values[k], tilt = tilts[k];
    if (slope < 0 || k == 0) {
      value += slope * ((slope < 0 ? most_ : least_) - supplies_[k]);
    } else {
      const double width = supplies_[k] - supplies_[k - 1];
      if (width < 1.5 * stages_.lattice) {
        atLower = std::min(value + tilt, values[k - 1] + tilts[k - 1]);
        atHigher = std::min(value - tilt, values[k - 1] - tilts[k - 1]);
        return;
      }
      const double share = slope / (slope - slopes[k - 1]);
      value += share * (values[k - 1] + slopes[k - 1] * width - value);
      tilt += share * (tilts[k - 1] - tilt);
    }
    atLower = value + tilt;
    atHigher = value - tilt;
  }

 private:
  const Pricing& pricing_;
  Stages& stages_;
  const Candidates& candidates_;
  Numbers supplies_, rows_, spare_;
  double least_ = 0, most_ = 0;
  int last_ = 0, turn_ = 0;

  template <int lanes>
  void fillRows(int t) {
    const int first = candidates_.first[t], end = candidates_.first[t + 1], points = this->points;
    const double made = stages_.supplyCost[t], base = stages_.problem.base[t], sales = stages_.salesRate[t];
    const double forecast = stages_.problem.forecast[t], middle = pricing_.middle, halfWidth = pricing_.halfWidth;
    const double *const level = candidates_.level.data(), *const spend = candidates_.spend.data();
    const double* const later = spare_.data();
    const int32_t* const above = candidates_.above.data();
    double* const rows = rows_.data();
    Pack<lanes> stockRate, shortRate, zero, supply, value, tilt, slope, next;
    stockRate.fill(stages_.problem.holdingCost[t]), shortRate.fill(-stages_.shortageCost[t]), zero.fill(0);
    for (int k = 0; k < points; k += lanes) {
      supply.load(&supplies_[k]);
      value.fill(-kInfinity), tilt.fill(0), slope.fill(0);
      for (int node = end - 1; node >= first; node--) {
        const double* const onward = later + kRowParts * points * (above[node] - end) + k;
        const double fixed = -sales * (level[node] - forecast) - middle * spend[node];
        const auto stock = supply.values - (level[node] - base);
        const auto rate = stock >= zero.values ? stockRate.values : shortRate.values;
        next.load(onward);
        const auto tried = rate * stock + made * supply.values + fixed + next.values;
        const auto isBetter = tried > value.values;
        value.values = isBetter ? tried : value.values;
        next.load(onward + points);
        tilt.values = isBetter ? halfWidth * spend[node] + next.values : tilt.values;
        next.load(onward + 2 * points);
        slope.values = isBetter ? rate + made + next.values : slope.values;
        double* const row = rows + kRowParts * points * (node - first) + k;
        value.store(row), tilt.store(row + points), slope.store(row + 2 * points);
      }
    }
  }
};

// The best paths from the start to each node or a lower one, at no net supply, up to the last period for a first setup.
struct OpeningPaths {
  Numbers value, tilt;
  int latest = 0;

  explicit OpeningPaths(const Pricing& pricing) : value(pricing.candidates.sink), tilt(value) {
    const auto& [stages, nodes, grid, middle, halfWidth] = pricing;
    for (int& t = latest; t < stages.periods && stages.limits.least[t] <= 2 * stages.supplyTolerance; t++) {
      for (int node = nodes.first[t]; node < nodes.first[t + 1]; node++) {
        value[node] = stages.cost(t, stages.problem.base[t], nodes.level[node]) - middle * nodes.spend[node] +
                      value[nodes.below[node]];
        tilt[node] = halfWidth * nodes.spend[node] + tilt[nodes.below[node]];
        if (node == nodes.first[t] || value[node - 1] < value[node]) continue;
        value[node] = value[node - 1];
        tilt[node] = tilt[node - 1];
      }
    }
    stages.work += 4 * nodes.sink;
  }
};

}  // namespace lotwise::kernels
