#include "formats/text/text.hpp"

#include "formats/text/stream.hpp"

namespace pkixkey::io {
namespace {

/// In runs of a fixed size, for which the compiler uses vector instructions.
std::size_t count_line_feeds(std::string_view text) noexcept {
    constexpr std::size_t run = 64;
    std::size_t count = 0;
    for (; text.size() >= run; text.remove_prefix(run)) {
        std::uint8_t in_run = 0;
        for (std::size_t at = 0; at < run; ++at) in_run = static_cast<std::uint8_t>(in_run + (text[at] == '\n'));
        count += in_run;
    }
    return count + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

}  // namespace

void Text::fill(Offset wanted) {
    while (!has_ended_ && filled_ < wanted) {
        if (buffer_.size() - (filled_ - first_) < Stream::least_room) make_room();
        const auto room = std::span(buffer_).subspan(static_cast<std::size_t>(filled_ - first_));
        const auto fresh = room.first(std::min(source_(room), room.size()));
        has_ended_ = fresh.empty();
        filled_ += nuls_.filter(fresh);
    }
}

void Text::make_room() {
    // The buffer grows with the file, so that one small key does not pay for a bundle's.
    constexpr std::size_t smallest_buffer = 16384, usual_buffer = 4 * kept_behind;
    const Offset kept = std::clamp<Offset>(passed_ - std::min<Offset>(passed_, kept_behind), first_, filled_);
    if (buffer_.size() < usual_buffer || kept - first_ < buffer_.size() / 2)
        return enlarge(buffer_, std::max(smallest_buffer, (buffer_.size() < kept_behind ? 4 : 2) * buffer_.size()));
    if (counted_ < kept) count_lines_to(kept);
    std::copy(pointer(kept), pointer(filled_), buffer_.data());
    first_ = kept;
}

std::size_t Text::line_of(Offset offset) {
    // Only what follows a CR tells whether it ends a line.
    if (before(offset, 1) == "\r") from(offset, 2);
    count_lines_to(std::min(offset, filled_));
    return line_;
}

void Text::count_lines_to(Offset offset) noexcept {
    line_ = offset < counted_ ? line_ - line_ends_in({offset, counted_}) : line_ + line_ends_in({counted_, offset});
    counted_ = offset;
}

std::size_t Text::line_ends_in(Range range) const noexcept {
    const std::string_view rest = as_text({pointer(range.begin), pointer(filled_)});
    const std::string_view text = rest.substr(0, range.size());
    std::size_t count = count_line_feeds(text);
    for (std::size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1))
        if (const std::string_view end = rest.substr(at); !end.starts_with("\r\n") && !end.starts_with("\r\r\n"))
            ++count;
    return count;
}

}  // namespace pkixkey::io
