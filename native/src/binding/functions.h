// The kernels that keep no state: those on a budget graph, and those on a bill. The addon and the WebAssembly module
// both offer every function.
#pragma once

#include "binding/argument.h"

namespace lotwise::binding {

struct Function {
  const char* name;
  host::Value (*body)(const Call& call);
};

std::span<const Function> functions();

}  // namespace lotwise::binding
