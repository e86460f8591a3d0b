// pkixkey.h, the interface for C.
#include <boost/test/unit_test.hpp>

#include "pkixkey/pkixkey.h"
#include "pkixkey/pkixkey.hpp"
#include "rules/samples.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace samples;

namespace {

using PolicyHandle = std::unique_ptr<pkixkey_policy, decltype(&pkixkey_policy_free)>;

PolicyHandle own(pkixkey_policy* policy) {
    return {policy, pkixkey_policy_free};
}

std::string shown(const char* text) {
    return text != nullptr ? text : "NULL";
}

std::string rules_of(const pkixkey_verdict* verdict) {
    std::string rules;
    for (std::size_t at = 0; const pkixkey_finding* finding = pkixkey_verdict_finding(verdict, at); ++at)
        (rules += at > 0 ? " " : "") += pkixkey_finding_rule(finding);
    return rules;
}

struct Verdicts {
    std::unique_ptr<pkixkey_verdicts, decltype(&pkixkey_verdicts_free)> handle;

    explicit Verdicts(pkixkey_verdicts* made) : handle(made, pkixkey_verdicts_free) {}
    explicit Verdicts(ByteView file, const pkixkey_policy* policy = own(pkixkey_policy_default()).get(),
                      const char* type = nullptr)
        : Verdicts(pkixkey_check(policy, file.data(), file.size(), type, nullptr, 0)) {}

    const pkixkey_verdict* operator[](std::size_t index) const { return pkixkey_verdicts_at(handle.get(), index); }
    bool ok() const { return pkixkey_verdicts_ok(handle.get()) == 1; }
    Verdicts converted(const char* to, unsigned flags = 0) const {
        return Verdicts(pkixkey_convert((*this)[0], to, flags));
    }

