// The inverse of a square matrix that grows and shrinks by a row and a column. Zeros cost little.
#pragma once

#include "kernels/stages.h"
#include "support/vector_path.h"

namespace lotwise::kernels {

class Inverse {
 public:
  int64_t work = 0;

  // How the column's variable moves with the row's right-hand side.
  double at(int row, int column) const { return entries_[row * stride_ + column]; }

  // Solves matrix * result = `values`. The result holds until the next call.
  const Numbers& solve(const Numbers& values) {
    std::fill_n(image_.begin(), size_, 0);
    vectorised([&](auto) {
      for (int row = 0; row < size_; row++) {
        if (values[row] != 0) addMultiple(image_.data(), values[row], rowAt(row));
      }
    });
    return image_;
  }

  // Adds a row with these values in the present columns, and a column that is -1 in that row alone.
  void grow(const Numbers& values) {
    if (size_ == stride_) enlarge();
    used_.clear();
    for (int column = 0; column < size_; column++) {
      if (values[column] != 0) used_.push_back(column);
    }
    for (int row = 0; row < size_; row++) {
      double sum = 0;
      for (const int column : used_) sum += values[column] * at(row, column);
      rowAt(row)[size_] = sum;
    }
    std::fill_n(rowAt(size_), size_, 0);
    rowAt(size_)[size_] = -1;
    work += size_ * used_.size();
    size_++;
  }

  void replaceColumn(int column, const Numbers& values) {
    const double pivot = solve(values)[column];
    vectorised([&](auto) {
      for (int row = 0; row < size_; row++) {
        const double factor = at(row, column) / pivot;
        if (factor == 0) continue;
        addMultiple(rowAt(row), -factor, image_.data());
        rowAt(row)[column] = factor;
      }
    });
  }

  // Removes a row, and a column that is 0 in all other rows. The last of each takes its place.
  void shrink(int row, int column) {
    const int last = --size_;
    if (row != last) std::copy_n(rowAt(last), last + 1, rowAt(row));
    for (int other = 0; other < last; other++) rowAt(other)[column] = at(other, last);
  }

 private:
  int size_ = 0, stride_ = 32;
  Numbers entries_ = Numbers(32 * 32), image_ = Numbers(32);
  Integers used_;

  double* rowAt(int row) { return &entries_[row * stride_]; }

  void addMultiple(double* __restrict target, double factor, const double* __restrict source) {
    for (int column = 0, size = size_; column < size; column++) target[column] += factor * source[column];
    work += size_;
  }

  void enlarge() {
    // Not a power of two, at which a column's entries would all fall in one set of the cache.
    const int stride = 2 * stride_ + 8;
    Numbers entries(stride * stride);
    for (int row = 0; row < size_; row++) std::copy_n(rowAt(row), size_, &entries[row * stride]);
    entries_.swap(entries);
    image_.resize(stride_ = stride);
  }
};

}  // namespace lotwise::kernels
