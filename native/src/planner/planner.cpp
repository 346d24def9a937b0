#include "planner/planner.h"

namespace lotwise::planner {

Planner::Planner(Problem problem, std::function<bool()> shouldStop)
    : stages_(std::move(problem), std::move(shouldStop)),
      adversary_(stages_),
      program_(stages_),
      forward_(stages_),
      fitter_(stages_, adversary_, forward_) {}

Attack Planner::worstCase(const Numbers& production, double tolerance) {
  Numbers supply(stages_.periods);
  const double lotCost = stages_.supplyFrom(production, supply);
  const Verdict& verdict = adversary_.attack(supply, lotCost, tolerance);
  return {lotCost + verdict.ceiling, verdict.scenario};
}

int Planner::relax(const Mixture& mixture) {
  if (released_.empty()) {
    tables_.emplace_back();
    released_.push_back(tables_.size() - 1);
  }
  const int number = released_.back();
  if (!program_.solve(mixture, tables_[number])) return -1;
  released_.pop_back();
  return number;
}

const Table* Planner::table(int number) const {
  const bool isReleased = std::find(released_.begin(), released_.end(), number) != released_.end();
  return number >= 0 && number < static_cast<int>(tables_.size()) && !isReleased ? &tables_[number] : nullptr;
}

void Planner::release(int number) { released_.push_back(number); }

Fit Planner::fit(const Integers& setups, double cutoff, double tolerance, double work) {
  return fitter_.fit(setups, cutoff, tolerance, work);
}

SearchStep Planner::search(std::vector<Guide> guides, size_t cells, double cutoff, double work) {
  if (!search_) search_.emplace(stages_, forward_);
  return search_->next(std::move(guides), cells, cutoff, work);
}

std::optional<Drafted> Planner::draft(const DraftGrid& grid, double price) {
  return Draft(stages_, adversary_.candidates(), grid, price).solve();
}

void Planner::startGame(GameGrid grid) { game_.emplace(stages_, std::move(grid)); }

std::optional<double> Planner::playGame(double work) { return game_ ? game_->play(work) : std::nullopt; }

}  // namespace lotwise::planner
