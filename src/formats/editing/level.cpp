#include "formats/editing/level.hpp"

#include "core/failure.hpp"
#include "formats/file_finding.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {

SecretBytes with_edits(ByteView octets, std::span<const Edit> edits) {
    WipedBytes result;
    const auto append = [&](ByteView part) { result.insert(result.end(), part.begin(), part.end()); };
    Range kept;
    for (const Edit& edit : edits) {
        kept.end = edit.range.begin;
        append(octets.subspan(static_cast<std::size_t>(kept.begin), kept.size()));
        append(edit.text);
        kept.begin = edit.range.end;
    }
    append(octets.subspan(static_cast<std::size_t>(kept.begin)));
    return SecretBytes(result);
}

void cannot_write_back(std::string_view cause) {
    throw Failure(conversion_rule, fmt::format("the changed object cannot be written back where it stands, since {}; "
                                               "--outform pem writes the objects without the rest of the file",
                                               cause));
}

Level::Level(SecretBytes octets)
    : octets_(std::move(octets)),
      stream_(memory_source(octets_)),
      encoding_(encoding_of(head_of(stream_))),
      text_(narrowed(stream_, encoding_)) {}

void Level::add(Edit edit, bool is_binary) {
    if (!edits_.empty() && is_binary != has_binary_edits_)
        cannot_write_back("the file has both binary objects and text");
    has_binary_edits_ = is_binary;
    edits_.push_back(std::move(edit));
}

std::span<const Edit> Level::sorted_edits() {
    std::ranges::sort(edits_, {}, [](const Edit& edit) { return std::pair(edit.range.begin, edit.range.end); });
    const auto overlap = [](const Edit& one, const Edit& next) { return one.range.end > next.range.begin; };
    if (std::ranges::adjacent_find(edits_, overlap) != edits_.end())
        cannot_write_back("it lies within another changed object");
    return edits_;
}

SecretBytes Level::changed_octets() {
    if (has_binary_edits_ || !is_changed()) return with_edits(octets_, sorted_edits());
    if (encoding_.unit <= 1 && count_foreign_octets(octets_) > 0)
        cannot_write_back("it lies in binary data, which may state its length or a checksum");
    if (!becomes_narrow_) return with_edits(octets_, edits_of_octets());
    // The scanner's text has only the basic plane of Unicode.
    const std::string_view text = whole_text();
    if (has_part(text, "\xed\xa0") || has_part(text, "\xef\xbf\xbd"))
        cannot_write_back("the file has characters that would be lost in UTF-8");
    return with_edits(as_bytes(text), sorted_edits());
}

std::vector<Edit> Level::edits_of_octets() {
    const std::size_t unit = std::max<std::size_t>(encoding_.unit, 1);
    std::size_t in_octets = 0;
    Offset in_text = 0;
    NulFilter nuls;
    const auto move_to = [&](Offset offset) {
        for (; in_text < offset && in_octets + unit <= octets_.size(); in_octets += unit)
            in_text += size_when_narrowed(ByteView(octets_).subspan(in_octets), encoding_, nuls);
        return Offset{in_octets};
    };
    std::vector<Edit> edits;
    for (const Edit& edit : sorted_edits()) {
        const Range range{move_to(edit.range.begin), move_to(edit.range.end)};
        const ByteView old = ByteView(octets_).subspan(static_cast<std::size_t>(range.begin), range.size());
        if (unit == 1 && std::ranges::count(old, 0) > 0) cannot_write_back("it has NULs among its characters");
        edits.push_back({range, widened(as_text(edit.text), encoding_)});
    }
    move_to(UINT64_MAX);
    if (in_text != whole_text().size()) cannot_write_back("the file mixes text encodings");
    return edits;
}

}  // namespace pkixkey::io
