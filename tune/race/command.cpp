#include "race/command.h"

#include <getopt.h>

#include <cstdio>
#include <cstdlib>
#include <exception>

#include "workload/lists.h"

namespace mpngcd::tune {

void parse_command_line(CommandLine& line, int argc, char** argv, const std::string& usage,
                        std::vector<Option> options) {
  const auto exit_with_usage = [&](std::FILE* to, int status) {
    std::fputs(usage.c_str(), to);
    std::exit(status);
  };
  options.push_back({"peer", [&](const std::string& path) { line.paths.peer = path; }});
  options.push_back({"build", [&](const std::string& path) { line.paths.build = path; }});
  options.push_back({"csv", [&] { line.csv = true; }});
  options.push_back({"help", [&] { exit_with_usage(stdout, 0); }});

  // Distinct codes make getopt refuse an abbreviation that fits two options.
  constexpr int kFirstCode = 256;
  std::vector<option> table(options.size() + 1);
  for (size_t k = 0; k < options.size(); ++k) {
    table[k] = {options[k].name, options[k].handler.index() == 0 ? no_argument : required_argument,
                nullptr, kFirstCode + static_cast<int>(k)};
  }
  for (int code = 0; (code = getopt_long(argc, argv, "", table.data(), nullptr)) != -1;) {
    if (code < kFirstCode) exit_with_usage(stderr, 2);
    const auto& handler = options[static_cast<size_t>(code - kFirstCode)].handler;
    if (handler.index() == 0) {
      std::get<0>(handler)();
    } else {
      std::get<1>(handler)(optarg);
    }
  }
  for (int i = optind; i < argc; ++i) line.routines.push_back(&routine_named(argv[i]));
}

std::vector<Size> sizes_for(const Routine& routine, const std::string& list, Size density) {
  std::vector<Size> own = parse_sizes(routine.sizes, density);
  return own.size() == 1 || list.empty() ? own : parse_sizes(list, density);
}

int run_command(const char* name, void (*command)(int argc, char** argv), int argc, char** argv) {
  try {
    command(argc, argv);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", name, error.what());
    return 1;
  }
}

}  // namespace mpngcd::tune
