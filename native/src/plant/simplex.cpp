// The basis and its changes. simplex_steps.cpp has the dual and the primal method.
#include "plant/simplex.h"

#include "plant/simplex_tolerances.h"

namespace lotwise::plant {

Simplex::Simplex(std::vector<Group> given, Integers rows, Numbers capacity, double costScale, Admits admits,
                 std::function<bool()> shouldStop, int64_t& work)
    : groups(std::move(given)),
      prices(capacity.size()),
      basics(rows.size()),
      weights(rows.size() + 1),
      rows_(std::move(rows)),
      capacity_(std::move(capacity)),
      size_(rows_.size()),
      costScale_(costScale),
      admits_(std::move(admits)),
      shouldStop_(std::move(shouldStop)),
      work_(work),
      factors_(work),
      placeOf_(capacity_.size(), size_),
      penalties_(size_),
      direction_(size_ + 1),
      dual_(size_),
      pivotRow_(capacity_.size()),
      groupWeight_(groups.size()),
      groupDirection_(groups.size()) {
  for (int place = 0; place < size_; place++) placeOf_[rows_[place]] = place;
  restart();
}

void Simplex::setPenalties(const Numbers& penalties) {
  for (int place = 0; place < size_; place++) penalties_[place] = penalties[rows_[place]];
}

bool Simplex::isOverloaded(const Numbers& slack) const {
  for (int place = 0; place < size_; place++) {
    const Basic& basic = basics[place];
    if (basic.owner == Basic::kOverload && weights[place] > std::max(kNoWeight, slack[rows_[basic.row]])) return true;
  }
  return false;
}

double Simplex::objective() const {
  double sum = 0;
  for (const Group& group : groups) sum += group.key.column->cost;
  for (int place = 0; place < size_; place++) sum += weights[place] * costOf(basics[place]);
  return sum;
}

Basis Simplex::save() const {
  Basis basis{{}, basics, factors_.mark()};
  basis.keys.reserve(groups.size());
  for (const Group& group : groups) basis.keys.push_back(group.key);
  return basis;
}

void Simplex::restore(const Basis& basis) {
  for (size_t group = 0; group < groups.size(); group++) groups[group].key = basis.keys[group];
  basics = basis.basics;
  if (!factors_.goBackTo(basis.mark)) factor();
}

bool Simplex::optimise(const Integers& changed) {
  if (factors_.isStale(1)) factor();
  computeWeights();
  computePrices();
  makeFeasible(changed);
  isShaken_ = false;
  const bool hasMoved = descend(true);
  if (isShaken_) {
    computeWeights();
    makeFeasible({});
    descend(false);
  }
  return hasMoved;
}

// Less its key's.
double Simplex::costOf(const Basic& basic) const {
  if (basic.isLogical()) return basic.owner == Basic::kSlack ? 0 : penalties_[basic.row];
  return basic.entry.column->cost - groups[basic.owner].key.column->cost;
}

double Simplex::reducedCostOf(const Basic& basic) const {
  if (basic.isLogical()) return costOf(basic) + (basic.owner == Basic::kSlack ? 1 : -1) * prices[rows_[basic.row]];
  return basic.entry.valueAt(prices.data()) - groups[basic.owner].key.valueAt(prices.data());
}

void Simplex::addLoads(const Entry& entry, double times, Numbers& byPlace) const {
  for (const Load& load : entry.loads) byPlace[placeOf_[load.row]] += times * load.amount;
}

// The columns change places. One that depends on the others gives way to a slack.
void Simplex::factor() {
  std::vector<int8_t> signs(size_);
  std::vector<Basic> structural;
  std::vector<Nonzero> nonzeros;
  std::vector<size_t> ends;
  std::fill(direction_.begin(), direction_.end(), 0);
  for (Basic& basic : basics) {
    if (basic.isLogical()) {
      signs[basic.row] = basic.owner == Basic::kSlack ? 1 : -1;
      continue;
    }
    const Entry& key = groups[basic.owner].key;
    addLoads(basic.entry, 1, direction_), addLoads(key, -1, direction_);
    for (const auto loads : {basic.entry.loads, key.loads}) {
      for (const Load& load : loads) {
        const int place = placeOf_[load.row];
        if (place < size_ && std::abs(direction_[place]) > kNoLoad) nonzeros.push_back({place, direction_[place]});
        direction_[place] = 0;
      }
    }
    ends.push_back(nonzeros.size());
    structural.push_back(std::move(basic));
  }
  std::vector<std::span<const Nonzero>> columns;
  for (size_t at = 0, begin = 0; at < ends.size(); begin = ends[at++]) {
    columns.emplace_back(nonzeros.data() + begin, ends[at] - begin);
  }
  const Integers places = factors_.factor(signs, columns);
  for (int place = 0; place < size_; place++)
    basics[place] = {{}, signs[place] < 0 ? Basic::kOverload : Basic::kSlack, place};
  for (size_t at = 0; at < places.size(); at++) {
    if (places[at] >= 0) basics[places[at]] = std::move(structural[at]);
  }
}

// Starts from the keys alone, which slack or overload can always balance.
void Simplex::restart() {
  for (int place = 0; place < size_; place++) basics[place] = {{}, Basic::kSlack, place};
  factor();
  computeWeights();
  for (int place = 0; place < size_; place++) {
    if (weights[place] < 0) basics[place].owner = Basic::kOverload, weights[place] *= -1;
  }
  factor();
}

void Simplex::computeWeights() {
  for (int place = 0; place < size_; place++) weights[place] = capacity_[rows_[place]];
  for (const Group& group : groups) addLoads(group.key, -1, weights), work_ += 4 + group.key.loads.size();
  weights[size_] = 0;
  factors_.solve(weights.data());
}

void Simplex::computePrices() {
  for (int place = 0; place < size_; place++) dual_[place] = -costOf(basics[place]);
  factors_.solveTransposed(dual_.data());
  for (int place = 0; place < size_; place++) prices[rows_[place]] = dual_[place];
  work_ += 4 * size_;
}

// How fast each basic weight falls as the column's rises.
void Simplex::computeDirection(const Basic& entering) {
  std::fill(direction_.begin(), direction_.end(), 0);
  if (entering.isLogical()) {
    direction_[entering.row] = entering.owner == Basic::kSlack ? 1 : -1;
  } else {
    // A plan shares most of its lots with the key, and those cancel.
    addLoads(entering.entry, 1, direction_), addLoads(groups[entering.owner].key, -1, direction_);
    direction_[size_] = 0;
  }
  factors_.solve(direction_.data());
}

// How fast the weight in `place` falls for each unit of load on each row.
void Simplex::computePivotRow(int place) {
  std::fill(dual_.begin(), dual_.end(), 0);
  dual_[place] = 1;
  factors_.solveTransposed(dual_.data());
  for (int at = 0; at < size_; at++) pivotRow_[rows_[at]] = dual_[at];
}

bool Simplex::isDirectionSound() const {
  double sum = 0;
  for (const double rate : direction_) sum += std::abs(rate);
  return sum < kMostRate;
}

// Puts the column whose direction was last computed in `place`. The prices are the caller's to update.
void Simplex::pivot(int place, Basic entering) {
  const double step = weights[place] / direction_[place];
  for (int other = 0; other < size_; other++) weights[other] -= step * direction_[other];
  weights[place] = step;
  factors_.replace(place, direction_);
  if (!entering.isLogical()) entering.entry.column->lastUse = work_;
  basics[place] = std::move(entering);
  work_ += 60 + 12 * size_;
}

// Makes the basic column in `place` its group's key, and puts the key there.
void Simplex::swapKey(int place) {
  const int owner = basics[place].owner;
  double keyWeight = 1 - weights[place];
  siblings_.clear();
  for (int other = 0; other < size_; other++) {
    if (other != place && basics[other].owner == owner) keyWeight -= weights[other], siblings_.push_back(other);
  }
  factors_.subtractFrom(place, siblings_);
  weights[place] = keyWeight;
  std::swap(groups[owner].key, basics[place].entry);
}

void Simplex::replaceBannedKey(int owner) {
  Group& group = groups[owner];
  if (admits_(owner, *group.key.column)) return;
  double least = kInfinity;
  for (const Entry& entry : group.columns) {
    const double value = entry.valueAt(prices.data());
    if (value < least) least = value, group.key = entry;
  }
}

}  // namespace lotwise::plant
