// Files that are replaced, and folders that are walked.
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <csignal>

#include "cli/command_path.h"
#include "cli/process.hpp"

using namespace samples;

namespace {

constexpr unsigned user = 61001, colleague = 61002, team = 61003, strangers = 61004;
constexpr const char* access_acl = "system.posix_acl_access";

/// In the kernel's form: the owner and the colleague may read and write, and all others nothing.
Text acl_with_group_rights(unsigned group) {
    const unsigned entries[][3] = {{1, 6, ~0U}, {2, 6, colleague}, {4, group, ~0U}, {16, 6, ~0U}, {32, 0, ~0U}};
    Text acl;
    const auto add = [&acl](unsigned word) {
        for (unsigned shift = 0; shift < 32; shift += 8) acl += static_cast<char>(word >> shift);
    };
    add(2);
    for (const auto& [tag, rights, id] : entries) add(tag | rights << 16), add(id);
    return acl;
}

struct Files : Scratch {
    Files() {
        set(".", 0755, user, user);
        set(save("public", key.spki()), 0644);
        set(save("private", key.pkcs8()), 0644);
    }

    /// The owners are set only if the tests run as root.
    void set(const Text& name, mode_t mode, uid_t owner = user, gid_t group = user) const {
        if (geteuid() == 0) BOOST_TEST_REQUIRE(lchown((folder / name).c_str(), owner, group) == 0);
        if (!is_symlink(folder / name)) BOOST_TEST_REQUIRE(chmod((folder / name).c_str(), mode) == 0);
    }

    struct stat status(const Text& name) const {
        struct stat found {};
        BOOST_TEST_REQUIRE(stat((folder / name).c_str(), &found) == 0);
        found.st_mode &= 07777;
        return found;
    }

    bool set_acl(const Text& name, const Text& acl, const char* kind = access_acl) const {
        return setxattr((folder / name).c_str(), kind, acl.data(), acl.size(), 0) == 0;
    }

    Text acl(const Text& name) const {
        Text found(256, '\0');
        const ssize_t size = getxattr((folder / name).c_str(), access_acl, found.data(), found.size());
        return found.substr(0, size < 0 ? 0 : static_cast<std::size_t>(size));
    }

    /// Without the powers of root.
    Outcome run_as_user(Words words) const {
        // A build for coverage would complain if this user could not write its counts.
        const Scratch counts;
        set(counts.folder, 0700);
        const Words settings{"GCOV_PREFIX=" + counts.folder.string()};
        return Process(folder, std::move(words), Process::Attach::pipes, settings, {.user = user, .group = team})
            .finish();
    }

    Outcome run_with_spy(Words words, Words settings = {}) const {
        settings.insert(settings.end(), {"LD_PRELOAD=" SPY_PATH, "ASAN_OPTIONS=verify_asan_link_order=0"});
        return run(std::move(words), "", std::move(settings));
    }

    const Key key;
    const Text public_pem = pem("PUBLIC KEY", key.spki()), private_pem = pem("PRIVATE KEY", key.pkcs8());
};

boost::test_tools::assertion_result is_root(boost::unit_test::test_unit_id /*test*/) {
    return geteuid() == 0;
}

boost::test_tools::assertion_result has_acls(boost::unit_test::test_unit_id /*test*/) {
    const Scratch scratch;
    const Text acl = acl_with_group_rights(0);
    return setxattr(scratch.folder.c_str(), access_acl, acl.data(), acl.size(), 0) == 0;
}

/// False for a command that was built with -Dposix_only=true.
bool keeps_acls() {
    const char* setting = std::getenv("PKIXKEY_KEEPS_ACLS");
    return setting == nullptr || std::string_view(setting) != "0";
}

boost::test_tools::assertion_result has_kept_acls(boost::unit_test::test_unit_id test) {
    return keeps_acls() && has_acls(test);
}

using boost::unit_test::precondition;

}  // namespace

BOOST_FIXTURE_TEST_SUITE(files, Files)

BOOST_AUTO_TEST_CASE(a_write_protected_file_is_replaced_only_if_it_is_the_input) {
    set(save("kept", "old"), 0444);
    std::filesystem::create_symlink("kept", folder / "link");
    for (const char* name : {"kept", "link"})
        for (const Outcome& outcome :
             {run({"convert", "-o", name, "public"}), run_as_user({"convert", "-o", name, "public"})})
            BOOST_TEST((outcome.status == 2 && holds(outcome.err, "write-protected") && load("kept") == "old"));
    set("public", 0444);
    BOOST_TEST(run_as_user({"convert", "-o", "./public", "public"}).status == 0);
    BOOST_TEST((load("public") == public_pem && status("public").st_mode == 0444));

    set(save("index.jsonl", "old\n"), 0444);
    BOOST_TEST(run_as_user({"corpus", "--type", "spki", "--count", "1", "."}).status == 2);
    BOOST_TEST(load("index.jsonl") == "old\n");
}

