// The scenarios that ruled out earlier plans, and are tried before the adversary is: the most recently useful last.
#pragma once

#include <memory>

#include "kernels/stages.h"

namespace lotwise::kernels {

struct Demands {
  // `net` is the demand less `base`: the net supplies at which its cost has a kink.
  Numbers demand, net;
};
using Scenario = std::shared_ptr<const Demands>;

class ScenarioPool {
 public:
  // How far the last scenario taken was over its level.
  double excess = 0;

  explicit ScenarioPool(Stages& stages) : stages_(stages) { add(stages.problem.forecast); }

  const Scenario& latest() const { return list_.back(); }

  void add(const Numbers& demand) {
    if (list_.size() == kMostScenarios) list_.erase(list_.begin());
    Numbers net = demand;
    for (int t = 0; t < stages_.periods; t++) net[t] -= stages_.problem.base[t];
    list_.push_back(std::make_shared<Demands>(Demands{demand, std::move(net)}));
  }

  // Makes the dearest scenario for a supply the latest, if it costs more than `slack` over `level`.
  bool takeDearest(const Numbers& supply, double level, double slack) {
    int dearest = -1;
    excess = slack;
    for (size_t index = 0; index < list_.size(); index++) {
      const double over = stages_.scenarioCost(supply, list_[index]->demand) - level;
      if (over <= excess) continue;
      excess = over;
      dearest = index;
    }
    if (dearest >= 0) std::rotate(list_.begin() + dearest, list_.begin() + dearest + 1, list_.end());
    return dearest >= 0;
  }

 private:
  static constexpr size_t kMostScenarios = 64;
  Stages& stages_;
  std::vector<Scenario> list_;
};

}  // namespace lotwise::kernels
