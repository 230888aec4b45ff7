// The command's end of the ledger.
#pragma once

#include "tools/compare/ledger.h"

namespace mpngcd::tools {

// A fresh ledger, named in the environment. It has no file on disk to be left behind, and lasts as
// long as the process.
class SharedLedger {
 public:
  SharedLedger();

  const Ledger& counts() const { return *ledger_; }

  // Whether a process has loaded GMP, and found that it may not open the ledger.
  bool missed_a_process() const;

 private:
  Ledger* ledger_;
  int doorbell_;
};

}  // namespace mpngcd::tools
