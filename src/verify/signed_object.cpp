// Finds what was signed, how and by whom, and reports what libcrypto says of it.
#include "verify/signed_object.hpp"

#include "der/outline.hpp"
#include "rules/judge.hpp"
#include "rules/x509/names.hpp"
#include "verify/libcrypto_verifier.hpp"

namespace pkixkey {
namespace verify {
namespace {

using der::Outline;

constexpr std::string_view signed_objects = "RFC 5280 4.1.1.3, 5.1.1.3; RFC 2986 3";

constexpr Rule wrong_signature{"signature.invalid", Severity::error, signed_objects,
                               "With --verify, the signer's key verifies the signature."};
constexpr Rule no_signer{"signature.no-signer", Severity::error, signed_objects,
                         "With --verify, a CRL has an --issuer, and so has a certificate that is not self-issued."};
constexpr Rule not_verifiable{"signature.unverifiable", Severity::error, signed_objects,
                              "With --verify, libcrypto can verify signatures of this algorithm with this key."};

class SignedObject {
public:
    SignedObject(const codec::Type& type, ByteView der) noexcept
        : whole_(der), is_request_(type.is(types::CertificationRequest)), is_crl_(type.is(types::CertificateList)) {}

    Outline signed_part() const noexcept { return whole_[0]; }
    Outline algorithm() const noexcept { return whole_[1]; }
    ByteView signature() const noexcept { return whole_[2].contents().subspan(1); }

    Place place_of_signature() const {
        if (whole_.members().size() < 3) return {};
        return {static_cast<std::size_t>(whole_[2].encoding().data() - whole_.encoding().data()),
                is_request_ ? "signature" : "signatureValue"};
    }

    /// With --key-only no rule has looked at the frame. Empty if nothing is wrong with it.
    std::string_view fault_of_frame() const noexcept {
        if (whole_.members() != "SSK" || !whole_.is_tiled())
            return "the object is not a signed part, an algorithm and a signature";
        if (whole_[2].contents().empty() || whole_[2].contents()[0] != 0) return "the signature is not whole octets";
        if (!is_request_ && !codec::same(after_algorithm(0).encoding(), algorithm().encoding()))
            return "the algorithm is not the one inside the signed part";
        return {};
    }

    /// A certificate that merely has the name of its issuer must not pass for one that the issuer has signed.
    bool is_signed_by_own_key(const Options& options) const {
        if (is_request_) return true;
        return !is_crl_ && options.issuer == nullptr &&
               comparable_name(after_algorithm(1)) == comparable_name(after_algorithm(3));
    }

    std::string_view missing_signer() const noexcept {
        return is_crl_ ? "a CRL has no key of its own" : "the certificate is not self-issued";
    }

private:
    /// The signature algorithm is the first SEQUENCE of the signed part. The issuer, the validity and the subject
    /// follow.
    Outline after_algorithm(std::size_t distance) const noexcept {
        return signed_part()[std::min(signed_part().members().find('S'), std::size_t{15}) + distance];
    }

    Outline whole_;
    bool is_request_, is_crl_;
};

/// The decoded algorithm, if the signer's key may make such a signature.
std::optional<Value> fitting_algorithm(const SignedObject& object, const PublicKey& signer, Report& report) {
    const Options options{.issuer = &signer, .ber = true};
    Report again(options, most_lenient_profile);
    auto document = std::make_shared<detail::Document>();
    const codec::Node* root = judge_into(*document, types::SignatureAlgorithm, object.algorithm().encoding(), again);
    if (root != nullptr && !again.refuses()) return detail::Access::make(std::move(document), *root);
    const std::vector<Finding> faults = again.take();
    report(not_verifiable, object.place_of_signature(), "the signature cannot be verified: {}",
           std::ranges::find(faults, Severity::error, &Finding::severity)->message);
    return std::nullopt;
}

void verify_with(const SignedObject& object, const PublicKey& signer, std::string_view whose, Report& report) {
    const std::optional<Value> algorithm = fitting_algorithm(object, signer, report);
    if (!algorithm) return;
    const Answer answer =
        ask_libcrypto(signer, detail::Access::node(*algorithm), object.signed_part().encoding(), object.signature());
    if (!answer.obstacle.empty())
        report(not_verifiable, object.place_of_signature(), "the signature cannot be verified: {}", answer.obstacle);
    else if (!answer.verifies)
        report(wrong_signature, object.place_of_signature(),
               "{} key does not verify the signature: the object has been changed, or another key has signed it",
               whose);
}

}  // namespace

extern const RuleList verification_rules{&wrong_signature, &no_signer, &not_verifiable};

}  // namespace verify

void verify_signature(const codec::Type& type, ByteView der, const detail::Document& subject, Report& report) {
    using namespace verify;
    if (!type.is(types::Certificate) && !type.is(types::CertificateList) && !type.is(types::CertificationRequest))
        return;
    const SignedObject object(type, der);
    if (const std::string_view damage = object.fault_of_frame(); !damage.empty())
        return report(wrong_signature, object.place_of_signature(), "the signature does not verify: {}", damage);
    if (object.is_signed_by_own_key(report.options)) {
        // The key lasts only for this call, so it need not own its document.
        const std::shared_ptr<const detail::Document> lent(std::shared_ptr<const void>(), &subject);
        verify_with(object, detail::Access::make<PublicKey>(lent, *subject.facts.key), "the object's own", report);
    } else if (report.options.issuer != nullptr) {
        verify_with(object, *report.options.issuer, "the issuer's", report);
    } else {
        report(no_signer, object.place_of_signature(), "{}, so its signature cannot be verified; give --issuer",
               object.missing_signer());
    }
}

}  // namespace pkixkey
