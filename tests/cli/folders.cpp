// A folder walk searches every file, and accounts for what it leaves out.
#include <boost/test/unit_test.hpp>

#include "cli/json_lines.hpp"
#include "support/notations.hpp"

using namespace samples;

namespace {

struct Tree : Scratch {
    Tree() {
        for (const char* name :
             {"d/a.crt", "d/.ssh/key", "d/.git/key", "d/vendor/lib/key", "d/lib/vendor.txt", "elsewhere/key"})
            save(name, der);
        save("d/keys.tgz", "\x1f\x8b\x08 and more");
        save("d/keys.tar", Text(257, 'n') + Text("ustar\0", 6) + pem("PUBLIC KEY", der));
        save("d/README.md", "It starts with `-----BEGIN PUBLIC KEY-----`.\n");
        std::filesystem::create_directory_symlink("../elsewhere", folder / "d/out");
        std::filesystem::create_directory_symlink("lib", folder / "d/within");
    }

    /// Each file that gets a line, with "?" if it was skipped and "!" if it was refused.
    Text listed(Words words) {
        words.insert(words.begin(), {"check", "--json"});
        Text files;
        for (const Json& line : json_of(run(words)))
            files +=
                line["file"].get<Text>() + (line["type"].is_null() ? "?" : "") + (line["ok"].get<bool>() ? " " : "! ");
        return files;
    }

    Text der = Key().spki();
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(folders, Tree)

BOOST_AUTO_TEST_CASE(what_is_not_searched_gets_a_warning) {
    BOOST_TEST(listed({"d"}) == "d/.ssh? d/a.crt d/keys.tar? d/keys.tgz? d/lib/vendor.txt d/out? d/vendor/lib/key ");
    const Outcome outcome = run({"check", "d"});
    BOOST_TEST(outcome.status == 0);
    BOOST_TEST(holds(outcome.out, "d/keys.tgz: warning: this is a file compressed with gzip"));
    BOOST_TEST(outcome.out.ends_with(
        "3 objects in 3 files: 3 ok, 0 refused (0 errors, 4 warnings); 4 files searched, 4 skipped\n"));
    BOOST_TEST(run({"check", "--quiet", "d"}).out == "");
    BOOST_TEST(first_rule(json_of(run({"check", "--json", "d/keys.tgz"})).at(0)) == "input.not-covered");
}

BOOST_AUTO_TEST_CASE(a_policy_decides_what_a_skipped_file_means) {
    for (const char* command : {"check", "show", "fingerprint"}) {
        BOOST_TEST(run({command, "d"}).status == 0);
        BOOST_TEST(run({command, "--deny", "input.skipped", "d"}).status == 1);
        BOOST_TEST(run({command, "--warnings-as-errors", "d"}).status == 1);
    }
    BOOST_TEST(listed({"--quiet", "--deny", "input.skipped", "--exclude", "keys.*", "d"}) == "d/.ssh?! d/out?! ");
    BOOST_TEST(listed({"--ignore", "input.skipped", "d"}) == "d/a.crt d/lib/vendor.txt d/vendor/lib/key ");
}

BOOST_AUTO_TEST_CASE(hidden_folders_are_entered_and_globs_left_out) {
    const auto without = [&](const char* glob) {
        return listed({"--ignore", "input.skipped", "--hidden", "--exclude", ".git", "--exclude", glob, "d"});
    };
    BOOST_TEST(without("none") == "d/.ssh/key d/a.crt d/lib/vendor.txt d/vendor/lib/key ");
    BOOST_TEST(without("lib") == "d/.ssh/key d/a.crt ");
    BOOST_TEST(without("vendor*") == "d/.ssh/key d/a.crt ");
    BOOST_TEST(without("vendor*/") == "d/.ssh/key d/a.crt d/lib/vendor.txt ");
    for (const char* glob : {"./lib", "d/lib", "lib/*"})
        BOOST_TEST(without(glob) == "d/.ssh/key d/a.crt d/vendor/lib/key ");
    BOOST_TEST(without("*/key") == "d/a.crt d/lib/vendor.txt d/vendor/lib/key ");
    BOOST_TEST(without("**/key") == "d/a.crt d/lib/vendor.txt ");
    BOOST_TEST(listed({"--exclude", "*.crt", "d/a.crt"}) == "d/a.crt ");
    BOOST_TEST(holds(run({"check", "--exclude", "lib", "d"}).out, ", 2 excluded"));
}

BOOST_AUTO_TEST_CASE(a_file_with_the_extension_of_a_key_must_hold_one) {
    save("m/a.crt", der);
    for (const char* name : {"m/b.pem", "m/b.txt"}) save(name, "-----BEGIN PUBLIC KEY-----\n");
    BOOST_TEST(listed({"m"}) == "m/a.crt m/b.pem?! ");
}

BOOST_AUTO_TEST_CASE(each_object_has_its_line_in_json) {
    const std::vector<Json> lines =
        json_of(run({"check", "--json", save("env", "A=1\nKEY=" + base64(der) + '\n'), "d/a.crt"}));
    BOOST_TEST((lines.at(0)["line"] == 2 && lines.at(1)["line"].is_null()));
}

BOOST_AUTO_TEST_CASE(every_key_that_ssh_keygen_sees_in_authorized_keys_is_judged) {
    Text file;
    for (const char* options : {"", "  ", "no-pty ", "command=\"a #1\" ", "command=\"x\r#\" ", "command=\"\\\"\" ",
                                "x\r# ", "\xc2\xa0# ", "# ", "@cert-authority * "})
        for (const char* blank : {" ", "\t", " \t ", " \v"})
            for (const char* comment : {"", " ----END", " -----BEGIN X-----", "\t\"", " ...", "\r"})
                for (const bool is_named : {true, false}) {
                    const Text line = notations::ssh_line(notations::p256_ssh_blob(Key().point()));
                    file +=
                        join({options,
                              replaced(is_named ? line : replaced(line, "ecdsa-sha2-nistp256", "ECDSA"), " ", blank),
                              comment, "\n"});
                }
    save("keys", file);
    const Text theirs =
        Process(folder, {"-c", "ssh-keygen -l -f keys"}, Process::Attach::pipes, {}, {"/bin/sh"}).finish().out;
    const Text ours = run({"fingerprint", "keys"}).out;
    std::size_t count = 0;
    for (std::size_t at = theirs.find("SHA256:"); at != Text::npos; at = theirs.find("SHA256:", at + 1), ++count)
        BOOST_TEST(holds(ours, theirs.substr(at, 50)), theirs.substr(at, 80));
    BOOST_TEST(count > 100U);
}

BOOST_AUTO_TEST_SUITE_END()
