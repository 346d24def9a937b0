// Column generation for some items of a cluster, in the capacity that the others leave. `MasterProgram` in
// @lotwise/core says what each method does.
#pragma once

#include <memory>
#include <optional>

#include "plant/pricer.h"
#include "plant/simplex.h"

namespace lotwise::plant {

// What the masters of one cluster share.
struct Cluster {
  int periods;
  // A typical load on each row. Loads, capacities and prices are all in these units here.
  Numbers units, slack;
  double costScale;
  size_t workingColumns;
  int longestRest;
  std::function<bool()> shouldStop;
  // Absent until the item is described.
  std::vector<std::unique_ptr<Item>> items;
  int64_t work = 0;
  Pricer pricer{work};
};

struct Member {
  Item* item;
  Restriction restriction;
  // For sums that are not the item's own.
  LevelTables tables;
  // The one plan that it may take, if it is held to one.
  SharedColumn pinned;
  // How many looks in a row have found it no better plan, and how many rounds it now sits out for that.
  int misses = 0, rest = 0;
  // The columns of the item's pool that it admits, as of this many made.
  std::vector<Entry> admitted;
  int64_t pooled = -1;

  bool admits(const Column& column) const {
    return pinned ? &column == pinned.get() : restriction.admits(column, item->model);
  }
};

struct Overtime {
  int row;
  double limit, cost;
};

enum class Effort { lazy, full, thorough };
// In doubt, only the caller can tell whether a member has a plan.
enum class Outcome { noPlan, hasPlan, inDoubt };

struct Pricing {
  double values = 0, saving = 0;
  bool hasAdded = false;
};

struct Share {
  int member;
  SharedColumn column;
  double weight;
};

class Master {
 public:
  std::vector<Member> members;
  // The simplex's prices, with none negative.
  Numbers prices;

  // Each member admits its key. `prices` are those to pick the first columns by.
  Master(Cluster& cluster, std::vector<Member> members, const std::vector<SharedColumn>& keys, Window window,
         Integers rows, Numbers capacity, const std::vector<Overtime>& overtime, Numbers prices);

  Simplex& simplex() { return *simplex_; }
  // Follows a change of the member's restriction or pin. Unless it then has a plan, the change must be undone.
  Outcome refill(int at);
  bool add(int at, const SharedColumn& column);
  bool optimise();
  Pricing price(const Numbers& at, Effort effort);
  double relax(int rounds, double cutoff, Effort effort);
  // The plans in the solution, by member. They count as used.
  std::vector<Share> shares();
  // For each setup that the solution leaves fractional: its member, its slot and its share.
  Numbers fractionalSetups();

 private:
  Cluster& cluster_;
  const Window window_;
  std::optional<Simplex> simplex_;
  Integers changed_;
  Numbers values_, sorted_, slotShares_;

  const std::vector<Entry>& admittedBy(Member& member);
  void thin(int at);
  Offer bestPlan(Member& member, const Numbers& at, double below, bool isThorough);
};

}  // namespace lotwise::plant
