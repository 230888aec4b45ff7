// Calls a kernel and checks that it kept to the calling convention.
#pragma once

#include <bit>
#include <type_traits>

#include "limb/limb.h"

namespace mpngcd::test {

// checked_call.asm and checked_call_aarch64.S mirror the layout.
struct CheckedCall {
  void (*kernel)();
  Limb arguments[6];
  Limb flags;
  Limb results[2];
  Limb changed;
};

extern "C" {
void mpngcd_test_checked_call(CheckedCall* call);
void mpngcd_test_clobber_register();
// x86 only.
void mpngcd_test_hide_saved_register();
void mpngcd_test_leave_vectors_dirty();
// AArch64 only.
void mpngcd_test_clobber_double();
void mpngcd_test_change_mode();
void mpngcd_test_change_flags();
}

// Whether the CPU can tell if a kernel left out vzeroupper.
bool can_see_dirty_vectors();

// Fails the running test if the kernel changed a register that it must preserve.
//
// On x86 it also fails if the upper halves of the vector registers are left in use, and, for a few
// calls after the first of a kernel in assembly, if a backtrace from any instruction goes astray.
// On AArch64 each call has another floating-point mode and flags, and fails if it changes them.
void run_checked(CheckedCall& call);

// Returns both result registers, whatever the kernel's type. A reference is passed as a pointer.
template <class Kernel, class... Words>
mpngcd_double_limb_t checked_with_any_types(Kernel* kernel, Words... arguments) {
  CheckedCall call = {
      reinterpret_cast<void (*)()>(kernel), {std::bit_cast<Limb>(arguments)...}, 0, {}, 0};
  run_checked(call);
  return {call.results[0], call.results[1]};
}

template <class Result, class... Parameters>
mpngcd_double_limb_t checked(Result (*kernel)(Parameters...),
                             std::type_identity_t<Parameters>... arguments) {
  return checked_with_any_types(kernel, arguments...);
}

}  // namespace mpngcd::test
