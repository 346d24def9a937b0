// Simulated annealing on a bill's plan. A move leads one item to other setups, and plans again whatever that concerns.
#include "bills/cascade.h"

namespace lotwise::bills {
namespace {

constexpr int kMostParentsMoved = 24, kLeastSweep = 40;
constexpr double kPenaltyGrowth = 1.25, kMostPenalty = 1e30;

class Annealing {
 public:
  PlanState state;

  Annealing(const Network& network, const ReplanSettings& settings)
      : state(network, settings.lots, settings.penalties),
        network_(network),
        settings_(settings),
        periods_(network.periods),
        margins_(state),
        planner_(state, margins_),
        cascade_(state, planner_),
        draw_(settings.seed),
        users_(network.rows / periods_) {
    for (int route = 0; route < network.routes; route++) {
      for (int use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
        users_[network.resource[use]].push_back(state.itemOf[route]);
      }
    }
  }

  void sweep() {
    margins_.refreshAll();
    for (int count = 0; count < std::max(state.items, kLeastSweep) && state.work < settings_.work; count++) {
      const int item = draw_.pick(state.items);
      move(item, draw_.pick(periods_));
    }
    for (int item = 0; item < state.items && state.work < 2 * settings_.work; item++) {
      if (state.breach[item] > 0) mend(item);
    }
    for (int row = 0; row < network_.rows; row++) {
      for (int tries = 0; tries < 4 && state.overload(row) > 0 && state.work < 2 * settings_.work; tries++) {
        move(userOf(row), row % periods_);
      }
      const double factor = state.overload(row) > 0 ? kPenaltyGrowth : settings_.easing;
      const bool isFull = state.load[row] > 0.9 * (network_.room[row] + network_.overtimeLimit[row]);
      if (isFull) state.penalties[row] = std::min(factor * state.penalties[row], kMostPenalty);
    }
    state.work += 200 + 10 * network_.rows;
  }

 private:
  const Network& network_;
  const ReplanSettings& settings_;
  const int periods_;
  Margins margins_;
  ItemPlanner planner_;
  Cascade cascade_;
  Draws draw_;
  std::vector<Indexes> users_;
  Indexes repriced_;

  int userOf(int row) {
    const Indexes& users = users_[row / periods_];
    int item = 0;
    for (int tries = 0; tries < 8 && !users.empty(); tries++) {
      item = users[draw_.pick(countOf(users))];
      if (state.lotOf(item, row % periods_) > 0) break;
    }
    return item;
  }

  void mend(int item) {
    const Numbers& net = state.netSupply(item);
    const auto isBroken = [&](int t) {
      const int at = item * periods_ + t;
      const double lot = state.lotOf(item, t);
      if (network_.isShared[item]) return lot > 0 && lot < network_.minLot[network_.firstRoute[item] * periods_ + t];
      return std::max(network_.floor[at] - net[t], net[t] - network_.ceiling[at]) > state.tolerance[item];
    };
    int t = draw_.pick(periods_);
    for (int tries = 0; tries < periods_ && !isBroken(t); tries++) t = (t + 1) % periods_;
    if (network_.isShared[item] || draw_.chance(0.3)) return move(item, t);
    begin();
    cascade_.enqueue(item, 0, t);
    liftTo(item, 0, t, 1 + draw_.pick(8));
    cascade_.run();
    finish();
  }

  void move(int item, int t) {
    begin();
    if (network_.isShared[item] || (!state.parents[item].empty() && draw_.chance(0.35))) {
      moveSetup(item, t);
    } else {
      steer(item, t);
    }
    if (cascade_.outlook.penaltyShare < 1) displace(item);
    finish();
  }

  void begin() {
    cascade_.steering = cascade_.following = {};
    cascade_.outlook = {};
    cascade_.steered = -1;
    cascade_.margin = 1 + draw_.pick(2);
    cascade_.changed.clear();
    repriced_.clear();
    if (!users_.empty() && draw_.chance(0.2)) cascade_.outlook.penaltyShare = 0;
  }

  int lotNear(int item, int t) const {
    for (int s = t; s >= 0; s--) {
      if (state.lotOf(item, s) > 0) return s;
    }
    for (int s = t + 1; s < periods_; s++) {
      if (state.lotOf(item, s) > 0) return s;
    }
    return -1;
  }

  int stepAside(double chanceOfOne) {
    const int sign = draw_.chance(0.5) ? 1 : -1;
    return draw_.chance(chanceOfOne) ? sign : 2 * sign;
  }

  void steer(int item, int t) {
    Steering& steering = cascade_.steering;
    AskedChanges& changes = steering.changes;
    const double kind = draw_.share();
    const int near = lotNear(item, t);
    int fresh = -1;
    cascade_.steered = item;
    if (kind < 0.25) {
      changes.ofAny = draw_.chance(0.3) ? kSameLots : draw_.pick(2);
      changes.ofWhole = draw_.chance(0.5) ? kSameLots : changes.ofAny;
    } else if (kind < 0.45) {
      t = steering.forbidden = near;
      changes.ofAny = changes.ofWhole = draw_.chance(0.5) ? kSameSetups : kNewSetups;
    } else if (kind < 0.8) {
      if (kind < 0.65) {
        steering.forbidden = near;
        t = near + stepAside(0.8);
      }
      steering.free = t;
      if (draw_.chance(0.7)) fresh = t;
    } else {
      steering.setupFactor = std::exp(draw_.between(-1, 2));
      steering.freshShare = draw_.share();
      cascade_.following.freshShare = draw_.chance(0.5) ? draw_.between(0, steering.freshShare) : 0;
      cascade_.margin += draw_.pick(3);
    }
    cascade_.enqueue(item, t, t, fresh);
    cascade_.run();
  }

