// What a plan costs under one demand, and a ceiling on its worst case. Both include the forecast's revenue.
#pragma once

#include "plant/item_model.h"

namespace lotwise::plant {

inline double costOfLots(const std::vector<Lot>& lots, const Numbers& setupCost, const Numbers& unitCost) {
  double cost = 0;
  for (const auto [slot, size] : lots) cost += setupCost[slot] + unitCost[slot] * size;
  return cost;
}

// Calls `visit(t, supply)` for each period.
template <class Visit>
void forEachSupply(const ItemModel& model, const std::vector<Lot>& lots, Visit&& visit) {
  double sum = 0;
  auto lot = lots.begin();
  for (int t = 0, periods = model.periods(); t < periods; t++) {
    for (; lot != lots.end() && lot->slot < (t + 1) * model.routes; lot++) sum += lot->size;
    visit(t, model.problem.base[t] + sum);
  }
}

// Of stock and shortage.
inline double stockCostUnder(const ItemModel& model, const std::vector<Lot>& lots, const Numbers& demand) {
  const kernels::Problem& problem = model.problem;
  double cost = 0, last = 0;
  forEachSupply(model, lots, [&](int t, double supply) {
    cost += std::max(problem.holdingCost[t] * (supply - demand[t]), problem.backorderCost[t] * (demand[t] - supply));
    last = supply;
  });
  return cost + problem.price * (problem.forecast.back() - std::min(last, demand.back()));
}

// With periods taken as independent: the least ceiling over all multipliers on the budget, found by crossing lines.
class Envelope {
 public:
  // The best multiplier for the last plan.
  double multiplier = 0;

  double stockCost(const ItemModel& model, const std::vector<Lot>& lots) {
    const kernels::Problem& problem = model.problem;
    moves_.resize(model.periods());
    double nominal = 0;
    forEachSupply(model, lots, [&](int t, double supply) {
      const double price = t + 1 == model.periods() ? problem.price : 0;
      const double holding = problem.holdingCost[t], shortage = problem.backorderCost[t] + price;
      const auto at = [&](double demand) {
        return std::max(holding * (supply - demand), shortage * (demand - supply));
      };
      const double expected = at(problem.forecast[t]);
      const double below = problem.forecast[t] - problem.low[t], above = problem.high[t] - problem.forecast[t];
      nominal += expected;
      moves_[t] = {at(problem.low[t]) - expected + price * below, below, at(problem.high[t]) - expected - price * above,
                   above};
    });
    multiplier = 0;
    Line over = lineAt(0), under{0, 0};
    double ceiling = over.gain;
    for (int crossing = 0; over.spent > problem.budget && crossing < kMostCrossings; crossing++) {
      multiplier = (over.gain - under.gain) / (over.spent - under.spent);
      const Line line = lineAt(multiplier);
      ceiling = line.gain + multiplier * (problem.budget - line.spent);
      if (ceiling <= (over.gain + multiplier * (problem.budget - over.spent)) * (1 + 1e-12)) break;
      (line.spent > problem.budget ? over : under) = line;
    }
    return nominal + ceiling;
  }

 private:
  static constexpr int kMostCrossings = 30;
  struct Moves {
    double lowGain, below, highGain, above;
  };
  struct Line {
    double gain, spent;
  };
  std::vector<Moves> moves_;

  // What the adversary gains by every move that is worth its budget at this multiplier.
  Line lineAt(double rate) const {
    Line line{0, 0};
    for (const Moves& moves : moves_) {
      const double down = moves.lowGain - rate * moves.below, up = moves.highGain - rate * moves.above;
      const double taken = std::max(down, up) > 0;
      line.gain += taken * (down > up ? moves.lowGain : moves.highGain);
      line.spent += taken * (down > up ? moves.below : moves.above);
    }
    return line;
  }
};

}  // namespace lotwise::plant
