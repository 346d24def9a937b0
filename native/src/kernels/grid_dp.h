// A good plan for linked periods, with a multiplier on the budget and supply on a grid. Backwards, each setup period
// and supply keeps one way to go on, and that way's Lagrangian worst case from each demand level:
//   toGo[t][supply](level) = max over monotone paths from that level of the sum of (cost - multiplier * spend)
// O(periods * longest cycle * supplies * (supplies + levels)).
#pragma once

#include <optional>

#include "kernels/adversary/candidates.h"

namespace lotwise::kernels {

struct SupplyGrid {
  double step;
  Integers from, to;
  int longest;
};

struct GridPlan {
  double cost;
  Numbers production;
};

class GridDp {
 public:
  GridDp(Stages& stages, const Candidates& nodes, const SupplyGrid& grid, double multiplier)
      : stages_(stages),
        nodes_(nodes),
        grid_(grid),
        multiplier_(multiplier),
        ways_(stages.periods),
        head_(nodes.sink + 1),
        tail_(head_) {}

  std::optional<GridPlan> solve() {
    const int periods = stages_.periods;
    for (int t = periods - 1; t >= 0; t--) {
      if (stages_.isStopped()) return {};
      fill(t);
    }
    cost_ = kInfinity;
    join(-1, 0);
    extend(0, 0, periods);
    if (cost_ == kInfinity) return {};
    Numbers production(periods);
    for (int before = 0; way_.end < periods; way_ = ways_[way_.end].next[before - grid_.from[way_.end]]) {
      production[way_.end] = (way_.index - before) * grid_.step;
      before = way_.index;
    }
    return GridPlan{cost_ + multiplier_ * stages_.problem.budget, std::move(production)};
  }

 private:
  // The next setup's period, and its supply's index.
  struct Way {
    int end, index;
  };
  // The ways to go on from a setup in one period, by supply.
  struct Ways {
    Numbers toGo;
    std::vector<Way> next;
  };

  Stages& stages_;
  const Candidates& nodes_;
  const SupplyGrid& grid_;
  const double multiplier_;
  std::vector<Ways> ways_;
  // The best Lagrangian path through the present cycle, up to each node or a lower one; and from it or a higher one.
  Numbers head_, tail_;
  double cost_ = 0;
  Way way_{};

  size_t levelsOf(int t) const { return nodes_.first[t + 1] - nodes_.first[t]; }

  double gain(int t, double supply, int node) const {
    const double made = stages_.supplyCost[t] * supply;
    return stages_.cost(t, stages_.problem.base[t] + supply, nodes_.level[node]) + made -
           multiplier_ * nodes_.spend[node];
  }

  void fill(int t) {
    const auto& first = nodes_.first;
    const int count = stages_.problem.capacity[t] > 0 ? grid_.to[t] - grid_.from[t] : 0;
    const size_t levels = levelsOf(t);
    Ways& ways = ways_[t] = {Numbers(count * levels, kInfinity), std::vector<Way>(count)};
    for (int at = 0; at < count; at++) {
      const double supply = (grid_.from[t] + at) * grid_.step;
      cost_ = kInfinity;
      extend(t, grid_.from[t] + at, std::min(t + grid_.longest, stages_.periods));
      if (cost_ == kInfinity) continue;
      const auto [end, index] = ways.next[at] = way_;
      if (end < stages_.periods) {
        std::copy_n(&ways_[end].toGo[(index - grid_.from[end]) * levelsOf(end)], levelsOf(end), &tail_[first[end]]);
      }
      for (int s = end - 1; s >= t; s--) {
        double best = -kInfinity;
        for (int node = first[s + 1] - 1; node >= first[s]; node--) {
          tail_[node] = best = std::max(best, gain(s, supply, node) + tail_[nodes_.above[node]]);
        }
      }
      for (size_t i = 0; i < levels; i++)
        ways.toGo[at * levels + i] = stages_.problem.setupCost[t] + tail_[first[t] + i];
    }
  }

  // Tries each end, up to `last`, of a cycle from period `start` at the supply with this index.
  void extend(int start, int index, int last) {
    const double supply = index * grid_.step;
    for (int t = start;
         t < last && supply + stages_.supplyTolerance >= stages_.limits.least[t] && supply <= stages_.top[t]; t++) {
      double best = -kInfinity;
      for (int node = nodes_.first[t]; node < nodes_.first[t + 1]; node++) {
        head_[node] = best = std::max(best, gain(t, supply, node) + (t > start ? head_[nodes_.below[node]] : 0));
      }
      stages_.work += 3 * levelsOf(t);
      if (t + 1 < stages_.periods) {
        join(t, index);
      } else {
        keep(best, {t + 1, 0});
      }
    }
  }

  // Tries each supply for a setup right after period `t`.
  void join(int t, int index) {
    const Numbers& toGo = ways_[t + 1].toGo;
    const double count = ways_[t + 1].next.size();
    const int* const below = &nodes_.below[nodes_.first[t + 1]];
    const size_t levels = levelsOf(t + 1);
    const double least = std::max(std::ceil(stages_.problem.minLot[t + 1] / grid_.step - 1e-9), 1.0);
    const double most = std::floor(stages_.problem.capacity[t + 1] / grid_.step + 1e-9);
    const auto place = [&](double lot) { return std::clamp<double>(index + lot - grid_.from[t + 1], 0, count); };
    const int from = place(least), to = place(most + 1);
    // The level that ruled out one supply usually rules out the next.
    size_t telling = 0;
    for (int at = from; at < to; at++) {
      const double* const costs = &toGo[at * levels];
      if (head_[below[telling]] + costs[telling] >= cost_) continue;
      double worst = -kInfinity;
      for (size_t i = 0; i < levels; i++) {
        const double cost = head_[below[i]] + costs[i];
        if (cost <= worst) continue;
        worst = cost;
        telling = i;
      }
      stages_.work += levels;
      keep(worst, {t + 1, grid_.from[t + 1] + at});
    }
    stages_.work += std::max(to - from, 0) >> 1;
  }

  void keep(double cost, Way way) {
    if (!(cost < cost_)) return;
    cost_ = cost;
    way_ = way;
  }
};

}  // namespace lotwise::kernels
