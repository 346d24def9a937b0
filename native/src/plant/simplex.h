// The master's linear program: give each group's columns weights that add up to 1, so that
//
//     Σ weight·load + slack − overload = capacity   in each row,   at the least  Σ weight·cost + penalty·overload
//
// One column of each group, its key, stands for the group's row (generalised upper bounding, Dantzig and Van Slyke
// 1967). The basis then has a place for each resource and period, and none for an item. No bound rests on this
// arithmetic: it only proposes prices and plans.
#pragma once

#include <functional>

#include "plant/basis_factors.h"
#include "plant/item_model.h"

namespace lotwise::plant {

struct Group {
  Entry key;
  // The columns that may enter.
  std::vector<Entry> columns;
};

// A column of the basis: one of a group's, or the slack or the overload of one of the master's rows.
struct Basic {
  static constexpr int kSlack = -1, kOverload = -2;
  Entry entry;
  int owner = kSlack;
  // For a slack or an overload: its row's place among the master's rows.
  int row = 0;

  bool isLogical() const { return owner < 0; }
};

struct Basis {
  std::vector<Entry> keys;
  std::vector<Basic> basics;
  BasisFactors::Mark mark;
};

class Simplex {
 public:
  using Admits = std::function<bool(int group, const Column& column)>;

  std::vector<Group> groups;
  // What one more unit of each of the cluster's rows is worth. Those that the master leaves out stay at 0.
  Numbers prices;
  // At each place of the basis.
  std::vector<Basic> basics;
  Numbers weights;

  // `capacity` is by the cluster's rows, of which the master has `rows`. `costScale` is a typical column's cost.
  Simplex(std::vector<Group> groups, Integers rows, Numbers capacity, double costScale, Admits admits,
          std::function<bool()> shouldStop, int64_t& work);

  // By the cluster's rows.
  void setPenalties(const Numbers& penalties);
  bool isOverloaded(const Numbers& slack) const;
  double objective() const;
  Basis save() const;
  void restore(const Basis& basis);
  // `changed` lists the groups that may no longer admit a column of the basis. Returns whether the weights moved.
  bool optimise(const Integers& changed);

 private:
  const Integers rows_;
  const Numbers capacity_;
  const int size_;
  const double costScale_;
  const Admits admits_;
  const std::function<bool()> shouldStop_;
  int64_t& work_;
  BasisFactors factors_;
  // For each of the cluster's rows: its place among the master's, or `size_`, which is a spare.
  Integers placeOf_;
  Numbers penalties_, direction_, dual_, pivotRow_;
  // Over each group's basic columns, and 0 between uses.
  Numbers groupWeight_, groupDirection_;
  Integers siblings_;
  size_t nextGroup_ = 0;
  int idlePivots_ = 0;
  bool isShaken_ = false;
  uint32_t random_ = 1;

  double costOf(const Basic& basic) const;
  double reducedCostOf(const Basic& basic) const;
  void addLoads(const Entry& entry, double times, Numbers& byPlace) const;
  void factor();
  void restart();
  void computeWeights();
  void computePrices();
  void computeDirection(const Basic& entering);
  void computePivotRow(int place);
  bool isDirectionSound() const;
  void pivot(int place, Basic entering);
  void swapKey(int place);
  void replaceBannedKey(int group);
  void makeFeasible(const Integers& changed);
  bool regainFeasibility(const Integers& changed);
  int mostNegative();
  bool dualPivot(int place, int turn = 1);
  void shake();
  bool findEntering(Basic& entering);
  bool descend(bool mayShake);
  bool enter(Basic entering);
};

}  // namespace lotwise::plant
