// What a caller can ask about the tables of types and formats.
#include "core/wiped.hpp"
#include "formats/detect_type.hpp"
#include "formats/notation.hpp"
#include "formats/object_start.hpp"
#include "formats/pem_labels.hpp"
#include "pkixkey/files.hpp"

namespace pkixkey {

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
    if (block.is_guess) return false;
    if (!block.notation.empty() || !block.container.empty() || !block.findings.empty() || !block.dek_info.empty())
        return true;
    return io::speaks_of_keys(block.label) || io::starts_like_object(block.bytes) ||
           io::detect_type(Clues(block.bytes, block.label)).type != nullptr;
}

}  // namespace pkixkey
