// One period of the dynamic program, in one sweep over supply, in O(pieces):
//   before(S) = min(after(S), setup + min over x in [minLot, capacity] of after(S + x))
// The inner minimum lies at an end of the window, or at the lowest edge inside it, which a monotone queue gives.
#pragma once

#include <array>

#include "kernels/curve.h"

namespace lotwise::kernels {

class LotStep {
 public:
  explicit LotStep(Stages& stages) : stages_(stages), leastWidth_(2 * kEpsilon * stages.scale) {}

  // For a period `t` after the first.
  void apply(int t, CurveBuilder& after, CurveBuilder& before) {
    const auto& problem = stages_.problem;
    const double setup = problem.setupCost[t], least = problem.minLot[t], most = problem.capacity[t];
    const double from = std::max(stages_.limits.least[t - 1], after.start() - most);
    const double to = std::min(stages_.top[t - 1], after.end());
    // Each stretch between two edges, or their shifts, gives at most four pieces.
    before.reset(from, 12 * (after.size + 2));
    after.addSentinel();
    if (static_cast<int>(queue_.size()) <= after.size) {
      queue_.resize(2 * after.size + 1);
      valueAt_.resize(2 * after.size + 1);
    }
    after.fillEdgeValues(valueAt_.data());
    if (least == 0 && after.end() - most <= from + 4 * stages_.supplyTolerance) {
      sweepUnlimited(after, setup, from, to, before);
    } else {
      sweep(after, setup, least, most, from, to, before);
    }
    stages_.work += 16 * after.size;
  }

 private:
  struct Queued {
    int edge;
    double value;
  };
  struct Line {
    double intercept, slope;
  };
  static constexpr Line kNoLine{kInfinity, 0};
  static Line lineOf(const Piece& piece) { return {piece.intercept, piece.slope}; }

  Stages& stages_;
  const double leastWidth_;
  std::vector<Queued> queue_;
  Numbers valueAt_;

  // Where a lot can reach any higher supply, the lowest edge in the window is a running minimum.
  [[gnu::flatten]] void sweepUnlimited(const Curve& after, double setup, double supply, double to,
                                       CurveBuilder& before) {
    CurveBuilder::Writer writer(before);
    const Piece* const pieces = &after[0];
    double* const lowest = valueAt_.data();
    for (int index = after.size; index > 0; index--) lowest[index - 1] = std::min(lowest[index - 1], lowest[index]);
    for (int own = 0; supply < to; own++) {
      if (pieces[own].edge <= supply) continue;
      const double next = std::min(to, pieces[own].edge);
      writeLowest<2>({own > 0 ? lineOf(pieces[own - 1]) : kNoLine, Line{setup + lowest[own], 0}}, supply, next, writer);
      supply = next;
    }
  }

  [[gnu::flatten]] void sweep(const Curve& after, double setup, double least, double most, double supply, double to,
                              CurveBuilder& before) {
    CurveBuilder::Writer writer(before);
    const int size = after.size;
    const Piece* const pieces = &after[0];
    const double* const valueAt = valueAt_.data();
    Queued *head = queue_.data(), *tail = head;
    const auto enqueue = [&](int index) {
      while (tail > head && tail[-1].value >= valueAt[index]) tail--;
      *tail++ = {index, valueAt[index]};
    };
    const auto afterLot = [&](const Piece& piece, double lot) {
      return Line{setup + piece.intercept + piece.slope * lot, piece.slope};
    };
    // How many edges lie at or under the supply, and under each end of its window.
    for (int own = 0, near = 0, far = 0; supply < to;) {
      while (pieces[own].edge <= supply) own++;
      if (least == 0) near = own;
      while (pieces[near].edge - least <= supply) near++;
      while (pieces[far].edge - most <= supply) enqueue(far++);
      while (head < tail && head->edge < near) head++;
      double next = std::min({to, pieces[own].edge, pieces[near].edge - least});
      const double lowest = head < tail ? head->value : kInfinity;
      while (pieces[far].edge - most < next && valueAt[far] >= lowest) enqueue(far++);
      next = std::min(next, pieces[far].edge - most);

      const bool hasFar = far <= size && valueAt[far] < lowest && pieces[far - 1].slope <= 0;
      const bool hasNear = least > 0 && near > 0 && near <= size && pieces[near - 1].slope > 0;
      const Line idle = own > 0 ? lineOf(pieces[own - 1]) : kNoLine, flat{setup + lowest, 0};
      if (hasNear) {
        const Line largest = hasFar ? afterLot(pieces[far - 1], most) : kNoLine;
        writeLowest<4>({idle, flat, largest, afterLot(pieces[near - 1], least)}, supply, next, writer);
      } else if (hasFar) {
        writeLowest<3>({idle, flat, afterLot(pieces[far - 1], most)}, supply, next, writer);
      } else if (own > 0 || head < tail) {
        writeLowest<2>({idle, flat}, supply, next, writer);
      } else {
        writer.extend(next, kForbidden, 0, leastWidth_);
      }
      supply = next;
    }
  }

  template <int count>
  void writeLowest(const std::array<Line, count>& lines, double from, double to, CurveBuilder::Writer& writer) const {
    double intercept = lines[0].intercept, slope = lines[0].slope, least = intercept + slope * from;
    for (int other = 1; other < count; other++) {
      const double value = lines[other].intercept + lines[other].slope * from;
      if (value < least) least = value, intercept = lines[other].intercept, slope = lines[other].slope;
    }
    for (;;) {
      const double tie = kTie * (std::abs(intercept) + std::abs(slope * to));
      double until = to, nextIntercept = kInfinity, nextSlope = 0;
      for (const Line& other : lines) {
        const double rise = other.intercept - intercept, fall = slope - other.slope;
        if (fall * until - rise > tie && fall > 0) [[unlikely]] {
          until = rise / fall, nextIntercept = other.intercept, nextSlope = other.slope;
        }
      }
      writer.extend(until, intercept, slope, leastWidth_);
      if (nextIntercept == kInfinity) return;
      intercept = nextIntercept, slope = nextSlope;
    }
  }
};

}  // namespace lotwise::kernels
