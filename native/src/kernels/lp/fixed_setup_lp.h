// Optimises the lots for fixed setups: the simplex method proposes supplies, and the adversary answers.
#pragma once

#include "kernels/adversary/adversary.h"
#include "kernels/dp/stage_costs.h"
#include "kernels/lp/simplex.h"
#include "kernels/search/forward_dp.h"

namespace lotwise::kernels {

struct LpSolution {
  bool isDone;
  double bound;
  Mixture mixture;
  Numbers production;
  double cost;
};

class FixedSetupLp {
 public:
  FixedSetupLp(Stages& stages, Adversary& adversary, ForwardDp& forward, ScenarioPool& pool)
      : stages_(stages),
        adversary_(adversary),
        forward_(forward),
        pool_(pool),
        supply_(stages.periods),
        production_(stages.periods) {}

  LpSolution solve(const Integers& setups, const SupplyLimits& limits, double cutoff, double tolerance, double work) {
    const double limit = stages_.work + work;
    auto simplex =
        unfinished_ && setups_ == setups && limits_ == limits ? std::move(unfinished_) : begin(setups, limits);
    bool isDone = !simplex->cycles.isFeasible;
    while (!isDone && stages_.work < limit && !stages_.isStopped()) {
      const Step state = simplex->step();
      isDone = state == Step::stuck || stepsLeft_-- == 0 || simplex->bound() >= cutoff;
      if (!isDone && state == Step::optimal) isDone = !cut(*simplex, tolerance);
    }
    Mixture mixture = mixtureOf(*simplex);
    unfinished_ = isDone ? nullptr : std::move(simplex);
    if (!isDone) setups_ = setups, limits_ = limits;
    fillStageCosts(stages_, mixture, limits, stageCosts_);
    return {isDone, forward_.leastCost(stageCosts_, setups), std::move(mixture), production_, cost_};
  }

 private:
  static constexpr int kStepsPerCycle = 400, kSpareSteps = 2'000;
  Stages& stages_;
  Adversary& adversary_;
  ForwardDp& forward_;
  ScenarioPool& pool_;
  Numbers supply_, production_;
  CurveStore stageCosts_;
  double cost_ = kInfinity;
  int stepsLeft_ = 0;
  // With the setups and the limits that it is for.
  std::unique_ptr<Simplex> unfinished_;
  Integers setups_;
  SupplyLimits limits_;

  std::unique_ptr<Simplex> begin(const Integers& setups, const SupplyLimits& limits) {
    auto simplex = std::make_unique<Simplex>(stages_, Cycles(stages_, setups, limits), pool_.latest());
    cost_ = kInfinity;
    stepsLeft_ = kStepsPerCycle * simplex->cycles.count + kSpareSteps;
    return simplex;
  }

  // Adds a scenario that costs the present supplies more than the bound. Returns false if there is none.
  bool cut(Simplex& simplex, double tolerance) {
    const double lotCost = simplex.cycles.spread(simplex.levels, supply_);
    const double level = simplex.bound() - lotCost;
    const double slack =
        std::max(tolerance * std::abs(simplex.bound()), 4 * stages_.supplyTolerance * simplex.rows.unit);
    if (!stages_.problem.linked && pool_.takeDearest(supply_, level, slack))
      return simplex.addScenario(pool_.latest(), pool_.excess) == Step::moved;
    const WorstCaseBounds& bounds = adversary_.maximise(supply_, lotCost, tolerance / 2, level);
    if (lotCost + bounds.upper < cost_) {
      cost_ = lotCost + bounds.upper;
      production_ = simplex.cycles.lotsOf(simplex.levels);
    }
    if (bounds.found - level <= slack / 2 || cost_ <= simplex.bound() + slack) return false;
    pool_.add(bounds.scenario);
    return simplex.addScenario(pool_.latest(), bounds.found - level) == Step::moved;
  }

  // The duals, made a true distribution, so that the bound does not rest on the simplex method's arithmetic.
  Mixture mixtureOf(const Simplex& simplex) const {
    Mixture mixture;
    double total = 0;
    for (size_t row = 0; row < simplex.rows.list.size(); row++) {
      const Scenario& scenario = simplex.rows.list[row]->scenario;
      const double weight = simplex.weightOf(row);
      if (!scenario || !(weight > 1e-14 && weight < 2)) continue;
      mixture.weights.push_back(weight);
      mixture.scenarios.insert(mixture.scenarios.end(), scenario->demand.begin(), scenario->demand.end());
      total += weight;
    }
    if (mixture.weights.empty()) return {{1}, stages_.problem.forecast};
    for (double& weight : mixture.weights) weight /= total;
    return mixture;
  }
};

}  // namespace lotwise::kernels
