#include <iostream>
#include <string>

#include "mpngcd.h"
#include "tools/command/commands.h"

namespace mpngcd::tools {
namespace {

constexpr char kHelp[] = R"(Usage: mpngcd run [--remember] [--] PROGRAM [ARGUMENT]...
       mpngcd compare [--json FILE] [--] PROGRAM [ARGUMENT]...
       mpngcd merge [--header GMP.H] [--] LIBGMP.A DIRECTORY
       mpngcd gcd [A B... | FILE...]
       mpngcd info
       mpngcd help | -h | --help | --version

run      Runs a program with its gcds computed by mpngcd instead of GMP. With
         --remember it reuses recent gcds, which is not for programs with secrets.
compare  Runs a program with every gcd computed both ways, and reports the times and
         any mismatch. The program gets GMP's answers.
merge    Writes a static GMP with mpngcd inside to DIRECTORY, as lib/libgmp.a,
         include/gmp.h and lib/pkgconfig/gmp.pc.
gcd      Prints the gcd of two or more integers, decimal or 0x, or that of each line of
         the files or of standard input, with spaces, commas or semicolons between.
info     Shows the version, the CPU's features, the tiers, and the tier and variant chosen.

MPNGCD_CPU=TIER forces a tier. MPNGCD_VERBOSE=1 prints the tier on first use.
)";

int dispatch(Words words) {
  if (words.empty()) throw UsageError("a command is missing");
  const std::string command = words[0];
  const Words rest = words.subspan(1);
  if (command == "help" || asks_for_help(words) || asks_for_help(rest)) return help_command();
  if (command == "--version") {
    std::cout << "mpngcd " << mpngcd_version() << '\n';
    return 0;
  }
  if (command == "run") return run_command(rest);
  if (command == "compare") return compare_command(rest);
  if (command == "merge") return merge_command(rest);
  if (command == "gcd") return gcd_command(rest);
  if (command == "info") return info_command(rest);
  throw UsageError("unknown command '" + command + "'");
}

}  // namespace

bool asks_for_help(Words words) {
  return !words.empty() && (words[0] == std::string("--help") || words[0] == std::string("-h"));
}

int help_command() {
  std::cout << kHelp;
  return 0;
}

}  // namespace mpngcd::tools

int main(int argc, char** argv) {
  constexpr int kUsageStatus = 2;
  constexpr int kOwnFailureStatus = 125;  // As env and timeout have it.
  try {
    const int status = mpngcd::tools::dispatch({argv + 1, argv + argc});
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return status;
  } catch (const mpngcd::tools::UsageError& error) {
    std::cerr << "mpngcd: " << error.what() << "\nTry 'mpngcd --help'.\n";
    return kUsageStatus;
  } catch (const std::exception& error) {
    std::cerr << "mpngcd: " << error.what() << '\n';
    return kOwnFailureStatus;
  }
}
