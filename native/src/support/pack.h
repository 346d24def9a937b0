// One register of doubles, for use inside `vectorised`. Packs pass by reference: by value, the calling convention
// would depend on the vector path.
#pragma once

#include <algorithm>
#include <cstring>

namespace lotwise {

template <int lanes>
struct Pack {
  typedef double Values __attribute__((vector_size(lanes * sizeof(double))));
  Values values;

  void fill(double value) {
    double repeated[lanes];
    std::fill_n(repeated, lanes, value);
    load(repeated);
  }
  void load(const double* from) { std::memcpy(&values, from, sizeof values); }
  void store(double* to) const { std::memcpy(to, &values, sizeof values); }
  void add(const Pack& other) { values += other.values; }
  void raiseTo(const Pack& other) { values = values > other.values ? values : other.values; }

  double largest() const {
    if constexpr (lanes == 1) {
      double value;
      store(&value);
      return value;
    } else {
      Pack<lanes / 2> halves[2];
      std::memcpy(halves, &values, sizeof values);
      halves[0].raiseTo(halves[1]);
      return halves[0].largest();
    }
  }
};

}  // namespace lotwise
