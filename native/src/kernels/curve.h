// A piecewise-linear function of supply, with jumps.
#pragma once

#include <memory>

#include "kernels/stages.h"

namespace lotwise::kernels {

// Two lines this close, relative to the size of their terms, differ only by rounding.
inline constexpr double kTie = 1e-15;
// The cost of a supply from which no plan keeps the rules. It is finite, so that sums and differences stay numbers.
inline constexpr double kForbidden = 1e200;

// From its edge to the next piece's.
struct Piece {
  double edge, intercept, slope;
  double at(double supply) const { return intercept + slope * supply; }
};

// Reads pieces that a `CurveBuilder` or a `CurveStore` owns.
class Curve {
 public:
  int size = 0;

  Curve() = default;
  Curve(Piece* pieces, int count) : size(count), pieces_(pieces) {}

  // Piece `size` holds only the last edge.
  const Piece& operator[](int piece) const { return pieces_[piece]; }
  double start() const { return pieces_[0].edge; }
  double end() const { return pieces_[size].edge; }

  double valueAtEdge(int index) const {
    const double supply = pieces_[index].edge;
    const double left = index > 0 ? pieces_[index - 1].at(supply) : kInfinity;
    const double right = index < size ? pieces_[index].at(supply) : kInfinity;
    return left < right ? left : right;
  }

  // The first piece that ends above `supply`, or `size`.
  int pieceAt(double supply) const {
    int low = 0, high = size;
    while (low < high) {
      const int middle = (low + high) >> 1;
      const bool isAbove = pieces_[middle + 1].edge > supply;
      high = isAbove ? middle : high;
      low = isAbove ? low : middle + 1;
    }
    return low;
  }

  void fillEdgeValues(double* values) const {
    const Piece* const pieces = pieces_;
    values[0] = valueAtEdge(0);
    for (int index = 1; index < size; index++) {
      const double left = pieces[index - 1].at(pieces[index].edge), right = pieces[index].at(pieces[index].edge);
      values[index] = left < right ? left : right;
    }
    values[size] = valueAtEdge(size);
  }

 protected:
  Piece* pieces_ = nullptr;
};

// The sum of two curves over a range: its lowest value and where, and the first and last supply under a level.
struct SumMinimum {
  double lowest = kInfinity, at, from = kInfinity, to = -kInfinity;
  int count = 0;

  SumMinimum(const Curve& a, const Curve& b, double start, double stop, double level) : at(start) {
    double left = std::max({start, a.start(), b.start()});
    for (int i = a.pieceAt(left), j = b.pieceAt(left); left <= stop && i < a.size && j < b.size; count++) {
      const double aEnd = a[i + 1].edge, bEnd = b[j + 1].edge;
      const double end = aEnd < bEnd ? aEnd : bEnd;
      const double right = end < stop ? end : stop;
      const double intercept = a[i].intercept + b[j].intercept, slope = a[i].slope + b[j].slope;
      const double leftValue = intercept + slope * left, rightValue = intercept + slope * right;
      const double least = rightValue < leftValue ? rightValue : leftValue;
      if (least < lowest) {
        lowest = least;
        at = rightValue < leftValue ? right : left;
      }
      if (least < level) {
        if (from == kInfinity) from = leftValue < level ? left : (level - intercept) / slope;
        to = rightValue < level ? right : (level - intercept) / slope;
      }
      i += aEnd <= bEnd;
      j += bEnd <= aEnd;
      left = end;
    }
  }
};

// A curve that is written piece by piece. A short one needs no allocation.
class CurveBuilder : public Curve {
 public:
  CurveBuilder() : Curve(few_, 0) { few_[0].edge = 0; }
  CurveBuilder(const CurveBuilder& other) : CurveBuilder() { setTo(other); }
  CurveBuilder& operator=(const CurveBuilder&) = delete;

  void reset(double start, int count = 0) {
    size = 0;
    makeRoom(count);
    pieces_[0].edge = start;
  }

  // Lets a sweep run over the edges with no check for the last.
  void addSentinel() { pieces_[size + 1].edge = kInfinity; }

  void push(double end, double intercept, double slope) {
    if (!(end > pieces_[size].edge)) return;
    makeRoom(size + 1);
    pieces_[size].intercept = intercept;
    pieces_[size].slope = slope;
    pieces_[++size].edge = end;
  }

  // Adds pieces to a curve that has room for them, with no checks, and sets its size at the end.
  class Writer {
   public:
    explicit Writer(CurveBuilder& curve) : curve_(curve), first_(curve.pieces_), next_(first_), edge_(first_->edge) {}
    ~Writer() {
      next_->edge = edge_;
      curve_.size = next_ - first_;
    }

    void push(double end, double intercept, double slope) {
      if (!(end > edge_)) return;
      *next_++ = {edge_, intercept, slope};
      edge_ = end;
    }

    // Like `push`, but lengthens the last piece if it is the same line, and leaves one under `leastWidth` to the next.
    void extend(double end, double intercept, double slope, double leastWidth) {
      if (end - edge_ <= leastWidth) return;
      if (next_ > first_) {
        const double tie = kTie * (std::abs(intercept) + std::abs(slope * end));
        const double rise = intercept - next_[-1].intercept, tilt = slope - next_[-1].slope;
        if (std::abs(rise + tilt * end) <= tie && std::abs(rise + tilt * edge_) <= tie) {
          edge_ = end;
          return;
        }
      }
      push(end, intercept, slope);
    }

   private:
    CurveBuilder& curve_;
    Piece *const first_, *next_;
    double edge_;
  };

  void setSum(const Curve& a, const Curve& b) {
    const double start = std::max(a.start(), b.start());
    const Piece *x = &a[a.pieceAt(start)], *const xEnd = &a[a.size];
    const Piece *y = &b[b.pieceAt(start)], *const yEnd = &b[b.size];
    reset(start, (xEnd - x) + (yEnd - y));
    Writer writer(*this);
    // `a` has few pieces, so the inner loop's branch is easy to predict.
    for (; x < xEnd && y < yEnd; x++) {
      const double end = x[1].edge, intercept = x->intercept, slope = x->slope;
      for (; y < yEnd && y[1].edge <= end; y++) writer.push(y[1].edge, intercept + y->intercept, slope + y->slope);
      if (y < yEnd) writer.push(end, intercept + y->intercept, slope + y->slope);
    }
  }

  // Adds pieces `from` up to `to` of a curve that starts them where this one ends.
  void append(const Curve& other, int from, int to) {
    makeRoom(size + to - from);
    std::copy(&other[from], &other[to] + 1, pieces_ + size);
    size += to - from;
  }

  void setTo(const Curve& other) {
    size = 0;
    append(other, 0, other.size);
  }

 private:
  // After the pieces come the last edge and the sentinel.
  static constexpr int kFew = 8, kSpare = 2;
  int room_ = kFew;
  Piece few_[kFew];
  std::unique_ptr<Piece[]> many_;

  void makeRoom(int count) {
    if (count + kSpare > room_) [[unlikely]] {
      grow(2 * (count + kSpare));
    }
  }

  [[gnu::noinline]] void grow(int room) {
    std::unique_ptr<Piece[]> larger(new Piece[room]);
    std::copy_n(pieces_, size + 1, larger.get());
    many_ = std::move(larger);
    pieces_ = many_.get();
    room_ = room;
  }
};

// A curve for each period, packed into a few blocks: an allocation for each curve took a tenth of a solve.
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

}  // namespace lotwise::kernels
