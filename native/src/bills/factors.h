// A simplex basis as LU factors, with an eta column for each pivot since. Dropping the last etas undoes their pivots.
#pragma once

#include <numeric>

#include "bills/bills.h"

namespace lotwise::bills {

// A sparse matrix by column, or by row.
struct Sparse {
  Indexes first{0}, index;
  Numbers value;

  int count() const { return countOf(first) - 1; }
  void add(int at, double entry) {
    index.push_back(at);
    value.push_back(entry);
  }
  void close() { first.push_back(countOf(index)); }
  void keep(int columns) {
    first.resize(columns + 1);
    index.resize(first.back());
    value.resize(first.back());
  }
  void subtract(int column, double times, double* from) const {
    for (int at = first[column], end = first[column + 1]; at < end; at++) from[index[at]] -= times * value[at];
  }

  // Each entry is filed under its index, and there stands for `labelOf` its column.
  template <class LabelOf>
  void transposeInto(Sparse& rows, int rowCount, LabelOf labelOf) const {
    rows.first.assign(rowCount + 2, 0);
    rows.index.resize(index.size());
    rows.value.resize(index.size());
    for (const int row : index) rows.first[row + 2]++;
    std::partial_sum(rows.first.begin(), rows.first.end(), rows.first.begin());
    for (int column = 0; column < count(); column++) {
      for (int at = first[column]; at < first[column + 1]; at++) {
        const int place = rows.first[index[at] + 1]++;
        rows.index[place] = labelOf(column);
        rows.value[place] = value[at];
      }
    }
    rows.first.pop_back();
  }
};

class Factors {
 public:
  double work = 0;

  Factors(const Sparse& columns, const Sparse& rows) : columns_(columns), rows_(rows), dense_(rows.count()) {}

  int etaCount() const { return etas_.count(); }
  int etaEntries() const { return countOf(etas_.index); }
  void keepEtas(int count) { etas_.keep(count); }

  // Factors these columns, and puts each at its pivot's row. A row that finds no pivot gets −1.
  void factor(Indexes& basic) {
    for (auto* each : {&lower_, &upper_, &etas_}) each->keep(0);
    const Indexes given = basic;
    rowCount_.assign(basic.size(), 0);
    columnCount_.assign(columns_.count(), 0);
    for (const int column : given) {
      columnCount_[column] = columns_.first[column + 1] - columns_.first[column];
      for (int at = columns_.first[column]; at < columns_.first[column + 1]; at++) rowCount_[columns_.index[at]]++;
    }
    std::fill(basic.begin(), basic.end(), -1);
    placeSingleColumns(given, basic);
    placeSingleRows(basic);
    const int firstLower = lower_.count();
    Indexes left;
    std::copy_if(given.begin(), given.end(), std::back_inserter(left),
                 [&](int column) { return columnCount_[column] > 0; });
    std::sort(left.begin(), left.end(),
              [&](int a, int b) { return std::pair(columnCount_[a], a) < std::pair(columnCount_[b], b); });
    for (const int column : left) {
      if (columnCount_[column] > 0) place(column, -1, firstLower, basic);
    }
    lower_.transposeInto(lowerRows_, countOf(basic), [&](int k) { return lower_.pivots[k].row; });
    upper_.transposeInto(upperRows_, countOf(basic), [&](int k) { return upper_.pivots[k].row; });
    order_.clear();
    Indexes isListed(basic.size());
    for (const auto& pivot : upper_.pivots) isListed[pivot.row] = 1;
    for (int row = 0; row < countOf(basic); row++) {
      if (!isListed[row] && upperRows_.first[row + 1] > upperRows_.first[row]) order_.push_back({row, 1});
    }
    order_.insert(order_.end(), upper_.pivots.begin(), upper_.pivots.end());
    isListed.assign(basic.size(), 0);
    lowerOrder_.clear();
    for (const auto& pivot : lower_.pivots) isListed[pivot.row] = 1, lowerOrder_.push_back(pivot.row);
    for (int row = 0; row < countOf(basic); row++) {
      if (!isListed[row] && lowerRows_.first[row + 1] > lowerRows_.first[row]) lowerOrder_.push_back(row);
    }
    work += 60.0 * countOf(basic) + 10.0 * (countOf(lower_.index) + countOf(upper_.index)) +
            1.0 * left.size() * left.size();
  }

  // x becomes B⁻¹x.
  void solve(Numbers& x) {
    double* values = x.data();
    for (int k = 0; k < lower_.count(); k++) lower_.eliminate(k, values);
    for (int k = upper_.count() - 1; k >= 0; k--) upper_.eliminate(k, values);
    for (int k = 0; k < etas_.count(); k++) etas_.eliminate(k, values);
    work += 1.5 * countOf(x) + entries() / 2;
  }

  // x becomes B⁻ᵀx.
  void solveTransposed(Numbers& x) {
    double* values = x.data();
    for (int k = etas_.count() - 1; k >= 0; k--) {
      double sum = values[etas_.pivots[k].row];
      for (int at = etas_.first[k]; at < etas_.first[k + 1]; at++) sum -= etas_.value[at] * values[etas_.index[at]];
      values[etas_.pivots[k].row] = sum * etas_.pivots[k].inverse;
    }
    for (const auto [row, inverse] : order_) {
      if (values[row] == 0) continue;
      values[row] = std::abs(values[row]) < kDropped ? 0 : values[row] * inverse;
      upperRows_.subtract(row, values[row], values);
    }
    for (int k = countOf(lowerOrder_) - 1; k >= 0; k--) {
      const int row = lowerOrder_[k];
      if (values[row] != 0) lowerRows_.subtract(row, values[row], values);
    }
    work += 2 * countOf(x) + entries();
  }