  void moveSetup(int item, int t) {
    const double kind = draw_.share();
    const int closed = kind < 0.7 ? lotNear(item, t) : -1;
    const int shifted = closed + stepAside(0.75);
    const int opened = kind < 0.25 ? -1 : closed < 0 ? t : shifted;
    const int around = closed < 0 ? t : closed;
    if (network_.isShared[item]) return moveSharedSetup(item, closed, opened, around);
    const int lead = network_.lead[item];
    cascade_.steered = item;
    cascade_.steering.forbidden = closed;
    cascade_.steering.free = opened;
    margins_.refresh(item, closed, opened);
    repriced_.push_back(item);
    cascade_.enqueue(item, around, around, draw_.chance(0.5) ? opened : -1);
    liftTo(item, around + lead - 1, around + lead + 1, draw_.chance(0.7) ? 1 : 2 + draw_.pick(2));
    cascade_.run();
  }

  void moveSharedSetup(int item, int closed, int opened, int around) {
    Outlook& outlook = cascade_.outlook;
    const Indexes& members = state.parents[item];
    if (members.empty()) return;
    outlook = {outlook.penaltyShare, item, closed, opened, 0};
    double rate = planner_.lotScale[members[0]] / (state.flow[item] / countOf(members)) / 8;
    for (int pass = 0; pass < 6; pass++, rate *= 3) {
      for (const int member : members) cascade_.enqueue(member, around - 1, around + 1);
      cascade_.run();
      if (!isUnderMinimum(item, around)) break;
      outlook.shortfallRate = pass == 4 ? kInfinity : rate;
    }
  }

  bool isUnderMinimum(int shared, int around) const {
    const int row = network_.firstRoute[shared] * periods_;
    for (int at = row + std::max(around - 16, 0); at < row + std::min(around + 16, periods_); at++) {
      if (state.lots[at] > 0 && state.lots[at] < network_.minLot[at] - state.tolerance[shared]) return true;
    }
    return false;
  }

  void liftTo(int item, int first, int last, int levels) {
    const Indexes& parents = state.parents[item];
    const int count = countOf(parents), offset = draw_.pick(count);
    for (int k = 0; k < std::min(count, kMostParentsMoved) && repriced_.size() < 60; k++) {
      const int parent = parents[(offset + k) % count], lead = network_.lead[parent];
      cascade_.enqueue(parent, first, last);
      if (levels == 1) continue;
      margins_.refresh(parent);
      repriced_.push_back(parent);
      liftTo(parent, first + lead, last + lead, levels - 1);
    }
  }

  void displace(int item) {
    cascade_.outlook.penaltyShare = 1;
    cascade_.steered = cascade_.outlook.shared = -1;
    for (int k = 0, rows = 0; k < countOf(state.touched) && rows < 3; k++) {
      const int touched = state.touched[k], uses = network_.firstUse[network_.firstRoute[touched + 1]];
      for (int use = network_.firstUse[network_.firstRoute[touched]]; use < uses; use++) {
        for (int t = 0, row = network_.resource[use] * periods_; t < periods_ && rows < 3; t++, row++) {
          if (state.overload(row) > 0) rows++;
          for (int tries = 0; tries < 3 && state.overload(row) > 0; tries++) {
            const int other = userOf(row);
            if (other != item) cascade_.enqueue(other, t, t);
            cascade_.run();
          }
        }
        state.work += 3 * periods_;
      }
    }
  }

  void finish() {
    const Indexes& changed = cascade_.changed;
    double scale = 0;
    for (const int item : changed) scale += planner_.lotScale[item] / countOf(changed);
    const double allowance = -settings_.heat * std::log(1 - draw_.share()) - 1e-9;
    if (!changed.empty() && state.change() < allowance * scale) {
      repriced_.insert(repriced_.end(), state.touched.begin(), state.touched.end());
      state.commit();
    } else {
      state.undo();
    }
    std::sort(repriced_.begin(), repriced_.end(), std::greater<>());
    for (const int item : repriced_) margins_.refresh(item);
    state.work += 150;
  }
};

}  // namespace

Replanned replanBill(const Network& network, const ReplanSettings& settings) {
  Annealing annealing(network, settings);
  PlanState& state = annealing.state;
  Numbers best = state.lots;
  double bestCost = state.costIfSound();
  for (state.work = 0; state.work < settings.work;) {
    annealing.sweep();
    const double cost = state.costIfSound();
    if (!(cost < bestCost * (1 - 1e-10))) continue;
    best = state.lots;
    bestCost = cost;
  }
  return {state.lots, state.penalties, std::move(best), bestCost};
}

}  // namespace lotwise::bills
