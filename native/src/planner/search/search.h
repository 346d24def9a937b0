// Depth-first search over setups. At each node, each guide gives the bound
//   min over S of reached(S) + toGo(S)
// and the range of S where that is under the cutoff. A better plan lies in some cell's range and in every mixture's.
#pragma once

#include "planner/program/program.h"
#include "planner/search/forward.h"

namespace lotwise::planner {

struct Guide {
  const Table* table;
  double offset;
};

struct SearchStep {
  // Empty if the work ran out, or the choices.
  Integers setups;
  double bound;
  Integers cuts;
};

class Search {
 public:
  Search(Stages& stages, Forward& forward)
      : stages_(stages),
        forward_(forward),
        nodes_(1 + 2 * stages.periods),
        setups_(stages.periods),
        waiting_(stages.periods) {}

  // The first `cells` of the guides are cells, and the rest mixtures.
  SearchStep next(std::vector<Guide> guides, size_t cells, double cutoff, double work) {
    guides_ = std::move(guides);
    cells_ = cells;
    cutoff_ = cutoff;
    cuts_.assign(guides_.size() - cells, 0);
    bool isOpen = !isOver_ && retrace() && depth_ < stages_.periods;
    const double limit = stages_.work + work;
    while (isOpen || backtrack()) {
      if (depth_ == stages_.periods) return {setups_, openBound(), cuts_};
      if (stages_.work > limit) return {{}, std::min(openBound(), nodeAfter(depth_ - 1).bound), cuts_};
      isOpen = descend();
    }
    isOver_ = true;
    return {{}, kInfinity, cuts_};
  }

 private:
  // One guide at one node. It is spent once its range is empty.
  struct Front {
    CurveBuilder reached;
    double from = -kInfinity, to = kInfinity;
  };
  struct Node {
    double bound = -kInfinity, from = -kInfinity, to = kInfinity;
    std::vector<Front> fronts;
  };

  Stages& stages_;
  Forward& forward_;
  // The root, and then an idle and a busy node for each period.
  std::vector<Node> nodes_;
  Integers setups_, cuts_;
  // The bound of the choice not yet taken in each period.
  Numbers waiting_;
  int depth_ = 0;
  bool isOver_ = false;
  std::vector<Guide> guides_;
  size_t cells_ = 0;
  double cutoff_ = kInfinity;

  const Node& nodeAfter(int t) const { return nodes_[t < 0 ? 0 : 1 + 2 * t + setups_[t]]; }

  double openBound() const {
    double bound = kInfinity;
    for (int t = 0; t < depth_; t++) bound = std::min(bound, waiting_[t]);
    return bound;
  }

  // Walks the present path again with the present guides, as far as it stays open.
  bool retrace() {
    while (nodes_[0].fronts.size() < guides_.size()) nodes_[0].fronts.push_back({forward_.opening});
    for (int t = 0; t < depth_; t++) {
      if (visit(t, setups_[t]) < kInfinity) continue;
      depth_ = t + 1;
      return false;
    }
    return true;
  }

  bool descend() {
    const auto& problem = stages_.problem;
    const int t = depth_++;
    const bool isFree = problem.capacity[t] > 0 && problem.setupCost[t] == 0 && problem.minLot[t] == 0;
    const double idle = isFree ? kInfinity : visit(t, 0);
    const double busy = problem.capacity[t] > 0 ? visit(t, 1) : kInfinity;
    setups_[t] = busy < idle;
    waiting_[t] = std::max(idle, busy);
    return std::min(idle, busy) < kInfinity;
  }

  // Moves to the deepest choice that is still open.
  bool backtrack() {
    for (; depth_ > 0; depth_--) {
      const int t = depth_ - 1;
      if (waiting_[t] >= cutoff_) continue;
      waiting_[t] = kInfinity;
      setups_[t] = 1 - setups_[t];
      if (visit(t, setups_[t]) < kInfinity) return true;
    }
    return false;
  }

  // The bound after a choice in period `t`: infinite if that is cut.
  double visit(int t, int choice) {
    const Node& parent = nodeAfter(t - 1);
    Node& node = nodes_[1 + 2 * t + choice];
    if (node.fronts.size() < guides_.size()) node.fronts.resize(guides_.size());
    double bound = kInfinity, from = kInfinity, to = -kInfinity;
    node.from = -kInfinity;
    node.to = kInfinity;
    for (size_t guide = 0; guide < cells_; guide++) {
      bound = std::min(bound, follow(guide, t, choice, parent, node));
      from = std::min(from, node.fronts[guide].from);
      to = std::max(to, node.fronts[guide].to);
    }
    node.from = from;
    node.to = to;
    for (size_t guide = cells_; guide < guides_.size() && bound < kInfinity; guide++) {
      bound = std::max(bound, follow(guide, t, choice, parent, node));
      node.from = std::max(node.from, node.fronts[guide].from);
      node.to = std::min(node.to, node.fronts[guide].to);
      if (bound == kInfinity) cuts_[guide - cells_]++;
    }
    return node.bound = bound;
  }

  double follow(size_t guide, int t, int choice, const Node& parent, Node& node) {
    const auto [table, offset] = guides_[guide];
    const Front& before = parent.fronts[guide];
    Front& front = node.fronts[guide];
    const double from = std::max(before.from, parent.from), to = std::min(before.to, parent.to);
    front.from = kInfinity;
    front.to = -kInfinity;
    if (!(from < to)) return kInfinity;
    forward_.step(t, choice > 0, before.reached, from, to, table->stage[t], front.reached);
    const double level = cutoff_ - offset;
    const Valley valley(front.reached, table->toGo[t], node.from, node.to, level);
    stages_.work += 16 + 2 * valley.count;
    if (valley.lowest >= level) return kInfinity;
    front.from = valley.from - stages_.dust;
    front.to = valley.to + stages_.dust;
    return valley.lowest + offset;
  }
};

}  // namespace lotwise::planner
