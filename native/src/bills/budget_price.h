// An item's worst case, bounded from below by a price on its budget.
#pragma once

#include "bills/bills.h"

namespace lotwise::bills {

class BudgetPrice {
 public:
  const Bands& bands;
  const int count;
  Numbers target;

  BudgetPrice(const Network& network, const Bands& given)
      : bands(given), count(countOf(given.budgetPrices) / network.items), target(network.periods), network_(network) {}

  double shift(int item, double price) {
    double constant = price * bands.budget[item];
    for (int t = 0, at = item * network_.periods; t < network_.periods; t++, at++) {
      const double over = overRate(item, t), shortage = network_.shortage[at];
      const double stockGain = bands.below[at] * std::max(over - price, 0.0);
      const double shortGain = bands.above[at] * std::max(shortage - over - price, 0.0);
      target[t] = bands.forecast[at] + (shortage > 0 ? (shortGain - stockGain) / shortage : 0);
      constant += stockGain - network_.holding[at] * bands.forecast[at];
    }
    return constant;
  }

  template <class ValueAt>
  double leastWorstCase(int item, ValueAt valueAt) const {
    Numbers prices(bands.budgetPrices.begin() + item * count, bands.budgetPrices.begin() + (item + 1) * count), values;
    prices.erase(std::unique(prices.begin(), prices.end()), prices.end());
    for (const double price : prices) values.push_back(valueAt(price));
    const double tolerance = kTolerance * bands.budget[item] * prices.back();
    for (int splits = 0;; splits++) {
      int lowest = 0;
      double bound = values[0];
      for (int k = 1; k < countOf(prices); k++) {
        const double inCell = values[k] - fallOver(item, prices[k - 1], prices[k]);
        if (!(inCell < bound)) continue;
        lowest = k;
        bound = inCell;
      }
      const double least = *std::min_element(values.begin(), values.end());
      if (lowest == 0 || splits == kMostSplits || bound >= least - tolerance) return bound;
      const double middle = prices[lowest - 1] + (prices[lowest] - prices[lowest - 1]) / 3;
      prices.insert(prices.begin() + lowest, middle);
      values.insert(values.begin() + lowest, valueAt(middle));
    }
  }

 private:
  static constexpr int kMostSplits = 24;
  static constexpr double kTolerance = 2e-5;

  const Network& network_;

  double overRate(int item, int t) const {
    return network_.holding[item * network_.periods + t] + (t == network_.periods - 1 ? bands.price[item] : 0);
  }

  double fallOver(int item, double from, double to) const {
    double unspent = bands.budget[item], loss = 0;
    for (int t = 0, at = item * network_.periods; t < network_.periods; t++, at++) {
      const double over = overRate(item, t), under = network_.shortage[at] - over;
      const double gentle = std::min(over, under), steep = std::max(over, under);
      const double below = bands.below[at], above = bands.above[at], width = std::max(below, above);
      if (to <= gentle * (1 + 1e-12)) unspent -= std::min(below, above);
      const double start = std::abs(below - above) <= 1e-11 * width ? gentle : 0;
      const double peak = std::min(std::max((start + steep) / 2, from), to);
      if (peak > start && peak < steep)
        loss = std::max(loss, width * (peak - start) * (steep - peak) / (steep - start));
    }
    return (to - from) * std::max(unspent, 0.0) + loss;
  }
};

}  // namespace lotwise::bills
