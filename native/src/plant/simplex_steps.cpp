// The dual simplex method, which follows a branch, and the primal one, which takes in new columns.
#include "plant/simplex.h"
#include "plant/simplex_tolerances.h"

namespace lotwise::plant {
namespace {

// Once pricing has found a column, it looks at only this many more for each row.
constexpr int kLookAhead = 2;
// After so many pivots in a row that move no weight, the weights are shaken by about this much.
constexpr int kMostIdlePivots = 8;
constexpr double kShake = 1e-5;
// Within one run of pivots, the factors may grow this many times as far as between runs.
constexpr int kPatience = 2;

}  // namespace

void Simplex::makeFeasible(const Integers& changed) {
  if (regainFeasibility(changed)) return;
  for (const int owner : changed) replaceBannedKey(owner);
  restart();
  computePrices();
}

// First the banned columns leave, then those of negative weight.
bool Simplex::regainFeasibility(const Integers& changed) {
  for (const int owner : changed) {
    if (factors_.isStale(kPatience)) factor(), computeWeights(), computePrices();
    int held = -1;
    for (int place = 0; place < size_; place++) {
      if (basics[place].owner != owner || admits_(owner, *basics[place].entry.column)) continue;
      if (!dualPivot(place) && !(std::abs(weights[place]) <= kNoWeight && dualPivot(place, -1))) return false;
    }
    if (admits_(owner, *groups[owner].key.column)) continue;
    for (int place = 0; place < size_ && held < 0; place++) held = basics[place].owner == owner ? place : -1;
    if (held >= 0) {
      swapKey(held);
      if (!dualPivot(held)) return false;
    } else {
      replaceBannedKey(owner);
      computeWeights();
    }
  }
  for (int count = 0; count < 20 + 5 * size_; count++) {
    if (count % 64 == 63 && shouldStop_()) return false;
    if (factors_.isStale(kPatience)) factor(), computeWeights(), computePrices();
    const int place = mostNegative();
    if (place < 0) return true;
    if (!dualPivot(place)) return false;
  }
  return false;
}

// The place of the most negative weight, after any swap that it takes to give a key one.
int Simplex::mostNegative() {
  int best = -1;
  double least = -kNoWeight;
  bool isKey = false;
  for (int place = 0; place < size_; place++) {
    if (!basics[place].isLogical()) groupWeight_[basics[place].owner] += weights[place];
  }
  for (int place = 0; place < size_; place++) {
    const double keyWeight = basics[place].isLogical() ? 1 : 1 - groupWeight_[basics[place].owner];
    if (std::min(weights[place], keyWeight) >= least) continue;
    best = place, least = std::min(weights[place], keyWeight), isKey = keyWeight < weights[place];
  }
  for (const Basic& basic : basics) {
    if (!basic.isLogical()) groupWeight_[basic.owner] = 0;
  }
  if (isKey) swapKey(best);
  return best;
}

// Takes the weight in `place` to 0, by the column that costs least for it.
bool Simplex::dualPivot(int place, int turn) {
  const double sign = weights[place] > 0 ? turn : -turn, nudge = kCostTolerance * costScale_;
  const Basic& leaving = basics[place];
  computePivotRow(place);
  double ratio = kInfinity, expected = 0;
  const Entry* best = nullptr;
  int bestOwner = 0, bestRow = 0;
  for (int at = 0; at < size_; at++) {
    const double entry = sign * dual_[at], rate = std::abs(entry), price = prices[rows_[at]];
    const int owner = entry > 0 ? Basic::kSlack : Basic::kOverload;
    if (rate <= kLeastDualPivot || (leaving.owner == owner && leaving.row == at)) continue;
    const double cost = std::max(entry > 0 ? price : penalties_[at] - price, 0.0) + nudge;
    if (cost < ratio * rate) ratio = cost / rate, expected = rate, bestOwner = owner, bestRow = at;
  }
  for (size_t owner = 0; owner < groups.size(); owner++) {
    const auto& [key, columns] = groups[owner];
    if (columns.size() == 1 && columns[0] == key) continue;
    const double keyRate = key.loadAt(pivotRow_.data());
    double keyValue = kInfinity;
    for (const Entry& entry : columns) {
      const double rate = sign * (entry.loadAt(pivotRow_.data()) - keyRate);
      if (rate <= kLeastDualPivot || nudge >= ratio * rate || entry == leaving.entry) continue;
      if (keyValue == kInfinity) keyValue = key.valueAt(prices.data());
      const double cost = std::max(entry.valueAt(prices.data()) - keyValue, 0.0) + nudge;
      if (cost < ratio * rate) ratio = cost / rate, expected = rate, bestOwner = owner, best = &entry;
    }
    work_ += (columns.size() + 1) * (6 + key.loads.size());
  }
  if (ratio == kInfinity) return false;
  Basic entering{best ? *best : Entry{}, bestOwner, bestRow};
  computeDirection(entering);
  if (!isDirectionSound() || !(std::abs(sign * direction_[place] - expected) < kPivotDoubt * expected)) return false;
  const double step = reducedCostOf(entering) / direction_[place];
  for (int at = 0; at < size_; at++) prices[rows_[at]] -= step * dual_[at];
  pivot(place, std::move(entering));
  return true;
}

// Plans that fill every row exactly tie every step at 0, and the method cycles. This moves the capacities a little.
void Simplex::shake() {
  for (int place = 0; place < size_; place++) {
    random_ = random_ * 1664525 + 1013904223;
    const double draw = 1 + (random_ >> 8) / 16777216.0;
    weights[place] = weights[place] > kShake ? weights[place] * (1 - 2 * kShake * draw) : kShake * draw / 2;
  }
  isShaken_ = true;
  idlePivots_ = 0;
}

// Partial pricing: the groups take turns.
bool Simplex::findEntering(Basic& entering) {
  const double none = -kCostTolerance * costScale_;
  double least = none;
  const Entry* best = nullptr;
  for (int at = 0; at < size_; at++) {
    const double price = prices[rows_[at]], own = price < 0 ? 0 : penalties_[at];
    const double cost = own - std::abs(price);
    if (cost >= least || -cost <= kCostTolerance * own) continue;
    least = cost, entering.owner = price < 0 ? Basic::kSlack : Basic::kOverload, entering.row = at;
  }
  int ahead = kLookAhead * size_;
  for (size_t seen = 0; seen < groups.size() && ahead > 0; seen++) {
    const int owner = nextGroup_;
    nextGroup_ = nextGroup_ + 1 < groups.size() ? nextGroup_ + 1 : 0;
    const auto& [key, columns] = groups[owner];
    if (columns.size() == 1 && columns[0] == key) continue;
    const double keyValue = key.valueAt(prices.data());
    for (const Entry& entry : columns) {
      const double cost = entry.valueAt(prices.data()) - keyValue;
      if (cost < least && -cost > kCostTolerance * std::abs(keyValue))
        least = cost, best = &entry, entering.owner = owner;
    }
    if (least < none) ahead -= columns.size();
    work_ += (columns.size() + 1) * (4 + key.loads.size() * 2 / 3);
  }
  entering.entry = best ? *best : Entry{};
  return least < none;
}

bool Simplex::descend(bool mayShake) {
  idlePivots_ = 0;
  for (size_t count = 0; count < 50 * (size_ + groups.size()); count++) {
    if (mayShake && idlePivots_ > kMostIdlePivots) shake();
    if (count % 64 == 63 && shouldStop_()) break;
    Basic entering;
    if (!findEntering(entering) || !enter(std::move(entering))) return count > 0;
    if (factors_.isStale(kPatience)) {
      factor(), computeWeights(), computePrices();
      if (isShaken_) shake();
    }
  }
  return true;
}

// Raises a column's weight until a basic one's, or a key's, falls to 0. Of ties, the steepest leaves.
bool Simplex::enter(Basic entering) {
  computeDirection(entering);
  if (!isDirectionSound()) {
    restart(), computePrices();
    return true;
  }
  const int owner = entering.owner;
  double step = entering.isLogical() ? kInfinity : 1;
  if (!entering.isLogical()) groupDirection_[owner] = 1;
  for (int place = 0; place < size_; place++) {
    if (basics[place].isLogical()) continue;
    groupWeight_[basics[place].owner] += weights[place];
    groupDirection_[basics[place].owner] -= direction_[place];
    if (basics[place].owner == owner) step = kInfinity;
  }
  const double nudge = kNoWeight / 100;
  int leaving = -1;
  bool isKey = false;
  const auto limitBy = [&](int place, double weight, double rate, bool ofKey) {
    const double room = std::max(weight, 0.0) + nudge;
    if (rate > kLeastPivot && room < step * rate) step = room / rate, leaving = place, isKey = ofKey;
  };
  for (int place = 0; place < size_; place++) {
    const int group = basics[place].owner;
    limitBy(place, weights[place], direction_[place], false);
    if (group >= 0) limitBy(place, 1 - groupWeight_[group], groupDirection_[group], true);
  }
  if (isKey) {
    direction_[leaving] = groupDirection_[basics[leaving].owner];
    swapKey(leaving);
  }
  if (!entering.isLogical()) groupDirection_[owner] = 0;
  for (const Basic& basic : basics) {
    if (!basic.isLogical()) groupWeight_[basic.owner] = groupDirection_[basic.owner] = 0;
  }
  if (step == kInfinity) return false;
  idlePivots_ = step < 100 * kNoWeight ? idlePivots_ + 1 : 0;
  if (leaving >= 0) {
    pivot(leaving, std::move(entering));
    computePrices();
    return true;
  }
  for (int place = 0; place < size_; place++) weights[place] -= direction_[place];
  entering.entry.column->lastUse = work_;
  groups[owner].key = std::move(entering.entry);
  return true;
}

}  // namespace lotwise::plant
