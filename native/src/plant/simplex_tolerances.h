#pragma once

namespace lotwise::plant {

// A weight this small is none, and so is a difference of two loads this small.
inline constexpr double kNoWeight = 1e-10, kNoLoad = 1e-14;
inline constexpr double kLeastPivot = 1e-8;
// A dual step has a choice of pivots, and the primal method mends what passing over the small ones leaves.
inline constexpr double kLeastDualPivot = 1e-6;
// Plans that differ by next to nothing make a basis nearly singular. With rates past this, its inverse is mostly
// rounding.
inline constexpr double kMostRate = 1e10;
// How far a pivot may differ, relative to itself, when it is worked out by row and by column.
inline constexpr double kPivotDoubt = 1e-4;
inline constexpr double kCostTolerance = 1e-9;

}  // namespace lotwise::plant
