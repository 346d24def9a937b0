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
    before.reset(supply);
    after.addSentinel();
    if (static_cast<int>(queue_.size()) <= size) queue_.resize(2 * size + 1);
    const Piece* const pieces = &after[0];
    Queued *head = queue_.data(), *tail = head;
    // How many edges lie at or under the supply, and under each end of its window.
    for (int own = 0, near = 0, far = 0; supply < to;) {
      while (pieces[own].edge <= supply) own++;
      while (pieces[near].edge - least <= supply) near++;
      for (; pieces[far].edge - most <= supply; far++) {
        const double value = after.valueAtEdge(far);
        while (tail > head && tail[-1].value >= value) tail--;
        *tail++ = {far, value};
      }
      while (head < tail && head->edge < near) head++;

      Piece lines[4];
      int count = 0;
      const auto offerLot = [&](const Piece& piece, double lot) {
        lines[count++] = {0, setup + piece.intercept + piece.slope * lot, piece.slope};
      };
      if (own > 0) lines[count++] = pieces[own - 1];
      if (head < tail) lines[count++] = {0, setup + head->value, 0};
      if (far <= size && pieces[far - 1].slope <= 0) offerLot(pieces[far - 1], most);
      if (least > 0 && near > 0 && near <= size && pieces[near - 1].slope > 0) offerLot(pieces[near - 1], least);
      const double next = std::min({to, pieces[own].edge, pieces[near].edge - least, pieces[far].edge - most});
      if (count > 0) writeLowest(lines, count, supply, next, before);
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

  void writeLowest(const Piece* lines, int count, double from, double to, Curve& curve) const {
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
      curve.extend(until, line->intercept, line->slope, sliver_);
      line = next;
    }
  }
};

}  // namespace lotwise::planner
