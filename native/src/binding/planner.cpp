#include "binding/planner.h"

#include "binding/planner_input.h"
#include "binding/result.h"

namespace lotwise::binding {
namespace {

using host::Value;
using kernels::kInfinity;
using kernels::Planner;

constexpr size_t kMostTables = 1 << 12;
// Its memory is up to two bytes for each step allowed.
constexpr double kMostLatticeWork = 1e8;

size_t periodsOf(const Planner& planner) { return planner.stages().periods; }

const kernels::Table* tableOf(const Planner& planner, const Argument& given, int number) {
  const auto* table = planner.table(number);
  if (!table) given.refuse("a table in use");
  return table;
}

kernels::Bounds boundsOf(const Planner& planner, const Argument& given) {
  const auto lagrangians = given["lagrangians"].integers({0, kMostTables}, 0, INT32_MAX);
  kernels::Bounds bounds{{}, given["offsets"].numbers(lagrangians.size()), given["drift"].number(0)};
  for (const int number : lagrangians) bounds.tables.push_back(tableOf(planner, given, number));
  for (const int number : given["mixtures"].integers({0, kMostTables}, 0, INT32_MAX)) {
    bounds.tables.push_back(tableOf(planner, given, number));
  }
  return bounds;
}

Value worstCase(Planner& planner, const Call& call) {
  const auto production = call(0, "production").numbers(periodsOf(planner), -kMostQuantity, kMostQuantity);
  const auto worst = planner.worstCase(production, call(1, "tolerance").number(0, 1));
  return Result().set("cost", worst.cost).set("scenario", worst.scenario);
}

Value lotSizingDp(Planner& planner, const Call& call) {
  const int number = planner.lotSizingDp(readMixture(call(0, "mixture"), periodsOf(planner)));
  const auto* table = planner.table(number);
  if (!table) return host::undefined();
  return Result()
      .set("cost", table->cost)
      .set("production", table->production)
      .set("table", number)
      .set("pieces", static_cast<double>(table->pieces));
}

Value release(Planner& planner, const Call& call) {
  const Argument given = call(0, "table");
  const int number = given.integer(0, INT32_MAX);
  tableOf(planner, given, number);
  planner.release(number);
  return host::undefined();
}

Value fixedSetupLp(Planner& planner, const Call& call) {
  const auto setups = call(0, "setups").integers(periodsOf(planner), 0, 1);
  const Argument given = call(4, "limits");
  const auto limits = given.isUndefined() ? planner.stages().limits : readLimits(given, periodsOf(planner));
  const auto lp = planner.fixedSetupLp(setups, limits, call(1, "cutoff").number(-kInfinity, kInfinity),
                                       call(2, "tolerance").number(0, 1), call(3, "work").number());
  return Result()
      .set("isDone", lp.isDone)
      .set("bound", lp.bound)
      .set("mixture", Result().set("weights", lp.mixture.weights).set("scenarios", lp.mixture.scenarios))
      .set("production", lp.production)
      .set("cost", lp.cost);
}

Value latticeSearch(Planner& planner, const Call& call) {
  const auto setups = call(0, "setups").integers(periodsOf(planner), 0, 1);
  const auto limits = readLimits(call(1, "limits"), periodsOf(planner));
  const auto bounds = boundsOf(planner, call(2, "tables"));
  const auto found =
      planner.latticeSearch(setups, limits, bounds, call(3, "cutoff").number(), call(4, "tolerance").number(0, 1),
                            call(5, "work").number(-kLargest, kMostLatticeWork));
  auto result = Result().set("isDone", found.isDone).set("bound", found.bound);
  if (!found.production.empty()) result.set("production", found.production);
  return result;
}

Value search(Planner& planner, const Call& call) {
  auto bounds = boundsOf(planner, call(0, "tables"));
  const auto step = planner.search(std::move(bounds), call(1, "cutoff").number(), call(2, "work").number());
  Result result;
  if (!step.setups.empty()) result.set("setups", step.setups);
  if (!step.limits.least.empty()) {
    result.set("limits", Result().set("least", step.limits.least).set("most", step.limits.most));
  }
  return result.set("bound", step.bound).set("cuts", step.cuts);
}

Value gridDp(Planner& planner, const Call& call) {
  const auto grid = readSupplyGrid(call(0, "grid"), periodsOf(planner));
  const auto plan = planner.gridDp(grid, call(1, "multiplier").number(0, kMostQuantity));
  if (!plan) return host::undefined();
  return Result().set("cost", plan->cost).set("production", plan->production);
}

Value pricedCycles(Planner& planner, const Call& call) {
  const auto grid = readCycleGrid(call(0, "grid"), periodsOf(planner));
  const double from = call(1, "from").number(0, kMostQuantity);
  const auto solved = planner.pricedCycles(grid, from, call(2, "to").number(from, kMostQuantity));
  if (!solved) return host::undefined();
  return Result().set("costs", solved->costs).set("setups", solved->setups);
}

Value trackedCycles(Planner& planner, const Call& call) {
  const auto grid = readCycleGrid(call(0, "grid"), periodsOf(planner));
  const double from = call(1, "from").number(0, kMostQuantity), to = call(2, "to").number(from, kMostQuantity);
  const Argument tracks = call(3, "tracks");
  const auto costs =
      planner.trackedCycles(grid, from, to, {tracks["highShare"].number(0, 1), tracks["isLow"].boolean()});
  return costs ? host::makeArray(host::Kind::float64Array, costs->data(), costs->size()) : host::undefined();
}

Value startGame(Planner& planner, const Call& call) {
  planner.startGame(readGameGrid(call(0, "grid"), periodsOf(planner)));
  return host::undefined();
}

Value playGame(Planner& planner, const Call& call) {
  const auto value = planner.playGame(call(0, "work").number());
  return value ? host::makeNumber(*value) : host::undefined();
}

Value work(Planner& planner, const Call&) { return host::makeNumber(planner.stages().work); }

constexpr Method kMethods[] = {
    {"worstCase", worstCase},
    {"lotSizingDp", lotSizingDp},
    {"release", release},
    {"fixedSetupLp", fixedSetupLp},
    {"latticeSearch", latticeSearch},
    {"search", search},
    {"gridDp", gridDp},
    {"pricedCycles", pricedCycles},
    {"trackedCycles", trackedCycles},
    {"startGame", startGame},
    {"playGame", playGame},
    {"work", work},
};

}  // namespace

std::unique_ptr<Planner> openPlanner(const Call& call, std::function<bool()> shouldStop) {
  return std::make_unique<Planner>(readProblem(call(0, "problem")), std::move(shouldStop));
}

std::span<const Method> plannerMethods() { return kMethods; }

}  // namespace lotwise::binding
