// mpngcd-tune: measures this machine's parameters, or races the textbook algorithms.
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "tuner/tuner.h"

namespace {

constexpr char kUsage[] = R"(Usage: mpngcd-tune parameters FILE [--quick]
       mpngcd-tune classics

parameters  Measures every threshold and choice of method, and writes them to FILE. Build with
            them by cmake -DMPNGCD_PARAMETERS=FILE or ./configure --with-parameters=FILE.
            It takes a few minutes, on an idle machine. --quick times each choice only once.
classics    Races the textbook algorithms beside ours, and measures the classical figures.
)";

std::string cpu_field(const std::string& key) {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const size_t colon = line.find(": ");
    if (line.starts_with(key + '\t') && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown";
}

// Such as "AMD EPYC (family 26, model 2)".
std::string cpu_name() {
#ifdef __aarch64__  // Linux gives no name here.
  return "AArch64 (implementer " + cpu_field("CPU implementer") + ", part " +
         cpu_field("CPU part") + ")";
#else
  return cpu_field("model name") + " (family " + cpu_field("cpu family") + ", model " +
         cpu_field("model") + ")";
#endif
}

void write_file(const std::string& path, int rounds) {
  // Find out before measuring whether it can be written, and keep what it holds until the end.
  if (!std::ofstream(path, std::ios::app)) throw std::runtime_error("cannot write " + path);
  std::ostringstream text;
  mpngcd::tune::write_parameters(text, cpu_name(), rounds);
  if (!(std::ofstream(path) << text.str() << std::flush))
    throw std::runtime_error("cannot write " + path);
}

int run(const std::vector<std::string>& words) {
  constexpr int kRounds = 15;
  const bool quick = words.size() == 3 && words[2] == "--quick";
  if (words == std::vector<std::string>{"--help"}) {
    std::cout << kUsage;
  } else if (words == std::vector<std::string>{"classics"}) {
    mpngcd::tune::report_classics(cpu_name());
  } else if ((words.size() == 2 || quick) && words[0] == "parameters" &&
             !words[1].starts_with('-')) {
    write_file(words[1], quick ? 1 : kRounds);
  } else {
    std::cerr << kUsage;
    return 2;
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "mpngcd-tune: " << error.what() << '\n';
    return 1;
  }
}
