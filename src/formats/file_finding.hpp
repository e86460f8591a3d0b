// Findings on a file or a block as a whole, which have no offset and no path.
#pragma once

#include <string>
#include <utility>

#include "core/report.hpp"
#include "pkixkey/reader.hpp"

namespace pkixkey::io {

inline constexpr std::string_view convert_source = "pkixkey convert";
inline constexpr Rule conversion_rule{"input.conversion", Severity::error, convert_source,
                                      "A change applies to the object."};

/// A block that could not be read.
inline Block refusal(Finding finding, std::size_t line = 0) {
    Block block{.line = line};
    block.findings.push_back(std::move(finding));
    return block;
}

/// The label of a block that there was no memory for. It fits inside std::string, and no real label is in lower case.
inline constexpr std::string_view lack_of_memory = "out of memory";

Finding empty_file();
Finding empty_block();
/// For a text file in which no finder finds anything.
Finding no_object();

/// A value cannot be read or written in the form that was asked for.
Finding cannot_convert(std::string_view message);
/// The form that is written has no place for something that the input has.
Finding dropped(std::string_view message);

}  // namespace pkixkey::io
