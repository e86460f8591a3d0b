#include "formats/notation.hpp"

#include <algorithm>

#include "formats/object_buffer.hpp"

namespace pkixkey::io {

extern const Notation raw_private_notation;

namespace {

constexpr const Notation* notation_entries[] = {
    &jwk_notation,       &openssh_notation,     &dkim_notation,
    &raw_point_notation, &raw_private_notation, &raw_signature_notation,
};

}  // namespace

std::span<const Notation* const> notation_table() noexcept {
    return notation_entries;
}

const Notation* notation_named(std::string_view name) noexcept {
    const auto* found = std::ranges::find(notation_entries, name, &Notation::name);
    return found == std::end(notation_entries) ? nullptr : *found;
}

Block notation_block(const Notation& notation, ByteView bytes, std::size_t line, const Limits& limits) {
    Block block{.line = line, .notation = notation.name};
    ObjectBuffer buffer(limits);
    buffer.append(bytes);
    buffer.finish(block);
    return block;
}

}  // namespace pkixkey::io
