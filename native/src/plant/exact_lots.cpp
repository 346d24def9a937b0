#include "plant/exact_lots.h"

#include "kernels/dp/lot_sizing_dp.h"

namespace lotwise::plant {
namespace {

constexpr size_t kMostRanges = 256;
// The program's supplies are off by this many times the rounding of a sum, at most.
constexpr double kDrift = 64;

struct Steps {
  kernels::Problem problem{};
  // For each step: its slot, or -1 in a period that has no open one.
  Integers slots;
  // Of forced setups and their minimum lots, which count as supply.
  double forcedCost = 0;
};

const Numbers& minLotsOf(const ItemModel& model, const Restriction& restriction) {
  return restriction.minLot.empty() ? model.minLot : restriction.minLot;
}

// Follows the ranges of sums that lots can reach. Where they are too many it joins some, and so may err towards yes.
bool mayHavePlan(const ItemModel& model, const Restriction& restriction) {
  const Numbers& minLot = minLotsOf(model, restriction);
  std::vector<std::pair<double, double>> ranges{{0, 0}}, next;
  for (int t = 0, slot = 0; t < model.periods(); t++) {
    for (; slot < (t + 1) * model.routes; slot++) {
      const double least = minLot[slot], most = restriction.capacity[slot];
      const bool isForced = restriction.setups[slot] == Setup::forced;
      if (isForced && least > most) return false;
      if (restriction.setups[slot] == Setup::forbidden || most == 0 || least > most) continue;
      next.clear();
      if (!isForced) next = ranges;
      for (const auto& [low, high] : ranges) next.emplace_back(low + least, high + most);
      std::sort(next.begin(), next.end());
      ranges.clear();
      for (const auto& range : next) {
        const bool isApart = ranges.empty() || (range.first > ranges.back().second && ranges.size() < kMostRanges);
        if (isApart)
          ranges.push_back(range);
        else
          ranges.back().second = std::max(ranges.back().second, range.second);
      }
    }
    const double least = restriction.sums.least[t], most = restriction.sums.most[t];
    std::erase_if(ranges, [&](const auto& range) {
      return range.second < least - model.tolerance || range.first > most + model.tolerance;
    });
    if (ranges.empty() || least > most + model.tolerance) return false;
    for (auto& [low, high] : ranges)
      low = std::max(low, std::min(least, high)), high = std::min(high, std::max(most, low));
  }
  return true;
}

Steps stepsOf(const ItemModel& model, const Numbers& demand, const Restriction& restriction, const PricedCosts& costs) {
  const Numbers& minLot = minLotsOf(model, restriction);
  const kernels::Problem& item = model.problem;
  Steps steps;
  kernels::Problem& own = steps.problem;
  for (Numbers* list : {&own.forecast, &own.low, &own.high, &own.setupCost, &own.unitCost, &own.holdingCost,
                        &own.backorderCost, &own.capacity, &own.minLot, &own.base, &own.floor, &own.ceiling}) {
    list->reserve(model.slots());
  }
  own.price = item.price, own.lotMultiple = item.lotMultiple;
  double forcedSum = 0;
  const auto addStep = [&](int slot, double setup, double unit, double least, double most) {
    steps.slots.push_back(slot);
    own.setupCost.push_back(setup), own.unitCost.push_back(unit);
    own.minLot.push_back(least), own.capacity.push_back(most);
  };
  for (int t = 0, slot = 0; t < model.periods(); t++) {
    for (; slot < (t + 1) * model.routes; slot++) {
      const double least = minLot[slot], most = restriction.capacity[slot];
      if (restriction.setups[slot] == Setup::forced) {
        forcedSum += least;
        steps.forcedCost += costs.setup[slot] + costs.unit[slot] * least;
        addStep(slot, 0, costs.unit[slot], 0, most - least);
      } else if (restriction.setups[slot] == Setup::free && most > 0 && least <= most) {
        addStep(slot, costs.setup[slot], costs.unit[slot], least, most);
      }
    }
    if (steps.slots.size() == own.base.size()) addStep(-1, 0, 0, 0, 0);
    const double least = std::max(restriction.sums.least[t], forcedSum);
    while (own.base.size() < steps.slots.size()) {
      const bool isLast = own.base.size() + 1 == steps.slots.size();
      own.forecast.push_back(demand[t]), own.low.push_back(demand[t]), own.high.push_back(demand[t]);
      own.holdingCost.push_back(isLast ? item.holdingCost[t] : 0);
      own.backorderCost.push_back(isLast ? item.backorderCost[t] : 0);
      own.base.push_back(item.base[t] + forcedSum);
      own.floor.push_back(item.base[t] + (isLast ? least : forcedSum));
      own.ceiling.push_back(item.base[t] + std::max(restriction.sums.most[t], least));
    }
  }
  return steps;
}

bool keepsSums(const ItemModel& model, const Restriction& restriction, const std::vector<Lot>& lots) {
  double sum = 0;
  auto lot = lots.begin();
  for (int t = 0; t < model.periods(); t++) {
    for (; lot != lots.end() && lot->slot < (t + 1) * model.routes; lot++) sum += lot->size;
    const double drift = kDrift * model.tolerance;
    if (sum < restriction.sums.least[t] - drift || sum > restriction.sums.most[t] + drift) return false;
  }
  return true;
}

}  // namespace

ExactLots solveExactly(const ItemModel& model, const Numbers& demand, const Restriction& restriction,
                       const PricedCosts& costs, std::vector<Lot>& lots) {
  if (!mayHavePlan(model, restriction)) return {kInfinity, false, 20 * model.slots()};
  Steps steps = stepsOf(model, demand, restriction, costs);
  const kernels::Mixture mixture{{1}, steps.problem.forecast};
  kernels::Stages stages(std::move(steps.problem), [] { return false; });
  kernels::Table table;
  kernels::LotSizingDp(stages).solve(mixture, table);
  lots.clear();
  for (size_t step = 0; step < steps.slots.size(); step++) {
    const int slot = steps.slots[step];
    const double size = table.production[step] > kDrift * model.tolerance ? table.production[step] : 0;
    if (slot < 0) continue;
    if (restriction.setups[slot] == Setup::forced)
      lots.push_back({slot, size + minLotsOf(model, restriction)[slot]});
    else if (size > 0)
      lots.push_back({slot, size});
  }
  const double lostRevenue = model.problem.price * (model.problem.forecast.back() - demand.back());
  const bool isFinite = table.cost < kernels::kForbidden / 2;
  return {steps.forcedCost + (isFinite ? table.cost + lostRevenue : std::min(lostRevenue, 0.0)),
          isFinite && keepsSums(model, restriction, lots), stages.work + 150 * stages.periods};
}

}  // namespace lotwise::plant
