#include "engine/quotient_stream.h"

#include "support/diagnostics.h"

namespace mpngcd {

void QuotientStream::end_quotient() {
  MPNGCD_ASSERT(open_size_ > 0);
  give(open_, 1, open_size_);
  open_size_ = 0;
  from_a_ = !from_a_;
}

void QuotientStream::add(bool from_a, Number q) {
  turn_to(from_a);
  Limb carry = 0;
  for (Size i = 0; i < q.n || carry != 0; ++i) {
    if (i == open_size_) open_[open_size_++] = 0;
    const TwoLimbs sum =
        TwoLimbs{0, open_[i]} + TwoLimbs{0, i < q.n ? q.limbs[i] : 0} + TwoLimbs{0, carry};
    open_[i] = sum.low;
    carry = sum.high;
  }
}

void QuotientStream::add(Limb* counts, const Limb* end) {
  // Joins the counts on both sides of each 0. Their sum fits, as it is at most an entry of the
  // matrix. A 0 remains only at the start, if the first step took from b.
  Limb* last = counts;
  for (const Limb* next = counts + 1; next != end; ++next) {
    if (*next != 0) {
      *++last = *next;
    } else if (next + 1 != end) {
      *last += *++next;
    } else {
      break;
    }
  }

  // The first may belong to the open quotient, and the last becomes it.
  const Limb* first = counts + Size{counts[0] == 0};
  add(first == counts, {first, 1});
  if (first == last) return;
  end_quotient();
  if (last - first > 1) give(first + 1, last - first - 1, 1);
  from_a_ = (last - counts) % 2 == 0;
  open_[open_size_++] = *last;
}

}  // namespace mpngcd
