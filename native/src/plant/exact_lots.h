// An item's best plan against one demand under every limit on its lots, by the single item's dynamic program. Each open
// slot is one of that program's periods, and only the last of a period has costs of stock.
#pragma once

#include "plant/item_model.h"

namespace lotwise::plant {

struct ExactLots {
  // No plan has a lower value. It is infinite if there is none.
  double value = kInfinity;
  // False if rounding has kept the program from a plan that keeps every limit.
  bool hasPlan = false;
  int64_t work = 0;
};

ExactLots solveExactly(const ItemModel& model, const Numbers& demand, const Restriction& restriction,
                       const PricedCosts& costs, std::vector<Lot>& lots);

}  // namespace lotwise::plant
