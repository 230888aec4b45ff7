#include "tools/shell.h"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <utility>

namespace mpngcd::test {
namespace {

namespace fs = std::filesystem;

std::string contents(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

fs::path test_directory() {
  static const ::testing::TestInfo* owner = nullptr;
  const ::testing::TestInfo* test = ::testing::UnitTest::GetInstance()->current_test_info();
  fs::path directory =
      fs::path(MPNGCD_BUILD_DIR) / "tests/scratch" / test->test_suite_name() / test->name();
  if (std::exchange(owner, test) != test) fs::remove_all(directory);
  fs::create_directories(directory);
  return directory;
}

}  // namespace

Outcome shell(const std::string& command) {
  const fs::path directory = test_directory();
  setenv("BUILD", MPNGCD_BUILD_DIR, 1);
  setenv("SOURCE", MPNGCD_SOURCE_DIR, 1);
  setenv("PROGRAMS", MPNGCD_SOURCE_DIR "/tests/programs", 1);
  setenv("CORE", MPNGCD_BUILD_DIR "/libmpngcd.so", 1);
  setenv("DIRECTORY", directory.c_str(), 1);
  setenv("COMMAND", command.c_str(), 1);
  const int status = std::system(
      R"(cd "$DIRECTORY" && ulimit -c 0 && unset MPNGCD_CPU MPNGCD_VERBOSE &&
         PATH="$BUILD:$PATH" bash -o pipefail -c "$COMMAND" >.out 2>.err </dev/null; exit $?)");
  return {WEXITSTATUS(status), contents(directory / ".out"), contents(directory / ".err")};
}

std::string must(const std::string& command) {
  const Outcome outcome = shell(command);
  EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
  return outcome.out;
}

void build_consumer(const std::string& flags) {
  must(R"(cc -o program "$SOURCE/tests/consumer/main.c" -lgmp )" + flags);
}

void build_from_static_gmp(const std::string& arguments) {
  must(R"(cc -shared -fPIC "$PROGRAMS/private_streams.c" )" + arguments +
       R"sh( "$(cc -print-file-name=libgmp.a)" -Wl,--no-whole-archive)sh");
}

std::string from_json(const std::string& expression) {
  return must(R"(/usr/bin/python3 -c 'import json; r = json.load(open("report.json")); print()" +
              expression + ")'");
}

}  // namespace mpngcd::test
