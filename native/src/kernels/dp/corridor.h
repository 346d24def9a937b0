// The supplies that matter: near the demand, or near a plan met so far. Elsewhere a cost to go is replaced by a few
// lines under it, so its size does not grow with the horizon, and it is still a lower bound.
#pragma once

#include "kernels/dp/hull.h"

namespace lotwise::kernels {

class Corridor {
 public:
  explicit Corridor(Stages& stages)
      : stages_(stages),
        low_(stages.periods),
        high_(stages.periods),
        exactFrom_(stages.periods, -kInfinity),
        exactTo_(stages.periods, kInfinity),
        mostPieces_(std::min(kMostPieces, kMostPiecesInAll / stages.periods)) {
    const auto& problem = stages.problem;
    double setup = 0, holding = 0, backorder = 0, minLot = 0;
    for (int t = 0; t < stages.periods; t++) {
      low_[t] = std::min(std::max(problem.low[t] - problem.base[t], stages.limits.least[t]), stages.top[t]);
      high_[t] = std::max(problem.high[t] - problem.base[t], stages.limits.least[t]);
      setup += problem.setupCost[t];
      holding += problem.holdingCost[t];
      backorder += problem.backorderCost[t];
      minLot = std::max(minLot, problem.minLot[t]);
    }
    const double demand = problem.forecast.back() / stages.periods;
    const double cycle = holding > 0 ? std::sqrt(2 * setup * demand / holding) : kInfinity;
    above_ = kCycles * cycle + kPeriods * demand + minLot + problem.lotMultiple;
    below_ = holding < backorder ? above_ * std::max(holding / backorder, kLeastShareBelow) : above_;
  }

  // A function of the supply after period `t`, simplified outside the corridor. It holds until the next call.
  Curve simplified(int t, const Curve& curve) {
    const int size = curve.size;
    int from = curve.pieceAt(low_[t] - below_), to = std::min(curve.pieceAt(high_[t] + above_) + 1, size);
    if (from < kFewPieces) from = 0;
    if (size - to < kFewPieces) to = size;
    exactFrom_[t] = from > 0 ? curve[from].edge + stages_.supplyTolerance : -kInfinity;
    exactTo_[t] = to < size ? curve[to].edge - stages_.supplyTolerance : kInfinity;
    const bool isCrowded = to - from > mostPieces_;
    if (from == 0 && to == size && !isCrowded) return curve;

    scratch_.reset(curve.start());
    if (from > 0) hull_.append(curve, 0, from, curve[from].edge + below_, scratch_);
    if (!isCrowded) scratch_.append(curve, from, to);
    for (int piece = from; isCrowded && piece < to; piece += kGroup) {
      hull_.append(curve, piece, std::min(piece + kGroup, to), 0 - curve.end(), scratch_);
    }
    if (to < size) hull_.append(curve, to, size, curve[to].edge - above_, scratch_);
    stages_.work += 4 * size;
    return scratch_;
  }

  // Takes in a plan's supply. Returns whether it kept to where the curves were exact.
  bool admit(const Numbers& supply) {
    bool isInside = true;
    for (size_t t = 0; t < supply.size(); t++) {
      if (supply[t] < exactFrom_[t] || supply[t] > exactTo_[t]) isInside = false;
      low_[t] = std::min(low_[t], supply[t]);
      high_[t] = std::max(high_[t], supply[t]);
    }
    return isInside;
  }

  void widen() { below_ *= 2, above_ *= 2; }

 private:
  static constexpr int kFewPieces = 8, kMostPiecesInAll = 6'000'000, kMostPieces = 20'000, kGroup = 32;
  static constexpr double kCycles = 1.3, kPeriods = 1.5, kLeastShareBelow = 0.3;
  Stages& stages_;
  Numbers low_, high_, exactFrom_, exactTo_;
  const int mostPieces_;
  double below_, above_;
  Hull hull_;
  CurveBuilder scratch_;
};

}  // namespace lotwise::kernels
