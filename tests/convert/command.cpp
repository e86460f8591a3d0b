// `pkixkey convert` on files, as a user runs it.
#include <filesystem>

#include "convert/command_path.h"
#include "convert/samples.hpp"

using namespace support;

namespace {

Outcome command(const std::string& arguments, ByteView input = {}) {
    return run(std::string("'" COMMAND_PATH "' convert ").append(arguments), input);
}

Bytes output_of(const std::string& arguments, ByteView input = {}) {
    Outcome outcome = command(arguments, input);
    BOOST_REQUIRE_MESSAGE(outcome.status == 0, arguments << ": " << outcome.errors);
    return std::move(outcome.output);
}

bool says(const Outcome& outcome, std::string_view words) {
    return outcome.errors.find(words) != std::string::npos;
}

bool is_for_the_owner_alone(const std::string& name) {
    using std::filesystem::perms;
    return std::filesystem::status(scratch(name)).permissions() == (perms::owner_read | perms::owner_write);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(convert_command, Sample)

BOOST_AUTO_TEST_CASE(every_form_that_openssl_writes_is_read) {
    const Bytes with_parameters = openssl("ecparam -name secp384r1 -genkey"), pem = openssl("ec", with_parameters);
    const std::string unlock = "--to ec-private-key --passin pass:sesame -";
    BOOST_CHECK(output_of("-", with_parameters) == pem);
    for (const char* call : {"ec", "ec -outform DER", "ec -aes128 -passout pass:sesame",
                             "ec -des3 -passout pass:sesame", "pkey", "pkey -outform DER", "pkey -traditional",
                             "pkey -aes256 -passout pass:sesame", "pkey -text", "pkcs8 -topk8 -nocrypt",
                             "pkcs8 -topk8 -passout pass:sesame", "pkcs8 -topk8 -outform DER -passout pass:sesame"}) {
        BOOST_TEST_INFO_SCOPE(call);
        const Outcome outcome = command(unlock, openssl(call, pem));
        BOOST_CHECK(outcome.output == pem);
        BOOST_TEST(says(outcome, "the output is not") ==
                   (std::string_view(call).find("passout") != std::string_view::npos));
    }
    BOOST_CHECK(output_of("--repair -", openssl("ec -no_public", pem)) == pem);
}

BOOST_AUTO_TEST_CASE(pem_is_written_as_openssl_writes_it) {
    const Bytes pem = openssl("ecparam -name prime256v1 -genkey -noout");
    const std::pair<const char*, const char*> table[] = {
        {"--to spki -", "ec -pubout"},
        {"--to pkcs8 -", "pkcs8 -topk8 -nocrypt"},
        {"--to ec-parameters -", "ec -param_out"},
        {"--params explicit -", "ec -param_enc explicit"},
        {"--to spki --point compressed -", "ec -pubout -conv_form compressed"},
    };
    for (const auto& [ours, theirs] : table) BOOST_CHECK_MESSAGE(output_of(ours, pem) == openssl(theirs, pem), ours);
}

BOOST_AUTO_TEST_CASE(openssl_reads_an_encrypted_key) {
    BOOST_TEST(output_of("--passout pass:sesame -o locked.pem -", key()).empty());
    BOOST_TEST(is_for_the_owner_alone("locked.pem"));
    BOOST_CHECK(openssl("ec -in locked.pem -passin pass:sesame -outform DER") == key());
    BOOST_TEST(command("--to spki --passin pass:sesame locked.pem").errors == "");
    BOOST_TEST(command("--passin pass:other locked.pem").status == 1);
}

BOOST_AUTO_TEST_CASE(a_raw_signature_comes_back_as_one_that_openssl_verifies) {
    save("key.der", new_ec_key("secp521r1"));
    const Bytes der = openssl("dgst -sha256 -sign key.der", name);
    const Bytes raw = output_of("--to raw-signature --curve P-521 -", der);
    BOOST_TEST(raw.size() == 132U);
    output_of("--to ecdsa-signature --curve P-521 --outform der -o back.der -", raw);
    openssl("dgst -sha256 -prverify key.der -signature back.der", name);
    BOOST_CHECK(output_of("--type raw-signature --outform der -", openssl("base64", raw)) == der);

    BOOST_CHECK(output_of("--to raw-point -", key()) == point);
    BOOST_CHECK(output_of("--to spki --curve P-256 --outform der -", point) == spki(name));
}

BOOST_AUTO_TEST_CASE(a_file_is_repaired_in_place) {
    save("short.der", sequence({integer({1}), octets({2}), curve_member}));
    const Outcome outcome = command("--repair --outform der -o short.der short.der");
    BOOST_TEST(outcome.status == 0);
    BOOST_TEST(outcome.errors ==
               "short.der: note: wrote the private key in 32 octets instead of 1\n"
               "short.der: note: added the public key\n");
    BOOST_CHECK(load("short.der") == key());
    BOOST_TEST(is_for_the_owner_alone("short.der"));
}

BOOST_AUTO_TEST_CASE(a_bundle_is_written_whole_or_not_at_all) {
    const Bytes cert = certificate(spki(name), ecdsa), bundle = join({name, key(), cert});
    BOOST_CHECK(output_of("--outform der -", bundle) == join({key(), cert}));
    BOOST_CHECK(output_of("--to spki --outform der -", bundle) == join({spki(name), spki(name)}));
    BOOST_TEST(says(command("-", join({oid("1.3.132.0.34"), key()})), "parameters before the key are left out"));

    save("kept", name);
    const std::tuple<const char*, Bytes, int> table[] = {{"--to pkcs8", bundle, 1},
                                                         {"--to raw-point", bundle, 2},
                                                         {"", join({cert, spki(null())}), 1},
                                                         {"--issuer kept", cert, 2}};
    for (const auto& [flags, input, status] : table) {
        BOOST_TEST_INFO_SCOPE(flags);
        BOOST_TEST(command(std::string(flags).append(" -o kept -"), input).status == status);
        BOOST_CHECK(load("kept") == name);
        BOOST_TEST(command(std::string(flags).append(" -"), input).output.empty());
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_call_names_its_cause) {
    const std::pair<const char*, const char*> table[] = {
        {"--to nonsense -", "no type is called"},
        {"--to raw-point --outform pem -", "no PEM form"},
        {"--to spki --passout pass:sesame -", "--passout writes pkcs8"},
        {"--passout pass: -", "empty"},
        {"--params implicit -", "named|explicit"},
    };
    for (const auto& [arguments, words] : table) {
        const Outcome outcome = command(arguments, key());
        BOOST_TEST((outcome.status == 2 && outcome.output.empty() && says(outcome, words)),
                   arguments << ": " << outcome.errors);
    }
}

BOOST_AUTO_TEST_SUITE_END()
