// What is known of one plan's worst case. Costs leave out the cost of the lots.
#pragma once

#include "kernels/stages.h"

namespace lotwise::kernels {

class WorstCaseBounds {
 public:
  Numbers supply;
  // The dearest scenario found, its cost, and a cost that no scenario passes.
  Numbers scenario;
  double found = 0, upper = 0;
  // If `level` is finite, the question is only whether some scenario costs more than that.
  double level = 0, slack = 0;

  explicit WorstCaseBounds(Stages& stages) : scenario(stages.periods), stages_(stages) {}

  void open(const Numbers& planned, double asked) {
    supply = planned;
    level = asked;
    found = -kInfinity;
    graceEnd_ = stages_.work + kGrace;
  }

  void consider(const Numbers& candidate) {
    const double cost = stages_.scenarioCost(supply, candidate);
    if (cost <= found) return;
    found = cost;
    scenario = candidate;
  }

  // A bound this low cannot matter.
  double threshold() const { return std::max(found, level) + slack; }

  bool isOver() {
    if (upper <= threshold()) return true;
    if (level > -kInfinity && found > level + slack) return true;
    return stages_.work > graceEnd_ && stages_.isStopped();
  }

 private:
  static constexpr int kGrace = 20'000'000;
  Stages& stages_;
  int64_t graceEnd_ = 0;
};

}  // namespace lotwise::kernels
