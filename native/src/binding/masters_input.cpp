#include "binding/masters_input.h"

#include "binding/planner_input.h"

namespace lotwise::binding {
namespace {

using plant::kInfinity;

constexpr int kMostRoutes = 64;
constexpr size_t kMostDemands = 30, kMostMinLotSizes = 128, kMostUses = 1 << 16, kMostValues = 1 << 27;
enum Changes { kCapacity = 1, kSums = 2, kMinLots = 4 };

void readUses(const Argument& given, const plant::Cluster& cluster, plant::ItemModel& model) {
  model.usesOfRoute.resize(model.routes);
  Message message(given);
  for (size_t count = 0; !message.isOver(); count++) {
    if (count == kMostUses) given.refuse("fewer uses");
    const int route = message.integer(0, model.routes - 1);
    const int firstRow =
        message.integer(0, static_cast<int>(cluster.units.size()) / cluster.periods - 1) * cluster.periods;
    const double perUnit = message.number(0, kMostQuantity), setup = message.number(0, kMostQuantity);
    const double unit = cluster.units[firstRow];
    model.usesOfRoute[route].push_back({firstRow - model.leadTime, perUnit / unit, setup / unit});
  }
}

}  // namespace

Message::Message(const Argument& given)
    : given_(given), values_(given.numbers({0, kMostValues}, -kInfinity, kInfinity)) {}

double Message::number(double least, double most) {
  if (isOver()) given_.refuse("more values");
  const double value = values_[next_++];
  if (value < least || value > most) given_.refuse("every value within its range");
  return value;
}

int Message::integer(int least, int most) {
  const double value = number(least, most);
  if (value != static_cast<int>(value)) given_.refuse("whole numbers for places and counts");
  return static_cast<int>(value);
}

void Message::fill(plant::Numbers& list, double least, double most) {
  for (double& value : list) value = number(least, most);
}

std::unique_ptr<plant::Item> readItem(const Argument& given, const plant::Cluster& cluster) {
  auto item = std::make_unique<plant::Item>();
  plant::ItemModel& model = item->model;
  model.problem = readProblem(given["problem"]);
  if (model.periods() != cluster.periods) given.refuse("the cluster's periods");
  model.routes = given["routes"].integer(1, kMostRoutes);
  model.leadTime = given["leadTime"].integer(0, cluster.periods);
  model.tolerance = given["tolerance"].number(0, kMostQuantity);
  const size_t slots = cluster.periods * model.routes;
  const auto bySlot = [&](const char* key) { return given["slots"][key].numbers(slots, 0, kMostQuantity); };
  model.setupCost = bySlot("setupCost"), model.unitCost = bySlot("unitCost"), model.minLot = bySlot("minLot");
  model.minLotSizes = given["minLotSizes"].numbers({0, kMostMinLotSizes}, 0, kMostQuantity);
  readUses(given["uses"], cluster, model);
  item->own.setups.assign(slots, plant::Setup::free);
  item->own.capacity = bySlot("capacity");
  item->own.sums = {given["sums"]["least"].numbers(cluster.periods, -kMostQuantity, kMostQuantity),
                    given["sums"]["most"].numbers(cluster.periods, -kMostQuantity, kInfinity)};
  item->pool.kept = given["keptColumns"].integer(1, 1 << 12);
  readSurrogate(given["surrogate"], *item);
  return item;
}

void readSurrogate(const Argument& given, plant::Item& item) {
  const size_t periods = item.model.periods();
  plant::Surrogate surrogate;
  surrogate.multipliers = given["multipliers"].numbers({1, kMostDemands}, 0, kLargest);
  const size_t count = surrogate.multipliers.size();
  const auto demands = given["demands"].numbers(count * periods, -kMostQuantity, kMostQuantity);
  for (size_t at = 0; at < count; at++)
    surrogate.demands.emplace_back(&demands[at * periods], &demands[at * periods] + periods);
  if (!given["offsets"].isUndefined()) surrogate.offsets = given["offsets"].numbers(count);
  surrogate.isCertain = given["isCertain"].boolean();
  item.demandAt = given["likeliest"].integer(0, count - 1);
  item.surrogate = std::move(surrogate);
  item.tables.clear();
}

bool readChanges(Message& message, const plant::Item& item, plant::Restriction& restriction) {
  const int changes = message.integer(0, kCapacity | kSums | kMinLots);
  for (int slot = 0; slot < item.model.slots(); slot++) {
    restriction.setSetup(slot, static_cast<plant::Setup>(message.integer(0, 2)));
  }
  if (changes & kCapacity) message.fill(restriction.capacity, 0, kMostQuantity);
  if (changes & kSums) {
    message.fill(restriction.sums.least, -kMostQuantity, kMostQuantity);
    message.fill(restriction.sums.most, -kMostQuantity, kInfinity);
    restriction.hasOwnSums = restriction.sums == item.own.sums;
  }
  if (changes & kMinLots) {
    restriction.minLot.resize(item.model.slots());
    message.fill(restriction.minLot, 0, kMostQuantity);
    if (restriction.minLot == item.model.minLot) restriction.minLot.clear();
  }
  return changes & kSums;
}

plant::SharedColumn readColumn(Message& message, plant::Item& item, int64_t now) {
  const double cost = message.number();
  const bool isEstimate = message.integer(0, 1);
  std::vector<plant::Lot> lots(message.integer(0, item.model.slots()));
  for (size_t at = 0; at < lots.size(); at++) {
    lots[at].slot = message.integer(at > 0 ? lots[at - 1].slot + 1 : 0, item.model.slots() - 1);
    lots[at].size = message.number(0, kMostQuantity);
  }
  plant::SharedColumn column = item.pool.find(lots);
  if (!column) return item.pool.add(item.model, lots, cost, isEstimate, now);
  if (!isEstimate) column->cost = cost, column->isEstimate = false;
  column->lastUse = now;
  return column;
}

}  // namespace lotwise::binding
