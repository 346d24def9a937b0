// The arcs that a threshold selects, walking back from the last layer, in O(Γ) for each node reached.
// A node's `need` is the least label with which a path may enter it:
//   tight: its own label, so only longest paths enter (the paper's Algorithm 2)
//   all:   the threshold less its longest way on to the sink
// Arcs are written as (period, from, to). Returns their number, or -1 where they do not fit.
#include <array>

#include "graph/graph.h"
#include "support/pack.h"
#include "support/vector_path.h"

namespace lotwise::graph {
namespace {

constexpr double kUnneeded = -kUnreached;
constexpr int kPacks = 4;

template <int lanes>
double largestSum(const double* a, const double* b) {
  Pack<lanes> best, sum, term;
  best.fill(kUnreached);
  for (int pack = 0; pack < kPacks; pack++) {
    sum.load(a + pack * lanes);
    term.load(b + pack * lanes);
    sum.add(term);
    best.raiseTo(sum);
  }
  return best.largest();
}

// Calls `visit(k)` for each k < count with a[k] + b[k] >= least, in order. Few do, so whole blocks are skipped.
template <int lanes, class Visit>
void forEachReaching(const double* a, const double* b, int count, double least, Visit visit) {
  constexpr int block = kPacks * lanes;
  for (int first = 0; first < count; first += block) {
    const int end = std::min(first + block, count);
    if (end >= block && largestSum<lanes>(a + end - block, b + end - block) < least) continue;
    for (int k = first; k < end; k++) {
      if (a[k] + b[k] >= least) visit(k);
    }
  }
}

}  // namespace

int subgraph(const Graph& graph, std::span<const double> labels, const Selection& selection, std::span<int32_t> arcs) {
  const size_t width = graph.width(), room = arcs.size() / 3;
  std::vector<double> lengths(width), need(width, kUnneeded), needBefore(width);
  for (size_t j = 0; j < width; j++) {
    const double label = labels[graph.periods() * width + j];
    if (label >= selection.threshold - selection.slack) need[j] = selection.tightOnly ? label : selection.threshold;
  }
  return vectorised([&](auto lanes) {
    size_t count = 0;
    for (int t = graph.periods() - 1; t >= 0; t--) {
      const double* before = &labels[t * width];
      const int reach = arcLengths(graph, t, lengths.data());
      std::reverse(lengths.begin(), lengths.begin() + reach + 1);
      std::fill(needBefore.begin(), needBefore.end(), kUnneeded);
      for (int to = 0; to <= graph.budget; to++) {
        if (need[to] == kUnneeded) continue;
        const int first = std::max(to - reach, 0);
        const double* length = &lengths[reach - (to - first)];
        forEachReaching<lanes()>(before + first, length, to - first + 1, need[to] - selection.slack, [&](int k) {
          const int from = first + k;
          if (count < room) std::copy_n(std::array{t, from, to}.begin(), 3, &arcs[3 * count]);
          count++;
          needBefore[from] = std::min(needBefore[from], selection.tightOnly ? before[from] : need[to] - length[k]);
        });
        if (count > room) return -1;
      }
      need.swap(needBefore);
    }
    return static_cast<int>(count);
  });
}

}  // namespace lotwise::graph
