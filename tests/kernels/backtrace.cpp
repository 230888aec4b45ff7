#include "kernels/backtrace.h"

#include <gtest/gtest.h>
#include <ucontext.h>
#include <unwind.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <map>
#include <set>

#include "cpu/tier.h"

namespace mpngcd::test {

// Where a kernel returns to, in checked_call.asm.
extern "C" const Limb mpngcd_test_return_address;

namespace {

constexpr greg_t kTrapFlag = 1 << 8;
// checked_call.asm puts the numbers that follow this one in the preserved registers.
constexpr Limb kMark = 0x5eed1e55;

#ifdef __x86_64__
constexpr int kInstructionPointer = REG_RIP;
constexpr int kPreservedInDwarf[] = {3, 6, 12, 13, 14, 15};  // rbx, rbp, r12 to r15
#else
constexpr int kInstructionPointer = REG_EIP;
constexpr int kPreservedInDwarf[] = {3, 6, 7, 5};  // ebx, esi, edi, ebp
#endif

struct Progress {
  Size steps;
  Limb bad_instruction;  // The address of the first one, or 0.
} progress;

_Unwind_Reason_Code look_for_caller(_Unwind_Context* frame, void* found) {
  if (_Unwind_GetIP(frame) != mpngcd_test_return_address) return _URC_NO_REASON;
  Limb mark = kMark;
  bool intact = true;
  for (const int number : kPreservedInDwarf) intact &= _Unwind_GetGR(frame, number) == ++mark;
  *static_cast<bool*>(found) = intact;
  return _URC_END_OF_STACK;
}

// qemu does not align the stack for a signal handler.
[[gnu::force_align_arg_pointer]] void after_each_instruction(int /*signal*/, siginfo_t* /*info*/,
                                                             void* context) {
  greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  const auto address = static_cast<Limb>(registers[kInstructionPointer]);
  if (address != mpngcd_test_return_address) {
    ++progress.steps;
    bool found = false;
    _Unwind_Backtrace(look_for_caller, &found);
    if (found) return;
    progress.bad_instruction = address;
  }
  registers[REG_EFL] &= ~kTrapFlag;
}

// The addresses of the functions called mpngcd_<tier>_<name>, from this program's symbol table.
std::set<Limb> assembly_kernels() {
  const std::string command = std::string("nm -P '") + program_invocation_name + "'";
  FILE* listing = popen(command.c_str(), "r");
  std::map<std::string, Limb> symbols;
  char name[100];
  for (Limb value = 0; std::fscanf(listing, " %*[^\n]") != EOF;) {
    if (std::fscanf(listing, " mpngcd_%99s %*c %lx", name, &value) == 2) symbols[name] = value;
  }
  pclose(listing);

  const Limb base =
      reinterpret_cast<Limb>(mpngcd_test_checked_call) - symbols.at("test_checked_call");
  std::set<Limb> addresses;
  for (const auto& [symbol, value] : symbols) {
    const auto is_its_tier = [&symbol = symbol](const Tier& tier) {
      return symbol.starts_with(tier.name);
    };
    if (symbol.starts_with("test_") || std::ranges::any_of(all_tiers(), is_its_tier)) {
      addresses.insert(base + value);
    }
  }
  return addresses;
}

}  // namespace

bool is_assembly(void (*kernel)()) {
  static const std::set<Limb> kernels = assembly_kernels();
  return kernels.contains(reinterpret_cast<Limb>(kernel));
}

Size call_checking_backtraces(CheckedCall& call) {
  struct sigaction stepping = {};
  struct sigaction before = {};
  stepping.sa_sigaction = after_each_instruction;
  stepping.sa_flags = SA_SIGINFO;
  sigaction(SIGTRAP, &stepping, &before);
  progress = {};
  call.flags = kTrapFlag;
  mpngcd_test_checked_call(&call);
  sigaction(SIGTRAP, &before, nullptr);

  EXPECT_GT(progress.steps, 0) << "the CPU did not stop after an instruction";
  EXPECT_EQ(progress.bad_instruction, 0U)
      << "a backtrace goes astray from the kernel's address + "
      << static_cast<SignedLimb>(progress.bad_instruction - reinterpret_cast<Limb>(call.kernel));
  return progress.steps;
}

}  // namespace mpngcd::test
