// Draws changes of a few setups that belong together: of one item, along the bill, or on one machine.
#pragma once

#include "bills/bills.h"

namespace lotwise::bills {

class SetupMoves {
 public:
  Indexes places, routes;
  Numbers values;

  SetupMoves(const Network& network, const SetupSettings& settings, const Numbers& choices, Draws& draw)
      : network_(network), settings_(settings), periods_(network.periods), choices_(choices), draw_(draw) {
    users_.resize(network.rows / periods_);
    drawnBy_.resize(network.items);
    for (int item = 0; item < network.items; item++) {
      for (int route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
        itemOf_.push_back(item);
        for (int line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
          drawnBy_[network.part[line]].push_back(route);
        }
        hasChoice_.push_back(false);
        for (int t = 0; t < periods_; t++) hasChoice_[route] |= isChoice(route, t);
        if (!hasChoice_[route]) continue;
        routes.push_back(route);
        for (int use = network.firstUse[route]; use < network.firstUse[route + 1]; use++) {
          users_[network.resource[use]].push_back(route);
        }
      }
    }
  }

  bool isWhole(int route) const { return network_.multiple[itemOf_[route]] > 0; }

  bool isChoice(int route, int t) const {
    const Indexes& columns = isWhole(route) ? settings_.lotColumn : settings_.setupColumn;
    return t >= 0 && t < periods_ && columns[route * periods_ + t] >= 0;
  }

  // Returns the route that the move starts from. The move may be empty.
  int next() {
    places.clear();
    values.clear();
    const int route = routes[draw_.pick(countOf(routes))], t = draw_.pick(periods_), item = itemOf_[route];
    const double kind = draw_.share();
    const bool isOpen = choices_[route * periods_ + t] > 0;
    const int sign = draw_.sign(), other = t + sign * (draw_.pick(4) ? 1 : 2 + draw_.pick(2));
    const int partner = kind < 0.3 ? -1 : other, closed = isOpen ? t : partner, opened = isOpen ? partner : t;
    const int count = network_.firstRoute[item + 1] - network_.firstRoute[item];
    if (count > 1 && isOpen && kind > 0.7) {
      transfer(route, t, network_.firstRoute[item] + draw_.pick(count), kind > 0.9 ? other : t);
      return route;
    }
    shift(route, closed, opened);
    for (Relative last{route, 0}; !places.empty() && draw_.chance(0.45);) {
      if (draw_.pick(2) && giveWay(last, closed, opened)) continue;
      last = relativeOf(draw_.pick(2) ? last : Relative{route, 0});
      shift(last.route, closed < 0 ? -1 : closed + last.offset, opened < 0 ? -1 : opened + last.offset);
    }
    return route;
  }

 private:
  static constexpr int kMostSteps = 4;
  // A route, and by how much its lots are released later than those of the move's first.
  struct Relative {
    int route, offset;
  };

  const Network& network_;
  const SetupSettings& settings_;
  const int periods_;
  const Numbers& choices_;
  Draws& draw_;
  Indexes itemOf_, hasChoice_;
  std::vector<Indexes> users_, drawnBy_;

  bool giveWay(Relative last, int closed, int opened) {
    const int first = network_.firstUse[last.route], uses = network_.firstUse[last.route + 1] - first;
    if (uses == 0) return false;
    const Indexes& users = users_[network_.resource[first + draw_.pick(uses)]];
    const int other = users.empty() ? last.route : users[draw_.pick(countOf(users))];
    if (other == last.route) return false;
    const int from = opened < 0 ? -1 : opened + last.offset, to = closed < 0 ? -1 : closed + last.offset;
    const bool isAside = draw_.pick(3) == 0;
    const int aside = (from < 0 ? to : from) + draw_.sign();
    shift(other, isAside && from < 0 ? aside : from, isAside && from >= 0 ? aside : to);
    return true;
  }

  Relative relativeOf(Relative start) {
    auto [route, offset] = start;
    for (int step = 0; step < kMostSteps; step++) {
      const int item = itemOf_[route], first = network_.firstPart[route], parts = network_.firstPart[route + 1] - first;
      const int ways = parts + countOf(drawnBy_[item]), way = draw_.pick(ways);
      if (ways == 0) break;
      offset += way < parts ? -network_.lead[network_.part[first + way]] : network_.lead[item];
      route = way < parts ? network_.firstRoute[network_.part[first + way]] : drawnBy_[item][way - parts];
      if (route != start.route && hasChoice_[route]) return {route, offset};
    }
    return start;
  }

  void shift(int route, int closed, int opened) {
    const int item = itemOf_[route];
    const bool wasOpen = isChoice(route, closed) && choices_[route * periods_ + closed] > 0;
    transfer(route, closed, route, opened);
    if (!network_.isShared[item] || !wasOpen) return;
    for (const int member : drawnBy_[item]) {
      if (choices_[member * periods_ + closed] > 0) transfer(member, closed, member, opened);
    }
  }

  void transfer(int route, int closed, int toRoute, int opened) {
    const int from = route * periods_ + closed, to = toRoute * periods_ + opened;
    const double had = isChoice(route, closed) ? choices_[from] : 0;
    if (from == to) return;
    if (!isWhole(route)) {
      if (had > 0) set(from, 0);
      if (isChoice(toRoute, opened)) set(to, 1);
      return;
    }
    if ((opened >= 0 && !isChoice(toRoute, opened)) || (closed >= 0 && had == 0)) return;
    const double moved = had > 0 && draw_.pick(2) ? had : 1;
    int before = closed < 0 ? opened - 1 : closed - 1;
    while (before >= 0 && choices_[route * periods_ + before] == 0) before--;
    const int partner = before >= 0 && draw_.pick(4) ? route * periods_ + before : -1;
    const int giver = had > 0 ? from : partner, taker = opened < 0 ? partner : to;
    if (giver >= 0) set(giver, choices_[giver] - moved);
    if (taker >= 0) set(taker, choices_[taker] + moved);
  }

  void set(int place, double value) {
    const bool isSet = std::count(places.begin(), places.end(), place) > 0;
    if (choices_[place] == value || isSet || settings_.lotColumn[place] < 0) return;
    places.push_back(place);
    values.push_back(value);
  }
};

}  // namespace lotwise::bills
