#include "formats/format.hpp"

#include <algorithm>

#include "formats/object_buffer.hpp"

namespace pkixkey::io {

extern const Format binary_format;
extern const Format json_format;
extern const Format dkim_format;
extern const Format not_covered_format;
extern const Format base64_or_hex_format;
extern const Format pkcs7_format;
extern const Format pkcs12_format;
extern const Format jwk_format;
extern const Format openssh_format;

namespace {

// PEM takes any text, so the other formats of text files stand before it.
constexpr const Format* format_entries[] = {
    &binary_format,      &pkcs7_format,         &pkcs12_format,                 //
    &json_format,        &jwk_format,           &openssh_format, &dkim_format,  //
    &not_covered_format, &base64_or_hex_format, &pem_format,
};

}  // namespace

std::span<const Format* const> format_table() noexcept {
    return format_entries;
}

}  // namespace pkixkey::io
