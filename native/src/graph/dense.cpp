// Longest paths, by the paper's program, in O(T Γ²):
//   label(t + 1, j) = max over steps of label(t, j - step) + length(t, step)
// A block of labels stays in registers while every step passes over it.
#include "graph/graph.h"
#include "support/pack.h"
#include "support/vector_path.h"

namespace lotwise::graph {
namespace {

constexpr int kBlock = 32;

// Both layers have a block of unreached nodes before node 0, so that no lane needs a bounds check.
template <int lanes>
void relaxLayer(const double* before, const double* lengths, int reach, int budget, double* after) {
  constexpr int packs = std::min(kBlock / lanes, 8);
  // Blocks start from the top, which leaves the partial one where the fewest steps arrive.
  for (int last = budget; last >= 0; last -= packs * lanes) {
    const int first = last + 1 - packs * lanes;
    Pack<lanes> best[packs], length, candidate;
    for (auto& pack : best) pack.fill(kUnreached);
    for (int step = std::min(reach, last); step >= 0; step--) {
      length.fill(lengths[step]);
      for (int pack = 0; pack < packs; pack++) {
        candidate.load(before + (first - step) + pack * lanes);
        candidate.add(length);
        best[pack].raiseTo(candidate);
      }
    }
    for (int pack = 0; pack < packs; pack++) best[pack].store(after + first + pack * lanes);
  }
}

}  // namespace

void denseLabels(const Graph& graph, std::span<double> labels) {
  const size_t width = graph.width();
  std::vector<double> lengths(width), before(kBlock + width, kUnreached), after(before);
  startLabels(graph, labels.data());
  startLabels(graph, &before[kBlock]);
  vectorised([&](auto lanes) {
    for (int t = 0; t < graph.periods(); t++) {
      const int reach = arcLengths(graph, t, lengths.data());
      relaxLayer<lanes()>(&before[kBlock], lengths.data(), reach, graph.budget, &after[kBlock]);
      std::copy_n(&after[kBlock], width, &labels[(t + 1) * width]);
      before.swap(after);
    }
  });
}

}  // namespace lotwise::graph
