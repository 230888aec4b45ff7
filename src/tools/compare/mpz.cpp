// GMP's mpz and mpq functions, each run on both sides. GMP works on the program's own variables,
// which so end up as they would without us. The mpz layer works on twins of them, which alias each
// other alike and have as much room, so that both sides are timed doing the same.
#include <algorithm>
#include <string_view>
#include <tuple>
#include <type_traits>

#include "tools/compare/module.h"
#include "tools/compare/rehearsal.h"
#include "tools/compare/trial.h"

namespace mpngcd::tools {
namespace {

using mpz::magnitude, mpz::size;

bool equal(const __mpz_struct& a, const __mpz_struct& b) {
  return a._mp_size == b._mp_size && mpz::are_equal(magnitude(&a), magnitude(&b));
}

// An argument as a row of integers: an mpq_t is two, and a null pointer none.
using Row = std::span<const __mpz_struct>;
Row row_of(mpz_srcptr x) { return {x, x != nullptr ? 1U : 0U}; }
Row row_of(mpq_srcptr x) { return {mpq_numref(x), 2}; }
Row row_of(unsigned long /*x*/) { return {}; }

// Calls visit(argument, is_result, is_operand) for each. A lone argument is both.
template <class Visit, class... Parameters>
void for_each_argument(Visit visit, Parameters... given) {
  const auto one = [&]<class Parameter>(Parameter argument) {
    constexpr bool kIsResult =
        std::is_same_v<Parameter, mpz_ptr> || std::is_same_v<Parameter, mpq_ptr>;
    visit(argument, kIsResult, !kIsResult || sizeof...(given) == 1);
  };
  (one(given), ...);
}

// The twins of one call's variables, and its operands as they were.
class Twins {
 public:
  Twins(const Gmp& gmp, Size operand_limbs)
      : gmp_(gmp.calls),
        most_room_(operand_limbs + 2),
        saved_(gmp, most_room_),
        unused_(saved_.limbs()) {}
  ~Twins() {
    for (Twin& twin : std::span(twins_, twin_count_)) {
      for (size_t k = 0; twin.is_result && k < twin.real.size(); ++k) gmp_.mpz_clear(twin.row + k);
    }
  }
  Twins(const Twins&) = delete;
  Twins& operator=(const Twins&) = delete;

  // The results must come first.
  template <class Variable>
  void add(Variable* argument, bool is_result, bool is_operand) {
    const Row real = row_of(argument);
    Twin* twin = find(real);
    if (twin == twins_ + twin_count_) {
      ++twin_count_;
      *twin = {real, is_result, {}, {}};
      for (size_t k = 0; is_result && k < real.size(); ++k) make_room(twin->row[k], real[k]);
    }
    for (size_t k = 0; is_operand && k < real.size(); ++k) {
      Limb* saved = save(magnitude(&real[k]), mpz::is_negative(&real[k]));
      const __mpz_struct view = {0, real[k]._mp_size, saved};
      if (twin->is_result) {
        twin->overwritten[k] = view;
        gmp_.mpz_set(twin->row + k, &real[k]);
      } else {
        twin->row[k] = view;
      }
    }
  }
  void add(unsigned long argument, bool /*is_result*/, bool /*is_operand*/) {
    save({&argument, 1}, false);
  }

  template <class Variable>
  Variable* of(Variable* argument) {
    return argument == nullptr ? nullptr : reinterpret_cast<Variable*>(find(row_of(argument))->row);
  }
  static unsigned long of(unsigned long argument) { return argument; }

  // For another call.
  void restore_operands() {
    for (Twin& twin : std::span(twins_, twin_count_)) {
      for (size_t k = 0; k < twin.real.size() && twin.overwritten[k]._mp_d != nullptr; ++k)
        gmp_.mpz_set(twin.row + k, twin.overwritten + k);
    }
  }

  bool results_agree() const {
    return std::all_of(twins_, twins_ + twin_count_, [](const Twin& twin) {
      return !twin.is_result || std::equal(twin.real.begin(), twin.real.end(), twin.row, equal);
    });
  }

  std::span<const SignedNumber> operands() const { return {operands_, operand_count_}; }

