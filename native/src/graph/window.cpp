// Longest paths in O(T Γ). On each side an arc's length is linear in its step, so
//   label(t + 1, j) = max over sides of  base + slope j + max over j - reach <= i <= j of (label(t, i) - slope i)
// Cut into blocks of reach + 1, every window is the end of one block and the start of the next (van Herk).
#include "graph/graph.h"
#include "support/vector_path.h"

namespace lotwise::graph {
namespace {

// The running maximum of keys[0], keys[direction], ... Taking four at a time shortens the chain of dependent steps.
template <int direction>
void runningMaximum(const double* keys, int count, double* maxima) {
  double best = kUnreached;
  for (; count >= 4; count -= 4, keys += 4 * direction, maxima += 4 * direction) {
    const double one = keys[0], two = larger(one, keys[direction]);
    const double three = larger(two, keys[2 * direction]), four = larger(three, keys[3 * direction]);
    maxima[0] = larger(best, one);
    maxima[direction] = larger(best, two);
    maxima[2 * direction] = larger(best, three);
    maxima[3 * direction] = best = larger(best, four);
  }
  for (int k = 0; k < count; k++) maxima[k * direction] = best = larger(best, keys[k * direction]);
}

class Windows {
 public:
  explicit Windows(int width) : width_(width), keys_(width), fromStart_(width), toEnd_(width) {}

  // Raises `after` to the best label that arcs on one side give.
  void relax(const Side& side, int t, const double* before, double* after) {
    const double base = side.base[t], slope = side.slope[t];
    const int reach = side.reach[t], width = width_;
    double *keys = keys_.data(), *fromStart = fromStart_.data(), *toEnd = toEnd_.data();
    for (int i = 0; i < width; i++) keys[i] = before[i] - slope * i;
    for (int first = 0; first < width; first += reach + 1) {
      const int last = first + reach;
      runningMaximum<1>(keys + first, std::min(reach + 1, width - first), fromStart + first);
      if (last + 1 < width) runningMaximum<-1>(keys + last, reach, toEnd + last);
    }
    for (int j = 0; j <= reach; j++) after[j] = larger(after[j], fromStart[j] + (base + slope * j));
    // A window that is a whole block has no part in the block before.
    for (int first = 0; first < width; first += reach + 1) toEnd[first] = kUnreached;
    for (int j = reach + 1; j < width; j++) {
      after[j] = larger(after[j], larger(fromStart[j], toEnd[j - reach]) + (base + slope * j));
    }
  }

 private:
  int width_;
  std::vector<double> keys_, fromStart_, toEnd_;
};

}  // namespace

void windowLabels(const Graph& graph, std::span<double> labels) {
  const size_t width = graph.width();
  Windows windows(graph.budget + 1);
  startLabels(graph, labels.data());
  vectorised([&](auto) {
    for (int t = 0; t < graph.periods(); t++) {
      double* after = &labels[(t + 1) * width];
      std::fill_n(after, width, kUnreached);
      for (const Side* side : {&graph.stock, &graph.shortage}) windows.relax(*side, t, after - width, after);
    }
  });
}

}  // namespace lotwise::graph
