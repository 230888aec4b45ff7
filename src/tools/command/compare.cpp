#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <system_error>

#include "mpngcd.h"
#include "tools/command/json_file.h"
#include "tools/command/launch.h"
#include "tools/command/report.h"
#include "tools/command/shared_ledger.h"

namespace mpngcd::tools {
namespace {

[[noreturn]] void throw_errno(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

struct Outcome {
  int wait_status;
  double cpu_seconds;
  bool started;
};

// Signals sent to this process are passed on. Those from the terminal reach the program anyway.
// They stay blocked afterwards, so that a closed pipe cannot cut the report short.
Outcome run_to_end(Words program) {
  sigset_t watched;
  sigfillset(&watched);
  // Job control must stop both processes.
  for (const int number : {SIGTSTP, SIGTTIN, SIGTTOU, SIGCONT}) sigdelset(&watched, number);
  sigset_t original_mask;
  sigprocmask(SIG_BLOCK, &watched, &original_mask);
  const auto original_handler = std::signal(SIGCHLD, SIG_DFL);
  int failure[2];
  if (pipe2(failure, O_CLOEXEC) != 0) throw_errno("cannot make a pipe");
  const pid_t child = fork();
  if (child < 0) throw_errno("cannot fork");
  if (child == 0) {
    std::signal(SIGCHLD, original_handler);
    sigprocmask(SIG_SETMASK, &original_mask, nullptr);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int status = execute(program);
    [[maybe_unused]] const ssize_t written = write(failure[1], "!", 1);
    _exit(status);
  }
  close(failure[1]);
  char unused = 0;
  const bool started = read(failure[0], &unused, 1) == 0;

  int status = 0;
  rusage usage = {};
  while (wait4(child, &status, WNOHANG, &usage) == 0) {
    siginfo_t info = {};
    const int number = sigwaitinfo(&watched, &info);
    if (number > 0 && number != SIGCHLD && info.si_code != SI_KERNEL) kill(child, number);
  }
  const auto seconds = [](timeval t) {
    return static_cast<double>(t.tv_sec) + static_cast<double>(t.tv_usec) / 1e6;
  };
  return {status, seconds(usage.ru_utime) + seconds(usage.ru_stime), started};
}

// Ends as the program did, without a core file of our own.
int die_by(int number) {
  const rlimit no_core = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  std::signal(number, SIG_DFL);
  sigset_t just_this;
  sigemptyset(&just_this);
  sigaddset(&just_this, number);
  sigprocmask(SIG_UNBLOCK, &just_this, nullptr);
  std::raise(number);
  return 128 + number;
}

// Removes --json and its file from the words, and returns the file, or nothing.
std::string take_json_option(Words& words) {
  const std::string first = words.empty() ? "" : words[0];
  const bool joined = first.starts_with("--json=");
  if (!joined && first != "--json") return "";
  std::string path = joined ? first.substr(first.find('=') + 1) : words.size() > 1 ? words[1] : "";
  if (path.empty() || path == "--") throw UsageError("--json needs a file");
  words = words.subspan(joined ? 1 : 2);
  return path;
}

}  // namespace

int compare_command(Words words) {
  const std::string json_path = take_json_option(words);
  if (asks_for_help(words)) return help_command();
  const Words program = program_in(words);
  if (!json_path.empty()) check_json_file(json_path);
  preload_for_compare();

  mpngcd_tier();  // Any line that choosing prints comes before the program's output.
  const SharedLedger ledger;
  const Outcome outcome = run_to_end(program);
  if (!outcome.started) return WEXITSTATUS(outcome.wait_status);

  Report report = summarize(ledger.counts(), outcome.cpu_seconds);
  report.signal = WIFSIGNALED(outcome.wait_status) ? WTERMSIG(outcome.wait_status) : 0;
  report.missed_a_process = ledger.missed_a_process();
  print_table(std::cerr, report);
  if (!json_path.empty()) {
    std::ostringstream json;
    print_json(json, report);
    write_json_file(json_path, json.str());
  }

  if (report.signal != 0) return die_by(report.signal);
  const int status = WEXITSTATUS(outcome.wait_status);
  return status == 0 && report.total.mismatches > 0 ? 1 : status;
}

}  // namespace mpngcd::tools
