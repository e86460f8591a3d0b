// What a caller can ask about the tables of types and formats.
#include "formats/container.hpp"
#include "formats/detect_type.hpp"
#include "formats/notation.hpp"
#include "formats/pem_labels.hpp"
#include "formats/text/digits.hpp"
#include "formats/text/verbatim.hpp"
#include "pkixkey/files.hpp"

namespace pkixkey {
namespace {

/// Text such as "ssh-rsa AAAA..." in a manual. A key that is merely cut short has no such mark.
bool is_placeholder(ByteView notation) noexcept {
    const std::string_view text = as_text(notation);
    const bool has_mark = text.find_first_of("<$%") != std::string_view::npos || io::has_part(text, "...") ||
                          io::has_part(text, "…") || io::has_part(text, "{{");
    return has_mark && std::ranges::count(notation, 0) == 0 && !io::has_key_digits(text);
}

}  // namespace

std::vector<TypeDescription> object_types() {
    std::vector<TypeDescription> all;
    for (const ObjectType& type : object_type_table())
        if (type.has_short_name()) all.push_back({type.name, true, type.is_private()});
    for (const io::Notation* notation : io::notation_table())
        if (notation->write != nullptr) all.push_back({notation->name, false, notation->is_private, notation->is_text});
    return all;
}

std::optional<TypeDescription> find_object_type(std::string_view name) noexcept {
    if (const io::Notation* notation = io::notation_named(name); notation != nullptr && notation->write != nullptr)
        return TypeDescription{notation->name, false, notation->is_private, notation->is_text};
    const std::optional<ObjectType> type = object_type_named(name);
    if (!type) return std::nullopt;
    return TypeDescription{usual_name_of(*type->schema), true, type->is_private()};
}

SecretBytes join_texts(std::string_view type, std::span<const SecretBytes> texts) {
    const io::Notation* notation = io::notation_named(type);
    if (notation != nullptr && notation->join != nullptr && texts.size() != 1) return notation->join(texts);
    WipedBytes whole;
    for (const SecretBytes& text : texts) whole.insert(whole.end(), text.begin(), text.end());
    return SecretBytes(whole);
}

bool looks_like_object(const Block& block) noexcept {
    if (!block.notation.empty()) return !is_placeholder(block.bytes);
    if (!block.container.empty() || io::container_starting(block.bytes) != nullptr) return true;
    const Clues clues(block.bytes, block.label);
    const io::Detection found = io::detect_type(clues);
    if (io::speaks_of_keys(block.label) || found.type != nullptr) return true;
    if (found.not_covered != nullptr) return found.not_covered->is_sought;
    if (!block.label.empty() || block.findings.empty()) return false;
    return io::is_damaged_digits(block.findings[0]) || io::is_not_covered(block.findings[0]);
}

}  // namespace pkixkey
