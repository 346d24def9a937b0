// Cycle costs where the planner sees the demand at each setup, and then fixes the cycle's end and its supply.
// Backwards:
//   toGo[s](level) = min over end and supply of max over paths from level of sum(cost - multiplier spend) + toGo[end]
// O(periods * longest cycle * levels * supplies).
#pragma once

#include <optional>

#include "kernels/cycles/paths.h"

namespace lotwise::kernels {

struct CycleCosts {
  Numbers costs;
  Integers setups;
};

class SeenDemand {
 public:
  // Nothing if told to stop, or if the levels are too many.
  static std::optional<CycleCosts> price(const Pricing& pricing) {
    const double longest = pricing.grid.longest;
    if (!pricing.candidates.linked || longest * longest * mostLevelsOf(pricing.candidates) > kMostPending) return {};
    return SeenDemand(pricing).solve();
  }

 private:
  static constexpr double kMostPending = 4e6;
  const Pricing& pricing_;
  Stages& stages_;
  const Candidates& candidates_;
  const int longest_, mostLevels_;
  CyclePaths paths_;
  Numbers toGo_, pending_, costs_;
  Integers likelyEnd_;

  explicit SeenDemand(const Pricing& pricing)
      : pricing_(pricing),
        stages_(pricing.stages),
        candidates_(pricing.candidates),
        longest_(pricing.grid.longest),
        mostLevels_(mostLevelsOf(candidates_)),
        paths_(pricing),
        toGo_(2 * candidates_.sink, kInfinity),
        pending_(2 * longest_ * longest_ * mostLevels_),
        costs_(2 * (stages_.periods * longest_ + stages_.periods + 1), kInfinity),
        likelyEnd_(stages_.periods, stages_.periods) {
    toGo_.resize(2 * (candidates_.sink + 1));
  }

  std::optional<CycleCosts> solve() {
    for (int end = stages_.periods; end > 0; end--) {
      if (stages_.isStopped()) return {};
      playCyclesTo(end);
      reduce(end - 1);
    }
    Integers setups(stages_.periods);
    for (int t = open(); t < stages_.periods; t = likelyEnd_[t]) setups[t] = stages_.problem.capacity[t] > 0;
    return CycleCosts{std::move(costs_), std::move(setups)};
  }

  double toll(int t) const {
    const auto& problem = stages_.problem;
    return t == stages_.periods ? 0 : problem.capacity[t] > 0 ? problem.setupCost[t] : kInfinity;
  }

  int pendingAt(int start, int length) const {
    return 2 * (((start % longest_) * longest_ + length - 1) * mostLevels_ - candidates_.first[start]);
  }

  void playCyclesTo(int end) {
    const Integers& first = candidates_.first;
    paths_.begin(end);
    bool isOpen = toGo_[2 * first[end]] < kInfinity;
    for (int node = first[end]; isOpen && node < entriesEnd(candidates_, end); node++) {
      const double atLower = toGo_[2 * node], atHigher = toGo_[2 * node + 1];
      paths_.setExit(node - first[end], (atLower + atHigher) / 2, (atLower - atHigher) / 2);
    }
    for (int t = end - 1; t >= std::max(end - longest_, 0); t--) {
      const int at = pendingAt(t, end - t), entries = entriesEnd(candidates_, t);
      isOpen = isOpen && paths_.extend(t);
      if (!isOpen) {
        std::fill_n(&pending_[at + 2 * first[t]], 2 * (entries - first[t]), kInfinity);
        continue;
      }
      // A longer cycle counts as two, with no setup between.
      const double setup = end - t == longest_ ? 0 : toll(end);
      bool isPastForecast = false;
      for (int node = first[t]; node < entries; node++) {
        paths_.mix(paths_.row(node - first[t]));
        pending_[at + 2 * node] = paths_.atLower;
        pending_[at + 2 * node + 1] = paths_.atHigher;
        if (!isPastForecast && (t == 0 || candidates_.level[node] >= stages_.problem.forecast[t - 1])) {
          isPastForecast = true;
          if (paths_.atLower + setup < toGo_[2 * node]) likelyEnd_[t] = end;
        }
        toGo_[2 * node] = std::min(toGo_[2 * node], paths_.atLower + setup);
        toGo_[2 * node + 1] = std::min(toGo_[2 * node + 1], paths_.atHigher + setup);
      }
    }
  }

  // What each cycle from a period adds to `toGo_`, at the level where that is least.
  void reduce(int start) {
    const int first = candidates_.first[start], entries = entriesEnd(candidates_, start);
    if (toGo_[2 * first] == kInfinity) return;
    for (int length = 1; length <= std::min(longest_, stages_.periods - start); length++) {
      const int at = pendingAt(start, length);
      for (int side = 0; side < 2; side++) {
        double least = kInfinity;
        for (int node = first; node < entries; node++)
          least = std::min(least, pending_[at + 2 * node + side] - toGo_[2 * node + side]);
        costs_[side * costs_.size() / 2 + start * longest_ + length - 1] = least;
      }
    }
  }

  // Prices the periods before the first setup. Returns the best period for that setup.
  int open() {
    const Integers &first = candidates_.first, &above = candidates_.above;
    const auto [value, tilt, latest] = OpeningPaths(pricing_);
    int likely = stages_.periods;
    double least = kInfinity;
    for (int end = 0; end <= latest; end++) {
      const int at = stages_.periods * longest_ + end;
      double best = -kInfinity;
      for (int node = end > 0 ? first[end - 1] : 0; node < first[end]; node++) {
        const double atLower = value[node] + tilt[node] + toGo_[2 * above[node]];
        const double atHigher = value[node] - tilt[node] + toGo_[2 * above[node] + 1];
        if (atLower + atHigher <= best) continue;
        best = atLower + atHigher;
        costs_[at] = atLower;
        costs_[costs_.size() / 2 + at] = atHigher;
      }
      if (costs_[at] + toll(end) >= least) continue;
      least = costs_[at] + toll(end);
      likely = end;
    }
    return likely;
  }
};

}  // namespace lotwise::kernels
