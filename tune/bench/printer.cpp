#include "bench/printer.h"

#include <cmath>
#include <cstdio>

#include "bench/lists.h"

namespace mpngcd::tune {
namespace {

constexpr int kShapeWidth = 26;

double geometric_mean(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

}  // namespace

Printer::Printer(Format format, const Sides& sides) : format_(format), sides_(sides) {
  if (format == Format::kCsv) {
    std::puts(
        "tier,routine,shape,limbs,mpngcd_ns,gmp_ns,ratio,scratch,best_ratio,rival_ns,rival_ratio");
    return;
  }
  std::puts(sides.description().c_str());
  if (format == Format::kTable) {
    std::printf("\n%-16s %-18s %8s %14s %14s %6s %8s %6s%s\n", "routine", "shape", "limbs",
                "mpngcd ns", "GMP ns", "ratio", "scratch", "best",
                sides.has_rival() ? "  rival" : "");
  }
}

void Printer::begin_series(const std::string& routine, const std::string& shape,
                           const std::vector<Size>& sizes) {
  if (format_ == Format::kMatrix) {
    if (routine != routine_) {
      std::printf("\n%-*s", kShapeWidth, routine.c_str());
      for (const Size bits : sizes) std::printf(" %*s", cell_width(), size_name(bits).c_str());
      std::printf("  %*s %*s\n", cell_width(), "mean", cell_width(), "least");
    }
    std::printf("%-*s", kShapeWidth, shape.c_str());
  }
  routine_ = routine;
  shape_ = shape;
  ratios_.clear();
  rival_ratios_.clear();
}

void Printer::add(Size bits, const std::optional<Measurement>& measurement) {
  if (measurement) {
    ratios_.push_back(measurement->ratio);
    rival_ratios_.push_back(measurement->rival_ratio);
    if (format_ == Format::kMatrix) {
      print_cell(measurement->ratio, measurement->rival_ratio);
    } else {
      print_row(bits, *measurement);
    }
  } else if (format_ == Format::kMatrix) {
    std::printf(" %*s", cell_width(), "-");
  }
  std::fflush(stdout);
}

void Printer::end_series() {
  if (format_ == Format::kMatrix) {
    if (!ratios_.empty()) {
      std::putchar(' ');
      print_cell(geometric_mean(ratios_), geometric_mean(rival_ratios_));
      print_cell(std::ranges::min(ratios_), std::ranges::min(rival_ratios_));
    }
    std::putchar('\n');
  } else if (format_ == Format::kTable && ratios_.size() > 1) {
    std::printf("%-16s %-18s geometric mean %.2f, least %.2f", routine_.c_str(), shape_.c_str(),
                geometric_mean(ratios_), std::ranges::min(ratios_));
    if (sides_.has_rival()) {
      std::printf("; the rival's %.2f and %.2f", geometric_mean(rival_ratios_),
                  std::ranges::min(rival_ratios_));
    }
    std::puts("\n");
  }
}

void Printer::print_row(Size bits, const Measurement& m) const {
  const bool csv = format_ == Format::kCsv;
  if (csv) std::printf("%s,", sides_.tier().c_str());
  std::printf(
      csv ? "%s,%s,%s,%.1f,%.1f,%.3f,%.2f,%.3f" : "%-16s %-18s %8s %14.1f %14.1f %6.2f %8.1f %6.2f",
      routine_.c_str(), shape_.c_str(), size_name(bits).c_str(), m.our_nanoseconds,
      m.peer_nanoseconds, m.ratio, m.scratch_limbs / static_cast<double>(limbs_in(bits)),
      m.best_ratio);
  if (csv) {
    std::printf(",%.1f,%.3f", m.rival_nanoseconds, m.rival_ratio);
  } else if (sides_.has_rival()) {
    std::printf(" %6.2f", m.rival_ratio);
  }
  std::putchar('\n');
}

void Printer::print_cell(double ratio, double rival_ratio) const {
  std::printf(" %6.2f", ratio);
  if (sides_.has_rival()) std::printf(rival_ratio < 9.995 ? "/%4.2f" : "/%4.1f", rival_ratio);
}

}  // namespace mpngcd::tune
