// Depth-first search over setups. At each node, each table gives the bound
//   min over S of reached(S) + toGo(S)
// and the range of S where that is under the cutoff. A better plan lies in some Lagrangian table's range and in every
// mixture's.
#pragma once

#include "kernels/search/bound_tables.h"
#include "kernels/search/forward_dp.h"

namespace lotwise::kernels {

struct SearchStep {
  // Empty if the work ran out, or the choices.
  Integers setups;
  // Empty too with real lots.
  SupplyLimits limits;
  double bound;
  Integers cuts;
};

class SetupSearch {
 public:
  SetupSearch(Stages& stages, ForwardDp& forward)
      : stages_(stages),
        forward_(forward),
        nodes_(1 + 2 * stages.periods),
        setups_(stages.periods),
        waiting_(stages.periods) {}

  SearchStep next(Bounds bounds, double cutoff, double work) {
    bounds_ = std::move(bounds);
    lagrangians_ = bounds_.offsets.size();
    cutoff_ = cutoff;
    cuts_.assign(bounds_.tables.size() - lagrangians_, 0);
    bool isOpen = !isOver_ && retrace() && depth_ < stages_.periods;
    const double limit = stages_.work + work;
    while (isOpen || backtrack()) {
      if (depth_ == stages_.periods) return {setups_, leafLimits(), openBound(), cuts_};
      if (stages_.work > limit) return {{}, {}, std::min(openBound(), nodeAfter(depth_ - 1).bound), cuts_};
      isOpen = descend();
    }
    isOver_ = true;
    return {{}, {}, kInfinity, cuts_};
  }

 private:
  // One table at one node. It is spent once its range is empty.
  struct Label {
    CurveBuilder reached;
    double from = -kInfinity, to = kInfinity;
  };
  struct Node {
    double bound = -kInfinity, from = -kInfinity, to = kInfinity;
    std::vector<Label> labels;
  };

  Stages& stages_;
  ForwardDp& forward_;
  // The root, and then an idle and a busy node for each period.
  std::vector<Node> nodes_;
  Integers setups_, cuts_;
  // The bound of the choice not yet taken in each period.
  Numbers waiting_;
  int depth_ = 0;
  bool isOver_ = false;
  Bounds bounds_;
  size_t lagrangians_ = 0;
  double cutoff_ = kInfinity;

  const Node& nodeAfter(int t) const { return nodes_[t < 0 ? 0 : 1 + 2 * t + setups_[t]]; }

  SupplyLimits leafLimits() const {
    if (stages_.lattice == 0) return {};
    SupplyLimits limits = stages_.limits;
    for (int t = 0; t < stages_.periods; t++) {
      limits.least[t] = std::max(limits.least[t], stages_.firstPoint(nodeAfter(t).from) * stages_.lattice);
      limits.most[t] = std::min(limits.most[t], stages_.lastPoint(nodeAfter(t).to) * stages_.lattice);
    }
    return limits;
  }

  double openBound() const {
    double bound = kInfinity;
    for (int t = 0; t < depth_; t++) bound = std::min(bound, waiting_[t]);
    return bound;
  }

  // Walks the present path again with the present tables, as far as it stays open.
  bool retrace() {
    while (nodes_[0].labels.size() < bounds_.tables.size()) nodes_[0].labels.push_back({forward_.opening});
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
    if (node.labels.size() < bounds_.tables.size()) node.labels.resize(bounds_.tables.size());
    double bound = kInfinity, from = kInfinity, to = -kInfinity;
    node.from = -kInfinity;
    node.to = kInfinity;
    for (size_t index = 0; index < lagrangians_; index++) {
      bound = std::min(bound, follow(index, t, choice, parent, node));
      from = std::min(from, node.labels[index].from);
      to = std::max(to, node.labels[index].to);
    }
    node.from = from - bounds_.drift;
    node.to = to + bounds_.drift;
    for (size_t index = lagrangians_; index < bounds_.tables.size() && bound < kInfinity; index++) {
      bound = std::max(bound, follow(index, t, choice, parent, node));
      node.from = std::max(node.from, node.labels[index].from);
      node.to = std::min(node.to, node.labels[index].to);
      if (bound == kInfinity) cuts_[index - lagrangians_]++;
    }
    return node.bound = bound;
  }

  double follow(size_t index, int t, int choice, const Node& parent, Node& node) {
    const Table* const table = bounds_.tables[index];
    const double offset = index < lagrangians_ ? bounds_.offsets[index] : 0,
                 margin = index < lagrangians_ ? bounds_.drift : 0;
    const Label& before = parent.labels[index];
    Label& label = node.labels[index];
    const double from = std::max(before.from, parent.from - margin), to = std::min(before.to, parent.to + margin);
    label.from = kInfinity;
    label.to = -kInfinity;
    if (!(from < to)) return kInfinity;
    forward_.step(t, choice > 0, before.reached, from, to, table->stage[t], label.reached);
    const double level = cutoff_ - offset;
    const SumMinimum minimum(label.reached, table->toGo[t], node.from, node.to, level);
    stages_.work += 16 + 2 * minimum.count;
    if (minimum.lowest >= level) return kInfinity;
    const double lattice = stages_.lattice;
    label.from = (lattice > 0 ? stages_.firstPoint(minimum.from) * lattice : minimum.from) - stages_.supplyTolerance;
    label.to = (lattice > 0 ? stages_.lastPoint(minimum.to) * lattice : minimum.to) + stages_.supplyTolerance;
    return minimum.lowest + offset;
  }
};

}  // namespace lotwise::kernels
