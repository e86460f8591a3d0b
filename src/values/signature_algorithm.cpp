// SignatureAlgorithm: RFC 3279 2.2, RFC 4055 3, SEC 1 C.5.
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

Draft values::draft_of(const SignatureAlgorithm::Parts& algorithm) {
    IdentifierDraft identifier(types::SignatureAlgorithm, algorithm.name);
    if (algorithm.null_parameters) identifier.give_null();
    if (algorithm.hash) identifier.give("hash", types::HashAlgorithm, draft_of(*algorithm.hash));
    if (algorithm.pss) identifier.give("pss", types::RSASSA_PSS_params, draft_of(*algorithm.pss));
    identifier.give_der("other_parameters", algorithm.other_parameters);
    return identifier.take();
}

Result<SignatureAlgorithm> SignatureAlgorithm::decode(ByteView der, const Options& options) noexcept {
    return values::decode<SignatureAlgorithm>(types::SignatureAlgorithm, der, options);
}

std::optional<SignatureAlgorithm> SignatureAlgorithm::from(const Value& whole) noexcept {
    return values::whole<SignatureAlgorithm>(whole, types::SignatureAlgorithm);
}

Result<SignatureAlgorithm> SignatureAlgorithm::from_parts(const Parts& parts, const Options& options) noexcept {
    return build<SignatureAlgorithm>(types::SignatureAlgorithm, options, [&] { return draft_of(parts); });
}

SignatureAlgorithm::Parts SignatureAlgorithm::parts() const {
    Parts parts{std::string(name())};
    const Node* parameters = Access::node(*this).find(member::parameters);
    if (parameters == nullptr) return parts;
    if (parameters->kind() == codec::Kind::null) {
        parts.null_parameters = true;
    } else if (parameters->is(types::HashAlgorithm)) {
        parts.hash = read_hash(*parameters);
    } else if (parameters->is(types::RSASSA_PSS_params)) {
        parts.pss = read_pss(*parameters);
    } else {
        parts.other_parameters = codec::encode(*parameters);
    }
    return parts;
}

std::string_view SignatureAlgorithm::name() const noexcept {
    return codec::algorithm_of(Access::node(*this))->name;
}

}  // namespace pkixkey
