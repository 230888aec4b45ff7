// What `mpngcd compare` preloads. It has the core library inside it, without GMP's names, so that
// GMP's side is GMP's alone.
#pragma once

#include <cstdint>
#include <string_view>

#include "tools/compare/ledger.h"
#include "tools/redirect.h"

namespace mpngcd::tools {

// Null in a process that could not map it, where every call is left to GMP.
inline constinit Ledger* ledger = nullptr;

// Each fills in its part of the replacements.
void add_mpn_replacements(int copy, Functions& functions);
void add_layer_replacements(int copy, Functions& functions);

// Where the stack stood when this thread's comparison began, or zero. A call from deeper is GMP
// calling itself. Unlike a flag, this recovers when a program leaves a gcd by longjmp.
[[gnu::tls_model("initial-exec")]] inline constinit thread_local Address comparison_frame = 0;

// A symbol that is not in kSymbols does not compile.
consteval int routine_of(std::string_view symbol) {
  int routine = 0;
  while (kSymbols[routine] != symbol) ++routine;
  return routine;
}

// Stands in for a routine. An outermost call goes to kCompare(gmp, arguments...).
template <int kRoutine, auto kCompare, class Signature>
struct StandIn;

template <int kRoutine, auto kCompare, class Result, class... Parameters>
struct StandIn<kRoutine, kCompare, Result(Parameters...)> {
  static void add(int copy, Functions& functions) {
    functions[kRoutine] = bound_to<call>(copy, own(copies[copy]));
  }

  static auto* own(const Gmp& gmp) {
    return LoadedObject::at<Result(Parameters...)>(gmp.own[kRoutine]);
  }

  // The inner calls are timed as GMP's, so they must cost no more than a test and a jump.
  [[gnu::always_inline]] static Result call(const Gmp& gmp, Parameters... given) {
    if (reinterpret_cast<Address>(__builtin_dwarf_cfa()) < comparison_frame) [[likely]] {
      return own(gmp)(given...);
    }
    return outermost(given..., gmp);
  }

  [[gnu::noinline]] static Result outermost(Parameters... given, const Gmp& gmp) {
    if (ledger == nullptr) return own(gmp)(given...);
    struct Frame {
      explicit Frame(void* start) { comparison_frame = reinterpret_cast<Address>(start); }
      ~Frame() { comparison_frame = 0; }
    };
    const Frame frame(__builtin_dwarf_cfa());
    return kCompare(gmp, given...);
  }
};

}  // namespace mpngcd::tools
