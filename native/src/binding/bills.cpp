#include "binding/bills.h"

#include "bills/bills.h"
#include "binding/result.h"

namespace lotwise::binding {
namespace {

using bills::countOf;
using bills::kInfinity;

// Far above what the library asks for, and low enough that no index overflows, even in 32 bits.
constexpr size_t kMostValues = 1 << 24;
constexpr int kMostPeriods = 1 << 14, kMostHinges = 16, kMostSeed = 1 << 30;

// Where each of `count` runs starts in another list, and that list's length.
bills::Indexes readStarts(const Argument& given, size_t count, int leastRun) {
  auto starts = given.integers(count + 1, 0, kMostValues);
  if (starts[0] != 0) given.refuse("a list that starts with 0");
  for (size_t at = 0; at < count; at++) {
    if (starts[at + 1] - starts[at] < leastRun) given.refuse("a rising list");
  }
  return starts;
}

void readStructure(const Argument& given, bills::Network& network) {
  const int periods = network.periods = given["periods"].integer(1, kMostPeriods);
  network.lead = given["lead"].integers({1, kMostValues / periods}, 0, periods);
  const int items = network.items = countOf(network.lead);
  network.isShared = given["isShared"].integers(items, 0, 1);
  network.firstRoute = readStarts(given["firstRoute"], items, 1);
  const int routes = network.routes = network.firstRoute.back();
  network.firstPart = readStarts(given["firstPart"], routes, 0);
  network.firstUse = readStarts(given["firstUse"], routes, 0);
  if (1.0 * (routes + network.firstPart.back()) * periods > 8.0 * kMostValues) given.refuse("a smaller bill");
  network.part = given["part"].integers(network.firstPart.back(), 0, items - 1);
  for (int item = 0; item < items; item++) {
    const int first = network.firstPart[network.firstRoute[item]],
              end = network.firstPart[network.firstRoute[item + 1]];
    for (int line = first; line < end; line++) {
      if (network.part[line] <= item || network.isShared[item])
        given["part"].refuse("every parent before its components");
    }
  }
  network.room = given["room"].numbers({0, kMostValues});
  network.rows = countOf(network.room);
  if (network.rows % periods != 0) given["room"].refuse("a value for each resource and period");
  network.resource = given["resource"].integers(network.firstUse.back(), 0, network.rows / periods - 1);
}

bills::Network readNetwork(const Argument& given) {
  bills::Network network;
  readStructure(given, network);
  const auto byItem = [&](const char* key, double least, double most) {
    return given[key].numbers(network.items * network.periods, least, most);
  };
  network.multiple = given["multiple"].numbers(network.items, 0);
  network.holding = byItem("holding", 0, kLargest);
  network.shortage = byItem("shortage", 0, kLargest);
  network.target = byItem("target", -kLargest, kLargest);
  network.base = byItem("base", -kLargest, kLargest);
  network.floor = byItem("floor", -kLargest, kLargest);
  network.ceiling = byItem("ceiling", -kLargest, kInfinity);
  network.capacity = byItem("capacity", 0, kInfinity);
  network.least = byItem("least", -kLargest, kLargest);
  network.most = byItem("most", -kLargest, kLargest);
  const size_t lots = network.routes * network.periods;
  network.setupCost = given["setupCost"].numbers(lots, 0);
  network.unitCost = given["unitCost"].numbers(lots);
  network.minLot = given["minLot"].numbers(lots, 0, kInfinity);
  network.quantity = given["quantity"].numbers(network.part.size(), 0);
  network.perUnit = given["perUnit"].numbers(network.resource.size(), 0);
  network.setupTime = given["setupTime"].numbers(network.resource.size(), 0);
  network.overtimeLimit = given["overtimeLimit"].numbers(network.rows, 0);
  network.overtimeCost = given["overtimeCost"].numbers(network.rows, 0);
  return network;
}

bills::Bands readBands(const Argument& given, const bills::Network& network) {
  const size_t items = network.items, values = network.base.size();
  bills::Bands bands{given["forecast"].numbers(values), given["below"].numbers(values),
                     given["above"].numbers(values),    given["price"].numbers(items),
                     given["budget"].numbers(items),    given["budgetPrices"].numbers({2 * items, kMostValues})};
  if (bands.budgetPrices.size() % items != 0) given["budgetPrices"].refuse("the same number for each item");
  return bands;
}

bills::LinearProgram readProgram(const Argument& given) {
  bills::LinearProgram program;
  program.cost = given["cost"].numbers({1, kMostValues});
  program.lower = given["lower"].numbers({program.cost.size(), kMostValues});
  program.upper = given["upper"].numbers(program.lower.size());
  program.firstEntry = readStarts(given["firstEntry"], program.cost.size(), 0);
  program.row = given["row"].integers(program.firstEntry.back(), 0, countOf(program.lower) - countOf(program.cost) - 1);
  program.value = given["value"].numbers(program.row.size());
  return program;
}

}  // namespace

host::Value replanBill(const Call& call) {
  const auto network = readNetwork(call(0, "network"));
  const Argument given = call(1, "settings");
  const auto found = bills::replanBill(
      network, {given["lots"].numbers(network.setupCost.size(), 0), given["penalties"].numbers(network.rows, 0),
                given["heat"].number(0), given["easing"].number(0), given["seed"].integer(0, kMostSeed),
                given["work"].number(0)});
  return Result()
      .set("lots", found.lots)
      .set("penalties", found.penalties)
      .set("best", found.best)
      .set("bestCost", found.bestCost);
}

host::Value priceBill(const Call& call) {
  const auto network = readNetwork(call(0, "network"));
  const Argument given = call(2, "settings");
  const auto found =
      bills::priceBill(network, readBands(call(1, "bands"), network),
                       {given["prices"].numbers({0, 64 * kMostValues}),
                        given["offsets"].integers({1, kMostHinges}, -kMostPeriods, kMostPeriods),
                        given["isForced"].integers(network.setupCost.size(), 0, 1), given["rate"].number(0),
                        given["cooling"].number(0, 1), given["work"].number(0), given["proves"].boolean()});
  return Result().set("prices", found.prices).set("setups", found.setups).set("bound", found.bound);
}

host::Value annealSetups(const Call& call) {
  const auto network = readNetwork(call(0, "network"));
  const auto program = readProgram(call(1, "program"));
  const Argument given = call(2, "settings");
  const size_t lots = network.setupCost.size();
  const int columns = countOf(program.cost);
  const auto found = bills::annealSetups(
      network, program,
      {given["lotColumn"].integers(lots, -1, columns - 1), given["setupColumn"].integers(lots, -1, columns - 1),
       given["least"].numbers(lots, 0, kInfinity), given["choices"].numbers(lots),
       given["basis"].integers({0, kMostValues}, 0, countOf(program.lower) - 1), given["trueCost"].numbers(columns),
       given["heat"].numbers(network.routes, 0), given["seed"].integer(0, kMostSeed), given["work"].number(0)});
  return Result()
      .set("choices", found.choices)
      .set("basis", found.basis)
      .set("values", found.values)
      .set("trials", found.trials)
      .set("best", found.best)
      .set("bestCost", found.bestCost);
}

}  // namespace lotwise::binding
