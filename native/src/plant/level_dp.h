// Lot sizing against one demand, where the lots to date may only add up to one of a few levels L:
//
//     toGo[slot](k) = min( G(k),  setup + min over L[j] ≥ L[k] + minLot of  unit·(L[j] − L[k]) + G(j) )
//
// with G = toGo[slot + 1], and the period's stock cost after its last slot. With no largest or least lot, some best
// plan keeps to the levels at which a period's cost bends or meets a limit (Zangwill 1969), so the program is exact, in
// O(T²) for each route. Largest lots are the caller's to check.
#pragma once

#include "plant/level_table.h"

namespace lotwise::plant {

class LevelDp {
 public:
  // The least cost of lots, stock and shortage, or infinity. A best plan is left in `lots`.
  double solve(const ItemModel& model, const LevelTable& table, const Restriction& restriction,
               const PricedCosts& costs, bool withMinLots, std::vector<Lot>& lots) {
    const int periods = model.periods(), routes = model.routes;
    const double* const levels = table.levels.data();
    toGo_.assign(table.levels.size(), 0);
    if (static_cast<int64_t>(choices_.size()) < table.states * routes) choices_.resize(table.states * routes);
    steps_.clear();
    int* room = choices_.data();
    for (int t = periods - 1; t >= 0; t--) {
      const int lowest = t > 0 ? table.from[t - 1] : 0, first = table.from[t], last = table.to[t];
      if (first > last) return kInfinity;
      const double shortage = model.problem.backorderCost[t] + (t == periods - 1 ? model.problem.price : 0);
      addStockCost(levels, first, last, table.bends[t], model.problem.holdingCost[t], shortage);
      for (int k = lowest; k < first; k++) toGo_[k] = kInfinity;
      for (int slot = (t + 1) * routes - 1; slot >= t * routes; slot--) {
        if (!isOpen(restriction, slot)) continue;
        if (routes > 1 && isBeaten(model, restriction, costs, slot, withMinLots)) continue;
        const Step step{slot, lowest, last, room, restriction.setups[slot] == Setup::forced};
        const double least = withMinLots ? model.minLot[slot] - model.tolerance : 0;
        if (least <= 0)
          takeStep(step, levels, costs.setup[slot], costs.unit[slot]);
        else
          takeStep(step, levels, costs.setup[slot], costs.unit[slot], least);
        steps_.push_back(step);
        room += last + 1 - lowest;
      }
    }
    if (toGo_[0] == kInfinity) return kInfinity;
    lots.clear();
    int k = 0;
    for (auto step = steps_.rbegin(); step != steps_.rend(); step++) {
      const int next = step->choices[k - step->lowest];
      if (next == kIdle) continue;
      lots.push_back({step->slot, std::max(levels[next] - levels[k], withMinLots ? model.minLot[step->slot] : 0)});
      k = next;
    }
    return toGo_[0];
  }

 private:
  static constexpr int kIdle = -1;
  struct Step {
    int slot, lowest, last;
    // For each level from `lowest`: the level after this slot's lot.
    int* choices;
    bool isForced;
  };
  Numbers toGo_, withUnits_;
  std::vector<int> choices_;
  std::vector<Step> steps_;

  static bool isOpen(const Restriction& restriction, int slot) {
    const Setup setup = restriction.setups[slot];
    return setup == Setup::forced || (setup == Setup::free && restriction.capacity[slot] > 0);
  }

  // Whether another slot of the period is nowhere dearer. Of equals, the first stays.
  static bool isBeaten(const ItemModel& model, const Restriction& restriction, const PricedCosts& costs, int slot,
                       bool withMinLots) {
    if (restriction.setups[slot] == Setup::forced) return false;
    const int start = slot - slot % model.routes;
    for (int other = start; other < start + model.routes; other++) {
      if (other == slot || !isOpen(restriction, other) || costs.unit[other] > costs.unit[slot]) continue;
      if (restriction.setups[other] == Setup::forced) return true;
      if (costs.setup[other] > costs.setup[slot] || (withMinLots && model.minLot[other] > model.minLot[slot])) continue;
      if (other < slot || costs.unit[other] < costs.unit[slot] || costs.setup[other] < costs.setup[slot]) return true;
    }
    return false;
  }

  void addStockCost(const double* levels, int first, int last, double bend, double holding, double shortage) {
    double* const toGo = toGo_.data();
    for (int k = first; k <= last; k++)
      toGo[k] += std::max(holding * (levels[k] - bend), shortage * (bend - levels[k]));
  }

  void takeStep(const Step& step, const double* levels, double setup, double unit) {
    double* const toGo = toGo_.data();
    double best = kInfinity;
    int bestAt = kIdle;
    for (int k = step.last; k >= step.lowest; k--) {
      const double idle = toGo[k], made = unit * levels[k];
      bestAt = idle + made <= best ? k : bestAt;
      best = std::min(best, idle + made);
      const double busy = setup + best - made;
      const bool isBusy = step.isForced | ((busy < idle) & (bestAt != k));
      toGo[k] = isBusy ? busy : idle;
      step.choices[k - step.lowest] = isBusy ? bestAt : kIdle;
    }
  }

  void takeStep(const Step& step, const double* levels, double setup, double unit, double least) {
    withUnits_.resize(toGo_.size());
    double best = kInfinity;
    int bestAt = kIdle;
    for (int k = step.last, j = step.last; k >= step.lowest; k--) {
      const double idle = toGo_[k], made = unit * levels[k];
      withUnits_[k] = idle + made;
      for (; j > k && levels[j] - levels[k] >= least; j--) {
        if (withUnits_[j] <= best) best = withUnits_[j], bestAt = j;
      }
      const double busy = setup + best - made;
      const bool isBusy = step.isForced || busy < idle;
      toGo_[k] = isBusy ? busy : idle;
      step.choices[k - step.lowest] = isBusy ? bestAt : kIdle;
    }
  }
};

}  // namespace lotwise::plant
