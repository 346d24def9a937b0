// The cost of one lot as a convex function of its size, given the rest of the plan.
#pragma once

#include "bills/lot_dp.h"
#include "bills/plan_state.h"

namespace lotwise::bills {

struct Outlook {
  double penaltyShare = 1;
  int shared = -1, closed = -1, opened = -1;
  double shortfallRate = 0;
};

class LotCost {
 public:
  struct Bend {
    double size, rise;
  };

  double setup = 0, unit = 0, least = 0, most = 0;
  std::vector<Bend> bends;

  explicit LotCost(PlanState& state) : state_(state), network_(state.network), periods_(state.periods) {}

  void begin(int route, int t, double setupFactor) {
    setup = setupFactor * network_.setupCost[route * periods_ + t];
    unit = network_.unitCost[route * periods_ + t];
    least = network_.minLot[route * periods_ + t];
    most = network_.capacity[state_.itemOf[route] * periods_ + t];
    bends.clear();
  }

  void addSurroundings(int route, int t, const Outlook& outlook, double steepRate) {
    for (int line = network_.firstPart[route]; line < network_.firstPart[route + 1]; line++) {
      const int part = network_.part[line];
      if (!network_.isShared[part]) continue;
      const double quantity = network_.quantity[line];
      const int at = network_.firstRoute[part] * periods_ + t;
      const double others = state_.lots[at];
      const bool isMoved = part == outlook.shared;
      if (network_.minLot[at] == kInfinity || (isMoved && t == outlook.closed)) most = 0;
      if (most == 0) break;
      const bool isNew = others == 0 && !(isMoved && t == outlook.opened);
      if (isNew) setup += network_.setupCost[at];
      unit += quantity * network_.unitCost[at];
      most = std::min(most, (network_.capacity[part * periods_ + t] - others) / quantity);
      addUses(network_.firstRoute[part], t, quantity, others == 0, isNew, outlook.penaltyShare);
      const double shortfall = (network_.minLot[at] - others) / quantity;
      if (shortfall <= 0) continue;
      if (isNew) {
        least = std::max(least, shortfall);
      } else {
        const double rate = isMoved ? std::min(quantity * outlook.shortfallRate, steepRate) : steepRate;
        unit -= rate;
        addBend(shortfall, rate);
      }
    }
    addUses(route, t, 1, true, true, outlook.penaltyShare);
    for (; !loadsBefore_.empty(); loadsBefore_.pop_back()) {
      state_.load[loadsBefore_.back().first] = loadsBefore_.back().second;
    }
  }

  void addOptions(LotDp& dp, int route, double largest) const {
    double fixed = setup, rate = unit, from = least;
    for (int k = 0; from <= most && from <= largest; k++) {
      const bool isLast = k == countOf(bends) || !(bends[k].size < most);
      const double to = isLast ? most : bends[k].size;
      if (to >= from) dp.addOption({route, fixed, rate, from, to});
      if (isLast) return;
      from = std::max(from, to);
      fixed -= bends[k].rise * bends[k].size;
      rate += bends[k].rise;
    }
  }

 private:
  PlanState& state_;
  const Network& network_;
  const int periods_;
  std::vector<std::pair<int, double>> loadsBefore_;

  void addUses(int route, int t, double times, bool setsUp, bool paysSetup, double share) {
    for (int use = network_.firstUse[route]; use < network_.firstUse[route + 1]; use++) {
      const int row = network_.resource[use] * periods_ + t;
      const double setupTime = setsUp ? network_.setupTime[use] : 0;
      const double perUnit = times * network_.perUnit[use];
      const double spare = network_.room[row] - state_.load[row] - setupTime;
      for (int step = 0; step < 2; step++) {
        const double rate = step == 0 ? network_.overtimeCost[row] : share * state_.penalties[row];
        const double left = step == 0 ? spare : spare + network_.overtimeLimit[row];
        if (rate == 0) continue;
        if (paysSetup && left < 0) setup += rate * std::min(-left, setupTime);
        if (perUnit > 0) addBend(left / perUnit, rate * perUnit);
      }
      if (setupTime == 0) continue;
      loadsBefore_.emplace_back(row, state_.load[row]);
      state_.load[row] += setupTime;
    }
  }

  void addBend(double size, double rise) {
    if (size <= 0) {
      unit += rise;
      return;
    }
    const auto later = std::find_if(bends.begin(), bends.end(), [=](const Bend& bend) { return bend.size > size; });
    bends.insert(later, {size, rise});
  }
};

}  // namespace lotwise::bills
