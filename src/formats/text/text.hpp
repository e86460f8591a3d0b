// A window that moves through a text. Each octet has one offset, however much of the file has arrived.
#pragma once

#include <algorithm>
#include <string_view>

#include "core/attributes.h"
#include "core/octets.hpp"
#include "core/wiped.hpp"
#include "formats/text/nul_filter.hpp"
#include "pkixkey/reader.hpp"

namespace pkixkey::io {

using Offset = std::uint64_t;

struct Range {
    Offset begin = 0, end = 0;

    std::size_t size() const noexcept { return static_cast<std::size_t>(end - begin); }
};

/// The text is UTF-8, or in any code page that extends ASCII. It has no NULs: a NulFilter has seen to them.
/// A view that a Text gives lasts until the next look at it.
class Text {
public:
    static constexpr int end = -1;
    /// How far behind the offset of pass() the text can still be read.
    static constexpr std::size_t kept_behind = 65536;

    explicit Text(Reader::Source source, std::size_t first_line = 1) noexcept
        : source_(std::move(source)), line_(first_line) {}

    /// All that has arrived from an offset on. That is less than `count` only at the end of the text.
    PKIXKEY_ALWAYS_INLINE ByteView from(Offset offset, std::size_t count = 1) {
        if (offset + count > filled_) fill(offset + count);
        return offset < filled_ ? ByteView(pointer(offset), pointer(filled_)) : ByteView();
    }

    /// The octet at an offset, or `end`.
    PKIXKEY_ALWAYS_INLINE int at(Offset offset) {
        if (offset >= filled_) fill(offset + 1);
        return offset < filled_ ? *pointer(offset) : end;
    }

    /// So many octets, or all that are left.
    PKIXKEY_ALWAYS_INLINE std::string_view part(Offset offset, std::size_t count) {
        return as_text(at_most(from(offset, count), count));
    }
    std::string_view part(Range range) { return part(range.begin, range.size()); }
    bool has_at(Offset offset, std::string_view word) { return part(offset, word.size()) == word; }

    /// So many octets before an offset, or all that there are.
    PKIXKEY_ALWAYS_INLINE std::string_view before(Offset offset, std::size_t count) {
        count = static_cast<std::size_t>(std::min<Offset>(offset, count));
        return part(offset - count, count);
    }

    /// Lets go of what lies more than `kept_behind` before an offset.
    void pass(Offset offset) noexcept { passed_ = std::max(passed_, offset); }
    bool has_start() const noexcept { return passed_ <= kept_behind; }

    /// LF, CRLF and CR each end a line.
    std::size_t line_of(Offset offset);

private:
    const std::uint8_t* pointer(Offset offset) const noexcept { return buffer_.data() + (offset - first_); }
    PKIXKEY_NOINLINE void fill(Offset wanted);
    void make_room();
    void count_lines_to(Offset offset) noexcept;
    std::size_t line_ends_in(Range range) const noexcept;

    Reader::Source source_;
    NulFilter nuls_;
    SecretBytes buffer_;
    /// The offsets at which the contents of the buffer start and end.
    Offset first_ = 0, filled_ = 0;
    Offset passed_ = 0;
    bool has_ended_ = false;
    /// The line of the offset `counted_`. A file that fits into the buffer and has no key is never counted.
    std::size_t line_;
    Offset counted_ = 0;
};

}  // namespace pkixkey::io
