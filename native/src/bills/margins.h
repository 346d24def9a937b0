// What one more unit of each component would cost a parent, and how many more could be had.
#pragma once

#include "bills/plan_state.h"

namespace lotwise::bills {

enum PartChange { kNewSetups, kSameSetups, kSameLots };

// The change that a parent's new plan may ask of its components, and of those with whole lots.
struct AskedChanges {
  int ofAny = kNewSetups, ofWhole = kNewSetups;

  int of(const Network& network, int part) const { return network.multiple[part] > 0 ? ofWhole : ofAny; }
};

class Margins {
 public:
  Numbers price, freshPrice, heldToEnd;

  explicit Margins(PlanState& state) : state_(state), network_(state.network), periods_(state.periods) {
    for (auto* list : {&price, &freshPrice, &heldToEnd, &moreMade_[0], &moreMade_[1]}) {
      list->resize(state.items * periods_);
    }
    for (auto* list : {&ofRoute_, &room_}) list->resize(periods_);
    for (int item = 0; item < state.items; item++) {
      double sum = 0;
      for (int at = (item + 1) * periods_ - 1; at >= item * periods_; at--) heldToEnd[at] = sum += network_.holding[at];
    }
  }

  void refreshAll() {
    for (int item = state_.items - 1; item >= 0; item--) refresh(item);
  }

  void refresh(int item, int closed = -1, int opened = -1) {
    if (state_.parents[item].empty() || network_.isShared[item]) return;
    const int lead = network_.lead[item], row = item * periods_;
    const int firstArrival = setPrices(item, closed, opened);
    for (const int change : {kNewSetups, kSameSetups}) {
      const Numbers& room = roomFromParts(item, {change, change});
      double made = 0;
      for (int t = 0; t < periods_; t++) {
        if (t >= lead) made += state_.lotOf(item, t - lead);
        const bool canGrow = t >= (change == kSameSetups ? firstArrival : lead);
        moreMade_[change][row + t] = canGrow ? std::min(room[t - lead], network_.most[row + t - lead] - made) : -made;
      }
    }
    state_.work += 30 * periods_;
  }

  // The list is shared between calls.
  const Numbers& roomFromParts(int item, AskedChanges changes) {
    std::fill(room_.begin(), room_.end(), -kInfinity);
    for (int route = network_.firstRoute[item]; route < network_.firstRoute[item + 1]; route++) {
      std::fill(ofRoute_.begin(), ofRoute_.end(), kInfinity);
      for (int line = network_.firstPart[route]; line < network_.firstPart[route + 1]; line++) {
        const int part = network_.part[line];
        if (network_.isShared[part]) continue;
        const int change = changes.of(network_, part);
        const Numbers& net = state_.netSupply(part);
        const double perUnit = 1 / network_.quantity[line];
        for (int t = 0, at = part * periods_; t < periods_; t++, at++) {
          const double spare = net[t] - network_.floor[at] + (change == kSameLots ? 0 : moreMade_[change][at]);
          ofRoute_[t] = std::min(ofRoute_[t], spare * perUnit);
        }
        state_.work += 5 * periods_;
      }
      for (int t = 0; t < periods_; t++) room_[t] = std::max(room_[t], ofRoute_[t]);
    }
    return room_;
  }

 private:
  PlanState& state_;
  const Network& network_;
  const int periods_;
  Numbers moreMade_[2], ofRoute_, room_;

  // Returns the period in which the first lot arrives.
  int setPrices(int item, int closed, int opened) {
    const int row = item * periods_;
    int firstArrival = periods_;
    double served = 0, fresh = kInfinity;
    for (int t = 0; t < periods_; t++) {
      const int release = t - network_.lead[item];
      if (release >= 0 && network_.capacity[row + release] > 0) {
        fresh = unitMargin(item, release, freshPrice) + heldToEnd[row + t];
        if (release == opened || (release != closed && state_.lotOf(item, release) > 0)) {
          served = release == opened ? fresh : unitMargin(item, release, price) + heldToEnd[row + t];
          for (int s = 0; firstArrival == periods_ && s < t; s++) price[row + s] = served - heldToEnd[row + s];
          firstArrival = std::min(firstArrival, t);
        }
      }
      price[row + t] = served - heldToEnd[row + t];
      freshPrice[row + t] = fresh == kInfinity ? price[row + t] : fresh - heldToEnd[row + t];
    }
    return firstArrival;
  }

  double unitMargin(int item, int t, const Numbers& partPrices) const {
    const bool hasLot = state_.lotOf(item, t) > 0;
    double least = kInfinity;
    for (int route = network_.firstRoute[item]; route < network_.firstRoute[item + 1]; route++) {
      const int at = route * periods_ + t;
      if (hasLot ? state_.lots[at] == 0 : network_.minLot[at] == kInfinity) continue;
      double margin = network_.unitCost[at];
      for (int line = network_.firstPart[route]; line < network_.firstPart[route + 1]; line++) {
        margin += network_.quantity[line] * partPrices[network_.part[line] * periods_ + t];
      }
      for (int use = network_.firstUse[route]; use < network_.firstUse[route + 1]; use++) {
        const int row = network_.resource[use] * periods_ + t;
        if (state_.load[row] > network_.room[row]) margin += network_.perUnit[use] * network_.overtimeCost[row];
      }
      least = std::min(least, margin);
    }
    return least;
  }
};

}  // namespace lotwise::bills
