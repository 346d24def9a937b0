// The plans that an item has had, less those long unused. Equal plans are one column.
#pragma once

#include "plant/item_model.h"

namespace lotwise::plant {

class ColumnPool {
 public:
  std::vector<SharedColumn> columns;
  // How many it has had in all.
  int64_t made = 0;
  // The pool is cut to this many columns when it has twice as many.
  size_t kept = 8;

  SharedColumn find(const std::vector<Lot>& lots) const {
    const double fingerprint = fingerprintOf(lots);
    for (const SharedColumn& column : columns) {
      if (column->fingerprint == fingerprint && column->lots == lots) return column;
    }
    return {};
  }

  SharedColumn add(const ItemModel& model, const std::vector<Lot>& lots, double cost, bool isEstimate, int64_t now) {
    SharedColumn column(
        new Column{cost, isEstimate, false, lots, loadsOf(model, lots), fingerprintOf(lots), made, now});
    if (columns.size() >= 2 * kept) {
      // Insertion keeps the order of equals, so that every C++ library takes the same course.
      for (size_t at = 1; at < columns.size(); at++) {
        for (size_t to = at; to > 0 && columns[to]->lastUse > columns[to - 1]->lastUse; to--) {
          std::swap(columns[to], columns[to - 1]);
        }
      }
      columns.resize(kept);
    }
    columns.push_back(column);
    made++;
    return column;
  }

 private:
  static double fingerprintOf(const std::vector<Lot>& lots) {
    double print = 0;
    for (const auto [slot, size] : lots) print += (size + 3.14159) * (slot + 2.71828) * (slot + 0.577);
    return print;
  }

  static std::vector<Load> loadsOf(const ItemModel& model, const std::vector<Lot>& lots) {
    std::vector<Load> loads;
    loads.reserve(lots.size() * std::max<size_t>(model.usesOfRoute[0].size(), 1));
    for (const auto [slot, size] : lots) {
      const int t = slot / model.routes;
      for (const RowUse& use : model.usesOfRoute[slot - t * model.routes]) {
        // A forced setup in the periods before the first arrival has no row.
        if (t >= model.leadTime)
          loads.push_back({use.firstRow + t, t - model.leadTime, use.setup + use.perUnit * size});
      }
    }
    return loads;
  }
};

}  // namespace lotwise::plant
