// The addon. It keeps no JavaScript value between calls, so any number of worker threads can load it.
#include <napi.h>

#include <cstring>
#include <utility>

#include "binding/functions.h"
#include "binding/masters.h"
#include "binding/planner.h"
#include "support/vector_path.h"

namespace lotwise::host {
namespace {

// The environment of the call that this thread is in.
thread_local napi_env current = nullptr;

Value wrap(napi_value value) { return reinterpret_cast<Value>(value); }
Napi::Value unwrap(Value value) { return {current, reinterpret_cast<napi_value>(value)}; }

struct TypedArray {
  napi_typedarray_type type = napi_uint8_array;
  size_t length = 0;
  void* data = nullptr;

  explicit TypedArray(Value array) {
    napi_get_typedarray_info(current, unwrap(array), &type, &length, &data, nullptr, nullptr);
  }
  size_t bytes(size_t count) const { return count * (type == napi_float64_array ? sizeof(double) : sizeof(int32_t)); }
};

binding::Call enter(const Napi::CallbackInfo& given) {
  current = given.Env();
  binding::Call call;
  for (size_t at = 0; at < call.values.size(); at++) call.values[at] = wrap(given[at]);
  return call;
}

Napi::Value callFunction(const Napi::CallbackInfo& given) {
  return unwrap(static_cast<const binding::Function*>(given.Data())->body(enter(given)));
}

// A JavaScript class for kernels that keep state. `open` makes them, and `methods` lists what can be called on them.
template <auto open, auto methods>
class KernelObject : public Napi::ObjectWrap<KernelObject<open, methods>> {
  using Wrap = Napi::ObjectWrap<KernelObject>;
  using Method = typename decltype(methods())::value_type;

 public:
  explicit KernelObject(const Napi::CallbackInfo& given) : Wrap(given), noun_(static_cast<const char*>(given.Data())) {
    const auto call = enter(given);
    if (!given[1].IsFunction()) call(1, "shouldStop").refuse("a function");
    shouldStop_ = Napi::Persistent(given[1].As<Napi::Function>());
    kernels_ = open(call, [this] {
      const Napi::HandleScope scope(this->Env());
      return shouldStop_.Call({}).ToBoolean().Value();
    });
  }

  // Messages call an object by `noun`.
  static Napi::Function define(Napi::Env env, const char* name, const char* noun) {
    std::vector<typename Wrap::PropertyDescriptor> all{Wrap::InstanceMethod("close", &KernelObject::close)};
    for (const auto& method : methods()) {
      all.push_back(
          Wrap::InstanceMethod(method.name, &KernelObject::callMethod, napi_default, const_cast<Method*>(&method)));
    }
    return Wrap::DefineClass(env, name, all, const_cast<char*>(noun));
  }

 private:
  const char* const noun_;
  decltype(open({}, {})) kernels_;
  Napi::FunctionReference shouldStop_;
  bool isBusy_ = false;

  // A getter or `shouldStop` can run JavaScript in the middle of a call, and that must not reach the kernels.
  void requireIdle() const {
    if (!isBusy_ && kernels_) return;
    throw Napi::Error::New(this->Env(), std::string("the ") + noun_ + (isBusy_ ? " is busy" : " is closed"));
  }

  Napi::Value callMethod(const Napi::CallbackInfo& given) {
    requireIdle();
    const auto markIdle = [](bool* isBusy) { *isBusy = false; };
    const std::unique_ptr<bool, decltype(markIdle)> whenDone(&(isBusy_ = true));
    return unwrap(static_cast<const Method*>(given.Data())->body(*kernels_, enter(given)));
  }

  void close(const Napi::CallbackInfo&) {
    requireIdle();
    kernels_.reset();
    shouldStop_.Reset();
  }
};

using PlannerObject = KernelObject<binding::openPlanner, binding::plannerMethods>;
using MastersObject = KernelObject<binding::openMasters, binding::mastersMethods>;

constexpr const char* kPathNames[] = {"plain", "avx2", "avx512"};

Napi::Value currentPath(const Napi::CallbackInfo& given) {
  return Napi::String::New(given.Env(), kPathNames[static_cast<int>(vectorPath())]);
}

Napi::Value usePath(const Napi::CallbackInfo& given) {
  const auto call = enter(given);
  const std::string name = given[0].IsString() ? given[0].As<Napi::String>().Utf8Value() : "";
  const auto found = std::find(std::begin(kPathNames), std::end(kPathNames), name);
  if (found == std::end(kPathNames)) call(0, "path").refuse("one of plain, avx2, avx512");
  const auto path = static_cast<VectorPath>(found - kPathNames);
  if (isSupported(path)) forceVectorPath(path);
  return Napi::Boolean::New(given.Env(), isSupported(path));
}

}  // namespace

Kind kindOf(Value value) {
  switch (unwrap(value).Type()) {
    case napi_undefined:
      return Kind::undefined;
    case napi_null:
      return Kind::null;
    case napi_boolean:
      return Kind::boolean;
    case napi_number:
      return Kind::number;
    case napi_string:
      return Kind::string;
    case napi_function:
    case napi_object:
      break;
    default:
      return Kind::other;
  }
  if (!unwrap(value).IsTypedArray()) return Kind::object;
  const auto type = TypedArray(value).type;
  if (type == napi_float64_array) return Kind::float64Array;
  return type == napi_int32_array ? Kind::int32Array : Kind::object;
}

double numberOf(Value value) { return unwrap(value).As<Napi::Number>().DoubleValue(); }
bool truthOf(Value value) { return unwrap(value).As<Napi::Boolean>().Value(); }
Value property(Value object, const char* key) { return wrap(unwrap(object).As<Napi::Object>().Get(key)); }

size_t lengthOf(Value array) { return TypedArray(array).length; }
void* memoryOf(Value array) { return TypedArray(array).data; }

void copyFrom(Value array, void* to, size_t count) {
  const TypedArray typed(array);
  if (count) std::memcpy(to, typed.data, typed.bytes(count));
}

void copyInto(Value array, const void* from, size_t count) {
  const TypedArray typed(array);
  if (count) std::memcpy(typed.data, from, typed.bytes(count));
}

Value undefined() { return wrap(Napi::Env(current).Undefined()); }
Value makeNumber(double number) { return wrap(Napi::Number::New(current, number)); }
Value makeBoolean(bool truth) { return wrap(Napi::Boolean::New(current, truth)); }
Value makeObject() { return wrap(Napi::Object::New(current)); }

Value makeArray(Kind kind, const void* from, size_t count) {
  const Value array = kind == Kind::float64Array ? wrap(Napi::Float64Array::New(current, count))
                                                 : wrap(Napi::Int32Array::New(current, count));
  copyInto(array, from, count);
  return array;
}

void setProperty(Value object, const char* key, Value value) {
  unwrap(object).As<Napi::Object>().Set(key, unwrap(value));
}

void throwTypeError(const std::string& message) { throw Napi::TypeError::New(current, message); }

}  // namespace lotwise::host

static Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  using namespace lotwise;
  exports["vectorPath"] = Napi::Function::New(env, host::currentPath);
  exports["useVectorPath"] = Napi::Function::New(env, host::usePath);
  for (const auto& function : binding::functions()) {
    exports[function.name] =
        Napi::Function::New(env, host::callFunction, function.name, const_cast<binding::Function*>(&function));
  }
  exports["Planner"] = host::PlannerObject::define(env, "Planner", "planner");
  exports["Masters"] = host::MastersObject::define(env, "Masters", "cluster");
  return exports;
}

NODE_API_MODULE(lotwise, initialise)
