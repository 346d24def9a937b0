#include "plant/master.h"

namespace lotwise::plant {
namespace {

// A column must be this much cheaper than the key, relative to a typical cost, to be worth adding.
constexpr double kLeastSaving = 1e-8;
// A plan with so little weight in a mix is there for rounding, and would add lots of next to nothing.
constexpr double kDust = 8e-10;
// A share this near 0 or 1 is whole.
constexpr double kWhole = 1e-10;
// The clock is asked once in this much work.
constexpr int64_t kWorkBetweenPolls = 2'000'000;

Group overtimeGroup(const Overtime& overtime) {
  const Window always{0, 1};
  const Entry none = always.entryOf(SharedColumn(new Column));
  SharedColumn full(new Column);
  full->cost = overtime.cost * overtime.limit;
  full->loads = {{overtime.row, 0, -overtime.limit}};
  return {none, {none, always.entryOf(full)}};
}

}  // namespace

Master::Master(Cluster& cluster, std::vector<Member> given, const std::vector<SharedColumn>& keys, Window window,
               Integers rows, Numbers capacity, const std::vector<Overtime>& overtime, Numbers firstPrices)
    : members(std::move(given)), prices(std::move(firstPrices)), cluster_(cluster), window_(window) {
  std::vector<Group> groups;
  for (const SharedColumn& key : keys) groups.push_back({window.entryOf(key), {}});
  for (const Overtime& each : overtime) groups.push_back(overtimeGroup(each));
  const auto admits = [this](int group, const Column& column) {
    return group >= static_cast<int>(members.size()) || members[group].admits(column);
  };
  simplex_.emplace(std::move(groups), std::move(rows), std::move(capacity), cluster.costScale, admits,
                   cluster.shouldStop, cluster.work);
  for (size_t at = 0; at < members.size(); at++) refill(at);
  changed_.clear();
}

const std::vector<Entry>& Master::admittedBy(Member& member) {
  const ColumnPool& pool = member.item->pool;
  if (member.pooled == pool.made) return member.admitted;
  member.admitted.clear();
  for (const SharedColumn& column : pool.columns) {
    if (member.admits(*column)) member.admitted.push_back(window_.entryOf(column));
  }
  member.pooled = pool.made;
  cluster_.work += 12 * pool.columns.size();
  return member.admitted;
}

// Every pivot looks at every column, so only the likeliest are at hand.
void Master::thin(int at) {
  auto& [key, columns] = simplex_->groups[at];
  if (columns.size() > cluster_.workingColumns) {
    values_.clear();
    for (const Entry& entry : columns) values_.push_back(entry.valueAt(prices.data()));
    sorted_ = values_;
    std::nth_element(sorted_.begin(), sorted_.begin() + cluster_.workingColumns - 1, sorted_.end());
    const double limit = sorted_[cluster_.workingColumns - 1];
    size_t kept = 0;
    for (size_t column = 0; column < values_.size(); column++) {
      if (values_[column] <= limit) std::swap(columns[kept++], columns[column]);
    }
    columns.resize(kept);
    cluster_.work += 25 * values_.size();
  }
  const bool hasKey = std::find(columns.begin(), columns.end(), key) != columns.end();
  if (!hasKey && members[at].admits(*key.column)) columns.push_back(key);
}

Offer Master::bestPlan(Member& member, const Numbers& at, double below, bool isThorough) {
  LevelTables& tables = member.restriction.hasOwnSums ? member.item->tables : member.tables;
  return cluster_.pricer.bestPlan(*member.item, member.restriction, tables, at, below, isThorough);
}

Outcome Master::refill(int at) {
  Member& member = members[at];
  std::vector<Entry>& columns = simplex_->groups[at].columns;
  member.pooled = -1;
  member.misses = member.rest = 0;
  changed_.push_back(at);
  if (member.pinned)
    columns.assign(1, window_.entryOf(member.pinned));
  else
    columns = admittedBy(member);
  thin(at);
  if (!columns.empty()) return Outcome::hasPlan;
  const Offer offer = bestPlan(member, prices, kInfinity, false);
  if (add(at, offer.column)) return Outcome::hasPlan;
  return offer.leastValue == kInfinity ? Outcome::noPlan : Outcome::inDoubt;
}

bool Master::add(int at, const SharedColumn& column) {
  if (!column) return false;
  std::vector<Entry>& columns = simplex_->groups[at].columns;
  if (std::any_of(columns.begin(), columns.end(), [&](const Entry& entry) { return entry.column == column; }))
    return false;
  if (columns.size() >= 2 * cluster_.workingColumns) thin(at);
  columns.push_back(window_.entryOf(column));
  return true;
}

bool Master::optimise() {
  const bool hasMoved = simplex_->optimise(changed_);
  changed_.clear();
  for (size_t row = 0; row < prices.size(); row++) prices[row] = std::max(simplex_->prices[row], 0.0);
  cluster_.work += prices.size() / 2;
  return hasMoved;
}

Pricing Master::price(const Numbers& at, Effort effort) {
  const double least = kLeastSaving * cluster_.costScale;
  Pricing pricing;
  int64_t nextPoll = cluster_.work + kWorkBetweenPolls;
  for (size_t place = 0; place < members.size(); place++) {
    Member& member = members[place];
    if (member.pinned || (effort == Effort::lazy && member.rest-- > 0)) continue;
    if (cluster_.work > nextPoll) {
      // Values that leave members out bound nothing.
      if (cluster_.shouldStop()) return {-kInfinity, kInfinity, false};
      nextPoll = cluster_.work + kWorkBetweenPolls;
    }
    const double keyValue = simplex_->groups[place].key.valueAt(at.data());
    double known = keyValue;
    SharedColumn pooled;
    if (!member.item->isExact()) {
      for (const Entry& entry : admittedBy(member)) {
        const double value = entry.valueAt(at.data());
        if (value < std::min(known, keyValue - least)) known = value, pooled = entry.column;
      }
      cluster_.work += 10 * member.admitted.size();
    }
    const Offer offer = bestPlan(member, at, known - least, effort == Effort::thorough);
    const bool isNew = add(place, offer.column ? offer.column : pooled);
    pricing.hasAdded |= isNew;
    member.misses = isNew ? 0 : member.misses + 1;
    member.rest = std::min(member.misses - 1, cluster_.longestRest);
    pricing.values += member.item->isExact() ? offer.leastValue : std::min(offer.leastValue, known);
    pricing.saving += keyValue - std::min(offer.leastValue, known);
  }
  return pricing;
}

double Master::relax(int rounds, double cutoff, Effort effort) {
  optimise();
  for (int round = 0; round < rounds; round++) {
    const double objective = simplex_->objective();
    const Pricing pricing = price(prices, effort);
    if (objective - pricing.saving >= cutoff) return objective - pricing.saving;
    if (!pricing.hasAdded || !optimise()) break;
    if (cutoff < kInfinity && pricing.saving < (cutoff - objective) / 8) break;
  }
  return simplex_->objective();
}

std::vector<Share> Master::shares() {
  const int count = members.size();
  // Each member's key comes first, and its other plans follow it.
  Integers next(count + 1);
  const auto isShare = [&](size_t place) {
    const int owner = simplex_->basics[place].owner;
    return owner >= 0 && owner < count && simplex_->weights[place] > kDust;
  };
  for (size_t place = 0; place < simplex_->basics.size(); place++) {
    if (isShare(place)) next[simplex_->basics[place].owner + 1]++;
  }
  for (int at = 0; at < count; at++) next[at + 1] += next[at] + 1;
  std::vector<Share> shares(next[count]);
  const Integers keyAt = next;
  for (int at = 0; at < count; at++) shares[next[at]++] = {at, simplex_->groups[at].key.column, 1};
  for (size_t place = 0; place < simplex_->basics.size(); place++) {
    if (!isShare(place)) continue;
    const Basic& basic = simplex_->basics[place];
    shares[next[basic.owner]++] = {basic.owner, basic.entry.column, simplex_->weights[place]};
    shares[keyAt[basic.owner]].weight -= simplex_->weights[place];
  }
  for (int at = 0; at < count; at++) {
    Share& key = shares[keyAt[at]];
    if (key.weight <= kDust) shares[keyAt[at] + 1].weight += key.weight, key.column = {};
  }
  std::erase_if(shares, [](const Share& share) { return !share.column; });
  for (const Share& share : shares) share.column->lastUse = cluster_.work;
  cluster_.work += 20 * shares.size();
  return shares;
}

Numbers Master::fractionalSetups() {
  const std::vector<Share> all = shares();
  Numbers found;
  for (size_t first = 0, end = 0; first < all.size(); first = end) {
    const int at = all[first].member;
    while (end < all.size() && all[end].member == at) end++;
    if (end == first + 1) continue;
    const ItemModel& model = members[at].item->model;
    slotShares_.assign(model.slots(), 0);
    for (size_t share = first; share < end; share++) {
      for (const Lot& lot : all[share].column->lots) slotShares_[lot.slot] += all[share].weight;
    }
    for (int slot = 0; slot < model.slots(); slot++) {
      const double share = slotShares_[slot];
      if (share < kWhole || share > 1 - kWhole || model.isSetupFree(slot)) continue;
      found.insert(found.end(), {static_cast<double>(at), static_cast<double>(slot), share});
    }
  }
  return found;
}

}  // namespace lotwise::plant
