// One item at the prices of the relaxation: the least cost of its lots, by a program that is exact or errs low.
#pragma once

#include "bills/lot_dp.h"
#include "bills/relaxation.h"

namespace lotwise::bills {

class PricedItem {
 public:
  LotDp dp;

  PricedItem(const Relaxation& relaxation, const Numbers& prices, const Numbers& tolerance)
      : dp(relaxation.periods, relaxation.hinges),
        relaxation_(relaxation),
        network_(relaxation.network),
        periods_(relaxation.periods),
        prices_(prices),
        tolerance_(tolerance) {}

  void open(int item) {
    const int lead = network_.lead[item], row = item * periods_, hinges = relaxation_.hinges;
    constant_ = minLot_ = 0;
    isCapped_ = false;
    std::fill(dp.hingeRates.begin(), dp.hingeRates.end(), 0);
    for (int due = 0; due < periods_; due++) {
      const double slope = network_.holding[row + due] - prices_[relaxation_.balance + row + due];
      constant_ += slope * network_.base[row + due];
      if (due < lead) continue;
      dp.slope[due - lead] = slope;
      const int first = relaxation_.shortage + (row + due) * hinges;
      for (int k = 0; k < hinges; k++) dp.hingeRates[(due - lead) * hinges + k] = prices_[first + k];
    }
    for (int t = 0; t < periods_; t++) {
      dp.low[t] = network_.least[row + t];
      dp.high[t] = network_.most[row + t];
      dp.rate[t] = 0;
      if (t + lead >= periods_) dp.slope[t] = 0;
      for (int k = 0; k < hinges; k++)
        dp.hinges[t * hinges + k] = relaxation_.required[row + relaxation_.periodAt(t, k)];
    }
    lots_.clear();
    for (int route = network_.firstRoute[item]; route < network_.firstRoute[item + 1]; route++) price(item, route);
    dp.work += periods_ * (20 + 6 * hinges);
  }

  // `target` is the demand of an item that is no component and may run short.
  double solve(int item, const Numbers* target = nullptr) {
    const int lead = network_.lead[item], row = item * periods_;
    const double multiple = network_.multiple[item];
    double constant = constant_;
    dp.begin(0, multiple, tolerance_[item]);
    for (int due = 0; target && due < periods_; due++) {
      const double bend = (*target)[due] - network_.base[row + due];
      if (due < lead) {
        constant += network_.shortage[row + due] * std::max(bend, 0.0);
        continue;
      }
      dp.bend[due - lead] = bend;
      dp.rate[due - lead] = network_.shortage[row + due];
      if (bend > dp.low[due - lead] && bend < dp.high[due - lead]) dp.addLevel(bend);
    }
    for (int t = 0; t < periods_; t++) {
      if (relaxation_.isDrawn[item] || relaxation_.draws[item]) dp.addLevel(relaxation_.required[row + t]);
      if (t == 0 || dp.low[t] > dp.low[t - 1]) dp.addLevel(dp.low[t]);
      if (t == periods_ - 1 || dp.high[t] < dp.high[t + 1]) dp.addLevel(dp.high[t]);
    }
    const double top = dp.high[periods_ - 1];
    const bool isWhole = multiple > 0 && (minLot_ > multiple || isCapped_) && top < kMostLevels / 4 * multiple;
    const double step = isWhole ? multiple : minLot_ > multiple ? minLot_ : 0;
    const bool isRepeated = step > 0 && dp.repeatLevels(step, top, kMostLevels);
    for (int t = 0; t < periods_; t++) {
      for (int at = t; at < countOf(lots_); at += periods_) {
        LotOption option = lots_[at];
        if (!(option.most >= option.least * (1 - 1e-9)) || option.most <= 0) continue;
        option.mostSlack = !(isRepeated && isWhole);
        option.leastSlack = !(isRepeated && (isWhole || option.least == step));
        dp.addOption(option);
      }
      dp.closePeriod(t);
    }
    return constant + dp.solve(0, periods_ - 1);
  }

 private:
  static constexpr int kMostLevels = 600;

  const Relaxation& relaxation_;
  const Network& network_;
  const int periods_;
  const Numbers &prices_, &tolerance_;
  // For each route of the item and each period, at the prices.
  std::vector<LotOption> lots_;
  double constant_ = 0, minLot_ = 0;
  bool isCapped_ = false;

  void price(int item, int route) {
    const bool isOnlyRoute = network_.firstRoute[item + 1] - network_.firstRoute[item] == 1;
    for (int t = 0, at = route * periods_; t < periods_; t++, at++) {
      const double least = network_.minLot[at];
      LotOption lot{route, network_.setupCost[at], network_.unitCost[at], least, 0};
      if (least < kInfinity) {
        lot.most = network_.capacity[item * periods_ + t];
        minLot_ = std::max(minLot_, least);
      }
      for (int use = network_.firstUse[route]; use < network_.firstUse[route + 1]; use++) {
        const int row = network_.resource[use] * periods_ + t;
        const double perUnit = network_.perUnit[use];
        lot.setup += prices_[row] * network_.setupTime[use];
        lot.unit += prices_[row] * perUnit;
        const double room = (network_.room[row] + network_.overtimeLimit[row]) * (1 + 1e-9) - network_.setupTime[use];
        if (perUnit > 0 && (isOnlyRoute || room <= 0)) lot.most = std::min(lot.most, room / perUnit);
      }
      isCapped_ |= lot.most > 0 && lot.most < dp.high[t];
      lots_.push_back(lot);
    }
    LotOption* lots = &lots_[lots_.size() - periods_];
    for (int line = network_.firstPart[route]; line < network_.firstPart[route + 1]; line++) {
      const int part = network_.part[line], rates = countOf(dp.hingeRates);
      if (network_.isShared[part]) {
        priceShared(line, lots);
        continue;
      }
      double drawn = 0;
      for (int t = periods_ - 1, at = part * periods_ + t; t >= 0; t--, at--) {
        drawn += prices_[relaxation_.balance + at] - network_.holding[at];
        lots[t].unit += network_.quantity[line] * drawn;
      }
      const double sure = relaxation_.sure[line], *ofPart = &prices_[relaxation_.shortage + part * rates];
      for (int k = 0; k < rates; k++) dp.hingeRates[k] -= sure * ofPart[k];
      dp.work += periods_ * (3 + relaxation_.hinges);
    }
  }

  void priceShared(int line, LotOption* lots) const {
    const int shared = network_.part[line], route = network_.firstRoute[shared];
    for (int t = 0; t < periods_; t++) {
      double each = network_.unitCost[route * periods_ + t];
      for (int use = network_.firstUse[route]; use < network_.firstUse[route + 1]; use++) {
        each += prices_[network_.resource[use] * periods_ + t] * network_.perUnit[use];
      }
      each -= prices_[relaxation_.minimum + relaxation_.sharedAt[shared] * periods_ + t];
      lots[t].unit += network_.quantity[line] * each;
      lots[t].setup += prices_[relaxation_.member + relaxation_.memberAt[line] * periods_ + t];
      if (network_.minLot[route * periods_ + t] == kInfinity) lots[t].most = 0;
    }
  }
};

}  // namespace lotwise::bills
