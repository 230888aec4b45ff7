#include "workload/batch.h"

#include <cstdlib>
#include <new>
#include <stdexcept>

namespace mpngcd::tune {
namespace {

__mpz_struct with_room(int limbs) {
  void* block = std::malloc(static_cast<size_t>(limbs) * sizeof(Limb));
  if (block == nullptr) throw std::bad_alloc();
  return {limbs, 0, static_cast<Limb*>(block)};
}

void assign(mpz_ptr x, mpz_srcptr value) {
  if (x->_mp_alloc < value->_mp_alloc) throw std::runtime_error("a result has lost its room");
  std::fill(std::copy_n(value->_mp_d, value->_mp_alloc, x->_mp_d), x->_mp_d + x->_mp_alloc, 0);
  x->_mp_size = value->_mp_size;
}

}  // namespace

Batch::Batch(std::span<const Arguments> calls, size_t results_per_call)
    : results_(results_per_call * calls.size()) {
  for (const Arguments& call : calls) {
    for (const auto& [magnitude, negative] : call.numbers) {
      const auto n = static_cast<int>(magnitude.size());
      operands_.push_back({std::max(n, 1), negative ? -n : n, nullptr});
      pristine_.insert(pristine_.end(), magnitude.begin(), magnitude.end());
      if (n == 0) pristine_.push_back(0);
    }
  }
  limbs_ = pristine_;

  Limb* limbs = limbs_.data();
  mpz_ptr operands = operands_.data();
  mpz_ptr out = results_.data();
  for (const Arguments& call : calls) {
    int room = 2;
    for (__mpz_struct& operand : std::span(operands, call.numbers.size())) {
      operand._mp_d = limbs;
      limbs += operand._mp_alloc;
      room += operand._mp_alloc;
    }
    for (size_t k = 0; k < results_per_call; ++k) out[k] = with_room(room);

    Call& c = calls_.emplace_back(Call{out, operands, operands + call.numbers.size() / 2, 0});
    if ((call.aliasing & (kResultIsFirst | kResultIsSecond)) != 0) {
      mpz_ptr& operand = (call.aliasing & kResultIsFirst) != 0 ? c.a : c.b;
      for (size_t k = 0; k < results_per_call; ++k) in_place_.push_back({out + k, operand + k});
      operand = out;
    }
    if ((call.aliasing & kSecondIsFirst) != 0) c.b = c.a;
    operands += call.numbers.size();
    out += results_per_call;
  }
}

Batch::~Batch() {
  for (const __mpz_struct& result : results_) std::free(result._mp_d);
}

// Touches everything, so that the side that goes first does not warm the cache for the others.
Calls Batch::restore() {
  Limb unlikely = 0x5a5a5a5b;
  const __mpz_struct rubbish = {1, 1, &unlikely};
  for (__mpz_struct& result : results_) assign(&result, &rubbish);
  std::ranges::copy(pristine_, limbs_.begin());
  for (const volatile __mpz_struct& operand : operands_)
    [[maybe_unused]] const int n = operand._mp_size;
  for (const auto& [result, operand] : in_place_) assign(result, operand);
  for (Call& call : calls_) call.returned = 0;
  return calls_;
}

Limbs Batch::results() const {
  Limbs all;
  for (const Call& call : calls_) all.push_back(static_cast<Limb>(call.returned));
  for (const __mpz_struct& result : results_) {
    all.push_back(static_cast<Limb>(result._mp_size));
    all.insert(all.end(), result._mp_d, result._mp_d + std::abs(result._mp_size));
  }
  return all;
}

}  // namespace mpngcd::tune
