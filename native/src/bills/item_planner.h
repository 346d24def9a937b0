// Plans one item again over a window of periods, for its parents' present draws and at its components' margins.
#pragma once

#include "bills/lot_cost.h"
#include "bills/margins.h"

namespace lotwise::bills {

struct Steering {
  int forbidden = -1, free = -1, fresh = -1;
  double setupFactor = 1, freshShare = 0;
  AskedChanges changes;
};

class ItemPlanner {
 public:
  int firstChange = 0, lastChange = 0;
  Numbers lotScale;

  ItemPlanner(PlanState& state, Margins& margins)
      : state_(state),
        network_(state.network),
        periods_(state.periods),
        margins_(margins),
        dp_(periods_),
        cost_(state) {
    for (auto* list : {&made_, &needed_, &wanted_, &easy_}) list->resize(periods_);
    for (int item = 0; item < state.items; item++) {
      double sum = 0;
      for (int t = 0; t < periods_; t++) {
        const double setup = network_.setupCost[network_.firstRoute[item] * periods_ + t];
        sum += setup + 0.2 * state.flow[item] * network_.holding[item * periods_ + t];
      }
      lotScale.push_back(sum / periods_);
    }
  }

  // Returns whether a lot has changed.
  bool plan(int item, int from, int to, bool isOpenEnded, const Steering& steering, const Outlook& outlook) {
    item_ = item;
    from_ = from;
    to_ = to;
    double sum = 0;
    for (int t = 0; t < periods_; t++) made_[t] = sum += state_.lotOf(item, t);
    start_ = from > 0 ? made_[from - 1] : 0;
    setStages(isOpenEnded, margins_.roomFromParts(item, steering.changes));
    dp_.begin(start_, network_.multiple[item], state_.tolerance[item]);
    oldLots_.clear();
    for (int route = network_.firstRoute[item]; route < network_.firstRoute[item + 1]; route++) {
      const bool isTakenOut = hasSurroundings(route);
      for (int t = from; t <= to; t++) {
        oldLots_.push_back(state_.lots[route * periods_ + t]);
        if (isTakenOut) state_.setLot(route, t, 0);
      }
    }
    for (int t = from; t <= to; t++) addLots(t, steering, outlook);
    addLevels();
    const bool isSolved = dp_.solve(from, to) < kInfinity;
    state_.work += dp_.work + 12 * periods_ + 40 * (to - from);
    dp_.work = 0;
    return setLots(isSolved);
  }

 private:
  static constexpr double kSteep = 1e4, kSlight = 1e-8;

  PlanState& state_;
  const Network& network_;
  const int periods_;
  Margins& margins_;
  LotDp dp_;
  LotCost cost_;
  Numbers made_, needed_, wanted_, easy_, oldLots_;
  // The window that is being planned, and the lots to date before it.
  int item_ = 0, from_ = 0, to_ = 0;
  double start_ = 0;

  bool hasSurroundings(int route) const {
    for (int line = network_.firstPart[route]; line < network_.firstPart[route + 1]; line++) {
      if (network_.isShared[network_.part[line]]) return true;
    }
    return network_.firstUse[route] < network_.firstUse[route + 1];
  }

  double unitScale() const {
    return lotScale[item_] / state_.flow[item_] + network_.shortage[(item_ + 1) * periods_ - 1] + 1e-9;
  }

  void setStages(bool isOpen, const Numbers& room) {
    const int lead = network_.lead[item_], row = item_ * periods_;
    const double multiple = network_.multiple[item_], slight = kSlight * unitScale();
    double drawn = 0, need = start_, reach = start_;
    for (int due = 0; due < periods_; due++) {
      drawn += state_.draws[row + due];
      const int t = due - lead;
      if (t < from_) continue;
      const double offset = drawn - network_.base[row + due];
      needed_[t] = need = std::max(need, network_.floor[row + due] + offset);
      dp_.slope[t] = network_.holding[row + due] + slight;
      dp_.rate[t] = network_.shortage[row + due];
      dp_.bend[t] = network_.target[row + due] + offset;
      dp_.high[t] = network_.ceiling[row + due] + offset;
    }
    const int end = isOpen ? periods_ - lead - 1 : to_;
    if (!isOpen) needed_[to_] = dp_.high[to_] = made_[to_];
    for (int t = end; t > from_; t--)
      needed_[t - 1] = std::max(needed_[t - 1], needed_[t] - network_.capacity[row + t]);
    for (int t = from_; t <= to_; t++) {
      reach += network_.capacity[row + t];
      const double whole =
          multiple > 0 ? std::ceil((needed_[t] - state_.tolerance[item_]) / multiple) * multiple : needed_[t];
      dp_.low[t] = std::min(whole, reach);
      wanted_[t] = dp_.rate[t] > 0 ? std::min(std::max(dp_.low[t], dp_.bend[t]), reach) : dp_.low[t];
      const double allowed = std::min(network_.most[row + t], made_[t] + room[t]);
      dp_.high[t] = std::min(dp_.high[t], std::max(allowed, dp_.low[t]));
    }
    for (int t = end; t > from_; t--) dp_.high[t - 1] = std::min(dp_.high[t - 1], dp_.high[t]);
  }

