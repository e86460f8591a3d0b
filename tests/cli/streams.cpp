// Pipes, terminals, threads and long inputs.
#include <boost/test/unit_test.hpp>
#include <csignal>
#include <thread>

#include "cli/process.hpp"

using namespace samples;

namespace {

constexpr auto terminal = Process::Attach::terminal;

}  // namespace

BOOST_FIXTURE_TEST_SUITE(streams, Scratch)

BOOST_AUTO_TEST_CASE(an_object_is_answered_while_the_pipe_stays_open) {
    const Text der = Key().spki();
    for (const Text& object : {pem("PUBLIC KEY", der), der})
        for (const char* jobs : {"1", "2"}) {
            Process process(folder, {"check", "--json", "--jobs", jobs, "-"});
            // Binary objects have no end mark, so one is answered when the next has begun.
            process.send(object == der ? der + der : object);
            BOOST_TEST(process.await(R"("index":0)"));
            BOOST_TEST(process.finish().status == 0);
        }
}

BOOST_AUTO_TEST_CASE(memory_does_not_grow_with_a_bundle) {
    const Text part = repeated(pem("CERTIFICATE", certificate(Key().spki())), 5000);
    // AddressSanitizer would hold every freed block back.
    Process process(folder, {"check", "--json", "-"}, Process::Attach::pipes, {"ASAN_OPTIONS=quarantine_size_mb=0"});
    process.send(part);
    BOOST_TEST_REQUIRE(process.await(R"("index":4999,)"));
    const std::size_t early = process.peak_kib();
    process.send(repeated(part, 5));
    BOOST_TEST_REQUIRE(process.await(R"("index":29999,)"));
    BOOST_TEST(process.peak_kib() < early + 2048);
    BOOST_TEST(process.finish().status == 0);
}

BOOST_AUTO_TEST_CASE(jobs_keep_the_order) {
    const Text slow = Key("sect571k1").spki(), quick = Key().spki();
    const Text mixed =
        join({pem("PUBLIC KEY", slow), repeated(pem("PUBLIC KEY", quick), 50), pem("CERTIFICATE", quick.substr(9))});
    const Text file = save("bundle", repeated(mixed, 20));
    const Outcome one = run({"check", file, "absent", file}), many = run({"check", "-j", "4", file, "absent", file});
    BOOST_TEST(holds(one.out, "2080 objects in 2 files: 2040 ok, 40 refused"));
    BOOST_TEST((many.out == one.out && many.err == one.err && many.status == one.status));
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_ends_the_run_quietly) {
    const Text file = save("bundle", repeated(Key().spki(), 20000));
    for (const char* jobs : {"1", "2"}) {
        Process process(folder, {"check", "--jobs", jobs, file});
        BOOST_TEST(process.await("ok"));
        process.close_output();
        const Outcome outcome = process.finish();
        BOOST_TEST(outcome.status == 128 + SIGPIPE);
        BOOST_TEST(outcome.err == "");
    }
}

BOOST_AUTO_TEST_CASE(colour_is_for_a_terminal_that_wants_it) {
    const Words words{"check", save("k", Key().spki())};
    BOOST_TEST(holds(Process(folder, words, terminal).finish().out, "\x1b[32mok"));
    BOOST_TEST(holds(Process(folder, words, terminal, {"NO_COLOR="}).finish().out, "\x1b[32mok"));
    for (const Text& plain : {Process(folder, words, terminal, {"NO_COLOR=1"}).finish().out,
                              Process(folder, words, terminal, {"TERM=dumb"}).finish().out, run(words).out})
        BOOST_TEST((holds(plain, "k: ok: spki") && !holds(plain, "\x1b")));
}

BOOST_AUTO_TEST_CASE(a_terminal_is_asked_for_the_password_without_echo) {
    const Text file = save("k.pem", Key().encrypted_pem("AES-128-CBC", "sesame"));
    const struct {
        Text typed, words;
        int status;
    } cases[] = {{"sesame\n", "ec-private-key", 0},
                 {"barley\n", "password-wrong", 1},
                 {"\x04", "password-missing", 1},
                 {"\x03", "", 128 + SIGINT}};
    for (const auto& [typed, words, status] : cases) {
        Process process(folder, {"check", file}, terminal);
        BOOST_TEST_REQUIRE(process.await("Password for k.pem: "));
        process.send(typed);
        const Outcome outcome = process.finish();
        BOOST_TEST(outcome.status == status);
        BOOST_TEST((holds(outcome.out, words) && !holds(outcome.out, "sesame")), outcome.out);
    }
}

BOOST_AUTO_TEST_CASE(a_long_run_shows_progress_on_a_terminal) {
    const Text block = pem("PUBLIC KEY", Key().spki());
    Process process(folder, {"check", "-"}, terminal);
    process.send(block);
    BOOST_TEST_REQUIRE(process.await("spki"));
    std::this_thread::sleep_for(std::chrono::milliseconds(600));
    process.send(block);
    BOOST_TEST(process.await("\rchecked 2, refused 0"));
    process.send("\x04");
    BOOST_TEST(process.finish().status == 0);
}

BOOST_AUTO_TEST_SUITE_END()
