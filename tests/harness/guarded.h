#pragma once

#include "limb/limbs.h"
#include "reference/naturals.h"

namespace mpngcd::test {

// Exactly as many limbs as asked for, with an inaccessible page hard against one end and canaries
// at the other. Which end is which varies from one buffer to the next.
class Guarded {
 public:
  // Filled with rubbish.
  explicit Guarded(Size n);
  explicit Guarded(const Limbs& contents);
  // Aborts if a canary has changed.
  ~Guarded();
  Guarded(const Guarded&) = delete;
  Guarded& operator=(const Guarded&) = delete;

  Limb* data() const { return data_; }
  template <class Word>
  Word* as() const {
    return reinterpret_cast<Word*>(data_);
  }
  Size size() const { return size_; }
  Number view() const { return {data_, size_}; }
  Limbs first(Size n) const { return {data_, data_ + n}; }
  Limbs all() const { return first(size_); }
  // Whether the limbs from `start` on still hold the rubbish.
  bool untouched_from(Size start) const;

 private:
  Size size_;
  Size room_;
  Limb* region_;
  Limb* data_ = nullptr;
  Limb* canaries_ = nullptr;
};

}  // namespace mpngcd::test