  void addLots(int t, const Steering& steering, const Outlook& outlook) {
    const bool isFirst = t == from_;
    const double largest = dp_.high[t] - (isFirst ? start_ : dp_.low[t - 1]) + state_.tolerance[item_];
    const double madeBefore = isFirst ? start_ : made_[t - 1], wantedBefore = isFirst ? start_ : wanted_[t - 1];
    const double freshShare = t == steering.fresh ? 1 : steering.freshShare;
    easy_[t] = 0;
    for (int route = network_.firstRoute[item_]; route < network_.firstRoute[item_ + 1]; route++) {
      if (t == steering.forbidden || network_.minLot[route * periods_ + t] == kInfinity) continue;
      cost_.begin(route, t, t == steering.free ? 0 : steering.setupFactor);
      cost_.addSurroundings(route, t, outlook, kSteep * unitScale());
      for (int line = network_.firstPart[route]; line < network_.firstPart[route + 1]; line++) {
        const int part = network_.part[line], at = part * periods_ + t;
        if (network_.isShared[part]) continue;
        const double margin = steering.changes.of(network_, part) == kSameLots
                                  ? -margins_.heldToEnd[at]
                                  : margins_.price[at] + freshShare * (margins_.freshPrice[at] - margins_.price[at]);
        cost_.unit += network_.quantity[line] * margin;
      }
      cost_.addOptions(dp_, route, largest);
      easy_[t] = std::max(easy_[t], cost_.bends.empty() ? cost_.most : cost_.bends[0].size);
      for (int k = -2; k < countOf(cost_.bends); k++) {
        const double size = k == -2 ? cost_.least : k == -1 ? cost_.most : cost_.bends[k].size;
        if (size <= network_.multiple[item_] || size > largest) continue;
        dp_.addLevel(wantedBefore + size);
        if (made_[t] == madeBefore && t != steering.free) continue;
        dp_.addLevel(madeBefore + size);
        dp_.addLevel(made_[t] - size);
        if (k == -2) dp_.addLevel(wanted_[to_] - size);
      }
    }
    dp_.closePeriod(t);
  }

  void addLevels() {
    double lean = start_, early = wanted_[to_];
    for (int t = from_; t <= to_; t++) {
      dp_.addLevel(dp_.low[t]);
      if (wanted_[t] > dp_.low[t]) dp_.addLevel(wanted_[t]);
      if (t == from_ || made_[t] > made_[t - 1]) dp_.addLevel(made_[t]);
      if (t == to_ || dp_.high[t] < dp_.high[t + 1]) dp_.addLevel(dp_.high[t]);
      const double smallest = network_.minLot[network_.firstRoute[item_] * periods_ + t];
      if (wanted_[t] <= lean + state_.tolerance[item_] || smallest == kInfinity) continue;
      lean = std::min(std::max(wanted_[t], lean + smallest), lean + network_.capacity[item_ * periods_ + t]);
      if (lean != wanted_[t]) dp_.addLevel(lean);
    }
    for (int t = to_; t > from_; t--) {
      early = std::max(wanted_[t - 1], early - easy_[t]);
      if (early > wanted_[t - 1]) dp_.addLevel(early);
    }
  }

  bool setLots(bool isSolved) {
    firstChange = to_ + 1;
    lastChange = from_ - 1;
    for (int route = network_.firstRoute[item_], k = 0; route < network_.firstRoute[item_ + 1]; route++) {
      for (int t = from_; t <= to_; t++, k++) {
        const double planned = dp_.route[t] == route ? dp_.made[t] - (t > from_ ? dp_.made[t - 1] : start_) : 0;
        const bool isChanged = isSolved && std::abs(planned - oldLots_[k]) > state_.tolerance[item_] / 8;
        state_.setLot(route, t, isChanged ? planned : oldLots_[k]);
        if (!isChanged) continue;
        firstChange = std::min(firstChange, t);
        lastChange = std::max(lastChange, t);
      }
    }
    return firstChange <= lastChange;
  }
};

}  // namespace lotwise::bills