 private:
  struct Twin {
    Row real;
    bool is_result;
    __mpz_struct row[2];
    __mpz_struct overwritten[2];  // Of a result that is an operand too; otherwise without limbs.
  };

  Twin* find(Row real) {
    return std::find_if(twins_, twins_ + twin_count_,
                        [=](const Twin& twin) { return twin.real.data() == real.data(); });
  }

  void make_room(__mpz_struct& twin, const __mpz_struct& real) const {
    const Size room = std::min<Size>(real._mp_alloc, most_room_);
    twin = {0, 0, real._mp_d};  // What mpz_init makes, before it has any room.
    if (room > 0) gmp_.mpz_init2(&twin, static_cast<mp_bitcnt_t>(room) * kLimbBits);
  }

  Limb* save(Number x, bool negative) {
    std::copy_n(x.limbs, x.n, unused_);
    operands_[operand_count_++] = {{unused_, x.n}, negative};
    return std::exchange(unused_, unused_ + x.n);
  }

  const mpz::GmpCalls& gmp_;
  Size most_room_;
  Buffer saved_;
  Limb* unused_;
  Twin twins_[5];
  size_t twin_count_ = 0;
  SignedNumber operands_[4];
  size_t operand_count_ = 0;
};

// Whether its gcds of long numbers go through GmpCalls::find_factors.
constexpr bool finds_factors(std::string_view routine) {
  return routine.starts_with("mpq_") || routine == "mpz_gcd" || routine == "mpz_lcm";
}

template <int kRoutine, auto kOurFunction>
constexpr auto kCompare = [](const Gmp& gmp, auto... given) {
  using Result = decltype(kOurFunction(given..., gmp.calls));
  auto* const gmp_function = LoadedObject::at<Result(decltype(given)...)>(gmp.own[kRoutine]);
  Size longest = 0;
  Size limbs = 0;
  int long_numbers = 0;
  for_each_argument(
      [&](auto argument, bool /*is_result*/, bool is_operand) {
        for (const __mpz_struct& x : is_operand ? row_of(argument) : Row()) {
          longest = std::max(longest, size(&x));
          limbs += size(&x);
          long_numbers += int{size(&x) > 1};
        }
      },
      given...);
  Trial trial(kRoutine, longest);
  Twins twins(gmp, limbs);
  for_each_argument([&](auto... about) { twins.add(about...); }, given...);
  const std::tuple ours = {twins.of(given)...};
  const auto call_ours = [&](const mpz::GmpCalls& calls) {
    return std::apply([&](auto... twin) { return kOurFunction(twin..., calls); }, ours);
  };

  std::conditional_t<std::is_void_v<Result>, int, Result> returned[2] = {};
  trial.race([&](Side side) {
    const auto call = [&] { return side == kGmp ? gmp_function(given...) : call_ours(gmp.calls); };
    if constexpr (std::is_void_v<Result>) {
      call();
    } else {
      returned[side] = call();
    }
  });
  const bool results_are_undefined = kRoutine == routine_of("__gmpz_invert") && returned[kGmp] == 0;
  bool agree =
      returned[kGmp] == returned[kOurs] && (results_are_undefined || twins.results_agree());
  if constexpr (finds_factors(routine_name(kRoutine))) {
    if (agree && long_numbers > 1) {
      mpz::GmpCalls rehearsing = gmp.calls;
      rehearsing.find_factors = rehearse_factors;
      twins.restore_operands();
      call_ours(rehearsing);
      agree = twins.results_agree();
    }
  }
  if (!agree) trial.report_mismatch(twins.operands());
  return static_cast<Result>(returned[kGmp]);
};

}  // namespace

void add_layer_replacements(int copy, Functions& functions) {
#define MPNGCD_ADD(Result, name, parameters, arguments)                                        \
  {                                                                                            \
    constexpr int kRoutine = routine_of(MPNGCD_QUOTE(name));                                   \
    StandIn<kRoutine, kCompare<kRoutine, mpz::name>, Result parameters>::add(copy, functions); \
  }
  MPNGCD_MPZ_LAYER(MPNGCD_ADD)
}

}  // namespace mpngcd::tools
