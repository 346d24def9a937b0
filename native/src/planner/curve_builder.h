// A curve that is written piece by piece. A short one needs no allocation.
#pragma once

#include <memory>

#include "planner/curve.h"

namespace lotwise::planner {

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

    // Like `push`, but lengthens the last piece if it is the same line, and leaves a sliver to the next piece.
    void extend(double end, double intercept, double slope, double sliver) {
      if (end - edge_ <= sliver) return;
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

}  // namespace lotwise::planner
