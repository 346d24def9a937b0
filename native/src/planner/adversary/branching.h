// Branch and bound. A period's cost is the larger of two lines, so the worst case is the larger of two: one with the
// stock line alone in that period, and one with the shortage line.
#pragma once

#include "planner/adversary/splice.h"
#include "planner/adversary/verdict.h"

namespace lotwise::planner {

class Branching {
 public:
  Branching(Stages& stages, const Candidates& nodes, PricedPaths& paths, Verdict& verdict)
      : stages_(stages), nodes_(nodes), paths_(paths), verdict_(verdict), scenario_(stages.periods) {}

  // Prices the paths, and offers the verdict a scenario from them. Returns their ceiling.
  double price() {
    const double ceiling = paths_.settle(verdict_.supply);
    splice(stages_, nodes_, paths_, verdict_.supply, scenario_);
    verdict_.consider(scenario_);
    return ceiling;
  }

  void search(int64_t work) {
    limit_ = stages_.work + work;
    verdict_.ceiling = std::min(verdict_.ceiling, explore(0));
  }

 private:
  static constexpr int kMostDepth = 1'000;
  Stages& stages_;
  const Candidates& nodes_;
  PricedPaths& paths_;
  Verdict& verdict_;
  Numbers scenario_;
  int64_t limit_ = 0;

  bool isOver() { return stages_.work > limit_ || verdict_.isOver(); }

  double explore(int depth) {
    const double ceiling = price();
    if (ceiling <= verdict_.threshold() || depth == kMostDepth || isOver()) return ceiling;
    const int t = blend();
    if (t < 0 || ceiling <= verdict_.threshold()) return ceiling;
    int& line = paths_.line[t];
    line = verdict_.scenario[t] < verdict_.supply[t] ? 1 : -1;
    const double first = explore(depth + 1);
    line = -line;
    const double second = ceiling <= verdict_.threshold() || isOver() ? ceiling : explore(depth + 1);
    line = 0;
    return std::min(ceiling, std::max(first, second));
  }

  // Offers the blend of the two best paths that spends the budget. Returns the period where it loses most, if any.
  int blend() {
    const Path &under = paths_.under, &over = paths_.over;
    const auto &level = nodes_.level, &gain = paths_.gain;
    if (over.spent <= stages_.problem.budget) return -1;
    const double share = (stages_.problem.budget - under.spent) / (over.spent - under.spent);
    int worst = -1;
    double mostLost = 0;
    for (int t = 0; t < stages_.periods; t++) {
      const int from = under.nodes[t], to = over.nodes[t];
      scenario_[t] = level[from] + share * (level[to] - level[from]);
      if (from == to || paths_.line[t] != 0) continue;
      const double lost =
          gain[from] + share * (gain[to] - gain[from]) - stages_.cost(t, verdict_.supply[t], scenario_[t]);
      if (lost <= mostLost) continue;
      mostLost = lost;
      worst = t;
    }
    verdict_.consider(scenario_);
    return worst;
  }
};

}  // namespace lotwise::planner
