// Replaces a run of pieces by a few lines of its lower convex hull, which lie under it everywhere.
#pragma once

#include "kernels/curve.h"

namespace lotwise::kernels {

class Hull {
 public:
  // Appends lines under pieces `from` up to `to` of `curve`: closest to it near `origin`.
  void append(const Curve& curve, int from, int to, double origin, CurveBuilder& out) {
    // A line up to a forbidden end would be too steep to compute.
    const int first = curve[from].intercept < kForbidden ? from : from + 1;
    const int last = curve[to - 1].intercept < kForbidden ? to : to - 1;
    if (first > from) out.push(curve[first].edge, kForbidden, 0);
    if (first < last) appendLines(curve, first, last, origin, out);
    if (last < to) out.push(curve[to].edge, kForbidden, 0);
  }

 private:
  void appendLines(const Curve& curve, int from, int to, double origin, CurveBuilder& out) {
    findCorners(curve, from, to);
    const double width = curve[to].edge - curve[from].edge;
    const auto isNarrow = [&](size_t index) {
      return corners_[index].supply - corners_[index - 1].supply < kNarrowest * width;
    };
    size_t last = corners_.size() - 1;
    while (last > 1 && isNarrow(last)) last--;
    double keptIntercept = 0, keptSlope = 0, keptDistance = -1;
    for (size_t index = 1; index <= last; index++) {
      const auto [supply, value, slope] = corners_[index];
      const double previous = corners_[index - 1].supply;
      if (isNarrow(index)) continue;
      const double distance = std::abs(supply - origin);
      const bool isFirst = keptDistance < 0;
      const bool isNear = distance < kSpacing * keptDistance && keptDistance < kSpacing * distance;
      if (!isFirst && isNear && index < last) continue;
      const double intercept = value - slope * supply;
      if (!isFirst)
        out.push(std::min((keptIntercept - intercept) / (slope - keptSlope), previous), keptIntercept, keptSlope);
      keptIntercept = intercept;
      keptSlope = slope;
      keptDistance = distance;
    }
    out.push(curve[to].edge, keptIntercept, keptSlope);
  }

  static constexpr double kSpacing = 1.6, kNarrowest = 1e-6;
  // With the slope of the stretch that ends there.
  struct Corner {
    double supply, value, slope;
  };
  std::vector<Corner> corners_;

  void findCorners(const Curve& curve, int from, int to) {
    corners_.assign(1, {curve[from].edge, curve[from].at(curve[from].edge), -kInfinity});
    for (int index = from + 1; index <= to; index++) {
      const double x = curve[index].edge, y = index < to ? curve.valueAtEdge(index) : curve[index - 1].at(x);
      const auto rise = [&] { return (y - corners_.back().value) / (x - corners_.back().supply); };
      while (corners_.size() > 1 && rise() <= corners_.back().slope) corners_.pop_back();
      corners_.push_back({x, y, rise()});
    }
  }
};

}  // namespace lotwise::kernels