BOOST_AUTO_TEST_CASE(a_file_that_only_another_user_may_write_is_protected, *precondition(is_root)) {
    set(save("theirs", "old"), 0644, colleague);
    BOOST_TEST((run_as_user({"convert", "-o", "theirs", "public"}).status == 2 && load("theirs") == "old"));
}

BOOST_AUTO_TEST_CASE(an_acl_is_kept_and_none_is_gained, *precondition(has_kept_acls)) {
    const Text narrow = acl_with_group_rights(0);
    BOOST_TEST_REQUIRE(set_acl(save("listed", "old"), narrow));
    set(save("plain", "old"), 0640);
    BOOST_TEST_REQUIRE(set_acl(".", acl_with_group_rights(4), "system.posix_acl_default"));
    for (const char* name : {"listed", "plain", "new"}) BOOST_TEST(run({"convert", "-o", name, "public"}).status == 0);
    BOOST_TEST((load("listed") == public_pem && acl("listed") == narrow));
    BOOST_TEST((acl("plain").empty() && status("plain").st_mode == 0640));
    BOOST_TEST(acl("new") == acl_with_group_rights(4));
    for (const char* name : {"listed", "new-key"}) {
        BOOST_TEST(run({"convert", "-o", name, "private"}).status == 0);
        BOOST_TEST((acl(name).empty() && status(name).st_mode == 0600));
    }
}

BOOST_AUTO_TEST_CASE(a_replaced_file_keeps_its_mode_and_a_private_key_gets_its_own) {
    for (const mode_t mode : {0600U, 0640U, 0755U}) {
        set(save("out", "old"), mode);
        BOOST_TEST((run({"convert", "-o", "out", "public"}).status == 0 && status("out").st_mode == mode));
        BOOST_TEST((run({"convert", "-o", "out", "private"}).status == 0 && status("out").st_mode == 0600));
    }
}

BOOST_AUTO_TEST_CASE(the_group_is_kept_where_the_owner_cannot_be, *precondition(is_root)) {
    set(save("ours", "old"), 0660, colleague, team);
    const Outcome outcome = run_as_user({"convert", "-o", "ours", "public"});
    BOOST_TEST((outcome.status == 0 && outcome.err.empty()), outcome.err);
    BOOST_TEST((status("ours").st_uid == user && status("ours").st_gid == team && status("ours").st_mode == 0660));
}

BOOST_AUTO_TEST_CASE(the_rights_of_a_lost_group_go_to_no_other, *precondition(is_root) * precondition(has_acls)) {
    set(save("plain", "old"), 0664, user, strangers);
    set(save("listed", "old"), 0660, user, strangers);
    BOOST_TEST_REQUIRE(set_acl("listed", acl_with_group_rights(6)));
    for (const char* name : {"plain", "listed"})
        BOOST_TEST(holds(run_as_user({"convert", "-o", name, "public"}).err, "has lost its group"));
    BOOST_TEST((status("plain").st_mode == 0644 && acl("listed") == (keeps_acls() ? acl_with_group_rights(0) : "")));
    BOOST_TEST(status("listed").st_mode == (keeps_acls() ? 0660U : 0600U));
}

BOOST_AUTO_TEST_CASE(a_private_key_goes_to_no_other_user_of_a_shared_folder, *precondition(is_root)) {
    const struct {
        mode_t folder_mode;
        const char* input;
        uid_t owner;
    } cases[] = {{01777, "private", 0},
                 {0770, "private", 0},
                 {0755, "private", colleague},
                 {01777, "public", colleague},
                 {01777, "d/k", colleague}};
    for (const auto& [folder_mode, input, owner] : cases) BOOST_TEST_CONTEXT(folder_mode << ' ' << input) {
            set(save("d/k", key.pkcs8()), 0666, colleague, strangers);
            set("d", folder_mode, 0, 0);
            const Outcome outcome = run({"convert", "-o", "d/k", input});
            BOOST_TEST((outcome.status == 0 && status("d/k").st_uid == owner));
            BOOST_TEST(holds(outcome.err, "is now yours") == (owner == 0));
        }

    set(save("home/k", "old"), 0600, colleague);
    std::filesystem::create_symlink("../home/k", folder / "d/link");
    BOOST_TEST_REQUIRE(mkfifo((folder / "d/pipe").c_str(), 0600) == 0);
    for (const char* name : {"d/link", "d/pipe"}) {
        set(name, 0666, colleague);
        BOOST_TEST((run({"convert", "-o", name, "private"}).status == 2 && load("home/k") == "old"), name);
    }
    set("d/link", 0, 0);
    BOOST_TEST((run({"convert", "-o", "d/link", "private"}).status == 0 && load("home/k") == private_pem));
}

