// Tells a call that is to be compared from one that GMP makes while it runs its side of another.
//
// A thread notes where its stack stood when a comparison began. The note alone would not do, for a
// signal handler may jump out and leave it standing. So an inner call must also come from code that
// runs on GMP's side, which the program's own never is.
//
// Inner calls are timed as GMP's, so they must cost no more than a test and a jump. A place from
// which one came is therefore remembered, once its comparison has ended and so proved to be no
// stale note.
#pragma once

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <cstdint>

#include "tools/redirect.h"
#include "tools/remember/digest.h"

namespace mpngcd::tools {

// What would be thread-local, but that a preload's thread-local storage is taken from every
// thread's stack. A cache line each.
struct alignas(64) ThreadNotes {
  std::atomic<Address> owner;
  std::atomic<Address> comparison_frame;      // Zero between comparisons.
  std::atomic<Address> inner_caller;          // The latest since that began, or zero.
  std::atomic<std::uint64_t> uncounted_time;  // See ~Trial.
};

// A thread keeps its place for good, and a later one of the same identity inherits it. Once the
// table is crowded threads share places, which can upset the counts but no result.
inline ThreadNotes& this_thread() {
  constexpr int kHashBits = 14;
  constexpr int kMostProbes = 32;
  static constinit ThreadNotes places[(1 << kHashBits) + kMostProbes] = {};
  const auto self = (Address)pthread_self();  // An integer in glibc, and a pointer in musl.
  ThreadNotes* place = places + (self * kGoldenRatio >> (64 - kHashBits));
  for (const ThreadNotes* last = place + kMostProbes; place != last; ++place) {
    Address owner = place->owner.load(std::memory_order_relaxed);
    if (owner == self || (owner == 0 && place->owner.compare_exchange_strong(owner, self))) break;
  }
  return *place;
}

// A cache of the return addresses of inner calls.
class InnerCallers {
 public:
  bool has(Address caller) const {
    return slots_[caller % kSlots].load(std::memory_order_relaxed) == caller;
  }
  void add(Address caller) { slots_[caller % kSlots].store(caller, std::memory_order_relaxed); }
  void clear() {
    for (std::atomic<Address>& slot : slots_) slot.store(0, std::memory_order_relaxed);
  }

 private:
  static constexpr Address kSlots = 4096;
  std::atomic<Address> slots_[kSlots] = {};
};
[[gnu::visibility("hidden")]] inline constinit InnerCallers inner_callers;

// Keeps the note while it lasts.
class Comparison {
 public:
  Comparison(ThreadNotes& notes, Address frame) : notes_(notes) {
    notes_.inner_caller.store(0, std::memory_order_relaxed);
    notes_.comparison_frame.store(frame, std::memory_order_relaxed);
  }
  ~Comparison() {
    notes_.comparison_frame.store(0, std::memory_order_relaxed);
    const Address caller = notes_.inner_caller.load(std::memory_order_relaxed);
    if (caller != 0) inner_callers.add(caller);
  }
  Comparison(const Comparison&) = delete;
  Comparison& operator=(const Comparison&) = delete;

 private:
  ThreadNotes& notes_;
};

// The functions of GMP that are not replaced, nor part of one that is, and yet call one.
inline constexpr const char* kClients[] = {
    "__gmpn_perfect_power_p", "__gmpz_kronecker_si", "__gmpz_kronecker_ui", "__gmpz_lcm_ui",
    "__gmpz_legendre",        "__gmpz_mfac_uiui",    "__gmpz_powm",         "__gmpz_si_kronecker",
    "__gmpz_stronglucas",     "__gmpz_ui_kronecker"};

// The code that runs on one GMP's side of a comparison.
class GmpSide {
 public:
  // For the GMP that holds this address.
  void locate(Address in_gmp) {
    for_each_loaded_object([&](const LoadedObject& object) {
      if (object.holds(reinterpret_cast<Address>(this))) module_ = object.extent();
      if (!object.holds(in_gmp)) return;
      gmp_ = object.extent();
      for (size_t k = 0; k < std::size(kClients); ++k) {
        const Symbol* client = object.symbol(kClients[k]);
        clients_[k] = client == nullptr ? Extent{} : object.extent(*client);
      }
    });
  }

  bool holds(Address code) const {
    const auto holds_code = [=](Extent extent) { return extent.holds(code); };
    return module_.holds(code) || (gmp_.holds(code) && std::ranges::none_of(clients_, holds_code));
  }

 private:
  Extent gmp_;
  Extent module_;  // Where a tail call in GMP returns to.
  Extent clients_[std::size(kClients)];
};

}  // namespace mpngcd::tools
