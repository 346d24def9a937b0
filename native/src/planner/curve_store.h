// A curve for each period, packed into a few blocks: an allocation for each curve took a tenth of a solve.
#pragma once

#include <memory>

#include "planner/curve.h"

namespace lotwise::planner {

class CurveStore {
 public:
  const Curve& operator[](int t) const { return curves_[t]; }

  // Drops the curves, and keeps their memory.
  void reset(int periods) {
    curves_.resize(periods);
    block_ = used_ = 0;
  }

  void set(int t, const Curve& curve) {
    Piece* const pieces = take(curve.size + 1);
    std::copy_n(&curve[0], curve.size + 1, pieces);
    curves_[t] = Curve(pieces, curve.size);
  }

 private:
  static constexpr size_t kFirstBlock = 256, kMostDoublings = 7;
  struct Block {
    std::unique_ptr<Piece[]> pieces;
    size_t size = 0;
  };
  std::vector<Curve> curves_;
  std::vector<Block> blocks_;
  size_t block_ = 0, used_ = 0;

  Piece* take(size_t count) {
    if (used_ > 0 && used_ + count > blocks_[block_].size) {
      block_++;
      used_ = 0;
    }
    if (block_ == blocks_.size()) blocks_.emplace_back();
    Block& block = blocks_[block_];
    if (count > block.size) {
      const size_t size = std::max(count, kFirstBlock << std::min(block_, kMostDoublings));
      block = {std::unique_ptr<Piece[]>(new Piece[size]), size};
    }
    return &block.pieces[std::exchange(used_, used_ + count)];
  }
};

}  // namespace lotwise::planner
