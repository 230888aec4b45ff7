// What one call into the library works with: its tier and its temporary memory.
#pragma once

#include <algorithm>
#include <cstddef>

#include "cpu/tier.h"
#include "limb/limb.h"
#include "support/stack.h"

namespace mpngcd {

// Lives on the stack of an exported routine. Calls share no state, so an allocator that longjmps
// out leaks the scratch of that call and harms nothing else.
class Workspace {
 public:
  // The stack that holds all the scratch of short operands, and the short pieces of long ones'.
  static constexpr std::size_t stack_bytes([[maybe_unused]] Size an, [[maybe_unused]] Size bn) {
#ifdef MPNGCD_VERIFY
    // Separate heap blocks, with their padding poisoned, let AddressSanitizer see an overrun.
    return kVectorBytes;
#else
    const size_t limbs = 6 * (static_cast<size_t>(an) + static_cast<size_t>(bn)) + 8 * kVectorLimbs;
    return std::min<size_t>(limbs * sizeof(Limb), 8192) / kVectorBytes * kVectorBytes;
#endif
  }

  explicit Workspace(const Tier& tier, StackMemory stack = {})
      : tier_(tier),
        stack_(static_cast<Limb*>(stack.start)),
        stack_left_(static_cast<Size>(stack.bytes / sizeof(Limb))) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  const Tier& tier() const { return tier_; }
  const Kernels& kernels() const { return tier_.kernels; }
  const Parameters& parameters() const { return tier_.parameters; }

 private:
  friend class Scratch;

  static_assert(kStackAlignment % kVectorBytes == 0);

  const Tier& tier_;
  Limb* stack_;
  Size stack_left_;  // Whole vectors, at the start of the stack.
};

// Uninitialised limbs, aligned for vectors, that last to the end of the scope. They come from the
// workspace's stack while it has room, and then from current_allocator().
class Scratch {
 public:
  // The count is 64 bits wide so that a small multiple of a 32-bit size cannot wrap.
  Scratch(Workspace& workspace, std::int64_t limbs)
      : workspace_(workspace), stack_mark_(workspace.stack_left_) {
    if (limbs <= stack_mark_) {
      workspace.stack_left_ -= round_up_to_vector(static_cast<Size>(limbs));
      limbs_ = workspace.stack_ + workspace.stack_left_;
    } else {
      allocate(limbs);
    }
  }
  ~Scratch() {
    workspace_.stack_left_ = stack_mark_;
    if (block_ != nullptr) release_(block_, block_bytes_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  Limb* limbs() const { return limbs_; }
  // The same memory, for numbers in another format.
  template <class Word>
  Word* as() const {
    return reinterpret_cast<Word*>(limbs_);
  }

 private:
  void allocate(std::int64_t limbs);

  Workspace& workspace_;
  Size stack_mark_;
  Limb* limbs_ = nullptr;
  // Kept here, on the stack, so that a garbage-collecting allocator sees the block as live.
  void* block_ = nullptr;
  std::size_t block_bytes_ = 0;
  void (*release_)(void*, std::size_t) = nullptr;
};

}  // namespace mpngcd
