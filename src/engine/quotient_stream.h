// Euclid's quotients, put together from the engine's steps and handed on as soon as they are whole.
//
// A step may take only part of a quotient: a floor stops it, or the heads tell no more. So a
// quotient is whole only once a step takes from the other operand.
#pragma once

#include "limb/limbs.h"

namespace mpngcd {

// Gets count >= 1 numbers of n limbs each, and returns 0 if it wants no more.
struct TermSink {
  int (*take)(void* context, const Limb* terms, Size count, Size n);
  void* context;
};

class QuotientStream {
 public:
  // The first step is to take from a. `memory` has a limb more than the operands.
  QuotientStream(TermSink sink, Limb* memory) : sink_(sink), open_(memory) {}

  // Whether the sink wants no more. It is then never called again.
  bool is_stopped() const { return stopped_; }
  // Which operand the last step took from.
  bool takes_from_a() const { return from_a_; }

  // A step is about to take from a, or from b.
  void turn_to(bool from_a) {
    if (from_a != from_a_) end_quotient();
  }
  // q is normalised and nonzero.
  void add(bool from_a, Number q);
  // Counts as in a StepList, not all 0, which it overwrites.
  void add(Limb* counts, const Limb* end);

  // Hands on the quotient that the last step belongs to.
  void end_quotient();

 private:
  void give(const Limb* terms, Size count, Size n) {
    stopped_ = stopped_ || sink_.take(sink_.context, terms, count, n) == 0;
  }

  TermSink sink_;
  Limb* open_;  // The quotient so far.
  Size open_size_ = 0;
  bool from_a_ = true;
  bool stopped_ = false;
};

}  // namespace mpngcd
