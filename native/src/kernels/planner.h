// The kernels that keep state for one problem: `Planner` in @lotwise/core says what each does.
#pragma once

#include "kernels/cycles/hidden_demand.h"
#include "kernels/cycles/seen_demand.h"
#include "kernels/game/cycle_game.h"
#include "kernels/grid_dp.h"
#include "kernels/lp/fixed_setup_lp.h"
#include "kernels/search/lattice_search.h"
#include "kernels/search/setup_search.h"

namespace lotwise::kernels {

struct WorstCaseCost {
  double cost;
  const Numbers& scenario;
};

class Planner {
 public:
  Planner(Problem problem, std::function<bool()> shouldStop);

  const Stages& stages() const { return stages_; }
  WorstCaseCost worstCase(const Numbers& production, double tolerance);
  // The number of the new table, or -1 if told to stop.
  int lotSizingDp(const Mixture& mixture);
  // Null if there is no such table.
  const Table* table(int number) const;
  void release(int number);
  LpSolution fixedSetupLp(const Integers& setups, const SupplyLimits& limits, double cutoff, double tolerance,
                          double work);
  LatticeSolution latticeSearch(const Integers& setups, const SupplyLimits& limits, const Bounds& bounds, double cutoff,
                                double tolerance, double work);
  SearchStep search(Bounds bounds, double cutoff, double work);
  std::optional<GridPlan> gridDp(const SupplyGrid& grid, double multiplier);
  std::optional<CycleCosts> pricedCycles(const CycleGrid& grid, double from, double to);
  std::optional<Numbers> trackedCycles(const CycleGrid& grid, double from, double to, Tracks tracks);
  void startGame(GameGrid grid);
  std::optional<double> playGame(double work);

 private:
  Stages stages_;
  Adversary adversary_;
  LotSizingDp dp_;
  ForwardDp forward_;
  ScenarioPool pool_;
  FixedSetupLp lp_;
  std::optional<SetupSearch> search_;
  std::optional<CycleGame> game_;
  // A released table keeps its memory for the next.
  std::vector<Table> tables_;
  Integers released_;
};

}  // namespace lotwise::kernels
