// The worst case of a plan, for real numbers. The priced paths give a ceiling and a first scenario. Where those differ,
// the beam and branching take turns with growing effort.
#pragma once

#include "planner/adversary/beam.h"
#include "planner/adversary/branching.h"

namespace lotwise::planner {

class Adversary {
 public:
  explicit Adversary(Stages& stages)
      : stages_(stages),
        verdict_(stages),
        nodes_(stages.problem),
        paths_(stages, nodes_),
        branching_(stages, nodes_, paths_, verdict_),
        beam_(stages, nodes_, paths_, verdict_) {}

  const Candidates& candidates() const { return nodes_; }

  // Given a `level`, it settles for any scenario above that, or for proof that there is none.
  const Verdict& attack(const Numbers& supply, double lotCost, double tolerance, double level = -kInfinity) {
    verdict_.open(supply, level);
    verdict_.ceiling = branching_.price();
    verdict_.slack = std::max(tolerance, 1e-13) * std::abs(lotCost + verdict_.found);
    for (int width = kFirstWidth; !verdict_.isOver(); width *= 4) {
      const int64_t start = stages_.work;
      if (width > kFirstWidth) branching_.price();
      beam_.sweep(width);
      if (!verdict_.isOver()) branching_.search(kBranchingShare * (stages_.work - start));
      if (beam_.size() > kMostLabels || width > kMostLabels) break;
    }
    verdict_.ceiling = std::max(verdict_.ceiling, verdict_.found);
    if (stages_.problem.linked && !nodes_.linked) {
      std::sort(verdict_.scenario.begin(), verdict_.scenario.end());
      verdict_.found = stages_.scenarioCost(supply, verdict_.scenario);
    }
    return verdict_;
  }

 private:
  static constexpr int kFirstWidth = 8, kMostLabels = 2'000'000, kBranchingShare = 4;
  Stages& stages_;
  Verdict verdict_;
  const Candidates nodes_;
  PricedPaths paths_;
  Branching branching_;
  Beam beam_;
};

}  // namespace lotwise::planner
