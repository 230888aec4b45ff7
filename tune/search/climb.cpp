#include "search/climb.h"

#include <cmath>
#include <set>

#include "bench/lists.h"

namespace mpngcd::tune {
namespace {

using test::Random;

constexpr double kTrialSeconds = 0.002;
constexpr Size kDearLimbs = 500;
constexpr double kShareForFinals = 0.15;
// A setting must lower the ratio by this much to earn its place.
constexpr double kCostOfASetting = 1.015;

// Whether the routine gets many different pairs, since a branch predictor learns a few by heart;
// and of about their size, which they lose if its preconditions strip many common zeros.
bool is_fair(const Finding& trial, Random& random) {
  const auto count = static_cast<size_t>(std::clamp<Size>(4096 / limbs_in(trial.bits), 1, 256));
  std::set<std::pair<Limbs, Limbs>> seen;
  for (size_t k = 1; k <= count; ++k) {
    Arguments arguments = arguments_of(trial.recipe.make(random, trial.bits));
    if (trial.entry->adapt(arguments, random)) {
      test::Operands pair = pair_of(std::move(arguments));
      if (2 * std::max(std::ssize(pair.a), std::ssize(pair.b)) > limbs_in(trial.bits)) {
        seen.emplace(std::move(pair.a), std::move(pair.b));
      }
    }
    if (k - seen.size() > count / 10) return false;
  }
  return true;
}

class Climber {
 public:
  Climber(const Sides& sides, const std::vector<Niche>& niches, const std::vector<Recipe>& starts,
          std::uint64_t seed)
      : sides_(sides), random_(seed) {
    for (const Niche& niche : niches) places_.push_back({&niche, starts});
  }

  // Tries one recipe, in the niche that has had the least time.
  void step() {
    Place& place = *std::ranges::min_element(places_, {}, &Place::seconds);
    const Stopwatch stopwatch;
    Finding trial = next_trial(place);
    // The higher of two measurements counts, so that a lucky one does not win.
    double score = score_of(trial);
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
    std::optional<Finding> worst = {};
    double score = INFINITY;
    double seconds = 0;
  };

  template <class Item>
  const Item& any_of(const std::vector<Item>& items) {
    return items[static_cast<size_t>(random_.between(0, std::ssize(items) - 1))];
  }

  // The worse of two niches' recipes. Small sizes get the most trials, and so lead the large.
  Recipe borrowed() {
    const Place& first = any_of(places_);
    const Place& second = any_of(places_);
    const std::optional<Finding>& worst = (first.score < second.score ? first : second).worst;
    return worst ? worst->recipe : Recipe();
  }

  Finding next_trial(Place& place) {
    Finding trial = {place.niche->entry, any_of(place.niche->sizes), {}, {}};
    if (!place.untried.empty()) {
      trial.recipe = place.untried.back();
      place.untried.pop_back();
      return trial;
    }
    Size changes = random_.between(3, 9);
    // Where trials are dear, none is spent on a random recipe.
    const Size way = random_.between(limbs_in(trial.bits) > kDearLimbs ? 1 : 0, 4);
    if (way == 1 || way == 2) {
      trial.recipe = borrowed();
      changes = random_.between(0, 1);
    } else if (way > 2 && place.worst) {
      trial.recipe = place.worst->recipe;
      const bool moves = random_.between(0, 3) == 0;
      if (!moves) trial.bits = place.worst->bits;
      changes = random_.between(moves ? 0 : 1, 2);
    }
    for (; changes > 0; --changes) trial.recipe.mutate(random_, trial.bits);
    return trial;
  }

  bool remeasure(Finding& finding, double seconds) {
    try {
      const std::optional<Measurement> measurement = measure(
          sides_, *finding.entry, finding.recipe.source(), finding.bits, seconds, random_.limb());
      finding.measurement = measurement.value_or(Measurement{});
      return measurement.has_value();
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(std::string(error.what()) + ": --sizes " + size_name(finding.bits) +
                               " --shapes " + finding.recipe.text() + " " + finding.entry->name);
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
