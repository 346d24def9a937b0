// Simulated annealing on the setups alone, with a linear program for the quantities (Meyr 2000).
#include "bills/dual_simplex.h"
#include "bills/setup_moves.h"

namespace lotwise::bills {
namespace {

constexpr double kTrialWork = 3000;

}  // namespace

SetupsFound annealSetups(const Network& network, const LinearProgram& program, const SetupSettings& settings) {
  SetupsFound found{settings.choices, {}, {}, Numbers(program.cost.size()), kInfinity, 0};
  Draws draw(settings.seed);
  SetupMoves moves(network, settings, found.choices, draw);
  // Gives `limit` the bounds that a choice sets. Returns whether the lot rules allow the choice.
  const auto bounds = [&](int place, double choice, auto limit) {
    const int lot = settings.lotColumn[place], setup = settings.setupColumn[place];
    const double least = settings.least[place], most = program.upper[lot];
    const bool isWhole = moves.isWhole(place / network.periods);
    if (setup >= 0) limit(setup, choice > 0, choice > 0);
    isWhole || choice == 0 ? limit(lot, choice, choice) : limit(lot, std::min(least, most), most);
    return !isWhole || choice == 0 || (choice <= most && choice >= least - 1e-6);
  };
  LinearProgram fixed = program;
  for (int place = 0; place < countOf(found.choices); place++) {
    if (!moves.isChoice(place / network.periods, place % network.periods) || settings.lotColumn[place] < 0) continue;
    bounds(place, found.choices[place], [&](int column, double from, double to) {
      fixed.lower[column] = from;
      fixed.upper[column] = to;
    });
  }
  DualSimplex simplex(fixed, settings.basis);
  const auto keep = [&] {
    if (simplex.objective < found.bestCost) {
      double cost = 0;
      for (size_t column = 0; column < found.best.size(); column++)
        cost += settings.trueCost[column] * simplex.variables[column].x;
      for (size_t column = 0; cost < found.bestCost && column < found.best.size(); column++)
        found.best[column] = simplex.variables[column].x;
      found.bestCost = std::min(found.bestCost, cost);
    }
    simplex.save();
  };
  const bool isSolved = simplex.solve(kInfinity, settings.work);
  if (isSolved) keep();
  for (double idle = 0; isSolved && !moves.routes.empty() && simplex.work() + idle < settings.work; idle += 100) {
    const double heat = settings.heat[moves.next()], allowance = -heat * std::log(1 - draw.share()) + 1e-9;
    const int count = countOf(moves.places);
    double change = 0;
    bool isAllowed = count > 0;
    for (int k = 0; k < count && isAllowed; k++) {
      isAllowed = bounds(moves.places[k], moves.values[k],
                         [&](int column, double from, double to) { change += simplex.changeFrom(column, from, to); });
    }
    if (!isAllowed || change >= allowance) continue;
    const double cutoff = simplex.objective + allowance;
    found.trials++;
    for (int k = 0; k < count; k++) {
      bounds(moves.places[k], moves.values[k],
             [&](int column, double from, double to) { simplex.limit(column, from, to); });
    }
    if (!simplex.solve(cutoff, simplex.work() + kTrialWork * countOf(program.lower))) {
      simplex.restore();
      continue;
    }
    for (int k = 0; k < count; k++) found.choices[moves.places[k]] = moves.values[k];
    keep();
  }
  found.basis = simplex.basic;
  for (size_t column = 0; column < found.best.size(); column++) found.values.push_back(simplex.variables[column].x);
  return found;
}

}  // namespace lotwise::bills