    Bytes bytes(decltype(&pkixkey_verdict_bytes) which = pkixkey_verdict_bytes) const {
        std::size_t size = 1;
        const unsigned char* start = which((*this)[0], &size);
        return {start, start + size};
    }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(c_library)

BOOST_AUTO_TEST_CASE(a_file_goes_in_and_its_verdicts_come_out) {
    const Bytes off_curve = ec_key(named(), flipped(point(2)));
    const Verdicts found(join({text("\n"), pkixkey::to_pem("pkcs8", pkcs8()), pkixkey::to_pem("spki", off_curve)}));
    BOOST_TEST(
        (!found.ok() && pkixkey_verdict_ok(found[0]) == 1 && pkixkey_verdict_ok(found[1]) == 0 && found[2] == nullptr));
    BOOST_TEST(shown(pkixkey_verdict_type(found[0])) == "pkcs8");
    BOOST_TEST(shown(pkixkey_verdict_algorithm(found[0])) == "id-ecPublicKey");
    BOOST_TEST(shown(pkixkey_verdict_curve(found[0])) == "prime256v1");
    BOOST_TEST((pkixkey_verdict_bits(found[0]) == 256 && pkixkey_verdict_line(found[0]) == 2));
    BOOST_TEST((pkixkey_verdict_is_private(found[0]) == 1 && pkixkey_verdict_is_private(found[1]) == 0));
    BOOST_TEST((found.bytes() == pkcs8() && found.bytes(pkixkey_verdict_public_key) == ec_key()));

    const pkixkey::Fingerprints prints = *fingerprints_of(*pkixkey::PublicKey::decode(ec_key()));
    for (const auto& [kind, expected] :
         {std::pair("sha256", prints.sha256), std::pair("key_identifier", prints.key_identifier),
          std::pair("jwk", prints.jwk.value()), std::pair("openssh", prints.openssh.value())}) {
        BOOST_TEST(shown(pkixkey_verdict_fingerprint(found[0], kind)) == expected);
        BOOST_TEST(shown(pkixkey_verdict_fingerprint(found[1], kind)) == "NULL");
    }

    const pkixkey::Finding expected = pkixkey::PublicKey::decode(off_curve).findings()[0];
    const pkixkey_finding* finding = pkixkey_verdict_finding(found[1], 0);
    BOOST_TEST((pkixkey_finding_is_error(finding) == 1 && pkixkey_finding_offset(finding) == expected.offset));
    BOOST_TEST(
        (pkixkey_finding_rule(finding) == expected.rule && pkixkey_finding_message(finding) == expected.message));
    BOOST_TEST((pkixkey_finding_path(finding) == expected.path && pkixkey_finding_source(finding) == expected.source));
    BOOST_TEST(Verdicts(off_curve).bytes().empty());
    BOOST_TEST(shown(pkixkey_version()).starts_with("1."));
}

BOOST_AUTO_TEST_CASE(a_policy_applies_whole_and_a_broken_one_refuses_all) {
    const PolicyHandle policy = own(pkixkey_policy_read(TemporaryFile("type = 'csr'\nverify = true").path.c_str()));
    BOOST_TEST(pkixkey_verdict_ok(pkixkey_policy_verdict(policy.get())) == 1);
    BOOST_TEST((!Verdicts(ec_key(), policy.get()).ok() && Verdicts(ec_key(), policy.get(), "spki").ok()));
    const Verdicts forged(Signed{}.request(), policy.get());
    BOOST_TEST((rules_of(forged[0]) == "signature.invalid" && !forged.converted("spki", PKIXKEY_CONVERT_REPAIR).ok()));

    for (const PolicyHandle& broken :
         {own(pkixkey_policy_read("/no/such/file")), own(pkixkey_policy_read(nullptr)), own(nullptr)}) {
        const Verdicts refused(ec_key(), broken.get());
        BOOST_TEST((!refused.ok() && rules_of(refused[0]) == "input.policy" && refused[1] == nullptr));
        BOOST_TEST(pkixkey_verdict_ok(pkixkey_policy_verdict(broken.get())) == 0);
    }
}

BOOST_AUTO_TEST_CASE(an_issuer_and_a_password) {
    const Bytes issuer = ec_key(), heir = ec_key(null());
    const auto under = [](const Bytes& file) {
        return own(pkixkey_policy_with_issuer(own(pkixkey_policy_default()).get(), file.data(), file.size()));
    };
    BOOST_TEST((!Verdicts(heir).ok() && Verdicts(heir, under(issuer).get()).ok() &&
                !Verdicts(issuer, under(heir).get()).ok()));

    const Bytes locked = *encrypt_pkcs8(*pkixkey::Value::decode("pkcs8", pkcs8()), text("pw"));
    BOOST_TEST(rules_of(Verdicts(locked)[0]) == "input.password-missing");
    const Verdicts opened(pkixkey_check(under(issuer).get(), locked.data(), locked.size(), nullptr, "pw", 2));
    BOOST_TEST((opened.bytes() == pkcs8() && opened.converted("spki").bytes() == ec_key()));
}

BOOST_AUTO_TEST_CASE(a_conversion) {
    const Bytes small = pkixkey::PublicKey::decode(ec_key())->point(pkixkey::PointForm::compressed).value();
    const Verdicts spelled_out(ec_key(spelled().der(), small));
    BOOST_TEST(spelled_out.converted(nullptr, PKIXKEY_CONVERT_NAMED_CURVE | PKIXKEY_CONVERT_UNCOMPRESSED).bytes() ==
               ec_key());
    BOOST_TEST((Verdicts(pkcs8()).converted("spki", PKIXKEY_CONVERT_PEM).bytes() == pkixkey::to_pem("spki", ec_key())));
    BOOST_TEST(Verdicts(ec_key()).converted("jwk", PKIXKEY_CONVERT_PEM).bytes().at(0) == '{');

    const Verdicts padded(pkixkey::to_pem("spki", join({ec_key(), Bytes(3, 0)})));
    const Verdicts mended = padded.converted(nullptr, PKIXKEY_CONVERT_REPAIR);
    BOOST_TEST((!padded.converted(nullptr).ok() && mended.bytes() == ec_key()));
    BOOST_TEST(shown(pkixkey_note_name(pkixkey_verdict_note(mended[0], 0))) == "conversion");
    for (const Verdicts& wrong : {spelled_out.converted("no such type"), spelled_out.converted(nullptr, 1U << 20),
                                  mended.converted(nullptr), Verdicts(pkixkey_convert(nullptr, nullptr, 0))})
        BOOST_TEST((!wrong.ok() && rules_of(wrong[0]).ends_with("input.conversion")));
}

BOOST_AUTO_TEST_CASE(null_is_never_a_pass) {
    BOOST_TEST((!Verdicts(ByteView()).ok() && pkixkey_verdicts_ok(nullptr) == 0 && pkixkey_verdict_ok(nullptr) == 0));
    BOOST_TEST((pkixkey_verdicts_at(nullptr, 0) == nullptr && pkixkey_verdict_bytes(nullptr, nullptr) == nullptr));
    BOOST_TEST((pkixkey_verdict_type(nullptr) == nullptr && pkixkey_finding_rule(nullptr) == nullptr));
    BOOST_TEST(pkixkey_verdict_fingerprint(Verdicts(ec_key())[0], nullptr) == nullptr);
}

BOOST_AUTO_TEST_SUITE_END()
