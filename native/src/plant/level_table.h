// The sums of lots to date that the level program chooses from: those at which a period's cost bends or meets a limit,
// and those a minimum lot or two away.
#pragma once

#include "plant/item_model.h"

namespace lotwise::plant {

struct LevelTable {
  Numbers levels;
  // The sum of lots at which each period's stock is 0.
  Numbers bends;
  // Each period's first and last level within the limits. Neither list ever falls.
  Integers from, to;
  // How many levels the periods have in all, or -1 while the table is not filled.
  int64_t states = -1;

  void fill(const ItemModel& model, const Numbers& demand, const kernels::SupplyLimits& sums, bool withMinLots) {
    const int periods = model.periods();
    bends.resize(periods);
    for (int t = 0; t < periods; t++) bends[t] = demand[t] - model.problem.base[t];
    findAnchors(model.problem.lotMultiple, sums);
    sortLevels(model.tolerance);
    if (withMinLots) {
      addMinimumLots(model.minLotSizes, sums);
      sortLevels(model.tolerance);
    }
    from.resize(periods), to.resize(periods);
    const int count = levels.size();
    for (int t = 0, first = 0; t < periods; t++) {
      while (first < count && levels[first] < sums.least[t] - model.tolerance) first++;
      from[t] = first;
    }
    states = 0;
    for (int t = periods - 1, last = count - 1; t >= 0; t--) {
      while (last >= 0 && levels[last] >= sums.most[t] + model.tolerance && levels[last] > sums.most[t]) last--;
      to[t] = last;
      states += std::max(last + 1 - (t > 0 ? from[t - 1] : 0), 1);
    }
  }

 private:
  static constexpr int kMinimumLotsAway = 2;

  void findAnchors(double multiple, const kernels::SupplyLimits& sums) {
    levels.assign(1, 0);
    const auto add = [&](double level) {
      if (level > 0 && level < kInfinity && level != levels.back()) levels.push_back(level);
    };
    for (size_t t = 0; t < bends.size(); t++) {
      const double level = std::min(std::max(bends[t], sums.least[t]), sums.most[t]);
      add(sums.least[t]);
      if (multiple == 0)
        add(level);
      else if (level > sums.least[t])
        add(std::floor(level / multiple) * multiple), add(std::ceil(level / multiple) * multiple);
      add(sums.most[t]);
    }
  }

  void addMinimumLots(const Numbers& sizes, const kernels::SupplyLimits& sums) {
    const size_t anchors = levels.size();
    const double highest = levels.back();
    // Where the limits fix the sums, only a level between two that are fixed can serve.
    double lowest = 0, top = kInfinity;
    for (size_t t = 0; t < bends.size() && sums.least[t] >= sums.most[t]; t++) lowest = sums.most[t];
    for (size_t t = bends.size(); t > 0 && sums.least[t - 1] >= sums.most[t - 1]; t--) top = sums.most[t - 1];
    const auto add = [&](double level) {
      if (level > lowest && level < top) levels.push_back(level);
    };
    for (const double size : sizes) {
      for (size_t count = 1; count <= bends.size() && (count - 1) * size <= highest; count++) add(count * size);
      for (int count = 1; count <= kMinimumLotsAway; count++) {
        for (size_t at = 0; at < anchors; at++) {
          const double anchor = levels[at];
          if (anchor - count * size >= size) add(anchor - count * size);
          if (anchor >= size && anchor + (count - 1) * size < highest) add(anchor + count * size);
        }
      }
    }
  }

  void sortLevels(double tolerance) {
    std::sort(levels.begin(), levels.end());
    size_t kept = 1;
    for (const double level : levels) {
      if (level > levels[kept - 1] + tolerance) levels[kept++] = level;
    }
    levels.resize(kept);
  }
};

}  // namespace lotwise::plant
