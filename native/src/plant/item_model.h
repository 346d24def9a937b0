// An item with its routes, and the plans that it may still take. `ItemModel` and `Restriction` in @lotwise/core.
#pragma once

#include "plant/column.h"

namespace lotwise::plant {

// A lot on the route that arrives in period t loads the row `firstRow + t`.
struct RowUse {
  int firstRow;
  double perUnit, setup;
};

// Stand-ins for the worst case: the cost under one of these cumulative demands, plus a constant.
struct Surrogate {
  std::vector<Numbers> demands;
  // Each demand's multiplier on the budget, where the envelope estimates a plan, or else its constant.
  Numbers multipliers, offsets;
  // Whether the one demand is every plan's worst.
  bool isCertain = false;
};

struct ItemModel {
  // Its lots are the sums over the routes. The lists below replace its terms for them, and are by slot.
  kernels::Problem problem;
  int routes = 1, leadTime = 0;
  Numbers setupCost, unitCost, minLot;
  // The sizes of minimum lot that the levels allow for.
  Numbers minLotSizes;
  std::vector<std::vector<RowUse>> usesOfRoute;
  // More than the rounding of a sum of lots.
  double tolerance = 0;

  int periods() const { return problem.base.size(); }
  int slots() const { return setupCost.size(); }

  bool isSetupFree(int slot) const {
    for (const RowUse& use : usesOfRoute[slot % routes]) {
      if (use.setup > 0) return false;
    }
    return setupCost[slot] == 0 && minLot[slot] == 0;
  }
};

enum class Setup : uint8_t { free, forbidden, forced };

struct Restriction {
  std::vector<Setup> setups;
  Numbers capacity;
  // Replaces the item's minimum lots, unless it is empty.
  Numbers minLot;
  // On the sum of lots to date.
  kernels::SupplyLimits sums;
  // Whether the sums are the item's own, which all its plans keep.
  bool hasOwnSums = true;
  int forcedCount = 0;

  void setSetup(int slot, Setup setup) {
    forcedCount += (setup == Setup::forced) - (setups[slot] == Setup::forced);
    setups[slot] = setup;
  }

  bool admits(const Column& column, const ItemModel& model) const {
    int forced = 0;
    for (const auto [slot, size] : column.lots) {
      if (setups[slot] == Setup::forbidden || size > capacity[slot] + model.tolerance) return false;
      if (!minLot.empty() && size < minLot[slot] - model.tolerance) return false;
      forced += setups[slot] == Setup::forced;
    }
    if (forced < forcedCount) return false;
    if (hasOwnSums) return true;
    double sum = 0;
    auto lot = column.lots.begin();
    for (int t = 0; t < model.periods(); t++) {
      for (; lot != column.lots.end() && lot->slot < (t + 1) * model.routes; lot++) sum += lot->size;
      if (sum < sums.least[t] - model.tolerance || sum > sums.most[t] + model.tolerance) return false;
    }
    return true;
  }
};

// Setup and unit costs by slot, with the prices of the rows in them.
struct PricedCosts {
  Numbers setup, unit;
};

}  // namespace lotwise::plant
