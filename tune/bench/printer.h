// The benchmark's output. A series is one routine and shape over a list of sizes.
#pragma once

#include <memory>

#include "bench/race.h"

namespace mpngcd::tune {

enum class Format { kTable, kMatrix, kCsv };

class Printer {
 public:
  Printer(Format format, const Sides& sides);

  void begin_series(const std::string& routine, const std::string& shape,
                    const std::vector<Size>& sizes);
  void add(Size bits, const std::optional<Measurement>& measurement);
  void end_series();

 private:
  void print_row(Size bits, const Measurement& m) const;
  void print_cell(double ratio, double rival_ratio) const;
  int cell_width() const { return sides_.has_rival() ? 11 : 6; }

  Format format_;
  const Sides& sides_;
  std::string routine_, shape_;
  std::vector<double> ratios_, rival_ratios_;
};

}  // namespace mpngcd::tune
