// The entry of JWK in the table of notations.
#include "formats/file_finding.hpp"
#include "formats/jwk/key_types.hpp"
#include "formats/jwk/read.hpp"
#include "formats/jwk/rewrite.hpp"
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
    KeyNumbers numbers = numbers_of_key(*key);
    const Facts& facts = detail::Access::facts(value);
    if (jwk_type_for(key_type_of(numbers)) == nullptr || (is_private && facts.form_only))
        return Result<SecretBytes>({cannot_convert(
            fmt::format("a JWK holds one of {}, but this key is {}", jwk_key_type_names(), kind_of_key(*key)))});
    if (is_private) add_private_numbers(root, facts, numbers);
    if (is_private && !numbers.has(jwk_type_for(key_type_of(numbers))->secret.number))
        return Result<SecretBytes>(
            {cannot_convert("a private JWK holds the seed, but this key has only its expanded form")});
    const std::optional<SecretBytes> object = jwk_text(numbers);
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

extern constexpr Notation jwk_notation{.name = "jwk",
                                       .translate = translate_jwk,
                                       .bare_key = bare_jwk_key,
                                       .written_from = &types::SubjectPublicKeyInfo,
                                       .write = write_jwk,
                                       .is_text = true,
                                       .private_written_from = &types::OneAsymmetricKey,
                                       .join = write_jwk_set,
                                       .rewrite = rewrite_jwk};

}  // namespace pkixkey::io
