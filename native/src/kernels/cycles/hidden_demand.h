// Cycle costs where the adversary draws one of two tracks once, and the planner never learns which. A track has a level
// between each two periods, and demand must pass through it wherever there is a setup. Cycles then stand alone.
// O(periods * longest cycle * levels * supplies).
#pragma once

#include <array>
#include <optional>

#include "kernels/cycles/paths.h"

namespace lotwise::kernels {

struct Tracks {
  double highShare;
  bool isLow;
};

// The nodes of the high track and of the other, in each period and then at the sink. Neither track's level ever falls.
inline std::array<Integers, 2> trackNodes(const Pricing& pricing, bool isLow) {
  const Candidates& candidates = pricing.candidates;
  Integers high = candidates.first, other = candidates.first;
  for (int t = 0; t < pricing.stages.periods; t++) {
    high[t] = entriesEnd(candidates, t) - 1;
    while (!isLow && other[t] < high[t] && candidates.spend[other[t]] > 0) other[t]++;
  }
  return {high, other};
}

inline std::optional<Numbers> priceHiddenDemand(const Pricing& pricing, Tracks drawn) {
  Stages& stages = pricing.stages;
  const Candidates& candidates = pricing.candidates;
  if (!candidates.linked) return {};
  const int periods = stages.periods, longest = pricing.grid.longest, size = periods * longest + periods + 1;
  const Integers& first = candidates.first;
  const auto nodes = trackNodes(pricing, drawn.isLow);
  CyclePaths tracks[] = {CyclePaths(pricing), CyclePaths(pricing)};
  CyclePaths &high = tracks[0], &other = tracks[1];
  const auto blended = [=](double inHigh, double inOther) { return inOther + drawn.highShare * (inHigh - inOther); };
  Numbers row(kRowParts * high.points), costs(2 * size, kInfinity);
  for (int end = periods; end > 0; end--) {
    if (stages.isStopped()) return {};
    for (int track = 0; track < 2; track++) {
      tracks[track].begin(end);
      for (int node = first[end]; node < entriesEnd(candidates, end); node++)
        tracks[track].setExit(node - first[end], node <= nodes[track][end] ? 0 : -kInfinity, 0);
    }
    for (int t = end - 1; t >= std::max(end - longest, 0) && high.extend(t) && other.extend(t); t--) {
      const double *const inHigh = high.row(nodes[0][t] - first[t]), *const inOther = other.row(nodes[1][t] - first[t]);
      for (size_t at = 0; at < row.size(); at++) row[at] = blended(inHigh[at], inOther[at]);
      high.mix(row.data());
      costs[t * longest + end - t - 1] = high.atLower;
      costs[size + t * longest + end - t - 1] = high.atHigher;
    }
  }
  const auto [value, tilt, latest] = OpeningPaths(pricing);
  for (int end = 0; end <= latest; end++) {
    const int inHigh = candidates.below[nodes[0][end]], inOther = candidates.below[nodes[1][end]];
    const double middle = blended(value[inHigh], value[inOther]), half = blended(tilt[inHigh], tilt[inOther]);
    costs[periods * longest + end] = middle + half;
    costs[size + periods * longest + end] = middle - half;
  }
  return costs;
}

}  // namespace lotwise::kernels
