#include "binding/planner_input.h"

namespace lotwise::binding {
namespace {

constexpr size_t kMostPeriods = 1 << 16;
constexpr size_t kMostScenarios = 1 << 12;
constexpr int kMostSupplies = 1 << 12;
constexpr int kMostGridValues = 1 << 26;
constexpr double kMostEntries = 1 << 28;

// Lists that lie one after another, each rising and of at least `leastLength` values.
kernels::Integers readStarts(const Argument& given, const kernels::Numbers& values, size_t periods, int leastLength) {
  const auto starts = given.integers(periods + 1, 0, values.size());
  for (size_t t = 0; t < periods; t++) {
    if (starts[t + 1] - starts[t] < leastLength) given.refuse("longer lists");
    if (!std::is_sorted(values.begin() + starts[t], values.begin() + starts[t + 1])) given.refuse("rising lists");
  }
  return starts;
}

}  // namespace

kernels::Problem readProblem(const Argument& given) {
  auto forecast = given["forecast"].numbers({1, kMostPeriods}, 0, kMostQuantity);
  const size_t periods = forecast.size();
  const auto list = [&](const char* key) { return given[key].numbers(periods, 0, kMostQuantity); };
  const auto supplies = [&](const char* key, double most) { return given[key].numbers(periods, -kMostQuantity, most); };
  const auto amount = [&](const char* key) { return given[key].number(0, kMostQuantity); };
  kernels::Problem problem{std::move(forecast),
                           list("low"),
                           list("high"),
                           amount("budget"),
                           given["linked"].boolean(),
                           list("setupCost"),
                           list("unitCost"),
                           list("holdingCost"),
                           list("backorderCost"),
                           amount("price"),
                           list("capacity"),
                           list("minLot"),
                           amount("lotMultiple"),
                           supplies("base", kMostQuantity),
                           supplies("floor", kMostQuantity),
                           supplies("ceiling", kernels::kInfinity)};
  for (size_t t = 0; t < periods; t++) {
    if (problem.low[t] > problem.forecast[t] || problem.forecast[t] > problem.high[t]) {
      given.refuse("each forecast within its interval");
    }
    if (problem.minLot[t] > problem.capacity[t]) given.refuse("no minimum lot above its capacity");
  }
  const auto rises = [](const kernels::Numbers& values) { return std::is_sorted(values.begin(), values.end()); };
  if (problem.linked && !(rises(problem.low) && rises(problem.high))) given.refuse("linked intervals that never fall");
  return problem;
}

kernels::SupplyLimits readLimits(const Argument& given, size_t periods) {
  const auto list = [&](const char* key) { return given[key].numbers(periods, -kMostQuantity, kMostQuantity); };
  return {list("least"), list("most")};
}

kernels::Mixture readMixture(const Argument& given, size_t periods) {
  auto weights = given["weights"].numbers({1, kMostScenarios}, 0, 1);
  auto scenarios = given["scenarios"].numbers(weights.size() * periods, -kMostQuantity, kMostQuantity);
  return {std::move(weights), std::move(scenarios)};
}

kernels::SupplyGrid readSupplyGrid(const Argument& given, size_t periods) {
  kernels::SupplyGrid grid{given["step"].number(1e-300, kMostQuantity), given["from"].integers(periods, 0, 1 << 30),
                           given["to"].integers(periods, 0, 1 << 30), given["longest"].integer(1, periods)};
  for (size_t t = 0; t < periods; t++) {
    const int count = grid.to[t] - grid.from[t];
    if (count < 0 || count > kMostSupplies) given.refuse("0 to 4,096 supplies in each period");
  }
  return grid;
}

kernels::CycleGrid readCycleGrid(const Argument& given, size_t periods) {
  kernels::CycleGrid grid{given["longest"].integer(1, std::min<size_t>(periods, 256)),
                          given["supplies"].numbers({8 * periods, 256 * periods}, -kMostQuantity, kMostQuantity)};
  if (grid.supplies.size() % (8 * periods) != 0) given.refuse("the same multiple of 8 supplies in each period");
  return grid;
}

kernels::GameGrid readGameGrid(const Argument& given, size_t periods) {
  kernels::GameGrid grid;
  grid.edges = given["edges"].numbers({2, kMostGridValues}, 0, kMostQuantity);
  grid.firstEdge = readStarts(given["firstEdge"], grid.edges, periods, 2);
  grid.levels = given["levels"].numbers({1, kMostGridValues}, 0, kMostQuantity);
  grid.spends = given["spends"].integers(grid.levels.size(), 0, kMostGridValues);
  grid.firstLevel = readStarts(given["firstLevel"], grid.levels, periods, 1);
  grid.budgetSteps = given["budgetSteps"].integer(0, 1 << 16);
  grid.notice = given["notice"].integer(2, 16);
  for (size_t t = 0; t < periods; t++) {
    const double bins = grid.firstEdge[t + 1] - grid.firstEdge[t] - 1,
                 levels = grid.firstLevel[t + 1] - grid.firstLevel[t];
    if (bins * levels * (grid.budgetSteps + 1) * grid.notice > kMostEntries)
      given.refuse("at most 2^28 entries a period");
  }
  return grid;
}

}  // namespace lotwise::binding
