// What JavaScript can call on a planner. The addon and the WebAssembly module both offer every method.
#pragma once

#include <functional>
#include <memory>

#include "binding/argument.h"
#include "kernels/planner.h"

namespace lotwise::binding {

struct Method {
  const char* name;
  host::Value (*body)(kernels::Planner& planner, const Call& call);
};

// Its one argument is the problem.
std::unique_ptr<kernels::Planner> openPlanner(const Call& call, std::function<bool()> shouldStop);
std::span<const Method> plannerMethods();

}  // namespace lotwise::binding
