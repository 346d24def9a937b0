// Reads what the planner's kernels take, and checks all that their indexing relies on.
#pragma once

#include "binding/argument.h"
#include "kernels/planner.h"

namespace lotwise::binding {

// Far above what the library asks for, and low enough that no product of quantities and costs overflows.
inline constexpr double kMostQuantity = 1e18;

kernels::Problem readProblem(const Argument& given);
kernels::SupplyLimits readLimits(const Argument& given, size_t periods);
kernels::Mixture readMixture(const Argument& given, size_t periods);
kernels::SupplyGrid readSupplyGrid(const Argument& given, size_t periods);
kernels::CycleGrid readCycleGrid(const Argument& given, size_t periods);
kernels::GameGrid readGameGrid(const Argument& given, size_t periods);

}  // namespace lotwise::binding
