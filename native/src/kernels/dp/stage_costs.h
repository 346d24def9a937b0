// Each period's expected cost under a mixture, with the unit costs: a convex function of supply.
#pragma once

#include "kernels/curve.h"

namespace lotwise::kernels {

// One period's demands, net of `base`, in rising order, and their chances.
class Outcomes {
 public:
  struct Outcome {
    double demand, chance;
  };
  size_t count = 0;

  explicit Outcomes(size_t most) : list_(most) {}
  const Outcome& operator[](size_t index) const { return list_[index]; }

  void add(double demand, double chance) {
    size_t at = 0;
    while (at < count && list_[at].demand < demand) at++;
    if (at < count && list_[at].demand == demand) {
      list_[at].chance += chance;
      return;
    }
    for (size_t later = count++; later > at; later--) list_[later] = list_[later - 1];
    list_[at] = {demand, chance};
  }

 private:
  std::vector<Outcome> list_;
};

inline void fillStageCosts(Stages& stages, const Mixture& mixture, const SupplyLimits& limits, CurveStore& curves) {
  const auto& problem = stages.problem;
  const size_t periods = stages.periods;
  const double lattice = stages.lattice;
  Outcomes outcomes(2 * mixture.weights.size());
  CurveBuilder curve;
  curves.reset(periods);
  for (size_t t = 0; t < periods; t++) {
    outcomes.count = 0;
    double expected = 0;
    for (size_t k = 0; k < mixture.weights.size(); k++) {
      const double demand = mixture.scenarios[k * periods + t] - problem.base[t], weight = mixture.weights[k];
      expected += weight * demand;
      const double point = lattice > 0 ? std::floor(demand / lattice) : 0;
      const double share = lattice > 0 ? std::min((demand - point * lattice) / lattice, 1.0) : 0;
      if (share > 0) {
        outcomes.add(point * lattice, weight * (1 - share));
        outcomes.add((point + 1) * lattice, weight * share);
      } else {
        outcomes.add(demand, weight);
      }
    }

    const double holding = problem.holdingCost[t], shortage = stages.shortageCost[t], supply = stages.supplyCost[t];
    const double fixed = stages.salesRate[t] * (problem.forecast[t] - problem.base[t] - expected);
    const double top = limits.most[t] + 2 * stages.supplyTolerance;
    curve.reset(limits.least[t]);
    double chanceBelow = 0, demandBelow = 0;
    for (size_t i = 0; i < outcomes.count; i++) {
      double chanceAbove = 0, demandAbove = 0;
      for (size_t j = i; j < outcomes.count; j++) {
        chanceAbove += outcomes[j].chance;
        demandAbove += outcomes[j].chance * outcomes[j].demand;
      }
      curve.push(std::min(outcomes[i].demand, top), fixed + shortage * demandAbove - holding * demandBelow,
                 supply + holding * chanceBelow - shortage * chanceAbove);
      chanceBelow += outcomes[i].chance;
      demandBelow += outcomes[i].chance * outcomes[i].demand;
    }
    curve.push(top, fixed - holding * demandBelow, supply + holding * chanceBelow);
    curves.set(t, curve);
  }
  stages.work += periods * (8 + mixture.weights.size());
}

}  // namespace lotwise::kernels
