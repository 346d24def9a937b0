// What JavaScript can call on the masters of a plant's cluster. `Masters` in @lotwise/core says what each method does.
#pragma once

#include <functional>
#include <memory>

#include "binding/argument.h"

namespace lotwise::binding {

struct Masters;
struct CloseMasters {
  void operator()(Masters* masters) const;
};

struct MastersMethod {
  const char* name;
  host::Value (*body)(Masters& masters, const Call& call);
};

// Its one argument is the cluster.
std::unique_ptr<Masters, CloseMasters> openMasters(const Call& call, std::function<bool()> shouldStop);
std::span<const MastersMethod> mastersMethods();

}  // namespace lotwise::binding
