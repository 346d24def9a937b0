// The dual simplex method with steepest edge and bound flipping (Koberstein 2005), for trying out changes of bounds.
#pragma once

#include "bills/factors.h"

namespace lotwise::bills {

class DualSimplex {
 public:
  // A basic variable has a steepest-edge weight above 0.
  struct Variable {
    double x, lower, upper, reduced, weight;
  };

  std::vector<Variable> variables;
  Indexes basic;
  double objective = 0;

  DualSimplex(const LinearProgram& program, const Indexes& basis)
      : basic(basis),
        cost_(program.cost),
        columns_(withSlacks(program)),
        rows_(byRow(columns_, program)),
        factors_(columns_, rows_) {
    const int first = countOf(program.cost), count = rows_.count();
    for (int j = 0; j < first + count; j++) {
      const double lower = j < first ? program.lower[j] : -program.upper[j];
      variables.push_back({lower, lower, j < first ? program.upper[j] : -program.lower[j], 0, 0});
    }
    for (auto* list : {&cost_, &pivotRow_}) list->resize(first + count);
    for (auto* list : {&shift_, &inverseRow_, &entering_}) list->resize(count);
    isLogged_.resize(first + count);
    isSuspect_.resize(count);
    if (countOf(basic) != count) {
      basic.resize(count);
      std::iota(basic.begin(), basic.end(), first);
    }
    for (const int column : basic) variables[column].weight = 1;
    refactor();
  }

  double work() const { return factors_.work; }

  double changeFrom(int column, double lower, double upper) {
    const Variable& own = variables[column];
    factors_.work += 30;
    return own.weight > 0 ? 0 : own.reduced * ((own.reduced < 0 ? upper : lower) - own.x);
  }

  void limit(int column, double lower, double upper) {
    Variable& own = changed(column);
    own.lower = lower;
    own.upper = upper;
    if (own.weight == 0) return moveTo(column, own.reduced < 0 ? upper : lower);
    suspect(static_cast<int>(std::find(basic.begin(), basic.end(), column) - basic.begin()));
  }

  // Makes the present state the one that `restore` returns to.
  void save() {
    if (factors_.etaCount() > kPivotsBetween || factors_.etaEntries() > kEtaFill * countOf(basic)) refactor();
    for (const auto& [column, before] : log_) isLogged_[column] = false;
    log_.clear();
    savedBasic_ = basic;
    savedObjective_ = objective;
    savedEtas_ = factors_.etaCount();
    factors_.work += countOf(variables);
  }

  void restore() {
    for (const auto& [column, before] : log_) {
      variables[column] = before;
      isLogged_[column] = false;
    }
    log_.clear();
    basic = savedBasic_;
    objective = savedObjective_;
    if (hasShift_) std::fill(shift_.begin(), shift_.end(), 0);
    hasShift_ = false;
    factors_.work += countOf(variables);
    if (savedEtas_ >= 0) return factors_.keepEtas(savedEtas_);
    refactor();
    save();
  }

  // Returns whether it reached an optimum under `cutoff`, before the work came to `mostWork`.
  bool solve(double cutoff, double mostWork) {
    while (objective < cutoff && work() < mostWork) {
      if (factors_.etaCount() > kPivotsWithin) refactor();
      settle();
      const int row = leavingRow();
      if (row < 0) return true;
      if (!pivot(row, cutoff)) return false;
    }
    return false;
  }

 private:
  static constexpr double kFeasible = 1e-11, kDualSlack = 1e-9, kLeastPivot = 1e-8;
  static constexpr int kPivotsBetween = 24, kPivotsWithin = 120, kEtaFill = 2;

  Numbers cost_;
  const Sparse columns_, rows_;
  Factors factors_;
  Numbers shift_, inverseRow_, entering_, pivotRow_;
  Indexes inPivotRow_, candidates_, flipped_, filled_, savedBasic_;
  // The rows whose basic variable may be out of its bounds, and the variables as they were before the trial.
  Indexes suspects_;
  std::vector<std::pair<int, Variable>> log_;
  std::vector<char> isSuspect_, isLogged_;
  double savedObjective_ = 0;
  int savedEtas_ = -1;
  bool hasShift_ = false;

