// `grade` on small shell commands, and the narrowing that it shares with `corpus`.
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <csignal>
#include <fstream>
#include <nlohmann/json.hpp>
#include <thread>

#include "cli/command_path.h"
#include "cli/process.hpp"

using namespace samples;

namespace {

struct Grading : Scratch {
    using Counts = std::array<std::size_t, 4>;

    static Words call(const Words& options, const Words& command) {
        Words words{"grade", "--type", "spki", "--allow-algorithm", "id-ecPublicKey", "--allow-curve", "P-256"};
        words.insert(words.end(), options.begin(), options.end());
        words.emplace_back("--");
        words.insert(words.end(), command.begin(), command.end());
        return words;
    }

    /// The sizes of refused_sound, accepted_broken, crashed and timed_out.
    Counts counts(Words options, const Words& command) const {
        options.emplace_back("--json");
        const Outcome outcome = run(call(options, command));
        const auto report = nlohmann::json::parse(outcome.out);
        const Counts sizes{report.at("refused_sound").size(), report.at("accepted_broken").size(),
                           report.at("crashed").size(), report.at("timed_out").size()};
        BOOST_TEST((outcome.status == (sizes == Counts{} ? 0 : 1) && outcome.err.empty()));
        return sizes;
    }

    /// Whether the process whose number is in this file ends, if only as a zombie that nobody collects.
    bool ends(const Text& file) const {
        const Text path = join({"/proc/", lines_of(load(file)).at(0), "/stat"});
        for (unsigned tries = 0; tries < 1000; ++tries) {
            Text number, name, state;
            if (!(std::ifstream(path) >> number >> name >> state) || state == "Z") return true;
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        return false;
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(grade, Grading)

BOOST_AUTO_TEST_CASE(the_status_is_the_verdict) {
    const Words three{"--count", "3"};
    BOOST_TEST((counts(three, {COMMAND_PATH, "check", "--type", "spki", "{}"}) == Counts{}));
    BOOST_TEST((counts(three, {COMMAND_PATH, "check", "--type", "spki", "-"}) == Counts{}));
    BOOST_TEST((counts(three, {"true"}) == Counts{0, 3, 0, 0}));
    BOOST_TEST((counts(three, {"sh", "-c", "exit 139"}) == Counts{3, 0, 0, 0}));
    BOOST_TEST((counts(three, {"sh", "-c", "kill -KILL $$"}) == Counts{0, 0, 6, 0}));
}

BOOST_AUTO_TEST_CASE(some_statuses_can_count_as_crashes) {
    const Words options{"--count", "2", "--crash-status", "2,101"};
    BOOST_TEST((counts(options, {"sh", "-c", "exit 101"}) == Counts{0, 0, 4, 0}));
    BOOST_TEST((counts(options, {"false"}) == Counts{2, 0, 0, 0}));
}

BOOST_AUTO_TEST_CASE(a_stream_starts_the_command_once) {
    const auto answering = [](const Text& body) {
        return Words{"sh", "-c", "echo >>starts; while read -r value; do " + body + "; done; echo >ended"};
    };
    const Words options{"--stream", "--count", "5"};
    BOOST_TEST((counts(options, answering("echo no never")) == Counts{5, 0, 0, 0}));
    BOOST_TEST((load("starts") == "\n" && load("ended") == "\n"));
    BOOST_TEST(holds(run(call(options, answering("echo no never"))).out, "parser:   never\n"));
    for (const char* body :
         {"echo ok", R"(printf 'ok %s\r\n' $value)", "head -c 300000 /dev/zero >&2; echo ok $value | tr a-f A-F"})
        BOOST_TEST((counts(options, answering(body)) == Counts{0, 5, 0, 0}), body);
    BOOST_TEST((counts({"--stream", "--count", "5", "--jobs", "3"}, answering("echo ok")) == Counts{0, 5, 0, 0}));
}

BOOST_AUTO_TEST_CASE(a_stream_starts_again_after_a_crash_or_a_time_out) {
    const Text once = "read -r value; echo no; read -r value; ";
    const Words options{"--stream", "--count", "2"};
    for (const char* end : {"exit 0", "kill -SEGV $$", "sleep 600 & exit 3"})
        BOOST_TEST((counts(options, {"sh", "-c", once + end}) == Counts{2, 0, 2, 0}), end);
    BOOST_TEST(holds(run(call(options, {"sh", "-c", once + "echo panic >&2; exit 101"})).out,
                     "parser:   exit status 101: panic\n"));
    BOOST_TEST((counts(options, {"true"}) == Counts{0, 0, 4, 0}));
    BOOST_TEST((counts({"--stream", "--count", "1", "--timeout", "0.2"},
                       {"sh", "-c", "sleep 600 & echo $! >pid; wait"}) == Counts{0, 0, 0, 2}));
    BOOST_TEST(ends("pid"));
}

BOOST_AUTO_TEST_CASE(a_key_that_is_read_as_another_is_reported) {
    const auto report_on = [&](const Text& body) {
        return nlohmann::json::parse(run(call({"--stream", "--count", "6", "--json", "--keep", "kept"},
                                              {"sh", "-c", "while read -r value; do " + body + "; done"}))
                                         .out);
    };
    const nlohmann::json other = report_on("echo ok " + hex(Key().spki()));
    BOOST_TEST((other["misread"].size() == 6 && other["compared"] == 6));
    BOOST_TEST(!load("kept/" + other["misread"][0]["file"].get<Text>()).empty());
    BOOST_TEST(holds(report_on("echo ok 3000")["misread"][0]["remark"].get<Text>(), "it read no sound key"));
    const nlohmann::json reshaped =
        report_on("echo ok $(echo $value | '" COMMAND_PATH
                  "' convert --point compressed --outform der - | od -An -v -tx1 | tr -d ' \\n')");
    BOOST_TEST((reshaped["misread"].empty() && reshaped["compared"] == 6));
    BOOST_TEST(report_on("echo ok")["compared"] == 0);
}

BOOST_AUTO_TEST_CASE(known_faults_and_ignored_rules_pass) {
    const auto status = [&](Words options, const char* command) {
        options.insert(options.end(), {"--count", "4"});
        return run(call(options, {command})).status;
    };
    nlohmann::json report = nlohmann::json::parse(run(call({"--count", "4", "--json"}, {"true"})).out);
    report.erase("misread");
    save("known", "\xef\xbb\xbf" + report.dump(2));
    BOOST_TEST(status({"--baseline", "known"}, "true") == 0);
    BOOST_TEST(status({"--baseline", "known"}, "false") == 1);

    const Text first = report["accepted_broken"][0]["rule"];
    report["accepted_broken"].erase(0);
    const Outcome outcome = run(call({"--count", "4", "--baseline", save("fewer", report.dump())}, {"true"}));
    BOOST_TEST((outcome.status == 1 && holds(outcome.out, "new since fewer: accepted_broken: " + first + '\n')),
               outcome.out);
    BOOST_TEST(status({"--baseline", "fewer", "--ignore", first}, "true") == 0);
    BOOST_TEST((counts({"--count", "4", "--ignore", first}, {"true"}) == Counts{0, 3, 0, 0}));
}

BOOST_AUTO_TEST_CASE(the_words_reach_the_command_as_they_are) {
    const Text script = R"sh(test -s "${1#in=}" && test -z "$(cat)" && test "$2$3$4" = '$HOME; *--json')sh";
    BOOST_TEST((counts({"--count", "1"}, {"sh", "-c", script, "sh", "in={}", "$HOME; *", "", "--json"}) ==
                Counts{0, 1, 0, 0}));
}

BOOST_AUTO_TEST_CASE(much_output_is_no_hang) {
    const Words noisy{"sh", "-c", "head -c 300000 /dev/zero; head -c 300000 /dev/zero >&2"};
    BOOST_TEST((counts({"--count", "1"}, noisy) == Counts{0, 1, 0, 0}));
}

BOOST_AUTO_TEST_CASE(the_time_out_ends_the_process_group) {
    const Words options{"--count", "1", "--timeout", "0.5", "--jobs", "2", "--keep", "kept"};
    BOOST_TEST((counts(options, {"sh", "-c", "sleep 600 & echo $! >> pid; wait"}) == Counts{0, 0, 0, 2}));
    BOOST_TEST(ends("pid"));
    BOOST_TEST(std::distance(std::filesystem::directory_iterator(folder / "kept"), {}) == 2);
    // What a command leaves running is neither waited for nor spared.
    BOOST_TEST((counts({"--count", "1"}, {"sh", "-c", "sleep 600 & echo $! > left"}) == Counts{0, 1, 0, 0}));
    BOOST_TEST(ends("left"));
}

BOOST_AUTO_TEST_CASE(a_signal_ends_the_command_and_removes_its_file) {
    std::filesystem::create_directory(folder / "tmp");
    const Outcome outcome =
        run(call({"--timeout", "600"}, {"sh", "-c", "sleep 600 & echo $! > pid; kill -TERM $PPID; wait"}), "",
            {"TMPDIR=tmp"});
    BOOST_TEST(outcome.status == 128 + SIGTERM);
    BOOST_TEST(ends("pid"));
    BOOST_TEST(std::filesystem::is_empty(folder / "tmp"));
}

BOOST_AUTO_TEST_CASE(the_report_is_the_same_on_any_number_of_jobs) {
    const Words parser{"sh", "-c", R"sh(test $(wc -c < {}) -ge 91 || { printf 'short: %s\033\n' {} >&2; exit 3; })sh"};
    const Outcome one = run(call({"--profile", "rfc5480", "--count", "30", "--keep", "kept"}, parser));
    BOOST_TEST(run(call({"--profile", "rfc5480", "--count", "30", "--keep", "kept", "--jobs", "4"}, parser)).out ==
               one.out);
    BOOST_TEST(one.out.starts_with("Accepted, although broken\n"));
    BOOST_TEST(holds(one.out, "Refused, although sound\n\n  with a compressed public key: "));
    BOOST_TEST((holds(one.out, "parser:   exit status 3: short: spki-rfc5480-") && holds(one.out, ".der\\x1b\n")));
    const std::size_t file = one.out.find("kept/");
    BOOST_TEST(run({"check", "--type", "spki", one.out.substr(file, one.out.find(' ', file) - file)}).status == 1);
}

BOOST_AUTO_TEST_CASE(a_terminal_shows_the_progress) {
    Process process(folder, call({"--count", "2"}, {"false"}), Process::Attach::terminal);
    BOOST_TEST(process.await("\r4 of 4 values, 2 to report"));
    BOOST_TEST(process.await("It accepted no sound value at all"));
}

/// Under qemu-user it does not: the child just exits with status 127.
boost::test_tools::assertion_result spawn_reports_failure(boost::unit_test::test_unit_id /*test*/) {
    pid_t child = 0;
    std::array<char*, 1> no_words{};
    if (posix_spawn(&child, "/", nullptr, nullptr, no_words.data(), environ) != 0) return true;
    waitpid(child, nullptr, 0);
    return false;
}

BOOST_AUTO_TEST_CASE(a_command_that_cannot_start_is_a_wrong_call,
                     *boost::unit_test::precondition(spawn_reports_failure)) {
    const std::vector<std::pair<Words, Text>> calls{
        {call({"--keep", "kept"}, {"./missing"}), "cannot start ./missing: No such file"},
        {call({"--jobs", "3"}, {join({"./", save("plain", "")})}), "Permission denied"},
        {call({}, {"cat {}"}), "no shell"},
    };
    for (const auto& [words, cause] : calls) {
        const Outcome outcome = run(words);
        BOOST_TEST((outcome.status == 2 && outcome.out.empty() && holds(outcome.err, cause)), outcome.err);
    }
    BOOST_TEST(names() == Words{"plain"});
}

BOOST_AUTO_TEST_CASE(a_wrong_call_names_its_cause) {
    save("plain", "");
    const std::vector<std::pair<Words, Text>> calls{
        {call({}, {}), "COMMAND"},
        {call({"--count", "0"}, {"true"}), "--count"},
        {call({"--timeout", "0"}, {"true"}), "--timeout"},
        {call({"--timeout", "nan"}, {"true"}), "--timeout"},
        {call({"--allow-curve", "P-255"}, {"true"}), "P-255"},
        {call({"--crash-status", "0"}, {"true"}), "--crash-status"},
        {call({"--ignore", "point.of-curve"}, {"true"}), "not the id of a rule"},
        {call({"--baseline", "plain"}, {"true"}), "it is empty"},
        {call({"--baseline", "missing"}, {"true"}), "missing"},
        {call({"--stream"}, {"cat", "{}"}), "no file for {}"},
        {call({"--stream"}, {"sh", "-c", "echo Welcome; cat >/dev/null"}), "this is no answer: \"Welcome\""},
        {call({"--stream"}, {"sh", "-c", "echo ok 30x; cat >/dev/null"}), "not hex"},
        {call({"--stream"}, {"sh", "-c", R"(printf 'ok\nok\n'; cat >/dev/null)"}), "several lines"},
        {call({"--keep", "plain"}, {"true"}), "cannot make the folder plain"},
        {{"grade", "--type", "crl", "--allow-algorithm", "rsaEncryption", "--", "true"}, "found no crl"},
    };
    for (const auto& [words, cause] : calls) {
        const Outcome outcome = run(words);
        BOOST_TEST((outcome.status == 2 && outcome.out.empty() && holds(outcome.err, cause)), outcome.err);
    }
    BOOST_TEST(names() == Words{"plain"});
}

BOOST_AUTO_TEST_CASE(kept_files_are_those_of_corpus_and_private_ones_stay_private) {
    run({"grade", "--type", "ec-private-key", "--count", "1", "--seed", "4", "--keep", "kept", "--", "true"});
    run({"corpus", "--type", "ec-private-key", "--count", "1", "--seed", "4", "--broken", "all"});
    const Text name = "ec-private-key-default-broken-4-000000.der";
    BOOST_TEST((!load("all/" + name).empty() && load("all/" + name) == load("kept/" + name)));
    BOOST_TEST(static_cast<unsigned>(std::filesystem::status(folder / "kept" / name).permissions()) == 0600U);
}

BOOST_AUTO_TEST_CASE(runs_with_other_lists_fill_one_folder) {
    for (const char* curve : {"P-256", "P-384", "prime256v1"})
        BOOST_TEST(run({"corpus", "--type", "ec-parameters", "--count", "2", "--allow-curve", curve, "d"}).status == 0);
    const Words index = lines_of(load("d/index.jsonl"));
    BOOST_TEST(index.size() == 4U);
    for (const Text& line : index) {
        const auto entry = nlohmann::json::parse(line);
        const Text file = "d/" + entry.at("file").get<Text>();
        BOOST_TEST(
            run({"check", "--type", "ec-parameters", "--allow-curve", entry.at("allow_curve").at(0), file}).status ==
            0);
    }
}

BOOST_AUTO_TEST_SUITE_END()
