// The WebAssembly module. Its other half is backend/wasm-host.ts in @lotwise/core.
#include <cstdlib>

#include "binding/functions.h"
#include "binding/masters.h"
#include "binding/planner.h"

#define IMPORT(name) __attribute__((import_module("host"), import_name(#name)))
#define EXPORT(name) extern "C" __attribute__((export_name(#name)))

namespace lotwise::host {

IMPORT(kindOf) Kind importedKindOf(Value value);
IMPORT(numberOf) double importedNumberOf(Value value);
IMPORT(property) Value importedProperty(Value object, const char* key);
IMPORT(lengthOf) size_t importedLengthOf(Value array);
IMPORT(copyFrom) void importedCopyFrom(Value array, void* to, size_t count);
IMPORT(copyInto) void importedCopyInto(Value array, const void* from, size_t count);
IMPORT(make) Value make(Kind kind, double number, const void* from);
IMPORT(setProperty) void importedSetProperty(Value object, const char* key, Value value);
[[noreturn]] IMPORT(throwTypeError) void importedThrowTypeError(const char* message);
[[noreturn]] IMPORT(throwOutOfMemory) void throwOutOfMemory();
IMPORT(shouldStop) bool shouldStop();

Kind kindOf(Value value) { return importedKindOf(value); }
double numberOf(Value number) { return importedNumberOf(number); }
bool truthOf(Value boolean) { return importedNumberOf(boolean) != 0; }
Value property(Value object, const char* key) { return importedProperty(object, key); }

size_t lengthOf(Value array) { return importedLengthOf(array); }
void copyFrom(Value array, void* to, size_t count) { importedCopyFrom(array, to, count); }
void copyInto(Value array, const void* from, size_t count) { importedCopyInto(array, from, count); }
void* memoryOf(Value) { return nullptr; }

Value undefined() { return make(Kind::undefined, 0, nullptr); }
Value makeNumber(double number) { return make(Kind::number, number, nullptr); }
Value makeBoolean(bool truth) { return make(Kind::boolean, truth, nullptr); }
Value makeArray(Kind kind, const void* from, size_t count) { return make(kind, count, from); }
Value makeObject() { return make(Kind::object, 0, nullptr); }
void setProperty(Value object, const char* key, Value value) { importedSetProperty(object, key, value); }

void throwTypeError(const std::string& message) { importedThrowTypeError(message.c_str()); }

namespace {

// A handle is a place in the host's list of values, which starts with the call's arguments.
binding::Call arguments() {
  binding::Call call;
  for (size_t at = 0; at < call.values.size(); at++) call.values[at] = reinterpret_cast<Value>(at);
  return call;
}

template <class Entry>
const char* nameAt(std::span<const Entry> entries, size_t at) {
  return at < entries.size() ? entries[at].name : nullptr;
}

}  // namespace

EXPORT(mostArguments) size_t mostArguments() { return binding::kMostArguments; }
EXPORT(functionName) const char* functionName(size_t at) { return nameAt(binding::functions(), at); }
EXPORT(methodName) const char* methodName(size_t at) { return nameAt(binding::plannerMethods(), at); }
EXPORT(callFunction) Value callFunction(size_t at) { return binding::functions()[at].body(arguments()); }
EXPORT(openPlanner) kernels::Planner* openPlanner() { return binding::openPlanner(arguments(), shouldStop).release(); }
EXPORT(closePlanner) void closePlanner(kernels::Planner* planner) { delete planner; }

EXPORT(callMethod) Value callMethod(kernels::Planner* planner, size_t at) {
  return binding::plannerMethods()[at].body(*planner, arguments());
}

EXPORT(mastersMethodName) const char* mastersMethodName(size_t at) { return nameAt(binding::mastersMethods(), at); }
EXPORT(openMasters) binding::Masters* openMasters() { return binding::openMasters(arguments(), shouldStop).release(); }
EXPORT(closeMasters) void closeMasters(binding::Masters* masters) { binding::CloseMasters()(masters); }

EXPORT(callMastersMethod) Value callMastersMethod(binding::Masters* masters, size_t at) {
  return binding::mastersMethods()[at].body(*masters, arguments());
}

}  // namespace lotwise::host

// With no exceptions the library's own would return null, and a write to null does not trap here.
void* operator new(size_t bytes) {
  void* memory = std::malloc(bytes ? bytes : 1);
  if (!memory) lotwise::host::throwOutOfMemory();
  return memory;
}
