// Pareto-best (budget spent, gain) pairs of the partial paths from one end, a list per node, in O(nodes * width):
//   list(node) = Pareto(list(neighbour in the period) + (list(link(node)) extended by node))
#pragma once

#include "kernels/adversary/lagrangian_paths.h"

namespace lotwise::kernels {

class Labels {
 public:
  struct Label {
    double spent, gain;
    int parent, node;
  };
  // The labels of a node, in rising order of both spend and gain, are `from[node]` up to `to[node]`.
  Integers from, to;
  double dropped = 0;
  int size = 0;

  Labels(Stages& stages, const Candidates& candidates, const LagrangianPaths& paths, bool forward)
      : from(candidates.sink + 1), to(from), stages_(stages), nodes_(candidates), paths_(paths), forward_(forward) {}

  const Label& operator[](int label) const { return labels_[label]; }

  void sweep(double threshold, int width) {
    const int step = forward_ ? 1 : -1, start = forward_ ? 0 : nodes_.sink;
    const double allowance = paths_.multiplier * stages_.problem.budget;
    to[start] = size = 1;
    dropped = -kInfinity;
    for (int node = start + step; node != nodes_.sink - start; node += step) {
      const double rest = allowance + (forward_ ? paths_.tail[nodes_.above[node]] : paths_.head[nodes_.below[node]]);
      from[node] = size;
      merge(node, node - step, forward_ ? nodes_.below[node] : nodes_.above[node], rest, threshold);
      if (size - from[node] > width) thin(from[node], width, rest);
      to[node] = size;
    }
    stages_.work += 8 * (nodes_.sink + static_cast<int64_t>(size));
  }

  // Writes the levels of a label's partial path.
  void trace(int label, Numbers& scenario) const {
    for (int at = label; at != 0; at = labels_[at].parent) {
      scenario[nodes_.period[labels_[at].node]] = nodes_.level[labels_[at].node];
    }
  }

 private:
  Stages& stages_;
  const Candidates& nodes_;
  const LagrangianPaths& paths_;
  const bool forward_;
  std::vector<Label> labels_{Label{}};

  void merge(int here, int neighbour, int link, double rest, double threshold) {
    const double ownSpend = nodes_.spend[here], ownGain = paths_.gain[here];
    const double multiplier = paths_.multiplier, budget = stages_.problem.budget;
    int kept = from[neighbour], extended = from[link];
    const int keptEnd = nodes_.period[neighbour] == nodes_.period[here] ? to[neighbour] : kept, extendedEnd = to[link];
    const size_t needed = size + (keptEnd - kept) + (extendedEnd - extended);
    if (needed > labels_.size()) labels_.resize(needed + needed / 2);
    Label* const labels = labels_.data();
    int count = size;
    double bestGain = -kInfinity, highest = dropped;
    while (kept < keptEnd || extended < extendedEnd) {
      Label label;
      if (extended == extendedEnd || (kept < keptEnd && labels[kept].spent <= labels[extended].spent + ownSpend)) {
        label = labels[kept++];
      } else {
        label = {labels[extended].spent + ownSpend, labels[extended].gain + ownGain, extended, here};
        extended++;
      }
      if (label.spent > budget) break;
      if (label.gain <= bestGain) continue;
      bestGain = label.gain;
      const double bound = label.gain - multiplier * label.spent + rest;
      if (bound <= threshold) {
        highest = std::max(highest, bound);
        continue;
      }
      if (count > size && labels[count - 1].spent == label.spent) count--;
      labels[count++] = label;
    }
    size = count;
    dropped = highest;
  }

  // Keeps the most promising label in each of `width` bands of spend.
  void thin(int start, int width, double rest) {
    const double least = labels_[start].spent;
    const double bandsPerUnit = (width - 1) / (labels_[size - 1].spent - least);
    int last = start - 1;
    double lastBand = -1, lastBound = 0;
    for (int index = start; index < size; index++) {
      const Label label = labels_[index];
      const double band = std::floor((label.spent - least) * bandsPerUnit);
      const double bound = label.gain - paths_.multiplier * label.spent + rest;
      if (band == lastBand) {
        dropped = std::max(dropped, std::min(bound, lastBound));
        if (bound <= lastBound) continue;
      } else {
        last++;
      }
      lastBand = band;
      lastBound = bound;
      labels_[last] = label;
    }
    size = last + 1;
  }
};

}  // namespace lotwise::kernels