  // `column` is B⁻¹ times the column that enters at `row`, and is 0 but at `filled`.
  void update(int row, const Numbers& column, const Indexes& filled) {
    for (const int at : filled) {
      if (at != row && std::abs(column[at]) > kDropped) etas_.add(at, column[at]);
    }
    etas_.closeAt(row, column[row]);
  }

 private:
  static constexpr double kDropped = 1e-13, kLeastPivot = 1e-9, kPivotShare = 0.1;
  static constexpr int kNoLower = std::numeric_limits<int>::max();

  struct Pivot {
    int row;
    double inverse;
  };

  // Columns that each have a pivot, with their other entries.
  struct Columns : Sparse {
    std::vector<Pivot> pivots;

    void keep(int columns) {
      Sparse::keep(columns);
      pivots.resize(columns);
    }
    void closeAt(int row, double pivot) {
      close();
      pivots.push_back({row, 1 / pivot});
    }
    void eliminate(int k, double* x) const {
      double& own = x[pivots[k].row];
      if (own == 0) return;
      own = std::abs(own) < kDropped ? 0 : own * pivots[k].inverse;
      subtract(k, own, x);
    }
  };

  const Sparse &columns_, &rows_;
  Columns lower_, upper_, etas_;
  // The factors by row, and the order of their rows, so that a transposed solve can skip zeros too.
  Sparse lowerRows_, upperRows_;
  std::vector<Pivot> order_;
  Indexes lowerOrder_, rowCount_, columnCount_, filled_;
  Numbers dense_;

  double entries() const { return countOf(lower_.index) + countOf(upper_.index) + countOf(etas_.index); }

  void placeSingleColumns(const Indexes& given, Indexes& basic) {
    Indexes singles;
    std::copy_if(given.begin(), given.end(), std::back_inserter(singles),
                 [&](int column) { return columnCount_[column] == 1; });
    for (size_t k = 0; k < singles.size(); k++) {
      const int row = columnCount_[singles[k]] == 1 ? place(singles[k], -1, kNoLower, basic) : -1;
      if (row < 0) continue;
      for (int at = rows_.first[row]; at < rows_.first[row + 1]; at++) {
        const int column = rows_.index[at];
        if (columnCount_[column] > 0 && --columnCount_[column] == 1) singles.push_back(column);
      }
    }
  }

  void placeSingleRows(Indexes& basic) {
    Indexes singles;
    for (int row = 0; row < countOf(basic); row++) {
      if (basic[row] < 0 && rowCount_[row] == 1) singles.push_back(row);
    }
    for (size_t k = 0; k < singles.size(); k++) {
      const int row = singles[k];
      if (basic[row] >= 0 || rowCount_[row] != 1) continue;
      int at = rows_.first[row];
      while (at < rows_.first[row + 1] && columnCount_[rows_.index[at]] == 0) at++;
      if (at == rows_.first[row + 1]) continue;
      const int column = rows_.index[at];
      place(column, row, kNoLower, basic);
      for (at = columns_.first[column]; at < columns_.first[column + 1]; at++) {
        if (rowCount_[columns_.index[at]] == 1) singles.push_back(columns_.index[at]);
      }
    }
  }

  // With no `row`, the sparsest of the column's large entries is taken. Returns the pivot's row, or −1.
  int place(int column, int row, int firstLower, Indexes& basic) {
    filled_.clear();
    for (int at = columns_.first[column]; at < columns_.first[column + 1]; at++) {
      dense_[columns_.index[at]] += columns_.value[at];
      filled_.push_back(columns_.index[at]);
      rowCount_[columns_.index[at]]--;
    }
    columnCount_[column] = 0;
    for (int k = firstLower; k < lower_.count(); k++) {
      if (dense_[lower_.pivots[k].row] == 0) continue;
      for (int at = lower_.first[k]; at < lower_.first[k + 1]; at++) {
        if (dense_[lower_.index[at]] == 0) filled_.push_back(lower_.index[at]);
      }
      lower_.eliminate(k, dense_.data());
    }
    if (row < 0) row = pivotRow(basic);
    const double pivot = row < 0 ? 0 : dense_[row];
    for (const int at : filled_) {
      if (row >= 0 && at != row && std::abs(dense_[at]) > kDropped) {
        basic[at] < 0 ? lower_.add(at, dense_[at] / pivot) : upper_.add(at, dense_[at]);
      }
      dense_[at] = 0;
    }
    if (row < 0) return row;
    if (countOf(lower_.index) > lower_.first.back()) lower_.closeAt(row, 1);
    if (pivot != 1 || countOf(upper_.index) > upper_.first.back()) upper_.closeAt(row, pivot);
    basic[row] = column;
    return row;
  }

  int pivotRow(const Indexes& basic) const {
    double largest = 0;
    for (const int at : filled_) {
      if (basic[at] < 0) largest = std::max(largest, std::abs(dense_[at]));
    }
    int row = -1;
    for (const int at : filled_) {
      const bool isLarge = basic[at] < 0 && std::abs(dense_[at]) >= std::max(kPivotShare * largest, kLeastPivot);
      if (isLarge && (row < 0 || rowCount_[at] < rowCount_[row])) row = at;
    }
    return row;
  }
};

}  // namespace lotwise::bills
