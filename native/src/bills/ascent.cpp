// Raises the Lagrangian bound by subgradient steps, each normalised as in Adam (Kingma and Ba 2015).
#include <numeric>

#include "bills/lagrangian.h"
#include "bills/plan_state.h"

namespace lotwise::bills {
namespace {

constexpr double kMomentum = 0.8, kMemory = 0.98, kGrowth = 0.3, kFirstShortage = 3;

double meanOf(const Numbers& values, int row, int periods) {
  return std::accumulate(values.begin() + row * periods, values.begin() + (row + 1) * periods, 0.0) / periods;
}

Numbers scalesOf(const Relaxation& relaxation, const PlanState& state) {
  const Network& network = relaxation.network;
  const int periods = network.periods, items = network.items;
  const Numbers& flow = state.flow;
  const auto setupOf = [&](int item) { return meanOf(network.setupCost, network.firstRoute[item], periods); };
  Numbers scales(relaxation.budget), rates(items), memberWorth(items);
  Numbers worth(network.rows / periods), loads(worth.size());
  for (int item = 0; item < items; item++) {
    rates[item] = meanOf(network.holding, item, periods) + 4 * setupOf(item) / (flow[item] * (1.0 * periods * periods));
  }
  for (int route = 0; route < network.routes; route++) {
    const int item = state.itemOf[route];
    for (int use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
      worth[network.resource[use]] += rates[item] * flow[item];
      loads[network.resource[use]] += network.perUnit[use] * flow[item] + network.setupTime[use];
    }
    for (int line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
      const int part = network.part[line];
      memberWorth[part] += rates[item] * flow[item];
      if (!network.isShared[part]) rates[part] = std::max(rates[part], 0.02 * rates[item] * flow[item] / flow[part]);
    }
  }
  for (int row = 0; row < network.rows; row++) {
    const int resource = row / periods;
    scales[row] = 0.5 * worth[resource] / (loads[resource] ? loads[resource] : 1) + 1e-9;
  }
  const auto fill = [&](int first, int count, double scale) { std::fill_n(scales.begin() + first, count, scale); };
  for (int item = 0, row = 0; item < items; item++, row += periods) {
    if (network.isShared[item]) {
      fill(relaxation.minimum + relaxation.sharedAt[item] * periods, periods, memberWorth[item] / flow[item]);
    }
    if (!relaxation.isDrawn[item]) continue;
    fill(relaxation.balance + row, periods, 0.3 * rates[item]);
    fill(relaxation.shortage + row * relaxation.hinges, periods * relaxation.hinges, rates[item]);
  }
  for (int member = 0; member < countOf(relaxation.sharedOfMember); member++) {
    const int part = relaxation.sharedOfMember[member];
    fill(relaxation.member + member * periods, periods,
         (setupOf(part) + 0.2 * memberWorth[part]) / countOf(state.parents[part]));
  }
  return scales;
}

void setFirstPrices(const Relaxation& relaxation, const PlanState& state, const Bands& bands, Numbers& prices) {
  const Network& network = relaxation.network;
  const Indexes& offsets = relaxation.offsets;
  const int count = countOf(bands.budgetPrices) / network.items, periods = network.periods;
  const int own =
      std::min<int>(std::lower_bound(offsets.begin(), offsets.end(), 0) - offsets.begin(), relaxation.hinges - 1);
  for (int item = 0; item < network.items; item++) {
    prices[relaxation.budget + item] = bands.budgetPrices[item * count + 1];
    for (int at = item * periods + network.lead[item]; relaxation.isDrawn[item] && at < (item + 1) * periods; at++) {
      prices[relaxation.shortage + at * relaxation.hinges + own] = kFirstShortage * network.holding[at];
    }
  }
  for (int member = 0, at = relaxation.member; member < countOf(relaxation.sharedOfMember); member++) {
    const int part = relaxation.sharedOfMember[member], row = network.firstRoute[part] * periods;
    for (int t = 0; t < periods; t++) prices[at++] = network.setupCost[row + t] / countOf(state.parents[part]);
  }
}

}  // namespace

Priced priceBill(const Network& network, const Bands& bands, const PricingSettings& settings) {
  const Relaxation relaxation(network, settings.offsets);
  const PlanState state(network, Numbers(network.setupCost.size()), Numbers(network.rows));
  const Numbers scales = scalesOf(relaxation, state);
  const int count = relaxation.budget;
  Numbers prices = settings.prices;
  if (countOf(prices) != 3 * count + network.items + 1) {
    prices.assign(3 * count + network.items + 1, 0);
    setFirstPrices(relaxation, state, bands, prices);
  }
  double *mean = &prices[count + network.items], *square = mean + count, &steps = prices.back();
  Lagrangian lagrangian(relaxation, bands, prices, state.tolerance, settings.isForced);
  int taken = 0;
  for (double work = 0; work + lagrangian.work() < settings.work; work += 8 * count) {
    steps = std::clamp(steps + 1, 1.0, 1e9);
    if (lagrangian.value(static_cast<int>(steps), false) == kInfinity) break;
    taken++;
    const double weight = std::max(1 - kMemory, 1 / steps);
    const double rate =
        settings.rate * (1 - settings.cooling * std::min((work + lagrangian.work()) / settings.work, 1.0));
    for (int at = 0; at < count; at++) {
      const double excess = lagrangian.excess[at];
      mean[at] += (1 - kMomentum) * (excess - mean[at]);
      square[at] += weight * (excess * excess - square[at]);
      if (square[at] < 1e-18) {
        mean[at] = square[at] = 0;
        continue;
      }
      const double size = rate * (scales[at] + kGrowth * prices[at]);
      prices[at] = std::max(prices[at] + size * mean[at] / std::sqrt(square[at]), 0.0);
    }
    for (int row = 0; row < network.rows; row++) {
      const bool isEndless = network.overtimeLimit[row] > 10 * std::abs(network.room[row]);
      if (isEndless) prices[row] = std::min(prices[row], network.overtimeCost[row]);
    }
  }
  Numbers setups = lagrangian.setups;
  for (double& share : setups) share /= std::max(taken, 1);
  const double bound = settings.proves ? lagrangian.value(0, true) : -kInfinity;
  return {std::move(prices), std::move(setups), bound};
}

}  // namespace lotwise::bills
