#include "formats/pem_labels.hpp"

#include "core/ascii.hpp"
#include "core/octets.hpp"
#include "formats/text/digits.hpp"
#include "pkixkey/files.hpp"

namespace pkixkey {
namespace io {
namespace {

std::string spelled_as_label(std::string_view name) {
    std::string label;
    for (const char c : name) label += is_alphanumeric(c) ? static_cast<char>(to_upper(c)) : ' ';
    return label;
}

}  // namespace

bool speaks_of_keys(std::string_view label) noexcept {
    return entry_with_label(label) != nullptr || label.ends_with("PRIVATE KEY") || label.ends_with("PUBLIC KEY") ||
           label.ends_with("KEY BLOCK") || label.ends_with("DH PARAMETERS") || label.starts_with("PKCS");
}

std::string label_of(const ObjectType& type) {
    return type.labels[0].empty() ? spelled_as_label(type.name) : std::string(type.labels[0]);
}

std::optional<ObjectType> module_type_with_label(std::string_view label) {
    if (label.empty() || entry_with_label(label) != nullptr) return std::nullopt;
    for (const codec::Type& type : codec::named_types)
        if (spelled_as_label(type.name) == label && traits_of(type).labels[0].empty())
            return object_type_named(type.name);
    return std::nullopt;
}

SecretBytes pem_text(std::string_view label, ByteView octets, std::size_t line_width) {
    constexpr std::size_t boundaries_size = 32;
    SecretBytes digits, text;
    digits.reserve(octets.size() / 3 * 4 + 4);
    append_base64(octets, digits);
    text.reserve(boundaries_size + 2 * label.size() + digits.size() + digits.size() / line_width + 1);
    const auto append = [&](std::initializer_list<std::string_view> parts) {
        for (const std::string_view part : parts) text.insert(text.end(), part.begin(), part.end());
    };
    append({"-----BEGIN ", label, "-----\n"});
    for (std::size_t at = 0; at < digits.size(); at += line_width)
        append({as_text(digits).substr(at, line_width), "\n"});
    append({"-----END ", label, "-----\n"});
    return text;
}

}  // namespace io

SecretBytes to_pem(std::string_view type, ByteView der) {
    constexpr std::size_t line_width = 64;
    return io::pem_text(io::label_of(object_type_named(type).value_or(ObjectType{.name = type})), der, line_width);
}

}  // namespace pkixkey
