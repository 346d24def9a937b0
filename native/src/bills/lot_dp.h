// Lot sizing for one item whose lots to date may only be one of a few levels (Zangwill 1969).
#pragma once

#include "bills/bills.h"

namespace lotwise::bills {

struct LotOption {
  int route;
  double setup, unit, least, most;
  int leastSlack = 0, mostSlack = 0;
};

class LotDp {
 public:
  Numbers low, high, slope, bend, rate, hinges, hingeRates, made;
  Indexes route;
  double work = 0;

  explicit LotDp(int periods, int hingeCount = 0) : hingeCount_(hingeCount) {
    for (auto* list : {&low, &high, &slope, &bend, &rate, &made}) list->resize(periods);
    for (auto* list : {&hinges, &hingeRates}) list->resize(periods * hingeCount);
    for (auto* list : {&route, &lastOption_, &first_, &last_, &rowStart_}) list->resize(periods);
  }

  void begin(double start, double multiple, double tolerance) {
    levels_.assign(2, start);
    options_.clear();
    multiple_ = multiple;
    tolerance_ = tolerance;
  }

  void addLevel(double level) {
    if (!(level > levels_[1] + tolerance_) || level == kInfinity) return;
    const double below = multiple_ > 0 ? std::floor((level + tolerance_) / multiple_) * multiple_ : level;
    if (below != levels_.back() && below > levels_[1]) levels_.push_back(below);
    if (level - below > tolerance_) levels_.push_back(below + multiple_);
  }

  bool repeatLevels(double step, double top, int most) {
    const int count = step == multiple_ ? 1 : sortLevels();
    if (!(count * (top / step + 1) <= most)) return false;
    for (int k = count; k >= 1; k--) {
      for (double level = std::fmod(levels_[k], step); level <= top + tolerance_; level += step) addLevel(level);
    }
    return true;
  }

  void addOption(const LotOption& option) { options_.push_back(option); }
  void closePeriod(int t) { lastOption_[t] = countOf(options_); }

  double solve(int from, int to) {
    if (!setRanges(from, to, sortLevels())) return kInfinity;
    double *before = before_.data(), *after = after_.data();
    before[1] = 0;
    for (int t = from, lowest = 1, highest = 1; t <= to; t++) {
      const int first = first_[t], top = last_[t];
      for (int j = first; j <= top; j++) {
        after[j] = j <= highest ? before[j] : kInfinity;
        came_[rowStart_[t] + j].by = kIdle;
      }
      for (int at = t > from ? lastOption_[t - 1] : 0; at < lastOption_[t]; at++) {
        offer(at, t, lowest, highest, before, after);
      }
      addStage(t, after);
      lowest = first;
      highest = top;
      std::swap(before, after);
    }
    const double* best = std::min_element(before + first_[to], before + last_[to] + 1);
    if (*best < kInfinity) trace(from, to, static_cast<int>(best - before));
    return *best;
  }

 private:
  static constexpr int kIdle = -1;
  struct Step {
    int from, by;
  };

  const int hingeCount_;
  double multiple_ = 0, tolerance_ = 0;
  // From index 1. Once the ranges are set, a copy of the first and of the last stands beside them.
  Numbers levels_, before_, after_, queued_;
  Indexes lastOption_, first_, last_, rowStart_, queue_;
  std::vector<LotOption> options_;
  std::vector<Step> came_;

  int sortLevels() {
    const int given = countOf(levels_) - 1;
    std::sort(levels_.begin() + 1, levels_.end());
    int count = 1;
    for (int k = 2; k <= given; k++) {
      if (levels_[k] > levels_[count] + tolerance_) levels_[++count] = levels_[k];
    }
    levels_.resize(count + 1);
    work += 12 * given;
    return count;
  }

  bool setRanges(int from, int to, int count) {
    levels_.push_back(levels_[count]);
    int states = 0;
    for (int t = from, first = 1, last = 0; t <= to; t++) {
      while (first <= count && levels_[first] < low[t] - tolerance_) first++;
      while (last < count && levels_[last + 1] <= high[t] + tolerance_) last++;
      if (first > last) return false;
      first_[t] = first;
      last_[t] = last;
      rowStart_[t] = states - first;
      states += last - first + 1;
    }
    if (countOf(before_) < count + 2) {
      for (auto* list : {&before_, &after_, &queued_}) list->resize(2 * count + 2);
      queue_.resize(2 * count + 2);
    }
    if (countOf(came_) < states) came_.resize(2 * states);
    work += 3 * states;
    return true;
  }

  void offer(int at, int t, int lowest, int highest, const double* before, double* after) {
    const auto [route, setup, unit, least, most, leastSlack, mostSlack] = options_[at];
    const double smallest = least - tolerance_, largest = most + tolerance_;
    const double* levels = levels_.data();
    const int row = rowStart_[t], top = last_[t];
    // Most lots have no upper limit that binds, and then the least value so far replaces the queue.
    const bool isCapped = levels[top - mostSlack] - levels[lowest + mostSlack] > largest;
    double cheapest = kInfinity;
    int head = 0, tail = 0, source = -1;
    for (int j = first_[t], k = lowest; j <= top; j++) {
      for (; k < j && k <= highest && levels[j + leastSlack] - levels[k - leastSlack] >= smallest; k++) {
        const double value = before[k] - unit * levels[k];
        if (isCapped) {
          while (tail > head && queued_[tail - 1] >= value) tail--;
          queued_[tail] = value;
          queue_[tail++] = k;
        } else if (value <= cheapest) {
          cheapest = value;
          source = k;
        }
      }
      if (isCapped) {
        while (head < tail && levels[j - mostSlack] - levels[queue_[head] + mostSlack] > largest) head++;
        if (head == tail) continue;
        cheapest = queued_[head];
        source = queue_[head];
      }
      const double cost = cheapest + unit * levels[j] + setup;
      if (!(cost < after[j])) continue;
      after[j] = cost;
      came_[row + j] = {source, at};
    }
    work += 20 + 3 * (top - lowest);
  }

  void addStage(int t, double* after) const {
    const double ownBend = bend[t], ownRate = rate[t];
    double ownSlope = slope[t], offset = 0;
    for (int j = last_[t], k = (t + 1) * hingeCount_ - 1; j >= first_[t]; j--) {
      const double level = levels_[j];
      for (; k >= t * hingeCount_ && level < hinges[k]; k--) {
        ownSlope -= hingeRates[k];
        offset += hingeRates[k] * hinges[k];
      }
      after[j] += ownSlope * level + offset + (level < ownBend ? ownRate * (ownBend - level) : 0);
    }
  }

  void trace(int from, int to, int end) {
    for (int t = to, j = end; t >= from; t--) {
      const Step step = came_[rowStart_[t] + j];
      made[t] = levels_[j];
      route[t] = step.by == kIdle ? kIdle : options_[step.by].route;
      if (step.by != kIdle) j = step.from;
    }
  }
};

}  // namespace lotwise::bills
