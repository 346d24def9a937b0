// The cheapest plan of a bill whose joining constraints are priced: a lower bound at any prices of at least 0, and by
// how much that plan breaks each constraint.
#pragma once

#include "bills/budget_price.h"
#include "bills/priced_item.h"

namespace lotwise::bills {

class Lagrangian {
 public:
  Numbers excess, setups;

  Lagrangian(const Relaxation& relaxation, const Bands& bands, Numbers& prices, const Numbers& tolerance,
             const Indexes& isForced)
      : excess(relaxation.budget),
        setups(relaxation.network.setupCost.size()),
        relaxation_(relaxation),
        network_(relaxation.network),
        periods_(relaxation.periods),
        prices_(prices),
        isForced_(isForced),
        item_(relaxation, prices, tolerance),
        budget_(network_, bands) {}

  double work() const { return item_.dp.work; }

  double value(int step, bool proves) {
    std::fill(excess.begin(), excess.end(), 0);
    double sum = 0;
    for (int row = 0; row < network_.rows; row++) {
      const double overtime = prices_[row] > network_.overtimeCost[row] ? network_.overtimeLimit[row] : 0;
      sum += overtime * network_.overtimeCost[row] - prices_[row] * (network_.room[row] + overtime);
      excess[row] = -network_.room[row] - overtime;
    }
    for (int item = 0; item < network_.items; item++) {
      if (!network_.isShared[item]) sum += valueOfItem(item, step, proves);
    }
    return sum + valueOfShared();
  }

 private:
  static constexpr int kChallengeEvery = 3;

  const Relaxation& relaxation_;
  const Network& network_;
  const int periods_;
  Numbers& prices_;
  const Indexes& isForced_;
  PricedItem item_;
  BudgetPrice budget_;

  double valueOfItem(int item, int step, bool proves) {
    const bool isDrawn = relaxation_.isDrawn[item];
    const auto shortage = network_.shortage.begin() + item * periods_;
    const bool mayRunShort = std::any_of(shortage, shortage + periods_, [](double rate) { return rate != 0; });
    item_.open(item);
    const double ofLots = isDrawn || !mayRunShort ? item_.solve(item) : 0;
    const auto valueAt = [&](double price) {
      const double constant = mayRunShort ? budget_.shift(item, price) : 0;
      if (isDrawn) return ofLots + constant + valueOfSupply(item, mayRunShort, false);
      return mayRunShort ? constant + item_.solve(item, &budget_.target) : ofLots;
    };
    const bool isUncertain = mayRunShort && budget_.bands.budget[item] > 0;
    if (isUncertain && proves) return budget_.leastWorstCase(item, valueAt);
    double& price = prices_[relaxation_.budget + item];
    const int turn = (step + item) / kChallengeEvery;
    const double other = budget_.bands.budgetPrices[item * budget_.count + turn % budget_.count];
    const bool isChallenged = isUncertain && (step + item) % kChallengeEvery == 0 && other != price;
    const double challenge = isChallenged ? valueAt(other) : kInfinity;
    double least = valueAt(price);
    if (challenge < least) least = valueAt(price = other);
    if (!(least < kInfinity)) return least;
    if (isDrawn) valueOfSupply(item, mayRunShort, true);
    addExcess(item);
    return least;
  }

  double valueOfSupply(int item, bool mayRunShort, bool addsExcess) {
    const int count = relaxation_.hinges;
    double sum = 0;
    for (int due = 0, at = item * periods_; due < periods_; due++, at++) {
      const int first = relaxation_.shortage + at * count, hinges = due < network_.lead[item] ? 0 : count;
      const double *slack = &relaxation_.slack[at * count], floor = network_.floor[at];
      const double target = mayRunShort ? std::max(budget_.target[due], floor) : floor;
      double atFloor = prices_[relaxation_.balance + at] * floor + network_.shortage[at] * (target - floor);
      double atTarget = prices_[relaxation_.balance + at] * target;
      for (int k = 0; k < hinges; k++) {
        atFloor -= prices_[first + k] * std::max(slack[k] - floor, 0.0);
        atTarget -= prices_[first + k] * std::max(slack[k] - target, 0.0);
      }
      sum += std::min(atFloor, atTarget);
      if (!addsExcess) continue;
      const double net = atFloor < atTarget ? floor : target;
      excess[relaxation_.balance + at] += net - network_.base[at];
      for (int k = 0; k < hinges; k++) excess[first + k] -= std::max(slack[k] - net, 0.0);
    }
    item_.dp.work += 8 * periods_ * count;
    return sum;
  }

