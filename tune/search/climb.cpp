#include "search/climb.h"

#include <cmath>
#include <set>

#include "workload/lists.h"

namespace mpngcd::tune {
namespace {

constexpr double kTrialSeconds = 0.002;
constexpr Size kDearLimbs = 500;
constexpr double kShareForFinals = 0.15;
// A setting must lower the ratio by this much to earn its place.
constexpr double kCostOfASetting = 1.015;

// Whether the operands are of about their size, which they lose if the routine's preconditions
// strip many common zeros; and whether they differ, both as made and as the routine gets them,
// since a branch predictor learns a few by heart. A classical sequence has only a few to offer.
bool is_fair(const Finding& trial, Random& random) {
  const Size count = std::clamp<Size>(4096 / limbs_in(trial.bits), 1, 256);
  std::set<std::pair<Limbs, Limbs>> made;
  std::set<std::vector<Limbs>> adapted;
  Size unfair = 0;
  for (Size k = 0; k < count && unfair <= count / 10; ++k) {
    Arguments x = arguments_of(trial.recipe.make(random, trial.bits));
    bool is_new = made.emplace(x.a(), x.b()).second;
    const bool suits = trial.routine->adapt(x, random);
    std::vector<Limbs> numbers;
    Size longest = 0;
    for (Integer& number : x.numbers) {
      longest = std::max<Size>(longest, std::ssize(number.magnitude));
      numbers.push_back(std::move(number.magnitude));
    }
    is_new &= adapted.insert(std::move(numbers)).second;
    if (!suits || 2 * longest <= limbs_in(trial.bits) || !(is_new || trial.recipe.is_classical())) {
      ++unfair;
    }
  }
  return unfair <= count / 10;
}

class Climber {
 public:
  Climber(const Sides& sides, const std::vector<Niche>& niches, const std::vector<Recipe>& starts,
          std::uint64_t seed)
      : sides_(sides), random_(seed) {
    for (const Niche& niche : niches) {
      std::erase_if(places_.emplace_back(Place{&niche, starts}).untried,
                    [&](const Recipe& start) { return start.is_classical() != niche.classical; });
    }
  }

  // Tries one recipe, in the niche that has had the least time.
  void step() {
    Place& place = *std::ranges::min_element(places_, {}, &Place::seconds);
    const Stopwatch stopwatch;
    Finding trial = next_trial(place);
    // The higher of two measurements counts, so that a lucky one does not win.
    double score =
        trial.recipe.is_classical() == place.niche->classical ? score_of(trial) : INFINITY;
    if (score < place.score && is_fair(trial, random_)) {
      score = std::max(score, score_of(trial));
      if (score < place.score) {
        place.score = score;
        place.worst = trial;
      }
    }
    place.seconds += stopwatch.seconds();
  }

  std::vector<Finding> finals(double seconds) {
    std::vector<Finding> findings;
    for (Place& place : places_) {
      if (place.worst && remeasure(*place.worst, seconds / static_cast<double>(places_.size()))) {
        findings.push_back(*place.worst);
      }
    }
    std::ranges::sort(findings, {}, [](const Finding& f) { return f.measurement.ratio; });
    return findings;
  }

 private:
  struct Place {
    const Niche* niche;
    std::vector<Recipe> untried;
    std::optional<Finding> worst = {};  // NOLINT(readability-redundant-member-init)
    double score = INFINITY;
    double seconds = 0;
  };

  template <class Item>
  const Item& any_of(const std::vector<Item>& items) {
    return items[static_cast<size_t>(random_.between(0, std::ssize(items) - 1))];
  }

  const Place& any_place(bool classical) {
    for (;;) {
      if (const Place& place = any_of(places_); place.niche->classical == classical) return place;
    }
  }

  // The worse of two niches' recipes. Small sizes get the most trials, and so lead the large.
  Recipe borrowed(bool classical) {
    const Place& first = any_place(classical);
    const Place& second = any_place(classical);
    const std::optional<Finding>& worst = (first.score < second.score ? first : second).worst;
    return worst ? worst->recipe : Recipe();
  }

  Finding next_trial(Place& place) {
    Finding trial = {place.niche->routine, any_of(place.niche->sizes), {}, {}};
    if (!place.untried.empty()) {
      trial.recipe = place.untried.back();
      place.untried.pop_back();
      return trial;
    }
    Size changes = random_.between(3, 9);
    // Where trials are dear, none is spent on a random recipe.
    const Size way = random_.between(limbs_in(trial.bits) > kDearLimbs ? 1 : 0, 4);
    if (way == 1 || way == 2) {
      trial.recipe = borrowed(place.niche->classical);
      changes = random_.between(0, 1);
    } else if (way > 2 && place.worst) {
      trial.recipe = place.worst->recipe;
      const bool moves = random_.between(0, 3) == 0;
      if (!moves) trial.bits = place.worst->bits;
      changes = random_.between(moves ? 0 : 1, 2);
    }
    for (; changes > 0; --changes) trial.recipe.mutate(random_, trial.bits, place.niche->classical);
    return trial;
  }

  bool remeasure(Finding& finding, double seconds) {
    try {
      const std::optional<Measurement> measurement = measure(
          sides_, *finding.routine, finding.recipe.source(), finding.bits, seconds, random_.limb());
      finding.measurement = measurement.value_or(Measurement{});
      return measurement.has_value();
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(std::string(error.what()) + ": --sizes " + size_name(finding.bits) +
                               " --shapes " + finding.recipe.text() + " " + finding.routine->name);
    }
  }

  double score_of(Finding& trial) {
    if (!remeasure(trial, kTrialSeconds)) return INFINITY;
    return trial.measurement.ratio * std::pow(kCostOfASetting, trial.recipe.complexity());
  }

  const Sides& sides_;
  Random random_;
  std::vector<Place> places_;
};

}  // namespace

Findings climb(const Sides& sides, const std::vector<Niche>& niches,
               const std::vector<Recipe>& starts, double seconds, std::uint64_t seed) {
  Climber climber(sides, niches, starts, seed);
  Findings findings;
  const Stopwatch stopwatch;
  do {
    climber.step();
    ++findings.trials;
  } while (stopwatch.seconds() < seconds * (1 - kShareForFinals));
  findings.worst_first = climber.finals(seconds * kShareForFinals);
  return findings;
}

}  // namespace mpngcd::tune
