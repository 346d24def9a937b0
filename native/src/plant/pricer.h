// The pricing problem of column generation: an item's plan that is cheapest at given prices on the rows.
#pragma once

#include "plant/column_pool.h"
#include "plant/exact_lots.h"
#include "plant/level_dp.h"
#include "plant/plan_costs.h"

namespace lotwise::plant {

// For each of an item's demands, one table without the minimum lots and one with them.
using LevelTables = std::vector<LevelTable>;

struct Item {
  ItemModel model;
  Surrogate surrogate;
  // The item's own rules, and the tables for them.
  Restriction own;
  LevelTables tables;
  ColumnPool pool;
  // How far the envelope has lain above the worst case, lately.
  double overshoot = 0;
  // The demand that served best at the last look. Thorough looks grow rarer while they find the same one best.
  int demandAt = 0, quickLooks = 0, mostQuickLooks = 2;

  bool isExact() const { return surrogate.isCertain && model.minLotSizes.empty(); }
};

struct Offer {
  // The best plan found, if its value is under the limit given.
  SharedColumn column;
  // The least value of a plan, as a bound if the item is exact and else as an estimate. Infinite if there is none.
  double leastValue;
};

class Pricer {
 public:
  explicit Pricer(int64_t& work) : work_(work) {}

  // `tables` are those of the restriction's sums. A thorough look tries more of the item's demands.
  Offer bestPlan(Item& item, const Restriction& restriction, LevelTables& tables, const Numbers& prices, double below,
                 bool mustBeThorough) {
    setPrices(item.model, prices);
    tables.resize(2 * item.surrogate.demands.size());
    if (!item.surrogate.isCertain) return likeliestPlan(item, restriction, tables, below, mustBeThorough);
    const double value = solve(item, 0, restriction, tables);
    if (!(value < below) || !hasPlan_) return {{}, value};
    SharedColumn column = item.pool.find(lots_);
    if (!column)
      column = addColumn(item, ownCost(item.model) + stockCostUnder(item.model, lots_, item.surrogate.demands[0]));
    return {column->cost + pricedLoad(item.model) < below ? column : SharedColumn(), value};
  }

 private:
  static constexpr int kMostQuickLooks = 24;
  // With more states than this for each period, the single item's program is quicker.
  static constexpr int kMostLevels = 250;
  int64_t& work_;
  LevelDp dp_;
  Envelope envelope_;
  PricedCosts costs_;
  // The last plan.
  std::vector<Lot> lots_;
  bool hasPlan_ = false, isRough_ = false;

  void setPrices(const ItemModel& model, const Numbers& prices) {
    costs_.setup = model.setupCost, costs_.unit = model.unitCost;
    for (int route = 0; route < model.routes; route++) {
      for (const RowUse use : model.usesOfRoute[route]) {
        for (int t = model.leadTime, periods = model.periods(); t < periods; t++) {
          costs_.setup[t * model.routes + route] += prices[use.firstRow + t] * use.setup;
          costs_.unit[t * model.routes + route] += prices[use.firstRow + t] * use.perUnit;
        }
      }
    }
  }

  double ownCost(const ItemModel& model) const { return costOfLots(lots_, model.setupCost, model.unitCost); }
  double pricedLoad(const ItemModel& model) const {
    return costOfLots(lots_, costs_.setup, costs_.unit) - ownCost(model);
  }

  SharedColumn addColumn(Item& item, double cost) {
    work_ += 200 + 10 * lots_.size();
    SharedColumn column = item.pool.add(item.model, lots_, cost, !item.surrogate.isCertain, work_);
    column->isRough = isRough_;
    return column;
  }

