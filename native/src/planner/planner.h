// The kernels that keep state for one problem: `Planner` in @lotwise/core says what each does.
#pragma once

#include "planner/draft.h"
#include "planner/game/cycle_game.h"
#include "planner/quantities/fitter.h"
#include "planner/search/search.h"

namespace lotwise::planner {

struct Attack {
  double cost;
  const Numbers& scenario;
};

class Planner {
 public:
  Planner(Problem problem, std::function<bool()> shouldStop);

  const Stages& stages() const { return stages_; }
  Attack worstCase(const Numbers& production, double tolerance);
  // The number of the new table, or -1 if told to stop.
  int relax(const Mixture& mixture);
  // Null if there is no such table.
  const Table* table(int number) const;
  void release(int number);
  Fit fit(const Integers& setups, double cutoff, double tolerance, double work);
  SearchStep search(std::vector<Guide> guides, size_t cells, double cutoff, double work);
  std::optional<Drafted> draft(const DraftGrid& grid, double price);
  void startGame(GameGrid grid);
  std::optional<double> playGame(double work);

 private:
  Stages stages_;
  Adversary adversary_;
  Program program_;
  Forward forward_;
  Fitter fitter_;
  std::optional<Search> search_;
  std::optional<CycleGame> game_;
  // A released table keeps its memory for the next.
  std::vector<Table> tables_;
  Integers released_;
};

}  // namespace lotwise::planner
