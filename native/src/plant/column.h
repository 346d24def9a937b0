// One plan of an item, as the master sees it. The files of this folder are the compiled twin of `plant/master/plain`
// and `plant/item` in @lotwise/core. They solve the same problems, but may take another course to an answer.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "kernels/stages.h"

namespace lotwise::plant {

using kernels::Integers;
using kernels::kInfinity;
using kernels::Numbers;

// A slot is one route in one period of arrival. It pays for a setup, and its lot may be 0 where that was forced.
struct Lot {
  int slot;
  double size;
  bool operator==(const Lot&) const = default;
};

// `period` is that of release. The amount is in the row's own units, so that all rows are alike in scale.
struct Load {
  int row, period;
  double amount;
};

struct Column {
  // The plan's worst case, or an estimate of it.
  double cost = 0;
  bool isEstimate = false;
  // Whether its lots keep their limits only up to rounding.
  bool isRough = false;
  std::vector<Lot> lots;
  // In order of period.
  std::vector<Load> loads;
  double fingerprint = 0;
  // `number` counts the item's columns.
  int64_t number = 0, lastUse = 0;
  int references = 0;
};

// Shares a column on one thread. `std::shared_ptr` would count atomically, which costs a tenth of a search.
class SharedColumn {
 public:
  SharedColumn() = default;
  explicit SharedColumn(Column* column) : column_(column) {
    if (column_) column_->references++;
  }
  SharedColumn(const SharedColumn& other) : SharedColumn(other.column_) {}
  SharedColumn(SharedColumn&& other) noexcept : column_(std::exchange(other.column_, nullptr)) {}
  SharedColumn& operator=(SharedColumn other) noexcept {
    std::swap(column_, other.column_);
    return *this;
  }
  ~SharedColumn() {
    if (column_ && --column_->references == 0) destroy(column_);
  }

  Column* get() const { return column_; }
  Column* operator->() const { return column_; }
  Column& operator*() const { return *column_; }
  explicit operator bool() const { return column_ != nullptr; }
  bool operator==(const SharedColumn&) const = default;

 private:
  [[gnu::noinline]] static void destroy(Column* column) { delete column; }
  Column* column_ = nullptr;
};

// A column with those of its loads that lie in one master's periods.
struct Entry {
  SharedColumn column;
  std::span<const Load> loads;

  double loadAt(const double* weights) const {
    double even = 0, odd = 0;
    const Load *load = loads.data(), *const end = load + loads.size();
    for (; end - load > 1; load += 2) {
      even += weights[load[0].row] * load[0].amount;
      odd += weights[load[1].row] * load[1].amount;
    }
    return (load < end ? even + weights[load->row] * load->amount : even) + odd;
  }
  double valueAt(const double* prices) const { return column->cost + loadAt(prices); }
  bool operator==(const Entry& other) const { return column == other.column; }
};

// The periods of release in which a master has rows: `from` up to `to`.
struct Window {
  int from, to;

  Entry entryOf(SharedColumn column) const {
    std::span<const Load> loads = column->loads;
    while (!loads.empty() && loads.front().period < from) loads = loads.subspan(1);
    while (!loads.empty() && loads.back().period >= to) loads = loads.first(loads.size() - 1);
    return {std::move(column), loads};
  }
};

}  // namespace lotwise::plant
