// Files and standard input.
#pragma once

#include <functional>
#include <string>

#include "buffer.hpp"
#include "command.hpp"
#include "descriptor.hpp"
#include "pkixkey/reader.hpp"

namespace pkixkey::cli {

struct Unreadable : Failure {
    using Failure::Failure;
};

/// An open file and its reader. Opening it and reading from it throw Unreadable.
class InputFile {
public:
    /// "-" is standard input. `before_waiting` is called when a pipe or a terminal has nothing to read yet.
    explicit InputFile(std::string path, std::function<void()> before_waiting = {});

    Reader& reader() noexcept { return reader_; }
    /// Reads raw octets, as a Reader::Source does.
    std::size_t read(std::span<std::uint8_t> room);
    /// All that has not been read yet.
    Buffer read_rest();
    /// Whether `path` leads to the file that is open here.
    bool is_at(const std::string& path) const noexcept;

private:
    std::string path_;
    Descriptor file_;
    std::function<void()> before_waiting_;
    Reader reader_;
};

/// Whether two paths lead to one file that exists. "-" is standard input.
bool is_same_file(const std::string& one, const std::string& other) noexcept;

}  // namespace pkixkey::cli
