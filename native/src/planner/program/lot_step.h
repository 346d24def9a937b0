// One period of the dynamic program, in one sweep over supply, in O(pieces):
//   before(S) = min(after(S), setup + min over x in [minLot, capacity] of after(S + x))
// The inner minimum lies at an end of the window, or at the lowest edge inside it, which a monotone queue gives.
#pragma once

#include "planner/curve.h"

namespace lotwise::planner {

class LotStep {
 public:
  explicit LotStep(Stages& stages) : stages_(stages), sliver_(2 * kEpsilon * stages.mostSupply) {}

  // For a period `t` after the first.
  void apply(int t, Curve& after, Curve& before) {
    const auto& problem = stages_.problem;
    const double setup = problem.setupCost[t], least = problem.minLot[t], most = problem.capacity[t];
    const int size = after.size;
    const double to = std::min(stages_.top[t - 1], after.end());
    double supply = std::max(stages_.bottom[t - 1], after.start() - most);
    // Each stretch between two edges, or their shifts, gives at most four pieces.
    before.reset(supply, 12 * (size + 2));
    Curve::Writer writer(before);
    after.addSentinel();
    if (static_cast<int>(queue_.size()) <= size) {
      queue_.resize(2 * size + 1);
      valueAt_.resize(2 * size + 1);
    }
    const Piece* const pieces = &after[0];
    double* const valueAt = valueAt_.data();
    after.fillEdgeValues(valueAt);
    Queued *head = queue_.data(), *tail = head;
    const auto enqueue = [&](int index) {
      while (tail > head && tail[-1].value >= valueAt[index]) tail--;
      *tail++ = {index, valueAt[index]};
    };
    const auto afterLot = [&](const Piece& piece, double lot) {
      return Piece{0, setup + piece.intercept + piece.slope * lot, piece.slope};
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
      if (own > 0 && head < tail && !hasFar && !hasNear) [[likely]] {
        writeLower(pieces[own - 1], setup + lowest, supply, next, writer);
      } else {
        Piece lines[4];
        int count = 0;
        if (own > 0) lines[count++] = pieces[own - 1];
        if (head < tail) lines[count++] = {0, setup + lowest, 0};
        if (hasFar) lines[count++] = afterLot(pieces[far - 1], most);
        if (hasNear) lines[count++] = afterLot(pieces[near - 1], least);
        if (count > 0) writeLowest(lines, count, supply, next, writer);
      }
      supply = next;
    }
    stages_.work += 16 * size;
  }

 private:
  struct Queued {
    int edge;
    double value;
  };
  Stages& stages_;
  const double sliver_;
  std::vector<Queued> queue_;
  Numbers valueAt_;

  // What `writeLowest` does in the usual case: a piece against a flat line.
  void writeLower(const Piece& piece, double flat, double from, double to, Curve::Writer& writer) const {
    const bool isFlatFirst = flat < piece.at(from);
    const double intercept = isFlatFirst ? flat : piece.intercept, slope = isFlatFirst ? 0 : piece.slope;
    const double nextIntercept = isFlatFirst ? piece.intercept : flat, nextSlope = isFlatFirst ? piece.slope : 0;
    const double rise = nextIntercept - intercept, fall = slope - nextSlope;
    if (fall * to - rise > kTie * (std::abs(intercept) + std::abs(slope * to)) && fall > 0) {
      writer.extend(rise / fall, intercept, slope, sliver_);
      writer.extend(to, nextIntercept, nextSlope, sliver_);
    } else {
      writer.extend(to, intercept, slope, sliver_);
    }
  }

  void writeLowest(const Piece* lines, int count, double from, double to, Curve::Writer& writer) const {
    const Piece* line = lines;
    for (int other = 1; other < count; other++) {
      if (lines[other].at(from) < line->at(from)) line = &lines[other];
    }
    while (line) {
      const double tie = kTie * (std::abs(line->intercept) + std::abs(line->slope * to));
      double until = to;
      const Piece* next = nullptr;
      for (int other = 0; other < count; other++) {
        const double rise = lines[other].intercept - line->intercept, fall = line->slope - lines[other].slope;
        if (!(fall * until - rise > tie && fall > 0)) continue;
        until = rise / fall;
        next = &lines[other];
      }
      writer.extend(until, line->intercept, line->slope, sliver_);
      line = next;
    }
  }
};

}  // namespace lotwise::planner
