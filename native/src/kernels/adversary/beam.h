// Some worst case is a path through the candidates, but for one block of equal demands whose level is set by the
// budget that is left. Labels from both ends are joined across every block.
#pragma once

#include "kernels/adversary/labels.h"
#include "kernels/adversary/worst_case_bounds.h"

namespace lotwise::kernels {

class Beam {
 public:
  Beam(Stages& stages, const Candidates& nodes, LagrangianPaths& paths, WorstCaseBounds& bounds)
      : stages_(stages),
        nodes_(nodes),
        paths_(paths),
        bounds_(bounds),
        before_(stages, nodes, paths, true),
        after_(stages, nodes, paths, false) {}

  int size() const { return std::max(before_.size, after_.size); }

  // Needs the paths solved with both lines in every period.
  void sweep(int width) {
    const int sink = nodes_.sink;
    paths_.fillHeads();
    before_.sweep(bounds_.threshold(), width);
    const int whole = before_.to[sink - 1] - 1;
    if (whole >= before_.from[sink - 1] && before_[whole].gain > bounds_.found) {
      bounds_.found = before_[whole].gain;
      before_.trace(whole, bounds_.scenario);
    }
    if (bounds_.isOver()) return;
    after_.sweep(bounds_.threshold(), width);
    skipped_ = std::max(before_.dropped, after_.dropped);
    for (int node = 1; node < sink; node++) {
      if (nodes_.period[node] == nodes_.period[node + 1]) joinBlocksFrom(node);
      if (bounds_.isOver()) return;
    }
    bounds_.upper = std::min(bounds_.upper, std::max(bounds_.found, skipped_));
  }

 private:
  // Periods `from` to `to` at one level, between two neighbouring candidates.
  struct Block {
    int from, to;
    double lowLevel, highLevel, lowSpend = 0, highSpend = 0, lowGain = 0, highGain = 0;
  };

  Stages& stages_;
  const Candidates& nodes_;
  LagrangianPaths& paths_;
  WorstCaseBounds& bounds_;
  Labels before_, after_;
  // The highest bound of anything skipped in this sweep.
  double skipped_ = 0;

  // Tries each block that starts between `start` and the next higher node.
  void joinBlocksFrom(int start) {
    const auto& above = nodes_.above;
    const int below = nodes_.below[start];
    if (before_.from[below] == before_.to[below]) return;
    const double lead = paths_.head[below] + paths_.multiplier * stages_.problem.budget;
    Block block{nodes_.period[start], 0, nodes_.level[start], nodes_.level[start + 1]};
    for (int node = start;; node = above[node]) {
      block.to = nodes_.period[node];
      block.lowSpend += nodes_.spend[node];
      block.highSpend += nodes_.spend[node + 1];
      block.lowGain += paths_.gain[node];
      block.highGain += paths_.gain[node + 1];
      const double lowValue = block.lowGain - paths_.multiplier * block.lowSpend;
      const double highValue = block.highGain - paths_.multiplier * block.highSpend;
      const double bound =
          lead + std::max(lowValue + paths_.tail[above[node]], highValue + paths_.tail[above[node + 1]]);
      if (bound <= bounds_.threshold()) {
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
      if (bounds_.isOver()) return;
      const double left = stages_.problem.budget - before_[early].spent;
      while (top >= bottom && left - after_[top].spent < leastSpend) top--;
      int late = top;
      for (; late >= bottom && left - after_[late].spent <= mostSpend; late--) {
        const double share = (left - after_[late].spent - block.lowSpend) * sharePerUnit;
        double cost = before_[early].gain + after_[late].gain;
        if (cost + block.lowGain + share * (block.highGain - block.lowGain) <= bounds_.found) continue;
        const double demand = std::min(block.lowLevel + share * (block.highLevel - block.lowLevel), block.highLevel);
        for (int t = block.from; t <= block.to; t++) cost += stages_.cost(t, bounds_.supply[t], demand);
        stages_.work += 2 * (1 + block.to - block.from);
        if (cost <= bounds_.found) continue;
        bounds_.found = cost;
        before_.trace(early, bounds_.scenario);
        after_.trace(late, bounds_.scenario);
        std::fill(&bounds_.scenario[block.from], &bounds_.scenario[block.to] + 1, demand);
      }
      stages_.work += 8 + 4 * (top - late);
    }
  }
};

}  // namespace lotwise::kernels
