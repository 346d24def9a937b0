// The kernels for bills of materials. engine/bills.ts in @lotwise/core says what each list holds, and each file here
// has a twin of the same name in its plant/bills/kernels, where the method is explained.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

namespace lotwise::bills {

using Numbers = std::vector<double>;
using Indexes = std::vector<int32_t>;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Network {
  int periods, items, routes, rows;
  Indexes lead, isShared, firstRoute, firstPart, part, firstUse, resource;
  Numbers multiple, holding, shortage, target, base, floor, ceiling, capacity, least, most;
  Numbers setupCost, unitCost, minLot, quantity, perUnit, setupTime, room, overtimeLimit, overtimeCost;
};

struct ReplanSettings {
  Numbers lots, penalties;
  double heat, easing;
  int seed;
  double work;
};

struct Replanned {
  Numbers lots, penalties, best;
  double bestCost;
};

struct Bands {
  Numbers forecast, below, above, price, budget, budgetPrices;
};

struct PricingSettings {
  Numbers prices;
  Indexes offsets, isForced;
  double rate, cooling, work;
  bool proves;
};

struct Priced {
  Numbers prices, setups;
  double bound;
};

struct LinearProgram {
  Numbers cost, lower, upper;
  Indexes firstEntry, row;
  Numbers value;
};

struct SetupSettings {
  Indexes lotColumn, setupColumn;
  Numbers least, choices;
  Indexes basis;
  Numbers trueCost, heat;
  int seed;
  double work;
};

struct SetupsFound {
  Numbers choices;
  Indexes basis;
  Numbers values, best;
  double bestCost;
  int trials;
};

Replanned replanBill(const Network& network, const ReplanSettings& settings);
Priced priceBill(const Network& network, const Bands& bands, const PricingSettings& settings);
SetupsFound annealSetups(const Network& network, const LinearProgram& program, const SetupSettings& settings);

template <class List>
int countOf(const List& list) {
  return static_cast<int>(list.size());
}

// The generator of run/random.ts.
class Draws {
 public:
  explicit Draws(int seed) : state_(static_cast<uint32_t>(seed) * 0x9e3779b1u) {}

  double between(double low, double high) {
    state_ = state_ * 1664525u + 1013904223u;
    const uint32_t mixed = (state_ ^ (state_ >> 15)) * 0x85ebca6bu;
    return low + (high - low) * (mixed ^ (mixed >> 13)) / 4294967296.0;
  }
  double share() { return between(0, 1); }
  bool chance(double probability) { return share() < probability; }
  int pick(int count) { return static_cast<int>(between(0, count)); }
  int sign() { return pick(2) ? 1 : -1; }

 private:
  uint32_t state_;
};

}  // namespace lotwise::bills
