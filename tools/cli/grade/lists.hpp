// The lists of a Grade that count against a parser, and their form in JSON.
#pragma once

#include <array>

#include "buffer.hpp"
#include "pkixkey/fuzz.hpp"

namespace pkixkey::cli::grading {

using InputList = std::vector<fuzz::Input> fuzz::Grade::*;

inline constexpr std::array<std::pair<std::string_view, InputList>, 5> fault_lists{{
    {"refused_sound", &fuzz::Grade::refused_sound},
    {"accepted_broken", &fuzz::Grade::accepted_broken},
    {"crashed", &fuzz::Grade::crashed},
    {"timed_out", &fuzz::Grade::timed_out},
    {"misread", &fuzz::Grade::misread},
}};

std::size_t count_faults(const fuzz::Grade& grade) noexcept;

/// A member for each list, each after a comma.
void append_json_lists(Buffer& out, const fuzz::Grade& grade);

}  // namespace pkixkey::cli::grading