  Offer likeliestPlan(Item& item, const Restriction& restriction, LevelTables& tables, double below, bool isThorough) {
    const int startAt = item.demandAt, count = item.surrogate.demands.size();
    isThorough = isThorough || ++item.quickLooks > item.mostQuickLooks;
    Offer best{{}, kInfinity};
    uint32_t untried = 1u << startAt, tried = 0;
    while ((untried &= ~tried & ((1u << count) - 1))) {
      const int at = 31 - __builtin_clz(untried);
      const uint32_t neighbours = (1u << at << 1) | (1u << at >> 1);
      tried |= 1u << at;
      const double bound = solve(item, at, restriction, tables);
      if (!hasPlan_) return {best.column, std::min(best.leastValue, bound)};
      SharedColumn known = item.pool.find(lots_);
      const bool isSettled = known && !known->isEstimate;
      const double cost = isSettled ? known->cost : estimate(item, at), value = cost + pricedLoad(item.model);
      if (isThorough && value <= best.leastValue) untried |= neighbours;
      if (!(value < best.leastValue)) continue;
      best.leastValue = value;
      item.demandAt = at;
      // A calibrated estimate depends on the demand that it is made under, and the least is the best.
      if (known) known->cost = item.surrogate.offsets.empty() ? cost : std::min(known->cost, cost);
      if (value < below) best.column = known ? known : addColumn(item, cost);
      if (!isThorough && !isSettled && item.surrogate.offsets.empty()) untried |= 1u << nearestMultiplier(item);
    }
    if (isThorough) {
      item.quickLooks = 0;
      item.mostQuickLooks = item.demandAt == startAt ? std::min(2 * item.mostQuickLooks, kMostQuickLooks) : 2;
    }
    return best;
  }

  double estimate(const Item& item, int at) {
    const auto& [demands, multipliers, offsets, isCertain] = item.surrogate;
    work_ += (offsets.empty() ? 15 : 3) * item.model.periods();
    if (!offsets.empty()) return ownCost(item.model) + stockCostUnder(item.model, lots_, demands[at]) + offsets[at];
    return ownCost(item.model) + envelope_.stockCost(item.model, lots_) - item.overshoot;
  }

  int nearestMultiplier(const Item& item) const {
    const Numbers& multipliers = item.surrogate.multipliers;
    size_t at = 0;
    while (at + 1 < multipliers.size() && envelope_.multiplier > (multipliers[at] + multipliers[at + 1]) / 2) at++;
    return at;
  }

  // Leaves the best plan under one of the item's demands in `lots_`, and returns its value.
  double solve(const Item& item, int at, const Restriction& restriction, LevelTables& tables) {
    const ItemModel& model = item.model;
    const Numbers& demand = item.surrogate.demands[at];
    // Minimum lots multiply the levels, and often do not bind.
    for (int withMinLots = 0; withMinLots < 2 && restriction.minLot.empty(); withMinLots++) {
      LevelTable& table = tables[2 * at + withMinLots];
      if (table.states < 0) {
        table.fill(model, demand, restriction.sums, withMinLots);
        work_ += 30 * table.levels.size() + 15 * model.periods();
      }
      if (table.states > kMostLevels * model.periods()) break;
      work_ += 100 + (12 * model.periods() + 3 * table.states / 2) * model.routes;
      const double value = dp_.solve(model, table, restriction, costs_, withMinLots, lots_);
      hasPlan_ = value < kInfinity, isRough_ = false;
      if (!hasPlan_ && !withMinLots) return value;
      if (!hasPlan_) break;
      const auto isSmall = [&](const Lot& lot) { return lot.size < model.minLot[lot.slot]; };
      if (std::any_of(lots_.begin(), lots_.end(), isSmall)) continue;
      if (!keepsWithin(restriction.capacity, model.tolerance)) break;
      return value + model.problem.price * (model.problem.forecast.back() - demand.back());
    }
    const ExactLots exact = solveExactly(model, demand, restriction, costs_, lots_);
    work_ += exact.work;
    hasPlan_ = exact.hasPlan, isRough_ = true;
    return exact.value;
  }

  // A lot that passes its limit by rounding is cut to it.
  bool keepsWithin(const Numbers& capacity, double tolerance) {
    for (auto& [slot, size] : lots_) {
      if (size > capacity[slot] + tolerance) return false;
      size = std::min(size, capacity[slot]);
    }
    return true;
  }
};

}  // namespace lotwise::plant
