#include "binding/argument.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace lotwise::binding {
namespace {

std::string text(double number) {
  char digits[32];
  std::snprintf(digits, sizeof digits, "%.15g", number);
  return digits;
}

std::string range(double least, double most) {
  if (least == -kLargest && most == kLargest) return "that is finite";
  return most == kLargest ? "of at least " + text(least) : "from " + text(least) + " to " + text(most);
}

// Runs no JavaScript, unlike ToString.
std::string describe(Napi::Value value) {
  if (value.IsNumber()) return text(value.As<Napi::Number>().DoubleValue());
  if (value.IsTypedArray()) return "a typed array of length " + text(value.As<Napi::TypedArray>().ElementLength());
  if (value.IsUndefined()) return "undefined";
  if (value.IsNull()) return "null";
  if (value.IsString()) return "a string";
  return value.IsObject() ? "an object" : "another type";
}

}  // namespace

void Argument::refuse(const std::string& expected) const {
  throw Napi::TypeError::New(value_.Env(), name_ + ": expected " + expected + ", got " + describe(value_));
}

Argument Argument::operator[](const char* key) const {
  if (!value_.IsObject()) refuse("an object");
  return {value_.As<Napi::Object>().Get(key), name_ + "." + key};
}

double Argument::number(double least, double most) const {
  const double number = value_.IsNumber() ? value_.As<Napi::Number>().DoubleValue() : NAN;
  if (!(number >= least && number <= most)) refuse("a number " + range(least, most));
  return number;
}

int Argument::integer(int least, int most) const {
  const double whole = number(least, most);
  if (whole != std::floor(whole)) refuse("a whole number");
  return static_cast<int>(whole);
}

bool Argument::boolean() const {
  if (!value_.IsBoolean()) refuse("true or false");
  return value_.As<Napi::Boolean>().Value();
}

Napi::Function Argument::function() const {
  if (!value_.IsFunction()) refuse("a function");
  return value_.As<Napi::Function>();
}

size_t Argument::oneOf(std::span<const char* const> words) const {
  const std::string given = value_.IsString() ? value_.As<Napi::String>().Utf8Value() : "";
  std::string choices;
  for (size_t position = 0; position < words.size(); position++) {
    if (given == words[position]) return position;
    choices.append(position ? ", " : "").append(words[position]);
  }
  refuse("one of " + choices);
}

template <class Element>
std::span<Element> Argument::view(napi_typedarray_type type, const char* typeName, Length length) const {
  napi_typedarray_type givenType;
  size_t count = 0;
  void* data = nullptr;
  const bool isTyped = value_.IsTypedArray() && napi_get_typedarray_info(value_.Env(), value_, &givenType, &count,
                                                                         &data, nullptr, nullptr) == napi_ok;
  if (!isTyped || givenType != type || count < length.least || count > length.most) {
    const std::string lengths = length.least == length.most ? text(length.least) : range(length.least, length.most);
    refuse(std::string(typeName) + " of length " + lengths);
  }
  return {static_cast<Element*>(data), count};
}

template <class Element>
std::vector<Element> Argument::checkedCopy(std::span<Element> values, double least, double most) const {
  std::vector<Element> copy(values.begin(), values.end());
  for (size_t at = 0; at < copy.size(); at++) {
    if (copy[at] >= least && copy[at] <= most) continue;
    Argument(Napi::Number::New(value_.Env(), copy[at]), name_ + "[" + text(at) + "]")
        .refuse("a number " + range(least, most));
  }
  return copy;
}

std::span<double> Argument::float64View(Length length) const {
  return view<double>(napi_float64_array, "a Float64Array", length);
}

std::span<int32_t> Argument::int32View(Length length) const {
  return view<int32_t>(napi_int32_array, "an Int32Array", length);
}

std::vector<double> Argument::numbers(Length length, double least, double most) const {
  return checkedCopy(float64View(length), least, most);
}

std::vector<int32_t> Argument::integers(Length length, int least, int most) const {
  return checkedCopy(int32View(length), least, most);
}

Napi::Float64Array toFloat64Array(Napi::Env env, std::span<const double> values) {
  auto array = Napi::Float64Array::New(env, values.size());
  std::copy(values.begin(), values.end(), array.Data());
  return array;
}

}  // namespace lotwise::binding
