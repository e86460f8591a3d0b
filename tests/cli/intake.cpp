// The three examples of an intake, which all behave alike.
#include <boost/test/unit_test.hpp>

#include "cli/process.hpp"

using namespace samples;

namespace {

struct Intake : Scratch {
    /// `first_words` go before the arguments of each run.
    void takes_each_allowed_key_once(const char* program, const Words& first_words = {}) const {
        BOOST_TEST_REQUIRE(program != nullptr, "run this through `meson test`");
        const auto intake = [&](Words words) {
            words.insert(words.begin(), first_words.begin(), first_words.end());
            return Process(folder, std::move(words), Process::Attach::pipes, {}, {.program = program}).finish();
        };
        const Text policy = examples + "/policy.toml", first = examples + "/request.pem";
        const Outcome taken = intake({policy, first});
        BOOST_TEST(taken.status == 0, taken.err);
        BOOST_TEST(taken.out == first + ": c1348903bb21c29c84d41f1a4a548b9aad5a5c893e5e4787b7c35a47a67fe478\n");

        save("again", hex(run({"convert", "--outform", "der", first}).out));
        const Outcome repeated = intake({policy, first, "again"});
        BOOST_TEST((repeated.status == 1 && holds(repeated.out, "again: refused: this key has been seen")),
                   repeated.out);
        save("twice", pem("CERTIFICATE REQUEST", request(Key().spki())) + pem("CERTIFICATE REQUEST", "damaged"));
        BOOST_TEST(intake({policy, "twice"}).status == 1);
        for (const char* unreadable : {"missing", "."})
            BOOST_TEST(intake({policy, unreadable}).status == 1, unreadable);
        const Text blocked = run({"convert", "--to=spki", "--outform=der", examples + "/certificate.pem"}).out;
        BOOST_TEST(holds(intake({policy, save("blocked", request(blocked))}).err, "profile.blocked-key"));
        BOOST_TEST(
            holds(intake({policy, save("large", request(Key("P-521").spki()))}).err, "profile.curve-not-listed"));
        BOOST_TEST(holds(intake({policy, save("forged", request(Key().spki()))}).err, "signature.invalid"));
        BOOST_TEST(intake({"missing.toml", first}).status == 2);

        BOOST_TEST(intake({policy, examples + "/p256-public-key.pem"}).status == 1);
    }

    const Text examples = std::getenv("PKIXKEY_EXAMPLES");
};

boost::test_tools::assertion_result python_can_load_the_library(boost::unit_test::test_unit_id /*test*/) {
    return std::getenv("PKIXKEY_PYTHON") != nullptr;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(example_intake, Intake)

BOOST_AUTO_TEST_CASE(in_cpp) {
    takes_each_allowed_key_once(std::getenv("PKIXKEY_INTAKE"));
}

BOOST_AUTO_TEST_CASE(in_c) {
    takes_each_allowed_key_once(std::getenv("PKIXKEY_C_INTAKE"));
}

BOOST_AUTO_TEST_CASE(in_python, *boost::unit_test::precondition(python_can_load_the_library)) {
    takes_each_allowed_key_once(
        "/usr/bin/env", {Text("LD_LIBRARY_PATH=") + std::getenv("PKIXKEY_C_LIBRARIES"),
                         Text("PATH=") + std::getenv("PATH"), std::getenv("PKIXKEY_PYTHON"), examples + "/intake.py"});
}

BOOST_AUTO_TEST_SUITE_END()
