// The certificate that a JWK names for its key.
#include "core/ascii.hpp"
#include "core/failure.hpp"
#include "formats/jwk/read.hpp"
#include "formats/jwk/rules.hpp"
#include "formats/text/verbatim.hpp"
#include "math/hash.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {
namespace {

/// Empty if the value is absent or no string.
SecretBytes string_or_empty(const Json* value) {
    return value != nullptr && value->kind == Json::Kind::string ? unescaped_json(value->text) : SecretBytes();
}

/// Whether a certificate has this key. Only its outline is read, so other faults of the certificate do not matter.
bool certifies(const der::Outline& certificate, const KeyNumbers& key, const Options& options) {
    const der::Outline signed_part = certificate[0];
    const ByteView info = signed_part[signed_part[0].letter() == '0' ? 6 : 5].encoding();
    const Options lenient{.ber = true, .limits = options.limits};
    // A key that is unsound has no numbers to compare, and gets its own findings.
    if (codec::same(info, public_der(key))) return true;
    const Result<PublicKey> certified = PublicKey::decode(info, lenient);
    throw_if_out_of_memory(certified.findings());
    const bool has_type = certified && key_type_of(numbers_of_key(*certified)) != nullptr;
    return has_type && same_public_key(numbers_of_key(*certified), key);
}

/// Auth0 has published thumbprints that are the base64 of the hash in hex.
bool is_hex_of(ByteView digits, ByteView hash) noexcept {
    std::size_t at = 0;
    return digits.size() == 2 * hash.size() && std::ranges::all_of(digits, [&](int digit) {
               const int octet = hash[at / 2];
               return hex_value(digit) == (at++ % 2 == 0 ? octet >> 4 : octet & 0xf);
           });
}

std::vector<Finding> check_jose_thumbprints(const Json& jwk, ByteView certificate) {
    std::vector<Finding> warnings;
    for (const auto& [name, hash] : {std::pair("x5t", math::Hash::sha1), {"x5t#S256", math::Hash::sha256}}) {
        if (jwk.find(name) == nullptr) continue;
        const SecretBytes stated = decode_base64(as_text(string_or_empty(jwk.find(name)))).value_or(SecretBytes());
        const auto right = math::digest(hash, certificate);
        if (is_hex_of(stated, right)) {
            warnings.push_back(fault(jwk_base64_rule, "\"{}\" has its hash in hex within the base64", name));
        } else if (!codec::same(stated, right)) {
            throw Failure(
                jwk_conflict_rule,
                fmt::format("\"{}\" is not the hash of the first certificate of \"x5c\", in base64url", name));
        }
    }
    return warnings;
}

}  // namespace

std::vector<Finding> check_jwk_certificate(const Json& jwk, const KeyNumbers& key, const Options& options) {
    const Json* chain = jwk.find("x5c");
    if (chain == nullptr || (chain->kind == Json::Kind::array && chain->children.empty())) return {};
    const Json* first = chain->kind == Json::Kind::array ? &chain->children.front() : nullptr;
    const SecretBytes der = decode_base64(as_text(string_or_empty(first))).value_or(SecretBytes());
    const Clues clues(der, {});
    if (fit_as_certificate(clues) == Fit::no || !clues.object.is_tiled())
        throw Failure(jwk_member_rule, "the member \"x5c\" must be a list that starts with a certificate in base64");
    if (!certifies(clues.object, key, options))
        throw Failure(jwk_conflict_rule, "the first certificate of \"x5c\" is for another key than the JWK has");
    return check_jose_thumbprints(jwk, der);
}

}  // namespace pkixkey::io
