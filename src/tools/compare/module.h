// What `mpngcd compare` preloads. It has the core library inside it, without GMP's names, so that
// GMP's side is GMP's alone.
#pragma once

#include "tools/compare/ledger.h"
#include "tools/compare/nesting.h"
#include "tools/redirect.h"

namespace mpngcd::tools {

// Null in a process that could not map it, where every call is left to GMP.
inline constinit Ledger* ledger = nullptr;

// Each fills in its part of the replacements.
void add_mpn_replacements(int copy, Functions& functions);
void add_layer_replacements(int copy, Functions& functions);

// One for each of `copies`.
inline constinit GmpSide gmp_sides[kMostCopies] = {};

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

  [[gnu::always_inline]] static Result call(const Gmp& gmp, Parameters... given) {
    const auto caller = reinterpret_cast<Address>(__builtin_return_address(0));
    if (inner_callers.has(caller)) [[likely]]
      return own(gmp)(given...);
    return from_any_caller(given..., gmp, caller);
  }

  [[gnu::noinline]] static Result from_any_caller(Parameters... given, const Gmp& gmp,
                                                  Address caller) {
    if (ledger == nullptr) return own(gmp)(given...);
    ThreadNotes& notes = this_thread();
    const auto frame = reinterpret_cast<Address>(__builtin_dwarf_cfa());
    if (frame < notes.comparison_frame.load(std::memory_order_relaxed) &&
        gmp_sides[&gmp - copies].holds(caller)) {
      notes.inner_caller.store(caller, std::memory_order_relaxed);
      return own(gmp)(given...);
    }
    const Comparison comparison(notes, frame);
    return kCompare(gmp, given...);
  }
};

}  // namespace mpngcd::tools
