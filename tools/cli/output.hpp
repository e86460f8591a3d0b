// Where text and files go.
#pragma once

// With core.h alone, clang++ looks for vformat_to under a name that a libfmt built by g++ does not have.
#include <fmt/format.h>

#include <iterator>
#include <string>
#include <string_view>

#include "core/wiped.hpp"

namespace pkixkey::cli {

/// Text that may hold a secret.
using Buffer = std::basic_string<char, std::char_traits<char>, WipingAllocator<char>>;

template <class... Args>
void append(Buffer& text, fmt::format_string<Args...> format, Args&&... args) {
    fmt::vformat_to(std::back_inserter(text), format, fmt::make_format_args(args...));
}

class Output {
public:
    /// Writes once more than `held_back` octets are waiting.
    Output(int descriptor, std::size_t held_back) noexcept;

    /// Both throw Failure if standard output cannot be written.
    void write(std::string_view text);
    void flush();

    bool is_terminal() const noexcept { return is_terminal_; }
    bool has_colour() const noexcept { return has_colour_; }

private:
    int descriptor_;
    bool is_terminal_;
    bool has_colour_;
    std::size_t held_back_;
    Buffer waiting_;
};

Output& standard_output();
Output& standard_error();

/// Prints "pkixkey: message" to standard error.
void complain(std::string_view message) noexcept;

/// What errno says, as "cannot read FILE: No such file or directory".
std::string system_problem(std::string_view action, std::string_view file);

/// Replaces a file whole, or throws Failure and leaves it as it was. A private file gets mode 0600.
void write_file(const std::string& path, ByteView contents, bool is_private);

}  // namespace pkixkey::cli
