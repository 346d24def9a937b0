// Branch and bound. A period's cost is the larger of two lines, so the worst case is the larger of two: one with the
// stock line alone in that period, and one with the shortage line.
#pragma once

#include "kernels/adversary/splice.h"
#include "kernels/adversary/worst_case_bounds.h"

namespace lotwise::kernels {

class Branching {
 public:
  Branching(Stages& stages, const Candidates& nodes, LagrangianPaths& paths, WorstCaseBounds& bounds)
      : stages_(stages), nodes_(nodes), paths_(paths), bounds_(bounds), scenario_(stages.periods) {}

  // Solves the paths, and offers the bounds a scenario from them. Returns their upper bound.
  double bound() {
    const double upper = paths_.settle(bounds_.supply);
    splice(stages_, nodes_, paths_, bounds_.supply, scenario_);
    bounds_.consider(scenario_);
    return upper;
  }

  void search(int64_t work) {
    limit_ = stages_.work + work;
    bounds_.upper = std::min(bounds_.upper, explore(0));
  }

 private:
  static constexpr int kMostDepth = 1'000;
  Stages& stages_;
  const Candidates& nodes_;
  LagrangianPaths& paths_;
  WorstCaseBounds& bounds_;
  Numbers scenario_;
  int64_t limit_ = 0;

  bool isOver() { return stages_.work > limit_ || bounds_.isOver(); }

  double explore(int depth) {
    const double upper = bound();
    if (upper <= bounds_.threshold() || depth == kMostDepth || isOver()) return upper;
    const int t = blend();
    if (t < 0 || upper <= bounds_.threshold()) return upper;
    int& line = paths_.line[t];
    line = bounds_.scenario[t] < bounds_.supply[t] ? 1 : -1;
    const double first = explore(depth + 1);
    line = -line;
    const double second = upper <= bounds_.threshold() || isOver() ? upper : explore(depth + 1);
    line = 0;
    return std::min(upper, std::max(first, second));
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
          gain[from] + share * (gain[to] - gain[from]) - stages_.cost(t, bounds_.supply[t], scenario_[t]);
      if (lost <= mostLost) continue;
      mostLost = lost;
      worst = t;
    }
    bounds_.consider(scenario_);
    return worst;
  }
};

}  // namespace lotwise::kernels
