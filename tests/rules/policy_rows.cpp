// The rules of a policy, of identity and of the profile cabf-tls.
#include "pkixkey/certificate.hpp"
#include "pkixkey/identity.hpp"
#include "pkixkey/policy.hpp"
#include "rules/cabf_samples.hpp"
#include "rules/table.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;

namespace samples {
namespace {

void add_callers_rows(Table& row) {
    const Policy larger = *Policy::from_parts({.min_rsa_bits = 2049});
    row("profile.min-rsa-bits", "modulus", "rsa-public-key", rsa_key(2048), rsa_key(2049), larger.options());
    row("input.policy", "", outcome(Policy::from_parts({.deny = {"rsa.week"}})),
        outcome(Policy::from_parts({.deny = {"rsa.weak"}})));

    const std::string misspelt[] = {"P-256", "P-348"}, spelt[] = {"P-256", "P-384"};
    row("profile.unknown-name", "", run("spki", ec_key(), {.allowed_curves = misspelt}),
        run("spki", ec_key(), {.allowed_curves = spelt}));

    const TemporaryFile list(KeyIdentity::of(*PublicKey::decode(ec_key()))->sha256());
    const Policy blocking = *Policy::from_parts({.blocklist = {list.path}});
    row("profile.blocked-key", "subjectPublicKeyInfo", "certificate", Signed{}.certificate(),
        Signed{.key = ec_key(named(), point(3))}.certificate(), blocking.options());

    const auto key_of = [](std::string_view type, const Bytes& der) {
        return outcome(public_key_of(*Value::decode(type, der)));
    };
    row("input.no-key", "", key_of("crl", Signed{}.crl()), key_of("certificate", Signed{}.certificate()));
    row("input.public-key-unknown", "", run("DSAPrivateValue", integer(5), blocking.options()),
        run("DSAPrivateValue", integer(5)));
}

void add_bypass_rows(Table& row) {
    const auto read = [](const Bytes& der, std::string_view type, const Options& options = {}) {
        return outcome(check({.bytes = SecretBytes(der)}, {type}, options).result);
    };
    row("input.unjudged-key", "", read(ec_key(), "SafeContents"), read(sequence({null()}), "SafeContents"));
    row("input.carried-key", "[0]", read(sequence({ec_key()}), "SafeContents"),
        read(sequence({null()}), "SafeContents"));
    const Bytes certificate = Signed{}.certificate();
    row("input.after-certificate", "", read(join({certificate, certificate}), "certificate", {.key_only = true}),
        read(certificate, "certificate", {.key_only = true}));
    row("input.empty-policy", "", outcome(Policy::read(TemporaryFile("").path)),
        outcome(Policy::read(TemporaryFile("ber = true").path)));

    const PublicKey issuer = Certificate::decode(Signed{.subject = "CA"}.certificate())->public_key();
    row("signature.issuer-name", "issuer", "certificate", Signed{.issuer = "CB"}.certificate(),
        Signed{.issuer = " ca"}.certificate(), {.issuer = &issuer});
    row("signature.issuer-name", "issuer", "crl", Signed{.issuer = "CB"}.crl(), Signed{}.crl(), {.issuer = &issuer});
}

void add_intake_rows(Table& row) {
    const Policy verifying = *Policy::from_parts({.verify = true});
    const Options thorough{.thorough = true}, verify = verifying.options();
    row("private.small-scalar", "", "spki", ec_key(named(), point(65536)), ec_key(named(), point(65537)), thorough);
    // The x of testECCP256, from RFC 9500 2.3.
    const Bytes published = ec_key(named(), hex("02 422548f88fb782ffb5eca3744452c72a1e558fbd6f73be5e48e93232cc45c5b1"));
    row("private.published", "", run("spki", published, thorough), run("spki", published));

    // The library sees one key at a time, so the command makes these findings from the list of rules.
    for (const RuleDescription& rule : rules())
        if (rule.id == "rsa.shared-prime" || rule.id == "input.locked-key")
            row(rule.id, "",
                outcome(check({.bytes = SecretBytes(ec_key()),
                               .findings = {{rule.id, rule.severity, 0, {}, "made", rule.source}}})
                            .result),
                run("spki", ec_key()));

    const Bytes request = Signed{}.request(), crl = Signed{}.crl();
    row("signature.invalid", "signature", run("csr", request, verify), run("csr", request));
    row("signature.no-signer", "signatureValue", run("crl", crl, verify), run("crl", crl));
    const Bytes unusual = Signed{.algorithm = identifier("1.2.840.10045.4.2")}.request();
    row("signature.unverifiable", "signature", run("csr", unusual, verify), run("csr", unusual));
}

void add_cabf_rows(Table& row) {
    const Options cabf{.profile = Profile::cabf_tls};
    const Bytes sound = hard_rsa_key(2048);
    row("profile.modulus-octets", "modulus", "rsa-public-key", hard_rsa_key(2052), hard_rsa_key(2056), cabf);
    row("profile.exponent-range", "publicExponent", "rsa-public-key", hard_rsa_key(2048, integer(65535)), sound, cabf);
    row("profile.exponent-range", "publicExponent", "rsa-public-key", hard_rsa_key(2048, odd_number(257)),
        hard_rsa_key(2048, odd_number(256)), cabf);
    row("profile.signature-encoding", "", "signature-algorithm", identifier(id::rsa_sha256),
        identifier(id::rsa_sha256, null()), cabf);
    const Bytes issuer = ec_key(named("P-384"), point(2, "P-384"));
    row("profile.hash-for-curve", "signatureAlgorithm", run_under(issuer, "crl", Signed{}.crl(), cabf),
        run_under(issuer, "crl", Signed{.algorithm = identifier(id::ecdsa_sha384)}.crl(), cabf));
    row("profile.signature-algorithm", "algorithm", "signature-algorithm", identifier(id::dsa_sha256),
        identifier(id::ecdsa_sha256), cabf);
    const Policy no_warning = *Policy::from_parts({.profile = Profile::cabf_tls, .ignore = {"rsa.weak"}});
    row("profile.rsa-bits", "modulus", "rsa-public-key", hard_rsa_key(2040), sound, no_warning.options());
}

}  // namespace

void add_policy_rows(Table& row) {
    add_callers_rows(row);
    add_bypass_rows(row);
    add_intake_rows(row);
    add_cabf_rows(row);
}

}  // namespace samples
