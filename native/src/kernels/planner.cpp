#include "kernels/planner.h"

namespace lotwise::kernels {

Planner::Planner(Problem problem, std::function<bool()> shouldStop)
    : stages_(std::move(problem), std::move(shouldStop)),
      adversary_(stages_),
      dp_(stages_),
      forward_(stages_),
      pool_(stages_),
      lp_(stages_, adversary_, forward_, pool_) {}

WorstCaseCost Planner::worstCase(const Numbers& production, double tolerance) {
  Numbers supply(stages_.periods);
  const double lotCost = stages_.supplyFrom(production, supply);
  const WorstCaseBounds& bounds = adversary_.maximise(supply, lotCost, tolerance);
  return {lotCost + bounds.upper, bounds.scenario};
}

int Planner::lotSizingDp(const Mixture& mixture) {
  if (released_.empty()) {
    tables_.emplace_back();
    released_.push_back(tables_.size() - 1);
  }
  const int number = released_.back();
  if (!dp_.solve(mixture, tables_[number])) return -1;
  released_.pop_back();
  return number;
}

const Table* Planner::table(int number) const {
  const bool isReleased = std::find(released_.begin(), released_.end(), number) != released_.end();
  return number >= 0 && number < static_cast<int>(tables_.size()) && !isReleased ? &tables_[number] : nullptr;
}

void Planner::release(int number) { released_.push_back(number); }

LpSolution Planner::fixedSetupLp(const Integers& setups, const SupplyLimits& limits, double cutoff, double tolerance,
                                 double work) {
  return lp_.solve(setups, limits, cutoff, tolerance, work);
}

LatticeSolution Planner::latticeSearch(const Integers& setups, const SupplyLimits& limits, const Bounds& bounds,
                                       double cutoff, double tolerance, double work) {
  if (stages_.lattice == 0) return {false, cutoff, {}};
  return LatticeSearch(stages_, adversary_, pool_, setups, limits, bounds, cutoff, tolerance).solve(work);
}

SearchStep Planner::search(Bounds bounds, double cutoff, double work) {
  if (!search_) search_.emplace(stages_, forward_);
  return search_->next(std::move(bounds), cutoff, work);
}

std::optional<GridPlan> Planner::gridDp(const SupplyGrid& grid, double multiplier) {
  return GridDp(stages_, adversary_.candidates(), grid, multiplier).solve();
}

std::optional<CycleCosts> Planner::pricedCycles(const CycleGrid& grid, double from, double to) {
  return SeenDemand::price({stages_, adversary_.candidates(), grid, (from + to) / 2, (to - from) / 2});
}

std::optional<Numbers> Planner::trackedCycles(const CycleGrid& grid, double from, double to, Tracks tracks) {
  return priceHiddenDemand({stages_, adversary_.candidates(), grid, (from + to) / 2, (to - from) / 2}, tracks);
}

void Planner::startGame(GameGrid grid) { game_.emplace(stages_, std::move(grid)); }

std::optional<double> Planner::playGame(double work) { return game_ ? game_->play(work) : std::nullopt; }

}  // namespace lotwise::kernels
