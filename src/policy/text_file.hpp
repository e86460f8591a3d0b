// The files that a policy reads. Every failure throws a mistake().
#pragma once

#include <cstdio>
#include <optional>
#include <string>

#include "formats/text/stream.hpp"

namespace pkixkey::policy {

class OpenFile {
public:
    explicit OpenFile(std::string path);

    /// As a Reader::Source.
    std::size_t read(std::span<std::uint8_t> room);
    /// The same from a place in a file that can_seek().
    std::size_t read_at(std::size_t offset, std::span<std::uint8_t> room);
    bool can_seek() const noexcept { return std::ftell(file_.get()) >= 0; }
    const std::string& path() const noexcept { return path_; }

private:
    [[noreturn]] void cannot_read() const;

    std::string path_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

/// Text in UTF-8, or else in UTF-16 or UTF-32 with a byte-order mark.
class LineFile {
public:
    explicit LineFile(std::string path);
    LineFile(const LineFile&) = delete;
    LineFile& operator=(const LineFile&) = delete;

    /// The next line without its LF or CRLF, and without a byte-order mark at its start. It lasts until the next call.
    std::optional<std::string_view> next();
    /// "FILE:LINE" for the line that next() gave last.
    std::string place() const;

    /// The first octets, before any line has been taken; nothing after the byte-order mark of UTF-16 or UTF-32.
    std::optional<std::string_view> start();
    /// For a file that is no text after all. Nothing else may be called after release().
    io::Stream& octets() noexcept { return octets_; }
    bool can_seek() const noexcept { return file_.can_seek(); }
    const std::string& path() const noexcept { return file_.path(); }
    OpenFile release() noexcept { return std::move(file_); }

private:
    OpenFile file_;
    io::Stream octets_;
    std::optional<io::Stream> narrowed_;
    std::size_t line_ = 0;
};

}  // namespace pkixkey::policy
