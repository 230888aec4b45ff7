#include "machine.h"

#include <algorithm>
#include <chrono>
#include <fstream>

namespace mpngcd::tune {
namespace {

std::string cpu_field(const std::string& key) {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const size_t colon = line.find(": ");
    if (line.starts_with(key + '\t') && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown";
}

}  // namespace

std::string cpu_name() {
#ifdef __aarch64__  // Linux gives no name here.
  return "AArch64 (implementer " + cpu_field("CPU implementer") + ", part " +
         cpu_field("CPU part") + ")";
#else
  return cpu_field("model name") + " (family " + cpu_field("cpu family") + ", model " +
         cpu_field("model") + ")";
#endif
}

double cycles_per_nanosecond() {
  constexpr int kAdditions = 1 << 22;
  double best = 0;
  for (int attempt = 0; attempt < 20; ++attempt) {
    unsigned sum = 1;
    unsigned step = 1;
    const auto start = std::chrono::steady_clock::now();
#pragma GCC unroll 16
    for (int i = 0; i < kAdditions; ++i) {
      sum += step;
      asm volatile("" : "+r"(sum), "+r"(step));
    }
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best = std::max(best, kAdditions / time.count());
  }
  return best;
}

}  // namespace mpngcd::tune
