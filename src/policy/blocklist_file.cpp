#include "policy/blocklist_file.hpp"

#include <bit>

#include "core/ascii.hpp"
#include "policy/mistake.hpp"
#include "policy/sorted_records.hpp"

namespace pkixkey::policy {
namespace {

constexpr std::size_t digest_digits = 2 * sizeof(DigestSet::Digest), debian_digits = 20;
constexpr std::uint8_t no_digit = 0xff;

/// With a table, random digits cost no wrong guess of a branch.
constexpr auto digit_values = [] {
    std::array<std::uint8_t, 256> values{};
    for (int c = 0; c < 256; ++c) values[static_cast<std::size_t>(c)] = static_cast<std::uint8_t>(hex_value(c));
    return values;
}();

std::string_view without_indent(std::string_view text) noexcept {
    while (text.starts_with(' ') || text.starts_with('\t')) text.remove_prefix(1);
    return text;
}

/// Fills the start of the digest from so many digits.
bool read_digest(std::string_view digits, std::size_t count, DigestSet::Digest& digest) noexcept {
    if (digits.size() < count) return false;
    const std::uint8_t *next = as_bytes(digits).data(), *values = digit_values.data();
    unsigned any_bit = 0;
    for (std::uint8_t& octet : std::span(digest).first(count / 2)) {
        const unsigned high = values[next[0]], low = values[next[1]];
        octet = static_cast<std::uint8_t>(high << 4 | low);
        any_bit |= high | low;
        next += 2;
    }
    return any_bit != no_digit;
}

/// A comment that holds a CR or a NUL may hide lines that end in another way.
bool is_comment(std::string_view text) noexcept {
    return text.starts_with('#') && text.find('\r') == text.npos && text.find('\0') == text.npos;
}

/// Takes a hash of so many digits from the start of a line.
bool take_digest(std::string_view& line, std::size_t digits, DigestSet::List& list, const LineFile& file) {
    DigestSet::Digest digest{};
    if (!read_digest(line, digits, digest)) return false;
    if (list.size() == DigestSet::most_digests)
        mistake(file.place(), "the blocklists have more than {} keys", DigestSet::most_digests);
    list.push_back(digest);
    line = without_indent(line.substr(digits));
    return true;
}

bool is_control(char c) noexcept {
    return static_cast<std::uint8_t>(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
}

/// Whether each octet above 127 is part of a sequence that has the shape of UTF-8. The text may end inside one.
bool has_shape_of_utf8(std::string_view text) noexcept {
    int owed = 0;
    for (const char c : text) {
        const int ones = std::countl_one(static_cast<std::uint8_t>(c));
        if ((ones == 1) != (owed > 0) || ones > 4) return false;
        owed = ones > 1 ? ones - 1 : owed - ones;
    }
    return true;
}

/// UTF-16 or UTF-32 without a byte-order mark.
bool has_wide_characters(std::string_view start) noexcept {
    for (std::size_t at = 1; at < start.size(); at += 2)
        if (start[at - 1] != '\0' && start[at] != '\0') return false;
    return std::ranges::none_of(start, [](char c) { return c != '\0' && (is_control(c) || (c & 0x80) != 0); });
}

/// A list of hashes that is damaged further down, or has comments in an old code page, is a text all the same.
bool is_text(std::string_view start) noexcept {
    const bool has_controls = std::ranges::any_of(start, is_control);
    if ((!has_controls && has_shape_of_utf8(start)) || has_wide_characters(start)) return true;
    if (start.starts_with("\xef\xbb\xbf")) return true;
    start.remove_prefix(std::min(start.find_first_not_of(" \t\r\n"), start.size()));
    const std::string_view line = start.substr(0, start.find('\n'));
    if (DigestSet::Digest digest{}; read_digest(line, debian_digits, digest)) return true;
    return line.starts_with('#') && std::ranges::none_of(line, is_control) &&
           (line.size() < start.size() || !has_controls);
}

}  // namespace

bool BlocklistFiles::read(const std::string& path) {
    LineFile file(path);
    if (const std::optional<std::string_view> start = file.start(); start && !is_text(*start)) {
        const auto list = std::make_shared<SortedRecords>(file);
        numbers_.push_back({path, [list](const DigestSet::Digest& digest) { return list->contains(digest); }});
        return true;
    }
    const std::size_t before = sha256_.size() + debian_.size();
    while (const std::optional<std::string_view> line = file.next()) {
        std::string_view rest = without_indent(*line);
        if (!take_digest(rest, digest_digits, sha256_, file)) take_digest(rest, debian_digits, debian_, file);
        if (!rest.empty() && !is_comment(rest))
            mistake(file.place(),
                    "a line of a blocklist must be a key's sha256 as {} hex digits, Debian's {} digits, a # comment or "
                    "empty, and end in LF or CRLF",
                    digest_digits, debian_digits);
    }
    return sha256_.size() + debian_.size() > before;
}

std::unique_ptr<const detail::Blocklists> BlocklistFiles::finish() && {
    auto debian = debian_.empty() ? nullptr : std::make_unique<const DigestSet>(std::move(debian_));
    return std::make_unique<const detail::Blocklists>(
        detail::Blocklists{DigestSet(std::move(sha256_)), std::move(debian), std::move(numbers_)});
}

}  // namespace pkixkey::policy
