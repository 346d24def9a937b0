#pragma once

#include "kernels/dp/lot_sizing_dp.h"

namespace lotwise::kernels {

// The tables that prune a search. A plan costs at least the least of the Lagrangian ones, and at least each other.
struct Bounds {
  // The Lagrangian ones first.
  std::vector<const Table*> tables;
  // One for each Lagrangian table.
  Numbers offsets;
  double drift = 0;
};

}  // namespace lotwise::kernels
