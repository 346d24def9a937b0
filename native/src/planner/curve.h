// A piecewise-linear function of supply, with jumps.
#pragma once

#include "planner/stages.h"

namespace lotwise::planner {

// Two lines this close, relative to the size of their terms, differ only by rounding.
inline constexpr double kTie = 1e-15;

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
struct Valley {
  double lowest = kInfinity, at, from = kInfinity, to = -kInfinity;
  int count = 0;

  Valley(const Curve& a, const Curve& b, double start, double stop, double level) : at(start) {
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

}  // namespace lotwise::planner
