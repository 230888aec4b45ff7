// What one call into the library works with: its tier and its temporary memory.
#pragma once

#include <cstddef>

#include "cpu/tier.h"
#include "limb/limb.h"

namespace mpngcd {

// Lives on the stack of an exported routine. Calls share no state, so an allocator that longjmps
// out leaks the scratch of that call and harms nothing else.
class Workspace {
 public:
  explicit Workspace(const Tier& tier) : tier_(tier) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  const Tier& tier() const { return tier_; }
  const Kernels& kernels() const { return tier_.kernels; }
  const Parameters& parameters() const { return tier_.parameters; }

 private:
  friend class Scratch;

#ifdef MPNGCD_VERIFY
  // Separate heap blocks, with their padding poisoned, let AddressSanitizer see an overrun.
  static constexpr Size kStackLimbs = kVectorLimbs;
#else
  static constexpr Size kStackLimbs = 8192 / sizeof(Limb);
#endif

  const Tier& tier_;
  Size stack_used_ = 0;
  alignas(kVectorBytes) Limb stack_[kStackLimbs];
};

// Uninitialised limbs, aligned for vectors, that last to the end of the scope. They come from the
// workspace's stack while it has room, and then from current_allocator().
class Scratch {
 public:
  // The count is 64 bits wide so that a small multiple of a 32-bit size cannot wrap.
  Scratch(Workspace& workspace, std::int64_t limbs)
      : workspace_(workspace), stack_mark_(workspace.stack_used_) {
    if (limbs <= Workspace::kStackLimbs - stack_mark_) {
      limbs_ = workspace.stack_ + stack_mark_;
      workspace.stack_used_ += round_up_to_vector(static_cast<Size>(limbs));
    } else {
      allocate(limbs);
    }
  }
  ~Scratch() {
    workspace_.stack_used_ = stack_mark_;
    if (block_ != nullptr) release_(block_, block_bytes_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  Limb* limbs() const { return limbs_; }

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
