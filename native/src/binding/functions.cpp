#include "binding/functions.h"

#include "binding/bills.h"
#include "graph/graph.h"

namespace lotwise::binding {
namespace {

// Far above what the library asks for, and low enough that no index overflows, even in 32 bits.
constexpr int kMostPeriods = 1 << 20;
constexpr int kMostBudget = 1 << 24;
constexpr double kMostLabels = 1 << 28;
constexpr size_t kMostArcValues = 1 << 29;

graph::Side readSide(const Argument& side, Length periods, int budget) {
  auto base = side["base"].numbers(periods);
  const size_t count = base.size();
  return {std::move(base), side["slope"].numbers(count), side["reach"].integers(count, 0, budget)};
}

graph::Graph readGraph(const Argument& given) {
  const int budget = given["budget"].integer(0, kMostBudget);
  auto stock = readSide(given["stock"], {1, kMostPeriods}, budget);
  auto shortage = readSide(given["shortage"], stock.base.size(), budget);
  if ((stock.base.size() + 1.0) * (budget + 1.0) > kMostLabels) given.refuse("at most 2^28 nodes");
  return {budget, std::move(stock), std::move(shortage)};
}

View<double> viewLabels(const Argument& given, const graph::Graph& graph) {
  return given.float64View((graph.periods() + 1) * graph.width());
}

template <auto kernel>
host::Value fillLabels(const Call& call) {
  const auto graph = readGraph(call(0, "graph"));
  const auto labels = viewLabels(call(1, "labels"), graph);
  kernel(graph, labels.toWrite());
  labels.commit(labels.toWrite().size());
  return host::undefined();
}

host::Value subgraph(const Call& call) {
  const auto graph = readGraph(call(0, "graph"));
  const Argument given = call(2, "selection");
  const graph::Selection selection{given["threshold"].number(), given["slack"].number(0), given["tightOnly"].boolean()};
  const auto labels = viewLabels(call(1, "labels"), graph);
  const auto arcs = call(3, "arcs").int32View({0, kMostArcValues});
  const int count = graph::subgraph(graph, labels.toRead(), selection, arcs.toWrite());
  if (count > 0) arcs.commit(3 * static_cast<size_t>(count));
  return host::makeNumber(count);
}

constexpr Function kFunctions[] = {
    {"denseLabels", fillLabels<graph::denseLabels>},
    {"windowLabels", fillLabels<graph::windowLabels>},
    {"subgraph", subgraph},
    {"replanBill", replanBill},
    {"priceBill", priceBill},
    {"annealSetups", annealSetups},
};

}  // namespace

std::span<const Function> functions() { return kFunctions; }

}  // namespace lotwise::binding
