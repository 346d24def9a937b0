// The addon keeps no JavaScript value between calls, so any number of worker threads can load it.
#include "binding/argument.h"
#include "binding/exports.h"
#include "support/vector_path.h"

namespace lotwise::binding {
namespace {

constexpr const char* kPathNames[] = {"plain", "avx2", "avx512"};

Napi::Value currentPath(const Napi::CallbackInfo& call) {
  return Napi::String::New(call.Env(), kPathNames[static_cast<int>(vectorPath())]);
}

Napi::Value usePath(const Napi::CallbackInfo& call) {
  const auto path = static_cast<VectorPath>(Argument(call[0], "path").oneOf(kPathNames));
  if (isSupported(path)) forceVectorPath(path);
  return Napi::Boolean::New(call.Env(), isSupported(path));
}

}  // namespace
}  // namespace lotwise::binding

static Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  using namespace lotwise::binding;
  exports["vectorPath"] = Napi::Function::New(env, currentPath);
  exports["useVectorPath"] = Napi::Function::New(env, usePath);
  exportGraph(env, exports);
  exportPlanner(env, exports);
  return exports;
}

NODE_API_MODULE(lotwise, initialise)
