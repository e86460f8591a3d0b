// How the outcome of a check is printed.
#pragma once

#include "output.hpp"
#include "pkixkey/files.hpp"

namespace pkixkey::cli {

/// Where an object is.
struct Origin {
    std::string_view file;
    std::size_t index = 0;
    std::size_t line = 0;
};

/// Stands for a file or folder that gave the library nothing to read. `rule` is the id of one of its rules.
Block unreadable_block(std::string_view rule, std::string message);

/// The finding of a rule that is a warning, as the options settle it: an error if they deny it, and none if they ignore
/// it.
std::vector<Finding> settled_warning(std::string_view rule, std::string message, const Options& options);

enum class Colour { bold = 1, faint = 2, red = 31, green = 32, magenta = 35, cyan = 36 };

/// Appends escaped text, in colour if `has_colour`.
void append_coloured(Buffer& out, std::string_view text, Colour colour, bool has_colour);

/// "FILE:LINE: ", with which each line about an object starts.
void append_origin(Buffer& out, const Origin& origin, bool has_colour);

/// One line for each finding, as a compiler writes them.
void append_findings(Buffer& out, const Origin& origin, std::span<const Finding> findings, bool has_colour);

/// A line as for a finding. A conversion's note has no id.
void append_note(Buffer& out, const Origin& origin, const Note& note, bool has_colour);

/// The findings and notes, then one line that says what the object is and whether it passed.
void append_outcome(Buffer& out, const Origin& origin, const Verdict& found, bool has_colour);

/// The member `findings`.
void append_json_findings(Buffer& out, std::span<const Finding> findings);

/// The members of an object's JSON line, without the braces.
void append_json_outcome(Buffer& out, const Origin& origin, const Verdict& found, bool is_ok);

}  // namespace pkixkey::cli