  void addExcess(int item) {
    const LotDp& dp = item_.dp;
    const int lead = network_.lead[item], count = relaxation_.hinges, firstRoute = network_.firstRoute[item];
    const auto addShortages = [&](int t, int at, double times) {
      double* row = &excess[relaxation_.shortage + at * count];
      for (int k = 0; k < count; k++) row[k] += times * std::max(dp.hinges[t * count + k] - dp.made[t], 0.0);
    };
    for (int t = 0; t < periods_; t++) {
      if (relaxation_.isDrawn[item] && t + lead < periods_) {
        excess[relaxation_.balance + item * periods_ + t + lead] -= dp.made[t];
        addShortages(t, item * periods_ + t + lead, 1);
      }
      for (int line = network_.firstPart[firstRoute]; line < network_.firstPart[firstRoute + 1]; line++) {
        const int part = network_.part[line];
        if (relaxation_.sure[line] > 0 && t >= network_.lead[part])
          addShortages(t, part * periods_ + t, -relaxation_.sure[line]);
      }
      if (dp.route[t] >= 0) addLot(dp.route[t], t, dp.made[t] - (t > 0 ? dp.made[t - 1] : 0));
    }
    item_.dp.work += 4 * periods_ * count * (1 + network_.firstPart[firstRoute + 1] - network_.firstPart[firstRoute]);
  }

  void addLot(int route, int t, double lot) {
    addLoad(route, t, lot, 1);
    for (int line = network_.firstPart[route]; line < network_.firstPart[route + 1]; line++) {
      const int part = network_.part[line];
      const double drawn = network_.quantity[line] * lot;
      if (network_.isShared[part]) {
        excess[relaxation_.member + relaxation_.memberAt[line] * periods_ + t] += 1;
        excess[relaxation_.minimum + relaxation_.sharedAt[part] * periods_ + t] -= drawn;
        addLoad(network_.firstRoute[part], t, drawn, 0);
      } else {
        for (int s = t; s < periods_; s++) excess[relaxation_.balance + part * periods_ + s] += drawn;
      }
    }
  }

  void addLoad(int route, int t, double lot, int setupCount) {
    setups[route * periods_ + t] += setupCount;
    for (int use = network_.firstUse[route]; use < network_.firstUse[route + 1]; use++) {
      excess[network_.resource[use] * periods_ + t] +=
          network_.perUnit[use] * lot + network_.setupTime[use] * setupCount;
    }
  }

  double valueOfShared() {
    const int minimum = relaxation_.minimum;
    Numbers paid(relaxation_.budget - minimum);
    const auto forMembers = [&](auto visit) {
      for (int member = 0; member < countOf(relaxation_.sharedOfMember); member++) {
        const int row = relaxation_.sharedAt[relaxation_.sharedOfMember[member]] * periods_;
        for (int t = 0; t < periods_; t++) visit(relaxation_.member + member * periods_ + t, row + t);
      }
    };
    forMembers([&](int price, int place) { paid[place] += prices_[price]; });
    double sum = 0;
    for (int item = 0; item < network_.items; item++) {
      for (int t = 0, route = network_.firstRoute[item]; relaxation_.sharedAt[item] >= 0 && t < periods_; t++) {
        const int at = item * periods_ + t, place = relaxation_.sharedAt[item] * periods_ + t;
        const double least = network_.minLot[route * periods_ + t];
        const double firm = (t > 0 ? network_.base[at - 1] : 0) - network_.base[at];
        double cost =
            network_.setupCost[route * periods_ + t] + network_.unitCost[route * periods_ + t] * firm - paid[place];
        for (int use = network_.firstUse[route]; use < network_.firstUse[route + 1]; use++) {
          cost +=
              prices_[network_.resource[use] * periods_ + t] * (network_.setupTime[use] + network_.perUnit[use] * firm);
        }
        cost += prices_[minimum + place] * (least - firm);
        const bool isMade = least < kInfinity && (firm > 0 || cost < 0 || isForced_[route * periods_ + t]);
        paid[place] = isMade;
        if (!isMade) continue;
        sum += cost;
        excess[minimum + place] += least - firm;
        addLoad(route, t, firm, 1);
      }
    }
    forMembers([&](int price, int place) { excess[price] -= paid[place]; });
    return sum;
  }
};

}  // namespace lotwise::bills
