// Checked reading of JavaScript values. Every fault throws "name: expected ..., got ...".
#pragma once

#include <napi.h>

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace lotwise::binding {

inline constexpr double kLargest = std::numeric_limits<double>::max();

struct Length {
  Length(size_t exactly) : least(exactly), most(exactly) {}
  Length(size_t least, size_t most) : least(least), most(most) {}
  size_t least, most;
};

class Argument {
 public:
  Argument(Napi::Value value, std::string name) : value_(value), name_(std::move(name)) {}

  // A property of an object. Its getter may run any JavaScript.
  Argument operator[](const char* key) const;

  // Within [least, most], so never NaN.
  double number(double least = -kLargest, double most = kLargest) const;
  int integer(int least, int most) const;
  bool boolean() const;
  Napi::Function function() const;
  // The position of a string among `words`.
  size_t oneOf(std::span<const char* const> words) const;

  // A copy of a Float64Array or an Int32Array, with every value within [least, most].
  std::vector<double> numbers(Length length, double least = -kLargest, double most = kLargest) const;
  std::vector<int32_t> integers(Length length, int least, int most) const;

  // The array's own memory. It is valid only until JavaScript next runs, and other threads can write to it:
  // take views last, and never index by what they hold.
  std::span<double> float64View(Length length) const;
  std::span<int32_t> int32View(Length length) const;

  [[noreturn]] void refuse(const std::string& expected) const;

 private:
  template <class Element>
  std::span<Element> view(napi_typedarray_type type, const char* typeName, Length length) const;
  template <class Element>
  std::vector<Element> checkedCopy(std::span<Element> values, double least, double most) const;

  Napi::Value value_;
  std::string name_;
};

// A new Float64Array with a copy of `values`.
Napi::Float64Array toFloat64Array(Napi::Env env, std::span<const double> values);

}  // namespace lotwise::binding
