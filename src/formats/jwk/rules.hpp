// The rules on the members of a JWK. Those on the key itself are the same as for DER.
#pragma once

#include "core/rule.hpp"

namespace pkixkey::io {

inline constexpr Rule jwk_member_rule{"input.jwk-member", Severity::error, "RFC 7518 6; RFC 8037 2; RFC 9964",
                                      "A JWK has the members of its key type, each a string in base64url."};
inline constexpr Rule jwk_width_rule{"input.jwk-width", Severity::error, "RFC 7518 2, 6.2",
                                     "A number in a JWK has the width of its curve, and in RSA no leading zeros."};
inline constexpr Rule jwk_base64_rule{"input.jwk-base64", Severity::warning, "RFC 7515 2",
                                      "A number or hash in a JWK is in base64 with the URL alphabet, and no padding."};
inline constexpr Rule jwk_conflict_rule{"input.jwk-conflict", Severity::error, "RFC 7517 4",
                                        "The members of a JWK agree with each other."};

}  // namespace pkixkey::io
