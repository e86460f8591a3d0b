// What each object type looks like from outside. A fault inside an object does not change how well it fits.
#pragma once

#include <string>
#include <string_view>

#include "codec/schema.hpp"
#include "der/outline.hpp"

namespace pkixkey {

inline constexpr std::size_t shortest_secret = 14;  ///< in octets: the scalar of the smallest curve
inline constexpr std::size_t longest_order = 84;    ///< in octets, of a curve within the limit on fields

/// What is known of an object before it is decoded. The letters are those of Outline::letter().
struct Clues {
    Clues(ByteView bytes, std::string_view label) noexcept;

    ByteView bytes;  ///< the input, which may go on after the object
    der::Outline object;
    std::string members;        ///< of a SEQUENCE; empty for anything else
    std::string inner_members;  ///< of its first member, if that is a SEQUENCE too
    std::string_view label;     ///< of its PEM block
    /// The algorithm of the issuer's key, if there is one.
    const codec::Object* signer = nullptr;

    /// The octets in a member's contents.
    std::size_t size_of(std::size_t member) const noexcept { return object[member].contents().size(); }
    /// The value of a member of one octet; otherwise 256.
    unsigned tiny_value(std::size_t member) const noexcept;
};

enum class Fit {
    no,
    possible,  ///< the type is chosen only if the label names it
    likely,    ///< the type is chosen unless the label names a possible one
};

Fit fit_as_spki(const Clues& clues);
Fit fit_as_rsa_public_key(const Clues& clues);
Fit fit_as_ec_parameters(const Clues& clues);
Fit fit_as_dsa_parameters(const Clues& clues);
Fit fit_as_dh_parameters(const Clues& clues);
Fit fit_as_pkcs3_parameters(const Clues& clues);
Fit fit_as_rsa_private_key(const Clues& clues);
Fit fit_as_dsa_private_key(const Clues& clues);
Fit fit_as_ec_private_key(const Clues& clues);
Fit fit_as_pkcs8(const Clues& clues);
Fit fit_as_encrypted_pkcs8(const Clues& clues);
Fit fit_as_ecdsa_signature(const Clues& clues);
Fit fit_as_dsa_signature(const Clues& clues);
Fit fit_as_signature_algorithm(const Clues& clues);
Fit fit_as_ecc_algorithm(const Clues& clues);
Fit fit_as_ecies_ciphertext(const Clues& clues);
Fit fit_as_certificate(const Clues& clues);
Fit fit_as_crl(const Clues& clues);
Fit fit_as_request(const Clues& clues);

bool is_signed_with_dsa(const Clues& clues) noexcept;

/// Whether two bare INTEGERs are a prime and the generator 5. By their outline they are an RSA key with e = 5, so this
/// takes one exponentiation, unless the number is longer than `most_bits`.
bool is_prime_and_five(const Clues& clues, unsigned most_bits);

/// What an AlgorithmIdentifier names in a set; null if it is not there.
const codec::Object* member_of(const codec::ObjectSet& set, const der::Outline& identifier) noexcept;

}  // namespace pkixkey
