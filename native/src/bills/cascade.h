// Carries a changed plan down the bill: every item whose draws have changed is planned again, parents first.
#pragma once

#include <queue>

#include "bills/item_planner.h"

namespace lotwise::bills {

class Cascade {
 public:
  Outlook outlook;
  Steering steering, following;
  int steered = -1, margin = 1;
  Indexes changed;

  Cascade(PlanState& state, ItemPlanner& planner) : state_(state), network_(state.network), planner_(planner) {
    for (auto* list : {&first_, &last_, &fresh_}) list->assign(state.items, -1);
  }

  void enqueue(int item, int first, int last, int fresh = -1) {
    const int end = endOf(item);
    if (network_.isShared[item] || end < 0) return;
    const bool isNew = last_[item] < 0;
    const int from = std::clamp(first, 0, end);
    first_[item] = isNew ? from : std::min(first_[item], from);
    last_[item] = std::max(last_[item], std::clamp(last, 0, end));
    if (isNew || fresh >= 0) fresh_[item] = fresh;
    if (isNew) waiting_.push(item);
  }

  void run() {
    while (!waiting_.empty()) {
      const int item = waiting_.top();
      waiting_.pop();
      Steering& own = item == steered ? steering : following;
      own.fresh = fresh_[item];
      const bool isChanged = replan(item, own);
      last_[item] = -1;
      if (!isChanged) continue;
      changed.push_back(item);
      const int fresh = state_.lotOf(item, own.fresh) > 0 ? own.fresh : -1;
      const int lines = network_.firstPart[network_.firstRoute[item + 1]];
      for (int line = network_.firstPart[network_.firstRoute[item]]; line < lines; line++) {
        const int lead = network_.lead[network_.part[line]];
        enqueue(network_.part[line], planner_.firstChange - lead, planner_.lastChange - lead, fresh - lead);
      }
    }
  }

 private:
  static constexpr int kWidestMargin = 40;

  PlanState& state_;
  const Network& network_;
  ItemPlanner& planner_;
  std::priority_queue<int32_t, Indexes, std::greater<>> waiting_;
  Indexes first_, last_, fresh_;

  int endOf(int item) const { return state_.periods - network_.lead[item] - 1; }

  bool replan(int item, const Steering& own) {
    const int end = endOf(item), first = first_[item], last = last_[item];
    int from = first, to = last;
    for (int lots = 0; from > 0 && lots < margin && first - from < kWidestMargin;) {
      if (state_.lotOf(item, --from) > 0) lots++;
    }
    for (int lots = 0; to < end && to - last < kWidestMargin; to++) {
      if (state_.lotOf(item, to + 1) > 0 && ++lots > margin) break;
    }
    if (std::abs(state_.drawChange[item]) > state_.tolerance[item] || state_.breach[item] > 0) to = end;
    return planner_.plan(item, std::min(std::max(from - 1, 0), to), to, to == end, own, outlook);
  }
};

}  // namespace lotwise::bills
