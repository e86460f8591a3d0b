#include "formats/notation.hpp"

#include <algorithm>

#include "core/report.hpp"
#include "formats/object_buffer.hpp"

namespace pkixkey::io {

extern const Notation cose_notation;
extern const Notation openssh_private_notation;
extern const Notation raw_private_notation;
extern const Notation rsa_modulus_notation;

namespace {

constexpr const Notation* notation_entries[] = {
    &jwk_notation,         &openssh_notation,       &dkim_notation,
    &cose_notation,        &xml_notation,           &raw_point_notation,
    &raw_private_notation, &raw_signature_notation, &openssh_private_notation,
    &rsa_modulus_notation,
};

}  // namespace

std::span<const Notation* const> notation_table() noexcept {
    return notation_entries;
}

const Notation* notation_named(std::string_view name) noexcept {
    const auto* found = std::ranges::find(notation_entries, name, &Notation::name);
    return found == std::end(notation_entries) ? nullptr : *found;
}

const Notation* notation_starting(ByteView start) noexcept {
    for (const Notation* notation : notation_entries)
        if (notation->starts != nullptr && notation->starts(start)) return notation;
    return nullptr;
}

void name_notation(Block& block) {
    if (!block.notation.empty() || block.bytes.empty() || !block.dek_info.empty()) return;
    if (const Notation* notation = notation_starting(block.bytes)) {
        block.notation = notation->name;
        return;
    }
    for (const Notation* notation : notation_entries) {
        if (block.label.empty() || std::ranges::count(notation->labels, block.label) == 0) continue;
        block.bytes = SecretBytes();
        block.findings.push_back(fault(*notation->label_rule,
                                       "the block is labelled {}, but does not start as such a key does", block.label));
    }
}

Block notation_block(const Notation& notation, ByteView bytes, std::size_t line, const Limits& limits) {
    Block block{.line = line, .notation = notation.name};
    ObjectBuffer buffer(limits);
    buffer.append(bytes);
    buffer.finish(block);
    return block;
}

}  // namespace pkixkey::io
