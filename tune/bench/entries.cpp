#include "bench/entries.h"

#include <stdexcept>

#include "bench/lists.h"
#include "workload.h"

namespace mpngcd::tune {
namespace {

Entry entry_for(const Routine& routine) {
  const auto adapt = [&routine](Arguments& arguments, test::Random& random) {
    arguments = arguments_of(routine.adapt(pair_of(std::move(arguments)), random));
    return !arguments.numbers[0].magnitude.empty();
  };
  const auto make_batch = [&routine](std::vector<Arguments> calls) {
    std::vector<test::Operands> pairs;
    pairs.reserve(calls.size());
    for (Arguments& call : calls) pairs.push_back(pair_of(std::move(call)));
    return std::make_unique<Workload>(routine, pairs);
  };
  std::string sizes = std::to_string(routine.least);
  if (routine.most != routine.least) sizes.append("-").append(std::to_string(routine.most));
  return {routine.name, sizes, routine.has_shapes ? Takes::kPairs : Takes::kRandomPairs, adapt,
          make_batch};
}

std::vector<Entry> core_entries() {
  std::vector<Entry> entries;
  for (const Routine& routine : all_routines()) entries.push_back(entry_for(routine));
  return entries;
}

}  // namespace

std::span<const Entry> all_entries() {
  static const std::vector<Entry> all = [] {
    std::vector<Entry> entries;
    for (const std::vector<Entry>& list : {core_entries(), layer_entries(), partial_entries()}) {
      entries.insert(entries.end(), list.begin(), list.end());
    }
    return entries;
  }();
  return all;
}

const Entry& entry_named(std::string_view name) {
  const auto found = std::ranges::find(all_entries(), name, &Entry::name);
  if (found == all_entries().end()) throw std::runtime_error("no routine " + std::string(name));
  return *found;
}

std::vector<Size> sizes_for(const Entry& entry, const std::string& list, Size density) {
  std::vector<Size> own = parse_sizes(entry.sizes, density);
  return own.size() == 1 || list.empty() ? own : parse_sizes(list, density);
}

}  // namespace mpngcd::tune
