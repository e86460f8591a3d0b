// The key record of DKIM: RFC 6376 3.6.1 and RFC 8463.
#pragma once

#include "formats/notation.hpp"

namespace pkixkey::io {

/// The value of the first tag of this name in a list such as "v=DKIM1; p=...".
std::optional<std::string_view> dkim_tag(std::string_view record, std::string_view name) noexcept;

/// Whether the value of a tag p starts as the base64 of an RSA key does.
bool has_rsa_key_digits(std::string_view digits);

}  // namespace pkixkey::io
