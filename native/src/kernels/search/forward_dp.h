// With the setups fixed, the least cost of reaching each supply is convex. A lot pulls it apart at its lowest point:
//   reached[t](S) = stage[t](S) + setup + min over x in [minLot, capacity] of reached[t - 1](S - x)
#pragma once

#include "kernels/curve.h"

namespace lotwise::kernels {

class ForwardDp {
 public:
  CurveBuilder opening;

  explicit ForwardDp(Stages& stages) : stages_(stages) {
    opening.reset(0);
    opening.push(stages.supplyTolerance, 0, 0);
  }

  // Takes the part of `before` from `from` to `to` through period `t`. `reached` may be `before`.
  void step(int t, bool isSetUp, const Curve& before, double from, double to, const Curve& stage,
            CurveBuilder& reached) {
    const auto& problem = stages_.problem;
    const double setup = isSetUp ? problem.setupCost[t] : 0, most = isSetUp ? problem.capacity[t] : 0;
    double lot = isSetUp ? problem.minLot[t] : 0;
    double left = std::max(from, before.start()), lowest = kInfinity;
    spread_.reset(left + lot);
    for (int index = before.pieceAt(left); index < before.size && left < to; index++) {
      const Piece& piece = before[index];
      if (lot < most && piece.slope >= 0) {
        lot = most;
        spread_.push(left + lot, setup + piece.at(left), 0);
      }
      left = std::min(before[index + 1].edge, to);
      lowest = piece.at(left);
      spread_.push(left + lot, setup + piece.intercept - piece.slope * lot, piece.slope);
    }
    if (lot < most && lowest < kInfinity) spread_.push(left + most, setup + lowest, 0);
    reached.setSum(spread_, stage);
    stages_.work += 16 + 4 * reached.size;
  }

  // The least cost of a plan with these setups: infinite if there is none.
  double leastCost(const CurveStore& stage, const Integers& setups) {
    reached_.setTo(opening);
    for (int t = 0; t < stages_.periods; t++)
      step(t, setups[t] > 0, reached_, -kInfinity, kInfinity, stage[t], reached_);
    double least = kInfinity;
    for (int index = 0; index <= reached_.size; index++) least = std::min(least, reached_.valueAtEdge(index));
    return least;
  }

 private:
  Stages& stages_;
  CurveBuilder spread_, reached_;
};

}  // namespace lotwise::kernels
