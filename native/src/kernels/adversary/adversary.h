// The worst case of a plan, for real numbers. The Lagrangian paths give an upper bound and a first scenario. Where
// those differ, the beam and branching take turns with growing effort.
#pragma once

#include "kernels/adversary/beam.h"
#include "kernels/adversary/branching.h"

namespace lotwise::kernels {

class Adversary {
 public:
  explicit Adversary(Stages& stages)
      : stages_(stages),
        bounds_(stages),
        nodes_(stages.problem),
        paths_(stages, nodes_),
        branching_(stages, nodes_, paths_, bounds_),
        beam_(stages, nodes_, paths_, bounds_) {}

  const Candidates& candidates() const { return nodes_; }

  // Given a `level`, it settles for any scenario above that, or for proof that there is none.
  const WorstCaseBounds& maximise(const Numbers& supply, double lotCost, double tolerance, double level = -kInfinity) {
    bounds_.open(supply, level);
    bounds_.upper = branching_.bound();
    bounds_.slack = std::max(tolerance, 1e-13) * std::abs(lotCost + bounds_.found);
    for (int width = kFirstWidth; !bounds_.isOver(); width *= 4) {
      const int64_t start = stages_.work;
      if (width > kFirstWidth) branching_.bound();
      beam_.sweep(width);
      if (!bounds_.isOver()) branching_.search(kBranchingShare * (stages_.work - start));
      if (beam_.size() > kMostLabels || width > kMostLabels) break;
    }
    bounds_.upper = std::max(bounds_.upper, bounds_.found);
    if (stages_.problem.linked && !nodes_.linked) {
      std::sort(bounds_.scenario.begin(), bounds_.scenario.end());
      bounds_.found = stages_.scenarioCost(supply, bounds_.scenario);
    }
    return bounds_;
  }

 private:
  static constexpr int kFirstWidth = 8, kMostLabels = 2'000'000, kBranchingShare = 4;
  Stages& stages_;
  WorstCaseBounds bounds_;
  const Candidates nodes_;
  LagrangianPaths paths_;
  Branching branching_;
  Beam beam_;
};

}  // namespace lotwise::kernels
