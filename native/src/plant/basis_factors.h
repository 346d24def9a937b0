// The inverse of a sparse basis, as a product of elementary matrices. Factoring gives the columns of L and of U
// (left-looking, with threshold pivoting), and each later change of the basis adds one more (Dantzig and Orchard-Hays
// 1954). A column's place in the basis is the row on which it was pivoted.
#pragma once

#include "plant/column.h"

namespace lotwise::plant {

struct Nonzero {
  int place;
  double value;
};

class BasisFactors {
 public:
  // A state of the factors, which can be gone back to for as long as they have only grown.
  struct Mark {
    size_t count = 0;
    int64_t serial = -1;
  };

  explicit BasisFactors(int64_t& work) : work_(work) {}

  // Whether solving has become so slow, or has gone on for so long, that factoring again pays.
  bool isStale(int patience) const {
    const size_t updates = factors_.size() - freshFactors_;
    return updates > kMostUpdates || nonzeros_.size() - freshNonzeros_ > patience * (3 * freshNonzeros_ + 10 * size_);
  }

  Mark mark() const { return {factors_.size(), factors_.empty() ? firstSerial_ : factors_.back().serial}; }

  bool goBackTo(Mark mark) {
    if (mark.count > factors_.size() || mark.count < freshFactors_) return false;
    if ((mark.count ? factors_[mark.count - 1].serial : firstSerial_) != mark.serial) return false;
    factors_.resize(mark.count);
    nonzeros_.resize(factors_.empty() ? 0 : factors_.back().end);
    return true;
  }

  // `signs` is 1 or -1 for a row that has its slack or its overload in the basis, and else 0. Each column gets a place,
  // or -1 if it depends on those before it. A row that is left over takes its slack.
  Integers factor(const std::vector<int8_t>& signs, const std::vector<std::span<const Nonzero>>& columns) {
    size_ = signs.size();
    factors_.clear(), nonzeros_.clear();
    firstSerial_ = ++serial_;
    isTaken_.assign(signs.begin(), signs.end());
    values_.assign(size_, 0);
    upper_.clear(), upperNonzeros_.clear();
    Integers places(columns.size(), -1);
    for (const int at : sparsestFirst(columns)) {
      for (const auto [place, value] : columns[at]) values_[place] = value, rowCounts_[place]--;
      solve(values_.data());
      places[at] = eliminate();
    }
    for (auto factor = upper_.rbegin(); factor != upper_.rend(); factor++) {
      nonzeros_.insert(nonzeros_.end(), upperNonzeros_.begin() + factor->begin, upperNonzeros_.begin() + factor->end);
      append(factor->place, factor->scale, false);
    }
    for (size_t place = 0; place < size_; place++) {
      if (signs[place] < 0) append(place, -1, false);
    }
    freshFactors_ = factors_.size(), freshNonzeros_ = nonzeros_.size();
    work_ += 2 * size_ * columns.size();
    return places;
  }

  // The column in `place` gives way to one that `solve` has turned into `direction`.
  void replace(int place, const Numbers& direction) {
    for (int other = 0; other < static_cast<int>(size_); other++) {
      if (other != place && std::abs(direction[other]) > kNoValue) nonzeros_.push_back({other, direction[other]});
    }
    append(place, 1 / direction[place], false);
  }

  // The column in `place` changes sign, and is taken off each of `others`.
  void subtractFrom(int place, const Integers& others) {
    for (const int other : others) nonzeros_.push_back({other, 1});
    append(place, -1, true);
  }

  // From a column to the weights of the basis that make it up.
  void solve(double* values) const {
    for (const Factor& factor : factors_) factor.isTransposed ? gather(factor, values) : scatter(factor, values);
    work_ += factors_.size() * 2 + nonzeros_.size() / 2;
  }

  // From a value for each place to one for each row.
  void solveTransposed(double* values) const {
    for (auto factor = factors_.rbegin(); factor != factors_.rend(); factor++) {
      factor->isTransposed ? scatter(*factor, values) : gather(*factor, values);
    }
    work_ += factors_.size() * 3 + nonzeros_.size();
  }

