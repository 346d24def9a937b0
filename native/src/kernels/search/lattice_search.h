#pragma once

#include "kernels/adversary/adversary.h"
#include "kernels/lp/cycles.h"
#include "kernels/lp/scenario_pool.h"
#include "kernels/search/bound_tables.h"

namespace lotwise::kernels {

struct LatticeSolution {
  bool isDone;
  double bound;
  // Empty if no plan under the cutoff was met.
  Numbers production;
};

class LatticeSearch {
 public:
  LatticeSearch(Stages& stages, Adversary& adversary, ScenarioPool& pool, const Integers& setups,
                const SupplyLimits& limits, const Bounds& bounds, double cutoff, double tolerance)
      : stages_(stages),
        adversary_(adversary),
        pool_(pool),
        bounds_(bounds),
        cycles_(stages, setups, limits),
        width_(bounds.tables.size() + kScenarioColumns),
        cutoff_(cutoff),
        tolerance_(tolerance),
        first_(cycles_.count + 1),
        chosen_(cycles_.count),
        firstPoint_(cycles_.count),
        levels_(cycles_.count),
        supply_(stages.periods) {}

  LatticeSolution solve(double work) {
    const double limit = stages_.work + work;
    const bool isDone = !cycles_.isFeasible || (listStates(work) && explore(limit));
    return {isDone, cutoff_, std::move(production_)};
  }

 private:
  // Scenarios that prune beside the tables. A new one replaces the oldest.
  static constexpr size_t kScenarioColumns = 12;
  Stages& stages_;
  Adversary& adversary_;
  ScenarioPool& pool_;
  const Bounds& bounds_;
  const Cycles cycles_;
  // A column is a table or a scenario. The Lagrangian ones come first, and only the first `columns_` are filled.
  const size_t width_;
  size_t lagrangians_ = 0, columns_ = 0, scenarios_ = 0;
  double cutoff_;
  const double tolerance_;
  // A state is a cycle at a lattice point. Each cycle's first state, its state on the path, and its first point.
  Integers first_, chosen_;
  Numbers firstPoint_, levels_, supply_, production_;
  // By state and column: the cycle's own cost, and that with the least cost of the later cycles.
  Numbers own_, toGo_;
  // By cycle and column: the cost of the cycles before, on the present path.
  Numbers before_;
  // The bound of each state that is still to be tried after the present path.
  Numbers waiting_;

  // False if filling the columns would take more than the work.
  bool listStates(double work) {
    double entries = 0;
    for (int cycle = 0; cycle < cycles_.count; cycle++) {
      firstPoint_[cycle] = stages_.firstPoint(cycles_.least[cycle]);
      const double points = std::max(stages_.lastPoint(cycles_.most[cycle]) + 1 - firstPoint_[cycle], 0.0);
      entries += points * width_ * (cycles_.start[cycle + 1] - cycles_.start[cycle]);
      if (!(8 * entries <= work)) return false;
      first_[cycle + 1] = first_[cycle] + points;
    }
    own_.resize(first_.back() * width_);
    toGo_.resize(first_.back() * width_);
    before_.resize((cycles_.count + 1) * width_);
    waiting_.resize(first_.back());
    return true;
  }

  bool explore(double limit) {
    if (cycles_.count == 0) {
      evaluate();
      return true;
    }
    for (size_t index = 0; index < bounds_.tables.size(); index++) {
      const CurveStore& stage = bounds_.tables[index]->stage;
      const bool isLagrangian = index < bounds_.offsets.size();
      const double least = fill(columns_, isLagrangian ? bounds_.offsets[index] : 0, [&](int t, double supply) {
        return stage[t][std::max(std::min(stage[t].pieceAt(supply), stage[t].size - 1), 0)].at(supply);
      });
      if (isLagrangian && least >= cutoff_) continue;
      columns_++;
      if (isLagrangian) lagrangians_++;
    }
    const size_t firstScenario = columns_;
    open(0);
    for (int cycle = 0; cycle >= 0;) {
      int best = first_[cycle];
      for (int state = best + 1; state < first_[cycle + 1]; state++) {
        if (waiting_[state] < waiting_[best]) best = state;
      }
      stages_.work += 4 + first_[cycle + 1] - first_[cycle];
      if (best == first_[cycle + 1] || waiting_[best] >= cutoff_) {
        cycle--;
        continue;
      }
      if (stages_.work > limit) return false;
      waiting_[best] = kInfinity;
      // A scenario found since this state's bound was taken may rule it out.
      if (boundOf(cycle, best) >= cutoff_) continue;
      chosen_[cycle] = best;
      levels_[cycle] = pointOf(cycle, best) * stages_.lattice;
      if (cycle + 1 < cycles_.count) {
        advance(cycle, 0, columns_);
        open(++cycle);
      } else {
        evaluate();
        addScenario(firstScenario + scenarios_++ % kScenarioColumns);
      }
    }
    return true;
  }

