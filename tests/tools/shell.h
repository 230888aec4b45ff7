// Running whole programs from a test.
#pragma once

#include <gmock/gmock.h>

#include <string>

namespace mpngcd::test {

struct Outcome {
  int status;  // As a shell gives it: 128 more than the number of a fatal signal.
  std::string out, err;
};

// Runs a command in an empty directory that lasts for the running test. It can use these variables:
// BUILD and SOURCE for the two trees, PROGRAMS for tests/programs, and CORE for libmpngcd.so.
Outcome shell(const std::string& command);

// Fails the test unless the status is 0. Returns standard output.
std::string must(const std::string& command);

// Builds tests/consumer/main.c, which calls mpz_gcd once, as ./program.
void build_consumer(const std::string& flags = "");

// Builds a shared library from the members of libgmp.a that the arguments ask for.
void build_from_static_gmp(const std::string& arguments);

// Prints a Python expression, in which r is what `compare` wrote to report.json.
std::string from_json(const std::string& expression);

// What MPNGCD_VERBOSE=1 prints.
inline auto has_verbose_line() {
  return ::testing::ContainsRegex("(^|\n)mpngcd [0-9.]+, tier [a-z0-9_]+\n");
}

// What tests/consumer/main.c prints.
inline constexpr char kFibonacci200[] = "280571172992510140037611932413038677189525\n";

}  // namespace mpngcd::test
