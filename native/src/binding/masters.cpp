#include "binding/masters.h"

#include "binding/masters_input.h"
#include "binding/planner_input.h"

namespace lotwise::binding {

using host::Value;
using plant::kInfinity;
using plant::Numbers;

struct Masters {
  struct Open {
    std::unique_ptr<plant::Master> master;
    std::vector<std::optional<plant::Basis>> bases;
    plant::Integers freeBases;
    // As `shares` last gave them.
    std::vector<plant::Share> shares;
  };
  plant::Cluster cluster;
  std::array<Open, 3> byRole;
};

namespace {

constexpr size_t kMostRows = 1 << 24, kStatusLength = 6;
constexpr int kMostItems = 1 << 20;

Value listOf(const Numbers& values) { return host::makeArray(host::Kind::float64Array, values.data(), values.size()); }

Masters::Open& openOf(Masters& masters, const Call& call) {
  Masters::Open& open = masters.byRole[call(0, "role").integer(0, masters.byRole.size() - 1)];
  if (!open.master) call(0, "role").refuse("a master that is open");
  return open;
}

int memberOf(const plant::Master& master, const Call& call) {
  return call(1, "member").integer(0, static_cast<int>(master.members.size()) - 1);
}

plant::Item& itemAt(Masters& masters, int place, const Argument& given) {
  if (!masters.cluster.items[place]) given.refuse("items that have been described");
  return *masters.cluster.items[place];
}

// From the caller's units of load to the rows' own.
Numbers readPrices(const plant::Cluster& cluster, const Argument& given) {
  Numbers prices = given.numbers(cluster.units.size(), 0, kLargest);
  for (size_t row = 0; row < prices.size(); row++) prices[row] *= cluster.units[row];
  return prices;
}

Value report(Masters& masters, plant::Master& master, const Argument& given, double answer,
             plant::Pricing pricing = {}) {
  const auto status = given.float64View(kStatusLength);
  const double values[kStatusLength] = {answer,
                                        master.simplex().objective(),
                                        static_cast<double>(master.simplex().isOverloaded(masters.cluster.slack)),
                                        static_cast<double>(masters.cluster.work),
                                        pricing.saving,
                                        static_cast<double>(pricing.hasAdded)};
  std::copy(std::begin(values), std::end(values), status.toWrite().begin());
  status.commit(kStatusLength);
  return host::undefined();
}

Value describe(Masters& masters, const Call& call) {
  const int place = call(0, "place").integer(0, masters.cluster.items.size() - 1);
  // An open master may hold the item, so only its surrogate can change.
  if (masters.cluster.items[place])
    readSurrogate(call(1, "item")["surrogate"], *masters.cluster.items[place]);
  else
    masters.cluster.items[place] = readItem(call(1, "item"), masters.cluster);
  return host::undefined();
}

Value remember(Masters& masters, const Call& call) {
  for (Message message(call(0, "columns")); !message.isOver();) {
    const int place = message.integer(0, masters.cluster.items.size() - 1);
    readColumn(message, itemAt(masters, place, call(0, "columns")), masters.cluster.work);
  }
  return host::undefined();
}

Value open(Masters& masters, const Call& call) {
  plant::Cluster& cluster = masters.cluster;
  const int role = call(0, "role").integer(0, masters.byRole.size() - 1), rowCount = cluster.units.size();
  const Argument given = call(1, "master");
  std::vector<plant::Member> members;
  std::vector<plant::SharedColumn> keys;
  for (Message message(given["members"]); !message.isOver();) {
    plant::Item& item = itemAt(masters, message.integer(0, cluster.items.size() - 1), given);
    item.overshoot = message.number();
    plant::Member& member = members.emplace_back();
    member.item = &item, member.restriction = item.own;
    readChanges(message, item, member.restriction);
    keys.push_back(readColumn(message, item, cluster.work));
    cluster.work += 300 + 20 * item.model.slots();
  }
  std::vector<plant::Overtime> overtime;
  for (Message message(given["overtime"]); !message.isOver();) {
    const int row = message.integer(0, rowCount - 1);
    const double limit = message.number(0) / cluster.units[row];
    overtime.push_back({row, limit, message.number(0) * cluster.units[row]});
  }
  auto rows = given["rows"].integers({0, cluster.units.size()}, 0, rowCount - 1);
  if (std::adjacent_find(rows.begin(), rows.end(), std::greater_equal()) != rows.end()) given.refuse("rising rows");
  Numbers capacity = given["capacity"].numbers(rowCount);
  for (int row = 0; row < rowCount; row++) capacity[row] /= cluster.units[row];
  const plant::Window window{given["from"].integer(0, cluster.periods), given["to"].integer(0, cluster.periods)};
  Numbers prices = readPrices(cluster, given["prices"]);
  masters.byRole[role] = {};
  masters.byRole[role].master = std::make_unique<plant::Master>(
      cluster, std::move(members), keys, window, std::move(rows), std::move(capacity), overtime, std::move(prices));
  return host::undefined();
}

Value setPenalties(Masters& masters, const Call& call) {
  plant::Master& master = *openOf(masters, call).master;
  master.simplex().setPenalties(call(1, "penalties").numbers(masters.cluster.units.size(), 0, kLargest));
  return report(masters, master, call(2, "status"), 0);
}

Value restrict(Masters& masters, const Call& call) {
  plant::Master& master = *openOf(masters, call).master;
  const int at = memberOf(master, call);
  plant::Member& member = master.members[at];
  Message message(call(2, "changes"));
  if (readChanges(message, *member.item, member.restriction)) {
    for (plant::LevelTable& table : member.tables) table.states = -1;
  }
  return host::makeNumber(static_cast<int>(master.refill(at)));
}

Value pin(Masters& masters, const Call& call) {
  plant::Master& master = *openOf(masters, call).master;
  const int at = memberOf(master, call);
  Message message(call(2, "column"));
  plant::Member& member = master.members[at];
  member.pinned = message.isOver() ? plant::SharedColumn() : readColumn(message, *member.item, masters.cluster.work);
  master.refill(at);
  return host::undefined();
}

Value add(Masters& masters, const Call& call) {
  plant::Master& master = *openOf(masters, call).master;
  const int at = memberOf(master, call);
  Message message(call(2, "column"));
  master.add(at, readColumn(message, *master.members[at].item, masters.cluster.work));
  return host::undefined();
}

Value optimise(Masters& masters, const Call& call) {
  plant::Master& master = *openOf(masters, call).master;
  return report(masters, master, call(1, "status"), master.optimise());
}

plant::Effort effortOf(const Argument& given) { return static_cast<plant::Effort>(given.integer(0, 2)); }

Value price(Masters& masters, const Call& call) {
  plant::Master& master = *openOf(masters, call).master;
  const auto pricing = master.price(readPrices(masters.cluster, call(1, "prices")), effortOf(call(2, "effort")));
  return report(masters, master, call(3, "status"), pricing.values, pricing);
}

Value relax(Masters& masters, const Call& call) {
  plant::Master& master = *openOf(masters, call).master;
  const int rounds = call(1, "rounds").integer(0, 1 << 20);
  const double cutoff = call(2, "cutoff").number(-kInfinity, kInfinity);
  return report(masters, master, call(4, "status"), master.relax(rounds, cutoff, effortOf(call(3, "effort"))));
}

Value prices(Masters& masters, const Call& call) {
  Numbers prices = openOf(masters, call).master->prices;
  for (size_t row = 0; row < prices.size(); row++) prices[row] /= masters.cluster.units[row];
  return listOf(prices);
}

Value shares(Masters& masters, const Call& call) {
  Masters::Open& open = openOf(masters, call);
  open.shares = open.master->shares();
  Numbers values;
  for (const auto& [member, column, weight] : open.shares) {
    values.insert(values.end(), {static_cast<double>(member), weight, static_cast<double>(column->number), column->cost,
                                 static_cast<double>(column->isEstimate), static_cast<double>(column->isRough),
                                 static_cast<double>(column->lots.size())});
    for (const auto [slot, size] : column->lots) values.push_back(slot), values.push_back(size);
  }
  return listOf(values);
}

Value settle(Masters& masters, const Call& call) {
  const auto& shares = openOf(masters, call).shares;
  const Numbers costs = call(1, "costs").numbers(shares.size());
  for (size_t at = 0; at < shares.size(); at++) {
    if (shares[at].column->isEstimate) shares[at].column->cost = costs[at], shares[at].column->isEstimate = false;
  }
  return host::undefined();
}

Value fractionalSetups(Masters& masters, const Call& call) {
  return listOf(openOf(masters, call).master->fractionalSetups());
}

Value save(Masters& masters, const Call& call) {
  Masters::Open& open = openOf(masters, call);
  if (open.freeBases.empty()) open.freeBases.push_back(open.bases.size()), open.bases.emplace_back();
  const int number = open.freeBases.back();
  open.freeBases.pop_back();
  open.bases[number] = open.master->simplex().save();
  return host::makeNumber(number);
}

int basisOf(const Masters::Open& open, const Argument& given) {
  const int number = given.integer(0, static_cast<int>(open.bases.size()) - 1);
  if (!open.bases[number]) given.refuse("a basis in use");
  return number;
}

Value restore(Masters& masters, const Call& call) {
  Masters::Open& open = openOf(masters, call);
  open.master->simplex().restore(*open.bases[basisOf(open, call(1, "basis"))]);
  return host::undefined();
}

Value forget(Masters& masters, const Call& call) {
  Masters::Open& open = openOf(masters, call);
  open.freeBases.push_back(basisOf(open, call(1, "basis")));
  open.bases[open.freeBases.back()].reset();
  return host::undefined();
}

constexpr MastersMethod kMethods[] = {
    {"describe", describe},
    {"remember", remember},
    {"open", open},
    {"setPenalties", setPenalties},
    {"restrict", restrict},
    {"pin", pin},
    {"add", add},
    {"optimise", optimise},
    {"price", price},
    {"relax", relax},
    {"prices", prices},
    {"shares", shares},
    {"settle", settle},
    {"save", save},
    {"restore", restore},
    {"forget", forget},
    {"fractionalSetups", fractionalSetups},
};

}  // namespace

void CloseMasters::operator()(Masters* masters) const { delete masters; }

std::unique_ptr<Masters, CloseMasters> openMasters(const Call& call, std::function<bool()> shouldStop) {
  const Argument given = call(0, "cluster");
  std::unique_ptr<Masters, CloseMasters> masters(new Masters);
  plant::Cluster& cluster = masters->cluster;
  cluster.periods = given["periods"].integer(1, 1 << 16);
  cluster.units = given["units"].numbers({0, kMostRows}, std::numeric_limits<double>::min(), kLargest);
  if (cluster.units.size() % cluster.periods != 0) given.refuse("rows for whole resources");
  cluster.slack = given["slack"].numbers(cluster.units.size(), 0, kLargest);
  for (size_t row = 0; row < cluster.units.size(); row++) cluster.slack[row] /= cluster.units[row];
  cluster.costScale = given["costScale"].number();
  cluster.workingColumns = given["workingColumns"].integer(1, 1 << 12);
  cluster.longestRest = given["longestRest"].integer(0, 1 << 12);
  cluster.items.resize(given["items"].integer(1, kMostItems));
  cluster.shouldStop = std::move(shouldStop);
  return masters;
}

std::span<const MastersMethod> mastersMethods() { return kMethods; }

}  // namespace lotwise::binding
