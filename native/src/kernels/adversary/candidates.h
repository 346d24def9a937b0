// The demand levels that a worst case is made of: one node per period and level, between a source (0) and a sink.
#pragma once

#include "kernels/stages.h"

namespace lotwise::kernels {

class Candidates {
 public:
  bool linked;
  int sink;
  Integers first, period, below, above;
  Numbers level, spend;

  explicit Candidates(const Problem& problem) {
    const int periods = problem.forecast.size();
    linked = problem.linked && listSharedLevels(problem);
    if (!linked) listOwnLevels(problem);
    sink = level.size();
    level.push_back(0);
    period.assign(sink + 1, periods);
    period[0] = -1;
    spend.resize(sink + 1);
    for (int t = 0; t < periods; t++) {
      for (int node = first[t]; node < first[t + 1]; node++) {
        period[node] = t;
        spend[node] = std::abs(level[node] - problem.forecast[t]);
      }
    }
    connect(periods);
  }

 private:
  static constexpr size_t kMostNodes = 4'000'000;

  bool listSharedLevels(const Problem& problem) {
    Numbers all = problem.low;
    all.insert(all.end(), problem.forecast.begin(), problem.forecast.end());
    all.insert(all.end(), problem.high.begin(), problem.high.end());
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    level = {0};
    first = {1};
    for (size_t t = 0; t < problem.low.size(); t++) {
      level.insert(level.end(), std::lower_bound(all.begin(), all.end(), problem.low[t]),
                   std::upper_bound(all.begin(), all.end(), problem.high[t]));
      first.push_back(level.size());
      if (level.size() > kMostNodes + 1) return false;
    }
    return true;
  }

  void listOwnLevels(const Problem& problem) {
    level = {0};
    first = {1};
    for (size_t t = 0; t < problem.low.size(); t++) {
      if (problem.low[t] < problem.forecast[t]) level.push_back(problem.low[t]);
      level.push_back(problem.forecast[t]);
      if (problem.high[t] > problem.forecast[t]) level.push_back(problem.high[t]);
      first.push_back(level.size());
    }
  }

  void connect(int periods) {
    below.assign(sink + 1, 0);
    above.assign(sink + 1, sink);
    above[0] = 1;
    below[sink] = sink - 1;
    for (int t = 1; t < periods; t++) {
      int before = linked ? first[t - 1] : first[t] - 1;
      for (int node = first[t]; node < first[t + 1]; node++) {
        while (before + 1 < first[t] && level[before + 1] <= level[node]) before++;
        below[node] = before;
      }
      int after = first[t];
      for (int node = first[t - 1]; node < first[t]; node++) {
        while (linked && after + 1 < first[t + 1] && level[after] < level[node]) after++;
        above[node] = after;
      }
    }
  }
};

}  // namespace lotwise::kernels
