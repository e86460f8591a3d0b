#include "formats/pkcs12_generation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace pkixkey::io {

void Pkcs12Schemes::add(const EncryptionScheme& scheme, bool is_of_safe) {
    constexpr std::size_t most_parts = 8;
    std::string part = fmt::format("{} {}", is_of_safe ? "its certificates have" : "its key has", scheme.describe());
    if (parts_.size() < most_parts && std::ranges::count(parts_, part) == 0) parts_.push_back(std::move(part));
    has_new_scheme_ |= scheme.is_pbes2;
    has_legacy_cipher_ |= scheme.cipher.provider == Provider::legacy;
}

void Pkcs12Schemes::add(const Pkcs12Mac& mac) {
    parts_.push_back("its MAC is " + mac.describe());
    has_new_scheme_ |= mac.digest->oid != &oid::id_sha1 && mac.digest->oid != &oid::md5;
}

std::string Pkcs12Schemes::describe() const {
    const bool is_new = has_new_scheme_ && !has_legacy_cipher_;
    const std::string_view generation =
        is_new ? "newer generation of PKCS #12, which OpenSSL 3 writes, and which Node 20 and Java 17 take; for "
                 "software that takes only the older one"
        : has_legacy_cipher_
            ? "older generation of PKCS #12, which Java 17 takes, but Node 20 refuses and OpenSSL 3 takes only with "
              "-legacy; for the newer one"
            : "older generation of PKCS #12, with 3DES, which OpenSSL 3 and Node 20 still take; for the newer one";
    return fmt::format(
        "{}. That is the {}, run `openssl pkcs12 {}-in FILE -out ALL.pem` and then `openssl pkcs12 -export {}-in "
        "ALL.pem -out NEW.p12`",
        fmt::join(parts_, "; "), generation, is_new ? "" : "-legacy ", is_new ? "-legacy " : "");
}

}  // namespace pkixkey::io
