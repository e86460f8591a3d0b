#include "policy/text_file.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include "formats/text/unicode.hpp"
#include "policy/mistake.hpp"

namespace pkixkey::policy {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t longest_line = 65536;
constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
constexpr std::pair<std::string_view, io::Encoding> wide_marks[] = {
    {"\xff\xfe\0\0"sv, {4, false}}, {"\0\0\xfe\xff"sv, {4, true}}, {"\xff\xfe", {2, false}}, {"\xfe\xff", {2, true}}};

}  // namespace

OpenFile::OpenFile(std::string path) : path_(std::move(path)), file_(nullptr, std::fclose) {
    if (path_.find('\0') != std::string::npos) mistake(path_.c_str(), "the name of this file goes on after a NUL");
    file_.reset(std::fopen(path_.c_str(), "rbe"));
    if (file_ == nullptr) cannot_read();
    // An issuer's file may hold a private key too, which stdio's buffer would keep.
    std::setvbuf(file_.get(), nullptr, _IONBF, 0);
}

std::size_t OpenFile::read(std::span<std::uint8_t> room) {
    const std::size_t got = std::fread(room.data(), 1, room.size(), file_.get());
    if (std::ferror(file_.get()) != 0) cannot_read();
    return got;
}

std::size_t OpenFile::read_at(std::size_t offset, std::span<std::uint8_t> room) {
    std::clearerr(file_.get());
    if (!std::in_range<long>(offset)) mistake(path_, "the file is too large for this system");
    if (std::fseek(file_.get(), static_cast<long>(offset), SEEK_SET) != 0) cannot_read();
    return read(room);
}

void OpenFile::cannot_read() const {
    if (errno == ENOMEM) throw std::bad_alloc();
    mistake(path_, "cannot be read: {}", std::generic_category().message(errno));
}

LineFile::LineFile(std::string path)
    : file_(std::move(path)), octets_([this](std::span<std::uint8_t> room) { return file_.read(room); }) {
    const std::string_view start = as_text(octets_.peek(4));
    for (const auto& [mark, encoding] : wide_marks)
        if (!narrowed_ && start.starts_with(mark)) narrowed_.emplace(io::narrowed(octets_, encoding));
}

std::optional<std::string_view> LineFile::next() {
    io::Stream& text = narrowed_ ? *narrowed_ : octets_;
    std::string_view line = as_text(text.peek());
    if (line.empty()) return std::nullopt;
    ++line_;
    std::size_t end = line.find('\n');
    for (std::size_t seen = 0; end == line.npos && seen < line.size() && line.size() <= longest_line;) {
        seen = line.size();
        line = as_text(text.peek(seen + 1));
        end = line.find('\n', seen);
    }
    text.skip(end == line.npos ? line.size() : end + 1);
    line = line.substr(0, end);
    if (line.size() > longest_line) mistake(place(), "the line has more than {} octets", longest_line);
    if (line.ends_with('\r')) line.remove_suffix(1);
    // Files that were joined have a mark in the middle.
    if (line.starts_with(utf8_mark)) line.remove_prefix(utf8_mark.size());
    return line;
}

std::optional<std::string_view> LineFile::start() {
    constexpr std::size_t first_octets = 4096;
    if (narrowed_) return std::nullopt;
    return as_text(at_most(octets_.peek(first_octets), first_octets));
}

std::string LineFile::place() const {
    return fmt::format("{}:{}", file_.path(), line_);
}

}  // namespace pkixkey::policy
