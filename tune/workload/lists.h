// The numbers and lists on a command line. Each parser throws std::runtime_error for bad text.
#pragma once

#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "limb/limb.h"

namespace mpngcd::tune {

std::vector<std::string> split(const std::string& list, char separator = ',');

template <class Value>
Value parse_positive(const std::string& text) {
  Value value = 0;
  std::istringstream stream(text);
  if (!(stream >> value) || !stream.eof() || value <= 0) {
    throw std::runtime_error("not a positive number: " + text);
  }
  return value;
}

// Sizes in bits, from a list such as 10b,3,4-256. A range has `density` sizes to each doubling.
std::vector<Size> parse_sizes(const std::string& list, Size density);

// As a list has it: whole limbs, or else bits.
std::string size_name(Size bits);

}  // namespace mpngcd::tune
