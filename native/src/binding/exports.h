// Each file of the binding adds its functions to the addon.
#pragma once

#include <napi.h>

namespace lotwise::binding {

void exportGraph(Napi::Env env, Napi::Object exports);
void exportPlanner(Napi::Env env, Napi::Object exports);

}  // namespace lotwise::binding