BOOST_AUTO_TEST_CASE(a_signal_or_a_failure_leaves_no_draft) {
    for (const char* system : {"SPY_USUAL=", "SPY_NO_PROC="}) BOOST_TEST_CONTEXT(system) {
            for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1}) {
                const Words words{"convert", "-o", save("out", "old"), "private"};
                BOOST_TEST(run_with_spy(words, {system, "SPY_SIGNAL=" + std::to_string(signal)}).status ==
                           128 + signal);
                BOOST_TEST((load("out") == "old" || load("out") == private_pem));
                BOOST_TEST((names() == Words{"out", "private", "public"}));
            }
            const Outcome outcome =
                run_with_spy({"convert", "-o", save("out", "old"), "private"}, {system, "SPY_DISK_FAILS="});
            BOOST_TEST((outcome.status == 2 && holds(outcome.err, "cannot write out: Input/output error")),
                       outcome.err);
            BOOST_TEST((load("out") == "old" && names().size() == 3));
        }
}

BOOST_AUTO_TEST_CASE(the_folder_is_synced_after_its_files) {
    BOOST_TEST(run_with_spy({"convert", "-o", "out", "public"}).err == "synced a file\nsynced a folder\n");
    BOOST_TEST(run_with_spy({"corpus", "--type", "spki", "--count", "2", "d"}).err ==
               repeated("synced a file\n", 3) + "synced a folder\n");
    set("d", 0300);
    BOOST_TEST(run_as_user({"convert", "-o", "d/out", "public"}).status == 0);
    set("d", 0700);
}

BOOST_AUTO_TEST_CASE(plaintext_under_a_hard_link_gets_a_warning) {
    const Words encrypt{"convert", "--passout", "pass:sesame", "-o", "private", "private"};
    std::filesystem::create_hard_link(folder / "private", folder / "twin");
    const Outcome outcome = run(encrypt);
    BOOST_TEST((outcome.status == 0 && holds(outcome.err, "warning") && holds(outcome.err, "hard link")));
    BOOST_TEST((load("twin") == key.pkcs8() && holds(load("private"), "ENCRYPTED")));
    save("private", key.pkcs8());
    BOOST_TEST(run(encrypt).err == "");
}

BOOST_AUTO_TEST_CASE(a_walk_reports_what_it_cannot_look_at) {
    for (const char* name : {"d/closed/k", "d/listed/k", "d/listed/sub/k", "d/z.der"})
        set(save(name, key.spki()), 0644);
    std::filesystem::create_symlink("loop", folder / "d/loop");
    std::filesystem::create_symlink("absent", folder / "d/nowhere");
    set("d", 0755);
    set("d/closed", 0);
    set("d/listed", 0444);
    const Outcome text = run_as_user({"check", "d"}), json = run_as_user({"check", "--json", "d"});
    set("d/closed", 0700);
    set("d/listed", 0700);
    BOOST_TEST((text.status == 2 && json.status == 2 && holds(text.out, "d/z.der: ok")));
    BOOST_TEST(lines_of(json.out).size() == 6U);
    for (const char* problem :
         {"d/closed: Permission denied", "d/listed/k: Permission denied", "d/listed/sub: Permission denied",
          "d/loop: Too many levels", "d/nowhere: No such file"})
        BOOST_TEST((holds(text.err, problem) && holds(json.out, problem)), problem);
}

BOOST_AUTO_TEST_CASE(a_run_that_cannot_go_on_keeps_its_results) {
    save("bundle", repeated(key.spki(), 100));
    for (const char* jobs : {"1", "3"}) {
        const Outcome outcome = run({"check", "--json", "-j", jobs, "-", "bundle", "-"}, key.spki());
        BOOST_TEST((outcome.status == 2 && holds(outcome.err, "named twice")));
        BOOST_TEST(lines_of(outcome.out).size() == 101U);
    }
}

BOOST_AUTO_TEST_SUITE_END()
