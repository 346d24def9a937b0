// Checked reading of a plant's items, restrictions and columns.
#pragma once

#include "binding/argument.h"
#include "plant/master.h"

namespace lotwise::binding {

// Many small values in one Float64Array, read in turn. A call for each would take longer than the work that it asks
// for.
class Message {
 public:
  explicit Message(const Argument& given);

  bool isOver() const { return next_ == values_.size(); }
  double number(double least = -kLargest, double most = kLargest);
  int integer(int least, int most);
  void fill(plant::Numbers& list, double least, double most);

 private:
  const Argument given_;
  const plant::Numbers values_;
  size_t next_ = 0;
};

std::unique_ptr<plant::Item> readItem(const Argument& given, const plant::Cluster& cluster);
void readSurrogate(const Argument& given, plant::Item& item);
// Returns whether the limits on sums were given.
bool readChanges(Message& message, const plant::Item& item, plant::Restriction& restriction);
// The column joins the item's pool, or gives its cost to the equal one there.
plant::SharedColumn readColumn(Message& message, plant::Item& item, int64_t now);

}  // namespace lotwise::binding