  double pointOf(int cycle, int state) const { return firstPoint_[cycle] + (state - first_[cycle]); }

  // The first and the last state of a cycle that its lot can reach from a point.
  double firstAfter(int cycle, double point) const {
    const double lot = stages_.firstPoint(stages_.problem.minLot[cycles_.start[cycle]]);
    return first_[cycle] + std::max(point + lot - firstPoint_[cycle], 0.0);
  }

  double lastAfter(int cycle, double point) const {
    const double lot = stages_.lastPoint(stages_.problem.capacity[cycles_.start[cycle]]);
    return std::min<double>(first_[cycle] + (point + lot - firstPoint_[cycle]), first_[cycle + 1] - 1);
  }

  // Fills a column from its convex stage costs. Returns its least cost over all plans.
  template <class StageCost>
  double fill(size_t column, double offset, StageCost stageCost) {
    const Integers& start = cycles_.start;
    // The cheapest state of the next cycle. By convexity, the cheapest in reach is the nearest to it.
    double cheapest = 0;
    const auto leastAfter = [&](int cycle, double point) {
      if (cycle == cycles_.count) return 0.0;
      const double from = firstAfter(cycle, point), to = lastAfter(cycle, point);
      return from <= to ? toGo_[static_cast<size_t>(std::clamp(cheapest, from, to)) * width_ + column] : kInfinity;
    };
    for (int cycle = cycles_.count - 1; cycle >= 0; cycle--) {
      int best = first_[cycle];
      for (int state = first_[cycle]; state < first_[cycle + 1]; state++) {
        const double point = pointOf(cycle, state);
        double cost = 0;
        for (int t = start[cycle]; t < start[cycle + 1]; t++) cost += stageCost(t, point * stages_.lattice);
        own_[state * width_ + column] = cost;
        toGo_[state * width_ + column] = cost + leastAfter(cycle + 1, point);
        if (toGo_[state * width_ + column] < toGo_[best * width_ + column]) best = state;
      }
      cheapest = best;
      stages_.work += int64_t{4} * (first_[cycle + 1] - first_[cycle]) * (2 + start[cycle + 1] - start[cycle]);
    }
    double opening = offset + cycles_.setupCost;
    for (int t = 0; t < start[0]; t++) opening += stageCost(t, 0);
    before_[column] = opening;
    return opening + leastAfter(0, 0);
  }

  void advance(int cycle, size_t fromColumn, size_t toColumn) {
    const double *const before = &before_[cycle * width_], *const own = &own_[chosen_[cycle] * width_];
    for (size_t column = fromColumn; column < toColumn; column++)
      before_[(cycle + 1) * width_ + column] = before[column] + own[column];
  }

  void open(int cycle) {
    const double point = cycle > 0 ? pointOf(cycle - 1, chosen_[cycle - 1]) : 0;
    const double from = firstAfter(cycle, point), to = lastAfter(cycle, point);
    for (int state = first_[cycle]; state < first_[cycle + 1]; state++) {
      waiting_[state] = state >= from && state <= to ? boundOf(cycle, state) : kInfinity;
    }
  }

  double boundOf(int cycle, int state) {
    const double *const before = &before_[cycle * width_], *const toGo = &toGo_[state * width_];
    double bound = kInfinity;
    size_t column = 0;
    for (; column < lagrangians_; column++) bound = std::min(bound, before[column] + toGo[column]);
    for (; column < columns_; column++) bound = std::max(bound, before[column] + toGo[column]);
    stages_.work += 4 + columns_;
    return bound;
  }

  // Takes the present path's plan if it is under the cutoff, and leaves its dearest scenario the pool's latest.
  void evaluate() {
    const double lotCost = cycles_.spread(levels_, supply_), level = cutoff_ - lotCost;
    if (pool_.takeDearest(supply_, level, 0)) return;
    const WorstCaseBounds* worst = &adversary_.maximise(supply_, lotCost, tolerance_ / 4, level);
    if (worst->found < level) {
      worst = &adversary_.maximise(supply_, lotCost, tolerance_ / 4);
      cutoff_ = std::min(cutoff_, (lotCost + worst->found) * (1 - tolerance_));
      production_ = cycles_.lotsOf(levels_);
    }
    pool_.add(worst->scenario);
  }

  void addScenario(size_t column) {
    const Numbers& demand = pool_.latest()->demand;
    fill(column, 0, [&](int t, double supply) {
      return stages_.cost(t, stages_.problem.base[t] + supply, demand[t]) + stages_.supplyCost[t] * supply;
    });
    columns_ = std::max(columns_, column + 1);
    for (int cycle = 0; cycle + 1 < cycles_.count; cycle++) advance(cycle, column, column + 1);
  }
};

}  // namespace lotwise::kernels
