// The entry of JWK in the table of formats. Its files are split as JSON.
#include "formats/file_finding.hpp"
#include "formats/jwk/read.hpp"
#include "formats/jwk/write.hpp"
#include "rules/object_types.hpp"
#include "values/parts.hpp"

namespace pkixkey::io {
namespace {

Result<SecretBytes> write_jwk(const Value& value) {
    const codec::Node& root = detail::Access::node(value);
    const bool is_private = traits_of(*root.type).is_private();
    const Result<PublicKey> key = is_private ? values::derive_public_key(value, {})
                                             : Result<PublicKey>(detail::Access::beside<PublicKey>(value, root), {});
    if (!key) return Result<SecretBytes>({key.findings().begin(), key.findings().end()});
    std::optional<KeyNumbers> numbers = numbers_of_key(*key);
    if (!numbers || numbers->kind == KeyKind::dsa || detail::Access::facts(value).form_only)
        return Result<SecretBytes>({cannot_convert(
            fmt::format("a JWK holds RSA, P-256, P-384, P-521, secp256k1, Ed25519, Ed448, X25519 or X448, but this key "
                        "is {}",
                        kind_of_key(*key)))});
    if (is_private) add_private_numbers(root, *numbers);
    const std::optional<SecretBytes> object = jwk_text(*numbers);
    return {concatenated({object.value(), as_bytes("\n")}), losses_in_numbers(value, "a JWK")};
}

SecretBytes write_jwk_set(std::span<const SecretBytes> keys) {
    WipedBytes items;
    for (const SecretBytes& key : keys) {
        for (const char c : std::string_view(items.empty() ? "" : ",\n")) items.push_back(static_cast<std::uint8_t>(c));
        items.insert(items.end(), key.begin(), key.end() - (as_text(key).ends_with('\n') ? 1 : 0));
    }
    return concatenated({as_bytes("{\"keys\":[\n"), items, as_bytes("\n]}\n")});
}

}  // namespace

extern constexpr Format jwk_format{.in_text = {'{', take_jwk}};
extern constexpr Notation jwk_notation{.name = "jwk",
                                       .translate = translate_jwk,
                                       .written_from = &types::SubjectPublicKeyInfo,
                                       .write = write_jwk,
                                       .is_text = true,
                                       .private_written_from = &types::OneAsymmetricKey,
                                       .join = write_jwk_set};

}  // namespace pkixkey::io
