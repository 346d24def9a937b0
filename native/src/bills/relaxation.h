// The constraints that join a bill's items, and the place of each one's price in one list.
#pragma once

#include "bills/bills.h"

namespace lotwise::bills {

class Relaxation {
 public:
  const Network& network;
  const Indexes& offsets;
  const int periods, items, hinges;
  int balance, shortage, member, minimum, budget;
  Indexes memberAt, sharedOfMember, sharedAt, isDrawn, draws;
  Numbers sure, required, requiredByParents;
  // For each component, period and hinge: R − Σ q_p·R_p + base.
  Numbers slack;

  Relaxation(const Network& given, const Indexes& hingeOffsets)
      : network(given), offsets(hingeOffsets), periods(given.periods), items(given.items), hinges(countOf(offsets)) {
    sure.resize(network.part.size());
    memberAt.assign(network.part.size(), -1);
    sharedAt.assign(items, -1);
    for (auto* list : {&isDrawn, &draws}) list->resize(items);
    for (auto* list : {&required, &requiredByParents}) list->resize(items * periods);
    int shared = 0;
    for (int item = 0; item < items; item++) {
      if (network.isShared[item]) sharedAt[item] = shared++;
      setRequired(item);
      const int firstRoute = network.firstRoute[item], firstMember = countOf(sharedOfMember);
      for (int line = network.firstPart[firstRoute]; line < network.firstPart[network.firstRoute[item + 1]]; line++) {
        const int part = network.part[line];
        if (network.isShared[part]) {
          memberAt[line] =
              std::find(sharedOfMember.begin() + firstMember, sharedOfMember.end(), part) - sharedOfMember.begin();
          if (memberAt[line] == countOf(sharedOfMember)) sharedOfMember.push_back(part);
          continue;
        }
        isDrawn[part] = draws[item] = 1;
        if (line < network.firstPart[firstRoute + 1]) sure[line] = leastQuantity(item, part);
        for (int t = 0; t < periods; t++)
          requiredByParents[part * periods + t] += sure[line] * required[item * periods + t];
      }
    }
    balance = network.rows;
    shortage = balance + items * periods;
    member = shortage + items * periods * hinges;
    minimum = member + countOf(sharedOfMember) * periods;
    budget = minimum + shared * periods;
    for (int item = 0, row = 0; item < items; item++, row += periods) {
      for (int due = 0; due < periods; due++) {
        for (int k = 0; k < hinges; k++) {
          const double own = required[row + periodAt(due - network.lead[item], k)];
          slack.push_back(own - requiredByParents[row + periodAt(due, k)] + network.base[row + due]);
        }
      }
    }
  }

  int periodAt(int t, int k) const { return std::clamp(t + offsets[k], 0, periods - 1); }

 private:
  double leastQuantity(int item, int ofPart) const {
    double least = kInfinity;
    for (int route = network.firstRoute[item]; route < network.firstRoute[item + 1]; route++) {
      double each = 0;
      for (int line = network.firstPart[route]; line < network.firstPart[route + 1]; line++) {
        if (network.part[line] == ofPart) each = network.quantity[line];
      }
      least = std::min(least, each);
    }
    return least;
  }

  void setRequired(int item) {
    const int row = item * periods;
    double toDate = 0;
    for (int t = 0; t < periods; t++) {
      const int due = row + t + network.lead[item];
      if (due < row + periods) {
        const double kept = std::max(network.floor[due], network.shortage[due] > 0 ? network.target[due] : -kInfinity);
        toDate = std::max(toDate, kept + requiredByParents[due] - network.base[due]);
      }
      required[row + t] = std::min(std::max(toDate, network.least[row + t]), network.most[row + t]);
    }
  }
};

}  // namespace lotwise::bills
