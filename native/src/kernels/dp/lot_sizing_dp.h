// Deterministic lot sizing for any convex stage costs, exactly and with no grid. Backwards over the periods:
//   toGo[t - 1] = lotStep(stage[t] + toGo[t])
#pragma once

#include "kernels/dp/corridor.h"
#include "kernels/dp/lot_step.h"
#include "kernels/dp/stage_costs.h"

namespace lotwise::kernels {

struct Table {
  CurveStore stage, toGo;
  int64_t pieces = 0;
  // The least cost of any plan, and a plan that has it.
  double cost = 0;
  Numbers production;
};

class LotSizingDp {
 public:
  explicit LotSizingDp(Stages& stages)
      : stages_(stages), corridor_(stages), lotStep_(stages), supply_(stages.periods) {}

  // False if told to stop.
  bool solve(const Mixture& mixture, Table& table) {
    fillStageCosts(stages_, mixture, stages_.limits, table.stage);
    table.production.resize(stages_.periods);
    for (int pass = 0; pass < kMostPasses; pass++) {
      if (pass > 1) corridor_.widen();
      if (!fill(table)) return false;
      trace(table);
      if (corridor_.admit(supply_)) break;
    }
    return true;
  }

 private:
  static constexpr int kMostPasses = 8;
  Stages& stages_;
  Corridor corridor_;
  LotStep lotStep_;
  CurveBuilder after_, before_;
  Numbers supply_;

  bool fill(Table& table) {
    const int last = stages_.periods - 1;
    before_.reset(stages_.limits.least[last]);
    before_.push(stages_.top[last], 0, 0);
    table.toGo.reset(stages_.periods);
    table.toGo.set(last, before_);
    table.pieces = 0;
    for (int t = last; t > 0; t--) {
      if (stages_.isStopped()) return false;
      after_.setSum(table.stage[t], table.toGo[t]);
      lotStep_.apply(t, after_, before_);
      table.toGo.set(t - 1, corridor_.simplified(t - 1, before_));
      table.pieces += table.toGo[t - 1].size + table.stage[t].size;
    }
    return true;
  }

  void trace(Table& table) {
    const auto& problem = stages_.problem;
    const double lattice = stages_.lattice;
    double supply = 0;
    for (int t = 0; t < stages_.periods; t++) {
      const double least = problem.minLot[t], most = problem.capacity[t];
      const double idle =
          SumMinimum(table.stage[t], table.toGo[t], supply, supply + stages_.supplyTolerance, -kInfinity).lowest;
      const SumMinimum minimum(table.stage[t], table.toGo[t], supply + least, supply + most + stages_.supplyTolerance,
                               -kInfinity);
      stages_.work += minimum.count;
      const double busy = problem.setupCost[t] + minimum.lowest;
      if (t == 0) table.cost = std::min(idle, busy);
      const double lot =
          lattice > 0 ? std::floor((minimum.at - supply) / lattice + 0.5) * lattice : minimum.at - supply;
      table.production[t] = busy < idle ? std::min(std::max(lot, least), most) : 0;
      supply_[t] = supply += table.production[t];
    }
  }
};

}  // namespace lotwise::kernels