  static Sparse withSlacks(const LinearProgram& program) {
    Sparse columns{program.firstEntry, program.row, program.value};
    for (int row = 0; row < countOf(program.lower) - countOf(program.cost); row++) {
      columns.add(row, 1);
      columns.close();
    }
    return columns;
  }

  static Sparse byRow(const Sparse& columns, const LinearProgram& program) {
    Sparse rows;
    columns.transposeInto(rows, countOf(program.lower) - countOf(program.cost), [](int column) { return column; });
    return rows;
  }

  Variable& changed(int column) {
    if (!isLogged_[column]) log_.emplace_back(column, variables[column]);
    isLogged_[column] = true;
    return variables[column];
  }

  void suspect(int row) {
    if (row == countOf(basic) || isSuspect_[row]) return;
    isSuspect_[row] = true;
    suspects_.push_back(row);
  }

  // Lists the rows at which a vector is not 0, with no branch on each.
  void listFilled(const Numbers& values) {
    filled_.resize(values.size() + 1);
    int count = 0;
    for (int row = 0; row < countOf(values); row++) {
      filled_[count] = row;
      count += values[row] != 0;
    }
    filled_.resize(count);
  }

  void refactor() {
    const Indexes before = basic;
    factors_.factor(basic);
    savedEtas_ = -1;
    for (int tries = 0; std::count(basic.begin(), basic.end(), -1) > 0; tries++) {
      // The basis was singular, so slacks take the places that are left, and failing that all places.
      for (const int column : before) changed(column).weight = 0;
      for (const int column : basic) changed(std::max(column, 0)).weight = 0;
      for (int row = 0; row < countOf(basic); row++) {
        if (basic[row] < 0 || tries > 0) basic[row] = countOf(variables) - countOf(basic) + row;
        changed(basic[row]).weight = 1;
      }
      factors_.factor(basic);
    }
    Numbers& duals = inverseRow_;
    for (int row = 0; row < countOf(basic); row++) duals[row] = cost_[basic[row]];
    factors_.solveTransposed(duals);
    std::fill(shift_.begin(), shift_.end(), 0);
    objective = 0;
    for (int j = 0; j < countOf(variables); j++) {
      double sum = cost_[j];
      for (int at = columns_.first[j]; at < columns_.first[j + 1]; at++)
        sum -= columns_.value[at] * duals[columns_.index[at]];
      Variable& own = changed(j);
      const bool isAtUpper = std::abs(sum) > kDualSlack ? sum < 0 : own.x == own.upper;
      own.reduced = own.weight > 0 ? 0 : sum;
      own.x = 0;
      if (own.weight == 0) moveTo(j, isAtUpper ? own.upper : own.lower);
    }
    factors_.work += 6.0 * countOf(columns_.index);
    settle();
    for (int row = 0; row < countOf(basic); row++) suspect(row);
  }

  void moveTo(int column, double value) {
    const double step = value - variables[column].x;
    if (step == 0) return;
    changed(column).x = value;
    objective += variables[column].reduced * step;
    columns_.subtract(column, -step, shift_.data());
    hasShift_ = true;
  }

  void settle() {
    if (!hasShift_) return;
    factors_.solve(shift_);
    listFilled(shift_);
    for (const int row : filled_) {
      changed(basic[row]).x -= shift_[row];
      shift_[row] = 0;
      suspect(row);
    }
    hasShift_ = false;
  }

  int leavingRow() {
    int best = -1, kept = 0;
    double steepest = 0;
    for (const int row : suspects_) {
      const Variable& own = variables[basic[row]];
      const double miss = std::max(own.lower - own.x, own.x - own.upper);
      isSuspect_[row] = miss > kFeasible;
      if (!isSuspect_[row]) continue;
      suspects_[kept++] = row;
      if (miss * miss <= steepest * own.weight) continue;
      best = row;
      steepest = miss * miss / own.weight;
    }
    suspects_.resize(kept);
    factors_.work += 4 * countOf(basic);
    return best;
  }

