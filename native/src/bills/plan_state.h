// A network's plan while it is searched: its draws, its loads and its cost, and the changes of one move, to undo.
#pragma once

#include "bills/bills.h"

namespace lotwise::bills {

class PlanState {
 public:
  const Network& network;
  const int periods, items;
  Indexes itemOf, touched;
  std::vector<Indexes> parents;
  Numbers penalties, tolerance, flow, lots, draws, load, itemCost, breach, drawChange;
  double work = 0;

  PlanState(const Network& given, const Numbers& firstLots, Numbers firstPenalties)
      : network(given), periods(given.periods), items(given.items), penalties(std::move(firstPenalties)) {
    for (auto* list : {&tolerance, &flow, &itemCost, &breach, &drawChange, &newCost_, &newBreach_}) list->resize(items);
    isTouched_.resize(items);
    itemOf.resize(network.routes);
    parents.resize(items);
    setFlows();
    net_.resize(periods);
    lots.resize(firstLots.size());
    draws.resize(network.base.size());
    load.resize(network.rows);
    for (int route = 0; route < network.routes; route++) {
      const int item = itemOf[route];
      for (int t = 0; t < periods; t++) {
        apply(route, t, network.isShared[item] ? sharedLot(item, t) : firstLots[route * periods + t]);
      }
      touch(item);
    }
    change();
    commit();
  }

  void setLot(int route, int t, double lot) {
    const double old = lots[route * periods + t];
    if (old == lot) return;
    changes_.push_back({route, t, old});
    apply(route, t, lot);
  }

  double loadCost(int row, double amount) const {
    const double over = amount - network.room[row];
    if (over <= 0) return 0;
    return network.overtimeCost[row] * over + penalties[row] * std::max(over - network.overtimeLimit[row], 0.0);
  }

  double overload(int row) const {
    const double limit = network.room[row] + network.overtimeLimit[row];
    return load[row] - limit > kLoadRounding * std::abs(limit) + 1e-12 ? load[row] - limit : 0;
  }

  double change() {
    double cost = loadCostChange_, breaches = 0;
    for (const int item : touched) {
      count(item);
      cost += newCost_[item] - itemCost[item];
      breaches += newBreach_[item] - breach[item];
    }
    return std::abs(breaches) > 1e-7 ? breaches * kInfinity : cost;
  }

  void commit() {
    for (const int item : touched) {
      itemCost[item] = newCost_[item];
      breach[item] = newBreach_[item];
    }
    forget();
  }

  void undo() {
    for (int k = countOf(changes_) - 1; k >= 0; k--) apply(changes_[k].route, changes_[k].period, changes_[k].lot);
    forget();
  }

  double costIfSound() const {
    double cost = 0;
    for (int item = 0; item < items; item++) cost += breach[item] > 0 ? kInfinity : itemCost[item];
    for (int row = 0; row < network.rows; row++) cost += overload(row) > 0 ? kInfinity : loadCost(row, load[row]);
    return cost;
  }

  double lotOf(int item, int t) const {
    if (t < 0 || t >= periods) return 0;
    double sum = 0;
    for (int route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
      sum += lots[route * periods + t];
    }
    return sum;
  }

  // The list is shared between calls.
  const Numbers& netSupply(int item) {
    const int lead = network.lead[item], row = item * periods;
    const int first = network.firstRoute[item] * periods, end = network.firstRoute[item + 1] * periods;
    double sum = 0;
    for (int t = 0; t < periods; t++) {
      double arrived = 0;
      for (int at = first; t >= lead && at < end; at += periods) arrived += lots[at + t - lead];
      sum += arrived - draws[row + t];
      net_[t] = network.base[row + t] + sum;
    }
    return net_;
  }

 private:
  static constexpr double kRounding = 2e-11, kLoadRounding = 2e-10;
  struct Change {
    int route, period;
    double lot;
  };

  Indexes isTouched_;
  Numbers newCost_, newBreach_, net_;
  std::vector<Change> changes_;
  double loadCostChange_ = 0;

  void setFlows() {
    for (int item = 0; item < items; item++) {
      const int end = (item + 1) * periods - 1;
      const double own = std::max({network.target[end], network.floor[end], -network.base[end], 0.0});
      flow[item] = std::max({flow[item] + own, network.least[end], 1e-9});
      tolerance[item] = kRounding * std::max(flow[item], std::abs(network.base[end]));
      for (int route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
        itemOf[route] = item;
        for (int line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
          auto& above = parents[network.part[line]];
          if (!above.empty() && above.back() == item) continue;
          above.push_back(item);
          flow[network.part[line]] += network.quantity[line] * flow[item];
        }
      }
    }
    for (double& total : flow) total /= periods;
  }

  double sharedLot(int item, int t) const {
    const int at = item * periods + t;
    const double lot = draws[at] - network.base[at] + (t > 0 ? network.base[at - 1] : 0);
    return lot > tolerance[item] ? lot : 0;
  }

  void touch(int item) {
    if (!isTouched_[item]) touched.push_back(item);
    isTouched_[item] = 1;
  }

  void apply(int route, int t, double lot) {
    const double old = lots[route * periods + t];
    if (old == lot) return;
    lots[route * periods + t] = lot;
    touch(itemOf[route]);
    const int setups = (lot > 0) - (old > 0);
    for (int use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
      const int row = network.resource[use] * periods + t;
      loadCostChange_ -= loadCost(row, load[row]);
      load[row] += network.perUnit[use] * (lot - old) + network.setupTime[use] * setups;
      loadCostChange_ += loadCost(row, load[row]);
    }
    for (int line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
      const int part = network.part[line];
      draws[part * periods + t] += network.quantity[line] * (lot - old);
      drawChange[part] += network.quantity[line] * (lot - old);
      touch(part);
      if (network.isShared[part]) apply(network.firstRoute[part], t, sharedLot(part, t));
      work += 8;
    }
    work += 25;
  }

  void count(int item) {
    const Numbers& net = netSupply(item);
    const double noise = 8 * tolerance[item];
    double cost = 0, breaches = 0, free = kInfinity;
    for (int t = periods - 1; t >= 0; t--) {
      const int at = item * periods + t;
      free = std::min(free, net[t]);
      cost += network.holding[at] * net[t];
      if (free < network.target[at]) cost += network.shortage[at] * (network.target[at] - free);
      double miss = std::max(network.floor[at] - net[t], net[t] - network.ceiling[at]), made = 0;
      for (int route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
        const int place = route * periods + t;
        const double lot = lots[place];
        if (lot == 0) continue;
        cost += network.setupCost[place] + network.unitCost[place] * lot;
        miss = std::max(miss, std::min(network.minLot[place] - lot, lot));
        made += lot;
      }
      miss = std::max(miss, made - network.capacity[at]);
      if (miss > noise) breaches += 1 + periods * kRounding * miss / tolerance[item];
    }
    newCost_[item] = cost;
    newBreach_[item] = breaches;
    work += 8 * periods;
  }

  void forget() {
    for (const int item : touched) drawChange[item] = isTouched_[item] = 0;
    touched.clear();
    changes_.clear();
    loadCostChange_ = 0;
  }
};

}  // namespace lotwise::bills