 private:
  static constexpr double kNoValue = 1e-13, kLeastPivot = 1e-8, kThreshold = 0.1;
  static constexpr size_t kMostUpdates = 150;
  struct Factor {
    int place;
    bool isTransposed;
    double scale;
    size_t begin, end;
    int64_t serial;
  };
  int64_t& work_;
  size_t size_ = 0, freshFactors_ = 0, freshNonzeros_ = 0;
  int64_t serial_ = 0, firstSerial_ = 0;
  std::vector<Factor> factors_, upper_;
  std::vector<Nonzero> nonzeros_, upperNonzeros_;
  // While factoring: the column at hand, and how many of those to come have a value in each row.
  Numbers values_;
  Integers rowCounts_, filled_;
  std::vector<int8_t> isTaken_;

  // Takes the nonzeros that no factor has yet.
  void append(int place, double scale, bool isTransposed) {
    const size_t begin = factors_.empty() ? 0 : factors_.back().end;
    factors_.push_back({place, isTransposed, scale, begin, nonzeros_.size(), ++serial_});
  }

  // A transposed factor only ever has the scale -1, and its nonzeros are applied before that.
  void scatter(const Factor& factor, double* values) const {
    const double given = values[factor.place];
    if (given == 0) return;
    const double scaled = given * factor.scale, times = factor.isTransposed ? given : scaled;
    values[factor.place] = scaled;
    for (size_t at = factor.begin; at < factor.end; at++) values[nonzeros_[at].place] -= nonzeros_[at].value * times;
  }

  void gather(const Factor& factor, double* values) const {
    double even = 0, odd = 0;
    const Nonzero *nonzero = nonzeros_.data() + factor.begin, *const end = nonzeros_.data() + factor.end;
    for (; end - nonzero > 1; nonzero += 2) {
      even += nonzero[0].value * values[nonzero[0].place];
      odd += nonzero[1].value * values[nonzero[1].place];
    }
    const double sum = (nonzero < end ? even + nonzero->value * values[nonzero->place] : even) + odd;
    double& own = values[factor.place];
    own = factor.isTransposed ? -own - sum : (own - sum) * factor.scale;
  }

  Integers sparsestFirst(const std::vector<std::span<const Nonzero>>& columns) {
    rowCounts_.assign(size_, 0);
    std::vector<std::pair<int, int>> counts;
    for (const auto column : columns) {
      int count = 0;
      for (const Nonzero& nonzero : column) rowCounts_[nonzero.place]++, count += !isTaken_[nonzero.place];
      counts.emplace_back(count, counts.size());
    }
    std::sort(counts.begin(), counts.end());
    Integers order;
    for (const auto& count : counts) order.push_back(count.second);
    return order;
  }

  // Pivots the column at hand on the emptiest row in which it is large enough, and clears it.
  int eliminate() {
    filled_.clear();
    double largest = 0;
    for (int place = 0; place < static_cast<int>(size_); place++) {
      if (values_[place] == 0) continue;
      filled_.push_back(place);
      if (!isTaken_[place]) largest = std::max(largest, std::abs(values_[place]));
    }
    int pivot = -1;
    for (const int place : filled_) {
      if (isTaken_[place] || std::abs(values_[place]) < std::max(kThreshold * largest, kLeastPivot)) continue;
      if (pivot < 0 || rowCounts_[place] < rowCounts_[pivot]) pivot = place;
    }
    if (pivot >= 0) {
      const size_t lowerBegin = nonzeros_.size(), upperBegin = upperNonzeros_.size();
      for (const int place : filled_) {
        if (place == pivot || std::abs(values_[place]) <= kNoValue) continue;
        if (isTaken_[place])
          upperNonzeros_.push_back({place, values_[place]});
        else
          nonzeros_.push_back({place, values_[place] / values_[pivot]});
      }
      if (nonzeros_.size() > lowerBegin) append(pivot, 1, false);
      upper_.push_back({pivot, false, 1 / values_[pivot], upperBegin, upperNonzeros_.size(), 0});
      isTaken_[pivot] = 1;
    }
    for (const int place : filled_) values_[place] = 0;
    return pivot;
  }
};

}  // namespace lotwise::plant
