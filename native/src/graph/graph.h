// The budget graph of one plan. Node (t, j) means j units of budget spent in the first t periods.
// The twin of packages/core/src/graph/graph.ts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace lotwise::graph {

inline constexpr double kUnreached = -std::numeric_limits<double>::infinity();

// Straying by `step` units to this side in period t costs base[t] + slope[t] * step, for steps up to reach[t].
struct Side {
  std::vector<double> base, slope;
  std::vector<int32_t> reach;
};

// No reach exceeds the budget.
struct Graph {
  int budget;
  Side stock, shortage;

  int periods() const { return static_cast<int>(stock.base.size()); }
  size_t width() const { return static_cast<size_t>(budget) + 1; }
};

inline double larger(double a, double b) { return a > b ? a : b; }

// Fills lengths[0..reach] with period t's arc lengths, by step, and returns the reach.
inline int arcLengths(const Graph& graph, int t, double* lengths) {
  const bool stockIsWider = graph.stock.reach[t] > graph.shortage.reach[t];
  const Side& wide = stockIsWider ? graph.stock : graph.shortage;
  const Side& narrow = stockIsWider ? graph.shortage : graph.stock;
  const double wideBase = wide.base[t], wideSlope = wide.slope[t];
  const double narrowBase = narrow.base[t], narrowSlope = narrow.slope[t];
  const int reach = wide.reach[t], shared = narrow.reach[t];
  for (int step = 0; step <= shared; step++) {
    lengths[step] = larger(wideBase + wideSlope * step, narrowBase + narrowSlope * step);
  }
  for (int step = shared + 1; step <= reach; step++) lengths[step] = wideBase + wideSlope * step;
  return reach;
}

// The first layer: only the source is reached.
inline void startLabels(const Graph& graph, double* labels) {
  std::fill_n(labels, graph.width(), kUnreached);
  labels[0] = 0;
}

struct Selection {
  double threshold;
  double slack;
  bool tightOnly;
};

// `labels` holds periods + 1 layers of `width` nodes.
void denseLabels(const Graph& graph, std::span<double> labels);
void windowLabels(const Graph& graph, std::span<double> labels);
int subgraph(const Graph& graph, std::span<const double> labels, const Selection& selection, std::span<int32_t> arcs);

}  // namespace lotwise::graph
