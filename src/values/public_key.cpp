// A SubjectPublicKeyInfo of any algorithm. The parts of each key family are in its folder.
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

namespace {

Draft raw_draft(const RawKey& key) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, key.algorithm);
    algorithm.give_der("parameters", key.parameters);
    return key_draft(std::move(algorithm), Draft::octets(key.key));
}

}  // namespace

Draft values::key_draft(IdentifierDraft algorithm, Draft key) {
    return Draft{}.set(member::algorithm, algorithm.take()).set(member::subjectPublicKey, std::move(key));
}

std::optional<PublicKey> PublicKey::from(const Value& whole) noexcept {
    return values::whole<PublicKey>(whole, types::SubjectPublicKeyInfo);
}

Result<PublicKey> PublicKey::from_parts(const RawKey& parts, const Options& options) noexcept {
    return build<PublicKey>(types::SubjectPublicKeyInfo, options, [&] { return raw_draft(parts); });
}

std::string_view PublicKey::algorithm() const noexcept {
    return KeyNodes(Access::node(*this)).object.name;
}

RawKey PublicKey::raw() const {
    const KeyNodes nodes(Access::node(*this));
    return {std::string(nodes.object.name), octets_of(nodes.key),
            nodes.parameters != nullptr ? codec::encode(*nodes.parameters) : Bytes()};
}

}  // namespace pkixkey
