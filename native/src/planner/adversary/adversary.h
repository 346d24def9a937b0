// The worst case of a plan, for real numbers: a path through the candidates, but for one block of equal demands whose
// level is set by the budget that is left. The priced paths give a ceiling and a first scenario. Where those differ,
// labels from both ends are joined across every block, in a beam that widens until nothing dropped can matter.
#pragma once

#include "planner/adversary/labels.h"
#include "planner/adversary/splice.h"

namespace lotwise::planner {

class Adversary {
 public:
  // The dearest scenario found, its cost, and a cost that no scenario passes. Both leave out the cost of lots.
  Numbers scenario;
  double found = 0, ceiling = 0;

  explicit Adversary(Stages& stages)
      : scenario(stages.periods),
        stages_(stages),
        nodes_(stages.problem),
        paths_(stages, nodes_),
        before_(stages, nodes_, paths_, true),
        after_(stages, nodes_, paths_, false) {}

  // Given a `level`, it settles for a scenario well above that, or for proof that there is none.
  void attack(const Numbers& supply, double lotCost, double tolerance, double level = -kInfinity) {
    graceEnd_ = stages_.work + kGrace;
    supply_ = supply.data();
    ceiling = paths_.settle(supply);
    splice(stages_, nodes_, paths_, supply, scenario);
    found = stages_.scenarioCost(supply, scenario);
    level_ = level;
    slack_ = std::max(tolerance, 1e-13) * std::abs(lotCost + found);
    if (!isSettled()) paths_.fillHeads();
    for (int width = kFirstWidth; !isSettled(); width *= 4) {
      beam(width);
      if (before_.size > kMostLabels || after_.size > kMostLabels || width > kMostLabels || isStopped()) break;
    }
    ceiling = std::max(ceiling, found);
    if (stages_.problem.linked && !nodes_.linked) {
      std::sort(scenario.begin(), scenario.end());
      found = stages_.scenarioCost(supply, scenario);
    }
  }

 private:
  static constexpr int kFirstWidth = 8, kMostLabels = 2'000'000, kGrace = 20'000'000;
  static constexpr double kEnoughExcess = 0.3;

  // Periods `from` to `to` at one level, between two neighbouring candidates.
  struct Block {
    int from, to;
    double lowLevel, highLevel, lowSpend = 0, highSpend = 0, lowGain = 0, highGain = 0;
  };

  Stages& stages_;
  const Candidates nodes_;
  PricedPaths paths_;
  Labels before_, after_;
  const double* supply_ = nullptr;
  int64_t graceEnd_ = 0;
  double level_ = 0, slack_ = 0, skipped_ = 0;

  double threshold() const { return std::max(found, level_) + slack_; }
  bool isStopped() { return stages_.work > graceEnd_ && stages_.isStopped(); }

  bool isSettled() const {
    if (ceiling <= threshold()) return true;
    const double excess = found - level_;
    return excess < kInfinity && excess > slack_ && excess >= kEnoughExcess * (ceiling - level_);
  }

  void beam(int width) {
    const int sink = nodes_.sink;
    before_.sweep(threshold(), width);
    const int whole = before_.to[sink - 1] - 1;
    if (whole >= before_.from[sink - 1] && before_[whole].gain > found) {
      found = before_[whole].gain;
      before_.trace(whole, scenario);
    }
    if (isSettled() || isStopped()) return;
    after_.sweep(threshold(), width);
    skipped_ = std::max(before_.dropped, after_.dropped);
    for (int node = 1; node < sink; node++) {
      if (nodes_.period[node] == nodes_.period[node + 1]) joinBlocksFrom(node);
      if (isSettled() || isStopped()) return;
    }
    ceiling = std::min(ceiling, std::max(found, skipped_));
  }

  // Tries each block that starts between `start` and the next higher node.
  void joinBlocksFrom(int start) {
    const auto& above = nodes_.above;
    const int below = nodes_.below[start];
    if (before_.from[below] == before_.to[below]) return;
    const double lead = paths_.head[below] + paths_.price * stages_.problem.budget;
    Block block{nodes_.period[start], 0, nodes_.level[start], nodes_.level[start + 1]};
    for (int node = start;; node = above[node]) {
      block.to = nodes_.period[node];
      block.lowSpend += nodes_.spend[node];
      block.highSpend += nodes_.spend[node + 1];
      block.lowGain += paths_.gain[node];
      block.highGain += paths_.gain[node + 1];
      const double lowValue = block.lowGain - paths_.price * block.lowSpend;
      const double highValue = block.highGain - paths_.price * block.highSpend;
      const double bound = lead + std::max(lowValue + paths_.tail[above[node]], highValue + paths_.tail[above[node + 1]]);
      if (bound <= threshold()) {
        skipped_ = std::max(skipped_, bound);
        return;
      }
      if (block.lowSpend != block.highSpend) join(block, below, above[node + 1]);
      if (!nodes_.linked || above[node] == nodes_.sink || nodes_.level[above[node]] != nodes_.level[node]) return;
    }
  }

  // Tries each pair of labels that leaves the block a level strictly between its two.
  void join(const Block& block, int lastBefore, int firstAfter) {
    const auto [leastSpend, mostSpend] = std::minmax(block.lowSpend, block.highSpend);
    const double sharePerUnit = 1 / (block.highSpend - block.lowSpend);
    const int bottom = after_.from[firstAfter];
    int top = after_.to[firstAfter] - 1;
    for (int early = before_.from[lastBefore]; early < before_.to[lastBefore]; early++) {
      if (isSettled() || isStopped()) return;
      const double left = stages_.problem.budget - before_[early].spent;
      while (top >= bottom && left - after_[top].spent < leastSpend) top--;
      int late = top;
      for (; late >= bottom && left - after_[late].spent <= mostSpend; late--) {
        const double share = (left - after_[late].spent - block.lowSpend) * sharePerUnit;
        double cost = before_[early].gain + after_[late].gain;
        if (cost + block.lowGain + share * (block.highGain - block.lowGain) <= found) continue;
        const double demand = std::min(block.lowLevel + share * (block.highLevel - block.lowLevel), block.highLevel);
        for (int t = block.from; t <= block.to; t++) cost += stages_.cost(t, supply_[t], demand);
        stages_.work += 2 * (1 + block.to - block.from);
        if (cost <= found) continue;
        found = cost;
        before_.trace(early, scenario);
        after_.trace(late, scenario);
        std::fill(&scenario[block.from], &scenario[block.to] + 1, demand);
      }
      stages_.work += 8 + 4 * (top - late);
    }
  }
};

}  // namespace lotwise::planner
