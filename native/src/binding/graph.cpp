#include "graph/graph.h"

#include "binding/argument.h"
#include "binding/exports.h"

namespace lotwise::binding {
namespace {

// Far above what the library asks for, and low enough that no index overflows.
constexpr int kMostPeriods = 1 << 20;
constexpr int kMostBudget = 1 << 24;
constexpr size_t kMostArcValues = 1 << 30;

graph::Side readSide(const Argument& side, Length periods, int budget) {
  auto base = side["base"].numbers(periods);
  const size_t count = base.size();
  return {std::move(base), side["slope"].numbers(count), side["reach"].integers(count, 0, budget)};
}

graph::Graph readGraph(Napi::Value value) {
  const Argument given(value, "graph");
  const int budget = given["budget"].integer(0, kMostBudget);
  auto stock = readSide(given["stock"], {1, kMostPeriods}, budget);
  auto shortage = readSide(given["shortage"], stock.base.size(), budget);
  return {budget, std::move(stock), std::move(shortage)};
}

std::span<double> viewLabels(Napi::Value value, const graph::Graph& graph) {
  return Argument(value, "labels").float64View((graph.periods() + 1) * graph.width());
}

template <auto kernel>
void fillLabels(const Napi::CallbackInfo& call) {
  const auto graph = readGraph(call[0]);
  kernel(graph, viewLabels(call[1], graph));
}

Napi::Value subgraph(const Napi::CallbackInfo& call) {
  const auto graph = readGraph(call[0]);
  const Argument given(call[2], "selection");
  const graph::Selection selection{given["threshold"].number(), given["slack"].number(0), given["tightOnly"].boolean()};
  const auto labels = viewLabels(call[1], graph);
  const auto arcs = Argument(call[3], "arcs").int32View({0, kMostArcValues});
  return Napi::Number::New(call.Env(), graph::subgraph(graph, labels, selection, arcs));
}

}  // namespace

void exportGraph(Napi::Env env, Napi::Object exports) {
  exports["denseLabels"] = Napi::Function::New(env, fillLabels<graph::denseLabels>);
  exports["windowLabels"] = Napi::Function::New(env, fillLabels<graph::windowLabels>);
  exports["subgraph"] = Napi::Function::New(env, subgraph);
}

}  // namespace lotwise::binding
