// A problem as a cost per period, in terms of supply S and cumulative demand D:
//   max(holding (S - D), shortage (D - S)) - sales (D - forecast)
// Each file in this folder is the twin of one in @lotwise/core. They do the same arithmetic in the same order, and
// count work alike, so both engines give the same plans.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "support/pack.h"

namespace lotwise::kernels {

using Numbers = std::vector<double>;
using Integers = std::vector<int32_t>;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

struct Problem {
  Numbers forecast, low, high;
  double budget;
  bool linked;
  Numbers setupCost, unitCost, holdingCost, backorderCost;
  double price;
  Numbers capacity, minLot;
  double lotMultiple;
  Numbers base, floor, ceiling;
};

// The least and the most net supply after each period.
struct SupplyLimits {
  Numbers least, most;
  bool operator==(const SupplyLimits&) const = default;
};

// A probability distribution over cumulative demands: `scenarios` holds one after another.
struct Mixture {
  Numbers weights, scenarios;
};

class Stages {
 public:
  const Problem problem;
  const int periods;
  Numbers shortageCost, salesRate, supplyCost, top;
  SupplyLimits limits;
  double scale = 1e-100, supplyTolerance, lattice;
  int64_t work = 0;

  Stages(Problem given, std::function<bool()> shouldStop)
      : problem(std::move(given)),
        periods(problem.high.size()),
        shortageCost(problem.backorderCost),
        salesRate(periods),
        supplyCost(periods),
        top(periods),
        shouldStop_(std::move(shouldStop)) {
    shortageCost.back() += problem.price;
    salesRate.back() = problem.price;
    for (int t = 0; t < periods; t++)
      supplyCost[t] = problem.unitCost[t] - (t + 1 < periods ? problem.unitCost[t + 1] : 0);
    findLimits();
    supplyTolerance = scale * kEpsilon * (64 + 4 * periods);
    for (int t = 0; t < periods; t++) top[t] = limits.most[t] + 2 * supplyTolerance;
    lattice = problem.lotMultiple > 16 * supplyTolerance ? problem.lotMultiple : 0;
  }

  // The index of the first lattice point from a net supply on, and of the last up to one, but for rounding.
  double firstPoint(double supply) const { return std::ceil((supply - 4 * supplyTolerance) / lattice); }
  double lastPoint(double supply) const { return std::floor((supply + 4 * supplyTolerance) / lattice); }

  bool isStopped() {
    if (work < nextPoll_) return false;
    if (shouldStop_()) return true;
    nextPoll_ = work + kWorkBetweenPolls;
    return false;
  }

  double cost(int t, double supply, double demand) const {
    return stockCost(t, supply - demand) - salesRate[t] * (demand - problem.forecast[t]);
  }

  double scenarioCost(const Numbers& supply, const Numbers& scenario) {
    Pack<2> sums[2] = {{{problem.price * (problem.forecast.back() - scenario.back()), 0}}, {}};
    int t = 0;
    for (; t + 3 < periods; t += 4) {
      for (int half = 0; half < 2; half++) {
        const int at = t + 2 * half;
        Pack<2> planned, demand, cost, shortage;
        planned.load(&supply[at]), demand.load(&scenario[at]);
        cost.load(&problem.holdingCost[at]), shortage.load(&shortageCost[at]);
        cost.values *= planned.values - demand.values;
        shortage.values *= demand.values - planned.values;
        cost.raiseTo(shortage);
        sums[half].add(cost);
      }
    }
    double cost = sums[0].values[0];
    for (; t < periods; t++) cost += stockCost(t, supply[t] - scenario[t]);
    work += periods;
    return cost + sums[0].values[1] + (sums[1].values[0] + sums[1].values[1]);
  }

  // Fills `supply`, and returns what the lots cost whatever the demand.
  double supplyFrom(const Numbers& production, Numbers& supply) const {
    double total = 0, cost = 0;
    for (int t = 0; t < periods; t++) {
      total += production[t];
      supply[t] = problem.base[t] + total;
      if (production[t] > 0) cost += problem.setupCost[t] + problem.unitCost[t] * production[t];
    }
    return cost;
  }

 private:
  static constexpr int kWorkBetweenPolls = 200'000;
  std::function<bool()> shouldStop_;
  int64_t nextPoll_ = kWorkBetweenPolls;

  // The twin of `netSupplyOf` in the model.
  void findLimits() {
    const double multiple = problem.lotMultiple;
    const auto onLattice = [&](double net) { return multiple > 0 ? std::floor(net / multiple + 0.5) * multiple : net; };
    double need = 0, largestMinLot = 0;
    for (int t = 0; t < periods; t++) {
      need = std::max(need, std::max(problem.high[t], problem.floor[t]) - problem.base[t]);
      largestMinLot = std::max(largestMinLot, problem.minLot[t]);
      scale = std::max({scale, problem.high[t], std::abs(problem.base[t])});
    }
    const double enough = (multiple > 0 ? std::ceil(need / multiple) * multiple : need) + largestMinLot;
    limits = {Numbers(periods), Numbers(periods)};
    double least = 0, most = 0;
    for (int t = 0; t < periods; t++) {
      limits.least[t] = least = onLattice(std::max(least, problem.floor[t] - problem.base[t]));
      limits.most[t] = most =
          onLattice(std::min({most + problem.capacity[t], enough, problem.ceiling[t] - problem.base[t]}));
    }
    for (int t = periods - 1; t > 0; t--) limits.most[t - 1] = std::min(limits.most[t - 1], limits.most[t]);
    scale = std::max(scale, enough);
  }

  double stockCost(int t, double stock) const {
    return std::max(stock * problem.holdingCost[t], stock * -shortageCost[t]);
  }
};

}  // namespace lotwise::kernels
