// A scenario from the two best Lagrangian paths: `under`, with each stretch of `over` that the budget allows, and the
// most rewarding of the other stretches in part.
#pragma once

#include "kernels/adversary/lagrangian_paths.h"

namespace lotwise::kernels {

inline void splice(const Stages& stages, const Candidates& nodes, const LagrangianPaths& paths, const Numbers& supply,
                   Numbers& scenario) {
  const int periods = stages.periods;
  const double budget = stages.problem.budget;
  const auto& level = nodes.level;
  const auto& base = (paths.over.spent > budget ? paths.under : paths.over).nodes;
  const auto& other = paths.over.nodes;
  for (int t = 0; t < periods; t++) scenario[t] = level[base[t]];
  if (&base == &other) return;

  const auto isTied = [&](int t) {
    return nodes.linked &&
           std::max(level[base[t - 1]], level[other[t - 1]]) > std::min(level[base[t]], level[other[t]]);
  };
  const auto between = [&](int t, double share) { return level[base[t]] + share * (level[other[t]] - level[base[t]]); };
  struct Stretch {
    int from, to;
    double extra;
  };
  std::vector<Stretch> passed;
  double left = budget - paths.under.spent;
  for (int from = 0, to = 0; from < periods; from = to) {
    double extra = 0;
    do extra += nodes.spend[other[to]] - nodes.spend[base[to]];
    while (++to < periods && isTied(to));
    if (extra > left) {
      passed.push_back({from, to, extra});
    } else if (extra > 0) {
      left -= extra;
      for (int t = from; t < to; t++) scenario[t] = level[other[t]];
    }
  }

  double bestReward = 0;
  Stretch best{0, 0, 1};
  for (const auto& stretch : passed) {
    double reward = 0;
    for (int t = stretch.from; t < stretch.to; t++) {
      reward += stages.cost(t, supply[t], between(t, left / stretch.extra)) - paths.gain[base[t]];
    }
    if (reward <= bestReward) continue;
    bestReward = reward;
    best = stretch;
  }
  for (int t = best.from; t < best.to; t++) scenario[t] = between(t, left / best.extra);
}

}  // namespace lotwise::kernels
