// From the numbers that a notation has read to the DER that the rules judge.
#include "formats/key_numbers.hpp"
#include "rules/judge.hpp"
#include "rules/key_forms.hpp"

namespace pkixkey::io {
namespace {

bool has_no_error(const codec::Type& type, ByteView der, Options options) {
    options.warnings_as_errors = false;
    return judge(type, der, options).ok;
}

/// PKCS #8 of the first version, unless the public key belongs to another private key. Some families have a place for
/// it only in the second version, and so only there do the rules find that fault.
SecretBytes private_der(const KeyNumbers& key, const Options& options) {
    const auto package = [&](bool states_public_key) {
        const codec::Draft draft = package_draft(key, profile_data(options.profile), states_public_key);
        return SecretBytes(codec::encode(types::OneAsymmetricKey, draft));
    };
    if (forms_of(*key.algorithm).holds_public_key) return package(false);
    SecretBytes second_version = package(true);
    return has_no_error(types::OneAsymmetricKey, second_version, options) ? package(false) : second_version;
}

}  // namespace

SecretBytes public_der(const KeyNumbers& key) {
    return SecretBytes(codec::encode(types::SubjectPublicKeyInfo, public_key_draft(key)));
}

bool same_public_key(const KeyNumbers& one, const KeyNumbers& other) {
    return public_der(one) == public_der(other);
}

Translation translate_numbers(const KeyNumbers& key, std::span<const NumberFault> faults, const Options& options) {
    Translation result = key.is_private() ? Translation{&types::OneAsymmetricKey, private_der(key, options)}
                                          : Translation{&types::SubjectPublicKeyInfo, public_der(key)};
    // A short number may have lost its last octet and not a leading zero. So a repair is offered only if the padded key
    // passes.
    const bool can_mend = !faults.empty() && has_no_error(*result.type, result.der, options);
    for (const NumberFault& each : faults) {
        result.findings.push_back(each.finding);
        (result.findings.back().message += "; ") +=
            can_mend ? repair_hint : "even with that put right, the key does not pass";
        if (can_mend) result.repairs.push_back(each.repair);
    }
    return result;
}

}  // namespace pkixkey::io
