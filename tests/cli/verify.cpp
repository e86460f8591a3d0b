// --verify, beside the verdicts of the openssl command.
#include <boost/test/unit_test.hpp>

#include "cli/process.hpp"

using namespace samples;

namespace {

/// A folder with a CA's key, and what that has signed: its own request and certificate, a leaf and a CRL, all in DER.
struct Signer : Scratch {
    bool openssl(const Text& arguments) const {
        const Text line = "cd '" + folder.string() + "' && openssl " + arguments + " > said 2>&1";
        return std::system(line.c_str()) == 0 && !holds(load("said"), "failure");
    }

    bool sign(const Text& options) const {
        save("ca.cnf", "[ca]\ndefault_ca = own\n[own]\ndatabase = index\ndefault_md = default\ndefault_crl_days = 9\n");
        save("index", "");
        Text crl_options = holds(options, "-sha") ? replaced(options, "-sha", "-md sha") : options;
        return openssl("req -new -key key -subj /CN=Example -outform DER -out csr " + options) &&
               openssl("req -x509 -key key -subj /CN=Example -out root.pem " + options) &&
               openssl("x509 -in root.pem -outform DER -out root") &&
               openssl(
                   "req -x509 -CA root.pem -CAkey key -newkey ed25519 -nodes -keyout leaf.key -subj /CN=Leaf/O=Example "
                   "-outform DER -out leaf " +
                   options) &&
               openssl("ca -config ca.cnf -gencrl -keyfile key -cert root.pem -out crl.pem " + crl_options) &&
               openssl("crl -in crl.pem -outform DER -out crl");
    }

    bool openssl_verifies(const Text& kind) const {
        if (kind == "csr") return openssl("req -verify -noout -inform DER -in object");
        if (kind == "crl") return openssl("crl -noout -CAfile root.pem -inform DER -in object");
        return openssl("verify -auth_level 0 -no_check_time -check_ss_sig -trusted root.pem object");
    }

    Outcome verify(const Text& kind, Words options = {}) const {
        options.insert(options.begin(), {"check", "--verify", "object"});
        if (kind == "leaf" || kind == "crl") options.insert(options.end(), {"--issuer", "root"});
        return run(options);
    }

    void compare_with_openssl() const {
        for (const Text kind : {"csr", "root", "leaf", "crl"}) {
            const Text sound = load(kind);
            Text other_date_or_name = sound, other_signature = sound;
            other_date_or_name[kind == "csr" ? sound.find("Example") : sound.find("Z\x17\x0d") - 1] ^= 1;
            other_signature[sound.size() - 9] ^= 1;
            for (const Text& der : {sound, other_date_or_name, other_signature}) {
                save("object", der);
                const Outcome ours = verify(kind);
                BOOST_TEST_INFO_SCOPE(kind << ": " << ours.out);
                BOOST_TEST(openssl_verifies(kind) == (der == sound));
                BOOST_TEST(ours.status == (der == sound ? 0 : 1));
                BOOST_TEST((der == sound || holds(ours.out, "[signature.")));
                BOOST_TEST(verify(kind, {"--key-only"}).status == ours.status);
            }
        }
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(verifying, Signer)

BOOST_AUTO_TEST_CASE(it_agrees_with_openssl) {
    BOOST_TEST_REQUIRE(openssl("dsaparam -out group 1024"));
    const Text pss = "-sigopt rsa_padding_mode:pss ";
    const std::pair<Text, Words> kinds[] = {{"-algorithm RSA",
                                             {"-sha1", "-sha256", "-sha3-384", pss + "-sha256",
                                              pss + "-sigopt rsa_pss_saltlen:0 -sigopt rsa_mgf1_md:sha1 -sha512"}},
                                            {"-algorithm RSA-PSS -pkeyopt rsa_pss_keygen_md:sha384", {"-sha384"}},
                                            {"-paramfile group", {"-sha256"}},
                                            {"-algorithm EC -pkeyopt group:P-256", {"-sha256", "-sha512"}},
                                            {"-algorithm EC -pkeyopt group:brainpoolP384r1", {"-sha384"}},
                                            {"-algorithm ED25519", {""}},
                                            {"-algorithm ED448", {""}}};
    for (const auto& [key, ways] : kinds) {
        BOOST_TEST_REQUIRE(openssl("genpkey -out key " + key));
        for (const Text& options : ways) BOOST_TEST_CONTEXT(key << ' ' << options) {
                BOOST_TEST_REQUIRE(sign(options), load("said"));
                compare_with_openssl();
            }
    }
}

BOOST_AUTO_TEST_CASE(post_quantum_signatures_are_verified_or_refused) {
    for (const Text algorithm : {"ML-DSA-44", "SLH-DSA-SHA2-128f"}) {
        if (openssl("genpkey -out key -algorithm " + algorithm)) {
            BOOST_TEST_REQUIRE(sign(""), load("said"));
            compare_with_openssl();
            continue;
        }
        run({"corpus", "--type", "csr", "--count", "1", "--allow-algorithm", algorithm, algorithm});
        BOOST_TEST(run({"check", algorithm}).status == 0);
        const Outcome refused = run({"check", "--verify", algorithm});
        BOOST_TEST((refused.status == 1 && holds(refused.out, "signature.unverifiable")), refused.out);
    }
}

BOOST_AUTO_TEST_CASE(the_signer_is_the_issuer_that_is_given) {
    BOOST_TEST_REQUIRE((openssl("genpkey -out key -algorithm ED25519") && sign("")));
    BOOST_TEST_REQUIRE(openssl("req -x509 -newkey ed25519 -nodes -keyout other -subj /CN=Example -out impostor"));
    for (const Text flag : {"--verify", "--key-only"}) {
        for (const Text file : {"leaf", "crl"}) {
            BOOST_TEST(holds(run({"check", "--verify", flag, file}).out, "give --issuer [signature.no-signer"));
            BOOST_TEST(holds(run({"check", "--verify", flag, "--issuer", "impostor", file}).out, "signature.invalid"));
        }
        BOOST_TEST(run({"check", "--verify", flag, "--issuer", "root", "impostor"}).status == 1);
        BOOST_TEST(run({"check", "--verify", flag, "--issuer", "leaf", "root"}).status == 1);
        BOOST_TEST(run({"check", "--verify", flag, "--issuer", "impostor", "csr", "key"}).status == 0);
    }
    save("chain", pem("CERTIFICATE", load("leaf")) + load("root.pem"));
    BOOST_TEST(run({"check", "--verify", "--issuer", "chain", "chain"}).status == 0);
}

BOOST_AUTO_TEST_CASE(every_command_and_a_policy_file_verify) {
    save("forged", request(Key().spki()));
    save("policy", "verify = true");
    for (const Words& command :
         {Words{"check"}, Words{"show"}, Words{"convert"}, Words{"convert", "--to", "spki"},
          Words{"convert", "--key-only", "--repair", "--to", "spki"}, Words{"fingerprint"}, Words{"match", "forged"}}) {
        for (const Words& options :
             {Words{"--verify"}, Words{"--policy", "policy"}, Words{"--policy", "policy", "--verify=false"}}) {
            Words words = command;
            words.insert(words.end(), options.begin(), options.end());
            words.emplace_back("forged");
            BOOST_TEST(run(words).status == (options.size() == 3 ? 0 : 1), command[0]);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
