// With a multiplier λ on the budget, the best path through the candidates is a chain program, in O(nodes):
//   tail(node) = max(tail(next higher node), gain(node) - λ spend(node) + tail(above(node)))
#pragma once

#include "kernels/adversary/candidates.h"

namespace lotwise::kernels {

struct Path {
  Integers nodes;
  double gain = 0, spent = 0;
};

class LagrangianPaths {
 public:
  Numbers gain, tail, head;
  // Per period: 1 counts only the cost's stock line, -1 only its shortage line, and 0 the larger.
  Integers line;
  double multiplier = 0;
  // Best paths at `multiplier`: one within the budget and, unless the multiplier is 0, one past it.
  Path under, over;

  LagrangianPaths(Stages& stages, const Candidates& candidates)
      : gain(candidates.sink + 1),
        tail(gain),
        head(gain),
        line(stages.periods),
        under{Integers(stages.periods)},
        over(under),
        stages_(stages),
        candidates_(candidates),
        trial_(under),
        choice_(candidates.sink + 1) {}

  // Finds the multiplier with the lowest bound, by intersecting the lines of `under` and `over`. Returns it.
  double settle(const Numbers& supply) {
    const double budget = stages_.problem.budget;
    load(supply);
    double upper = bestAt(0, over);
    for (int step = 0; step < kMostSteps && over.spent > budget; step++) {
      const double crossing = std::max((over.gain - under.gain) / (over.spent - under.spent), 0.0);
      upper = bestAt(crossing, trial_);
      const double known = under.gain + crossing * (budget - under.spent);
      if (upper <= known + 1e-13 * std::abs(known)) break;
      std::swap(trial_, trial_.spent > budget ? over : under);
    }
    return upper;
  }

  void fillHeads() {
    const auto& nodes = candidates_;
    for (int node = 1; node < nodes.sink; node++) {
      const double value = gain[node] - multiplier * nodes.spend[node] + head[nodes.below[node]];
      head[node] = nodes.period[node] == nodes.period[node - 1] && head[node - 1] > value ? head[node - 1] : value;
    }
  }

 private:
  static constexpr int kMostSteps = 60;
  Stages& stages_;
  const Candidates& candidates_;
  Path trial_;
  Integers choice_;

  void load(const Numbers& supply) {
    const auto& nodes = candidates_;
    under.gain = under.spent = 0;
    for (int t = 0; t < stages_.periods; t++) {
      const double holding = stages_.problem.holdingCost[t], shortage = -stages_.shortageCost[t];
      const double stockRate = line[t] < 0 ? shortage : holding, shortRate = line[t] > 0 ? holding : shortage;
      const double planned = supply[t], sales = stages_.salesRate[t], forecast = stages_.problem.forecast[t];
      for (int node = nodes.first[t]; node < nodes.first[t + 1]; node++) {
        const double stock = planned - nodes.level[node];
        gain[node] = std::max(stockRate * stock, shortRate * stock) - sales * (nodes.level[node] - forecast);
        if (nodes.spend[node] == 0) under.nodes[t] = node;
      }
      under.gain += gain[under.nodes[t]];
    }
  }

  double bestAt(double trialMultiplier, Path& path) {
    const auto& nodes = candidates_;
    for (int t = stages_.periods - 1; t >= 0; t--) {
      double best = -kInfinity;
      int chosen = nodes.first[t];
      for (int node = nodes.first[t + 1] - 1, first = chosen; node >= first; node--) {
        const double value = gain[node] - trialMultiplier * nodes.spend[node] + tail[nodes.above[node]];
        chosen = value > best ? node : chosen;
        tail[node] = best = value > best ? value : best;
        choice_[node] = chosen;
      }
    }
    double total = 0, spent = 0;
    for (int t = 0, node = 0; t < stages_.periods; t++) {
      path.nodes[t] = node = choice_[nodes.above[node]];
      total += gain[node];
      spent += nodes.spend[node];
    }
    path.gain = total;
    path.spent = spent;
    multiplier = trialMultiplier;
    stages_.work += 2 * nodes.sink;
    return total + multiplier * (stages_.problem.budget - spent);
  }
};

}  // namespace lotwise::kernels