  // Fills `pivotRow_` with the row of the tableau, times `sign`. Returns the square of the inverse row's norm.
  double setPivotRow(int row, double sign) {
    for (const int j : inPivotRow_) pivotRow_[j] = 0;
    inPivotRow_.clear();
    std::fill(inverseRow_.begin(), inverseRow_.end(), 0);
    inverseRow_[row] = 1;
    factors_.solveTransposed(inverseRow_);
    listFilled(inverseRow_);
    double norm = 0;
    for (const int i : filled_) {
      const double times = sign * inverseRow_[i];
      norm += times * times;
      for (int at = rows_.first[i]; at < rows_.first[i + 1]; at++) {
        const int j = rows_.index[at];
        if (variables[j].weight > 0) continue;
        if (pivotRow_[j] == 0) inPivotRow_.push_back(j);
        const double sum = pivotRow_[j] + times * rows_.value[at];
        pivotRow_[j] = sum == 0 ? 1e-300 : sum;
      }
    }
    factors_.work += 20 * countOf(inPivotRow_);
    return norm;
  }

  // Flips the variables that the dual step passes, and returns the one that enters, or −1 if the row cannot be met.
  int enteringColumn(double miss, double cutoff) {
    candidates_.clear();
    flipped_.clear();
    for (const int j : inPivotRow_) {
      const Variable& own = variables[j];
      if (own.upper > own.lower && (own.x == own.lower ? pivotRow_[j] : -pivotRow_[j]) > kLeastPivot)
        candidates_.push_back(j);
    }
    const auto ratioOf = [&](int j) { return variables[j].reduced / pivotRow_[j]; };
    for (double slope = miss, passed = 0, reached = objective; !candidates_.empty();) {
      double most = kInfinity;
      for (const int j : candidates_) most = std::min(most, ratioOf(j) + kDualSlack / std::abs(pivotRow_[j]));
      int best = -1;
      for (int k = 0; k < countOf(candidates_); k++) {
        const int j = candidates_[k];
        const bool isLarger = best < 0 || std::abs(pivotRow_[j]) > std::abs(pivotRow_[candidates_[best]]);
        if (isLarger && ratioOf(j) <= most) best = k;
      }
      factors_.work += 5 * countOf(candidates_);
      if (best < 0) return -1;
      const int j = candidates_[best];
      reached += slope * (ratioOf(j) - passed);
      if (!(reached < cutoff)) return -1;
      passed = ratioOf(j);
      slope -= std::abs(pivotRow_[j]) * (variables[j].upper - variables[j].lower);
      if (slope <= kFeasible) {
        for (const int each : flipped_) {
          const Variable& own = variables[each];
          moveTo(each, own.x == own.lower ? own.upper : own.lower);
        }
        return j;
      }
      flipped_.push_back(j);
      candidates_[best] = candidates_.back();
      candidates_.pop_back();
    }
    return -1;
  }

  bool pivot(int row, double cutoff) {
    Variable& leaving = changed(basic[row]);
    const double sign = leaving.x > leaving.upper ? 1 : -1, bound = sign > 0 ? leaving.upper : leaving.lower;
    const double norm = setPivotRow(row, sign);
    const int column = enteringColumn(sign * (leaving.x - bound), cutoff);
    if (column < 0) return false;
    settle();
    std::fill(entering_.begin(), entering_.end(), 0);
    columns_.subtract(column, -1, entering_.data());
    factors_.solve(entering_);
    const double entry = entering_[row];
    if (!(std::abs(entry - sign * pivotRow_[column]) <= 1e-6 * std::abs(entry))) return false;
    factors_.solve(inverseRow_);
    const double step = (leaving.x - bound) / entry;
    listFilled(entering_);
    for (const int i : filled_) {
      Variable& own = changed(basic[i]);
      const double share = entering_[i] / entry;
      own.x -= step * entering_[i];
      own.weight = std::max(1e-4, own.weight + share * (share * norm - 2 * inverseRow_[i]));
      suspect(i);
    }
    Variable& entered = changed(column);
    objective += entered.reduced * step;
    const double dualStep = entered.reduced / pivotRow_[column];
    for (const int j : inPivotRow_) changed(j).reduced -= dualStep * pivotRow_[j];
    entered.x += step;
    entered.reduced = leaving.weight = 0;
    entered.weight = std::max(1e-4, norm / (entry * entry));
    leaving.x = bound;
    leaving.reduced = -sign * dualStep;
    basic[row] = column;
    factors_.update(row, entering_, filled_);
    factors_.work += 4 * countOf(basic);
    return true;
  }
};

}  // namespace lotwise::bills
