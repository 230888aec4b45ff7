// Differential fuzzing of every exported routine against GMP. The input chooses the tier, the
// thresholds and the operands.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstring>

#include "cpu/dispatch.h"
#include "harness/checks.h"
#include "harness/configurations.h"
#include "harness/partial_checks.h"
#include "secure/check.h"

namespace mpngcd::test {
namespace {

using Input = FuzzedDataProvider;

Tier choose_tier(Input& input) {
  const std::vector<Configuration>& all = configurations();
  Tier tier = all[input.ConsumeIntegralInRange<size_t>(0, all.size() - 1)].tier;
  Size values[sizeof(Parameters) / sizeof(Size)];
  std::memcpy(values, &tier.parameters, sizeof values);
  for (int changes = input.ConsumeIntegralInRange(0, 3); changes > 0; --changes) {
    values[input.ConsumeIntegralInRange<size_t>(0, std::size(values) - 1)] =
        input.ConsumeIntegralInRange(1, 32);
  }
  std::memcpy(&tier.parameters, values, sizeof values);
  return tier;
}

Limbs raw_limbs(Input& input, size_t most_bytes) {
  const std::vector<uint8_t> bytes =
      input.ConsumeBytes<uint8_t>(input.ConsumeIntegralInRange<size_t>(0, most_bytes));
  Limbs x(bytes.size() / sizeof(Limb) + 1);
  std::copy(bytes.begin(), bytes.end(), reinterpret_cast<uint8_t*>(x.data()));
  return x;
}

// Small quotients, and now and then one near a power of two or of any size.
Operands from_fuzzed_quotients(Input& input) {
  std::vector<Limbs> quotients;
  while (input.remaining_bytes() > 0 && quotients.size() < 600) {
    const auto code = input.ConsumeIntegral<uint8_t>();
    const Limbs base = code < 224   ? trimmed({Limb{code} / 16})
                       : code < 248 ? all_ones(input.ConsumeIntegralInRange(1, 3 * kLimbBits))
                                    : raw_limbs(input, 80);
    quotients.push_back(sum(base, {Limb{code % 2U} + 1}));
  }
  return from_quotients(quotients);
}

Operands choose_operands(Input& input, Random& random) {
  const int kind = input.ConsumeIntegralInRange(0, 3);
  if (kind == 0) return {raw_limbs(input, 400), raw_limbs(input, 400)};
  const Limbs factor = sum(raw_limbs(input, input.ConsumeBool() ? 0 : 100), {1});
  Operands x;
  if (kind == 1) {
    x = {raw_limbs(input, 100), raw_limbs(input, 100)};
  } else if (kind == 2) {
    x = from_fuzzed_quotients(input);
  } else {
    const Shape& shape =
        all_shapes()[input.ConsumeIntegralInRange<size_t>(0, all_shapes().size() - 1)];
    x = shape.make(random, input.ConsumeIntegralInRange(1, 100));
  }
  return {product(x.a, factor), product(x.b, factor)};
}

// GMP's takes a pass for each bit, so long operands are cut.
Mismatch check_sec_invert_of_low_limbs(const Operands& x, Random& random) {
  const Size n = random.between(1, random.between(0, 31) == 0 ? 40 : 6);
  Operands cut = {resized(x.a, n), resized(x.b, n)};
  cut.b[0] |= 1;
  return check_sec_invert(cut, n, random.coin() ? 0 : random.limb() % 200);
}

Mismatch check_everything(const Operands& raw, Random& random) {
  const Operands x = {trimmed(raw.a), trimmed(raw.b)};
  Mismatch mismatch =
      check_gcd_any(raw, any_aliasing(random)) + check_invert(raw, any_aliasing(random));
  mismatch += check_stopping(raw, random);
  if (!x.a.empty() && !x.b.empty()) {
    mismatch += check_family(x, random) + check_gcd(raw, any_aliasing(random)) + check_gcdext(raw);
    mismatch += check_gcd_1(raw.a, x.b.back()) + check_gcdext_1(x.a.back(), x.b.back());
    mismatch += check_division(x) + check_division({product(x.a, x.b), x.b});
  }

  const Size n = std::max<Size>({std::ssize(x.a), std::ssize(x.b), 2});
  const Operands even = {resized(x.a, n), resized(x.b, n)};
  mismatch += check_sec_invert_of_low_limbs(even, random);
  const auto two_limbs = [](const Limbs& y, Size i) {
    return join(y[static_cast<size_t>(i + 1)], y[static_cast<size_t>(i)]);
  };
  for (const Size i : {Size{0}, n - 2}) {
    mismatch += check_hgcd2(two_limbs(even.a, i), two_limbs(even.b, i));
    mismatch += check_gcd_22(two_limbs(even.a, i), two_limbs(even.b, i));
  }
  const int spare_bits = random.coin() ? 1 : 0;
  const Matrix1 m = {{{even.a[0] >> spare_bits, even.a[1] >> spare_bits},
                      {even.b[0] >> spare_bits, even.b[1] >> spare_bits}}};
  return mismatch + check_linear(m, even, random.coin()) + check_batch(even, any_aliasing(random));
}

}  // namespace
}  // namespace mpngcd::test

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace mpngcd::test;
  Input input(data, size);
  const mpngcd::Tier tier = mpngcd::test::choose_tier(input);
  Random random(input.ConsumeIntegral<uint16_t>());
  mpngcd::chosen_tier = &tier;
  const Mismatch mismatch = check_everything(choose_operands(input, random), random);
  mpngcd::chosen_tier = nullptr;
  if (!mismatch.empty()) {
    std::fprintf(stderr, "%s: %s\n", tier.name, mismatch.c_str());
    std::abort();
  }
  return 0;
}
