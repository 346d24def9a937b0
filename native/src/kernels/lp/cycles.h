// A choice of setups, as cycles: each runs from a setup to the next, at one net supply.
#pragma once

#include "kernels/stages.h"

namespace lotwise::kernels {

class Cycles {
 public:
  // The period of each setup, and then the number of periods.
  Integers start;
  int count;
  // The range of each cycle's net supply.
  Numbers least, most;
  double setupCost = 0;
  bool isFeasible = true;

  Cycles(const Stages& stages, const Integers& setups, const SupplyLimits& limits)
      : count(std::count(setups.begin(), setups.end(), 1)), least(count), most(count), problem_(stages.problem) {
    start.reserve(count + 1);
    double low = 0, high = 0;
    for (int t = 0; t < stages.periods; t++) {
      if (setups[t] > 0) {
        start.push_back(t);
        low += problem_.minLot[t];
        high += problem_.capacity[t];
        setupCost += problem_.setupCost[t];
      }
      low = std::max(low, limits.least[t]);
      high = std::min(high, limits.most[t]);
      if (low > high + stages.supplyTolerance) isFeasible = false;
      if (start.empty()) continue;
      least[start.size() - 1] = low;
      most[start.size() - 1] = high;
    }
    start.push_back(stages.periods);
    for (int cycle = count - 1; cycle > 0; cycle--) {
      least[cycle - 1] = std::max(least[cycle - 1], least[cycle] - problem_.capacity[start[cycle]]);
      most[cycle - 1] = std::min(most[cycle - 1], most[cycle] - problem_.minLot[start[cycle]]);
    }
    for (int cycle = 0; cycle < count; cycle++) most[cycle] = std::max(most[cycle], least[cycle]);
  }

  // Fills each period's supply, `base` included, from each cycle's net supply. Returns what the lots cost.
  double spread(const Numbers& levels, Numbers& supply) const {
    double cost = setupCost, level = 0;
    for (int t = 0, cycle = 0, periods = supply.size(); t < periods; t++) {
      if (t == start[cycle]) {
        cost += problem_.unitCost[t] * (levels[cycle] - level);
        level = levels[cycle++];
      }
      supply[t] = problem_.base[t] + level;
    }
    return cost;
  }

  Numbers lotsOf(const Numbers& levels) const {
    Numbers lots(start.back());
    for (int cycle = 0; cycle < count; cycle++)
      lots[start[cycle]] = levels[cycle] - (cycle > 0 ? levels[cycle - 1] : 0);
    return lots;
  }

 private:
  const Problem& problem_;
};

}  // namespace lotwise::kernels
