// There and back with ssh-keygen and openssl, and the commands that the messages advise.
#include "cli/peer_tools.hpp"
#include "support/notations.hpp"

using namespace samples;

BOOST_FIXTURE_TEST_SUITE(openssh, PeerTools)

BOOST_AUTO_TEST_CASE(each_kind_of_key_goes_there_and_back) {
    for (const Text kind : {"ed25519", "ecdsa -b 256", "ecdsa -b 384", "ecdsa -b 521", "rsa -b 2048", "dsa"})
        BOOST_TEST_CONTEXT(kind) {
            // OpenSSH 9.8 and later may be built without DSA.
            if (kind == "dsa" && !holds(shell("ssh -Q key"), "ssh-dss")) continue;
            shell("rm -f key key.pub; ssh-keygen -q -N '' -C me -f key -t " + kind +
                  " && ssh-keygen -e -f key >rfc4716");
            const Text line = replaced(load("key.pub"), " me\n", "\n");
            for (const char* file : {"key", "key.pub", "rfc4716"})
                BOOST_TEST(converted({"--to", "openssh", file}) == line);
            converted({"-o", "pkcs8", "key"});
            BOOST_TEST(shell("openssl pkey -in pkcs8") == load("pkcs8"));
            BOOST_TEST(shell("openssl pkey -in pkcs8 -pubout") == converted({"key.pub"}));
            if (kind == "ed25519") continue;
            BOOST_TEST(shell("ssh-keygen -y -f pkcs8") == line);
            BOOST_TEST(shell("ssh-keygen -q -p -N '' -m PKCS8 -f key >/dev/null; cat key") == load("pkcs8"));
        }
}

BOOST_AUTO_TEST_CASE(a_private_key_is_written_for_its_owner_alone) {
    for (const char* kind : {"ED25519", "P-256", "P-384", "P-521", "RSA"}) BOOST_TEST_CONTEXT(kind) {
            save("key", Key(kind).pkcs8());
            converted({"--to", "openssh-private", "-o", "id", "key"});
            BOOST_TEST(shell("ls -l id").starts_with("-rw-------"));
            BOOST_TEST(shell("ssh-keygen -y -f id") == converted({"--to", "openssh", "key"}));
            BOOST_TEST(converted({"id"}) == converted({"key"}));
            BOOST_TEST(
                holds(run({"convert", "--to", "openssh", "key"}).err, "--to openssh-private writes the private one"));
        }
    const auto refusal = [&](const Text& file) {
        return run({"convert", "--to", "openssh-private", save("in", file)});
    };
    BOOST_TEST(holds(refusal(Key("secp256k1").pkcs8()).err, "input.conversion"));
    BOOST_TEST(holds(refusal(Key().spki()).err, "input.conversion"));
    BOOST_TEST(holds(refusal(Key().pkcs8() + Key().pkcs8()).err, "several keys"));
}

BOOST_AUTO_TEST_CASE(a_private_file_that_openssh_refuses_is_mended) {
    shell("ssh-keygen -q -N '' -C 'my key' -t ed25519 -f key");
    const Text sound = load("key"), no_break = "\xc2\xa0";
    const std::size_t body = sound.find('\n') + 1;
    for (const Text& text :
         {replaced(sound, "\n", "\r\n"), sound.substr(0, sound.size() - 1), replaced(sound, "\n", " "),
          replaced(sound, "=", ""), "\xef\xbb\xbf" + sound, '\n' + sound, Text(sound).insert(body, no_break)})
        BOOST_TEST_CONTEXT(text) {
            save("key", text);
            BOOST_TEST(!works("ssh-keygen -y -f key"));
            const Json found = json_of(run({"check", "--json", "key"})).at(0);
            BOOST_TEST((found["ok"] == true && first_rule(found) == "input.openssh-text"));
            BOOST_TEST(shell(advised_command(found["findings"][0]["message"], 0, "key")) == sound);
            converted({"--repair", "-o", "key", "key"});
            BOOST_TEST(load("key") == sound);
        }
}

BOOST_AUTO_TEST_CASE(a_line_that_openssh_refuses_is_mended) {
    using namespace notations;
    const Text point = Key().point(), key = ssh_line(p256_ssh_blob(point)), sound = key + " me\n";
    const Text compressed = static_cast<char>(2 + (point.back() & 1)) + point.substr(1, 32);
    for (const Text& text : {replaced(sound, "=", ""), "\xef\xbb\xbf" + sound,
                             replaced(sound, " AAAA",
                                      "\xc2\xa0"
                                      "AAAA"),
                             ssh_line(p256_ssh_blob(compressed)) + " me\n"})
        BOOST_TEST_CONTEXT(text) {
            save("key.pub", text);
            BOOST_TEST(!works("ssh-keygen -l -f key.pub"));
            const Json found = json_of(run({"check", "--json", "key.pub"})).at(0);
            BOOST_TEST((found["ok"] == true && first_rule(found) == "input.openssh-text"));
            BOOST_TEST(shell(advised_command(found["findings"][0]["message"], 0, "key.pub")) == sound);
        }
    save("joined", key + " me" + sound);
    converted({"--repair", "-o", "joined", "joined"});
    BOOST_TEST(load("joined") == sound + sound);
}

BOOST_AUTO_TEST_CASE(hashed_known_hosts_are_read) {
    shell("ssh-keygen -q -N '' -C '' -t ed25519 -f key; (printf 'a,b '; cat key.pub) >hosts; ssh-keygen -H -f hosts");
    const Outcome outcome = run({"convert", "hosts"});
    BOOST_TEST(outcome.out == repeated(converted({"key.pub"}), 2));
    BOOST_TEST(holds(outcome.err, "input.dropped"));
}

BOOST_AUTO_TEST_CASE(the_advice_works_on_the_very_file) {
    shell("ssh-keygen -q -N sesame -a 1 -t ed25519 -f key; ssh-keygen -q -N '' -t ed25519 -f ca");
    shell("ssh-keygen -q -s ca -I id key.pub; mv key.pub public");
    BOOST_TEST(holds(shell(advice("key-cert.pub", 0)), shell("ssh-keygen -l -f public").substr(4, 50)));
    BOOST_TEST(converted({save("exported", shell(advice("key", 1)))}) == converted({"public"}));
    shell(advice("key", 0) + " -P sesame");
    BOOST_TEST(converted({"--to", "spki", "key"}) == converted({"public"}));

    const Key rsa("RSA");
    shell("openssl rsa -inform DER -outform MSBLOB -out blob -in " + save("rsa", rsa.private_key()));
    BOOST_TEST(converted({"--to", "spki", "--outform", "der", save("from-blob", shell(advice("blob", 0)))}) ==
               rsa.spki());
}

BOOST_AUTO_TEST_CASE(keys_of_openssl_go_through_a_jwk) {
    for (const Text kind : {"X25519", "X448", "ED448", "RSA -pkeyopt rsa_keygen_primes:3"}) {
        shell("openssl genpkey -out key -algorithm " + kind + " && openssl pkey -in key -pubout -out public");
        for (const char* file : {"key", "public"})
            BOOST_TEST(converted({save("jwk", converted({"--to", "jwk", file}))}) == load(file), kind);
    }
}

BOOST_AUTO_TEST_CASE(several_keys_make_a_set_that_a_folder_walk_finds) {
    const Text keys = pem("PUBLIC KEY", Key().spki()) + pem("PRIVATE KEY", Key().pkcs8());
    std::filesystem::create_directory(folder / "walk");
    converted({"--to", "jwk", "--outform", "pem", "-o", "walk/set.json", save("keys", keys)});
    BOOST_TEST(load("walk/set.json").starts_with("{\"keys\":["));
    BOOST_TEST((std::filesystem::status(folder / "walk/set.json").permissions() == std::filesystem::perms(0600)));
    BOOST_TEST(converted({"walk/set.json"}) == converted({"keys"}));
    converted({"--to", "openssh", "-o", "walk/authorized_keys", "keys"});
    save("walk/zone", "a._domainkey IN TXT \"v=DKIM1; k=ed25519; p=" + base64(Key("ED25519").point()) + "\"\n");
    save("walk/package.json", R"({"name": "none"})");
    const Outcome outcome = run({"check", "--json", "walk"});
    BOOST_TEST((outcome.status == 0 && lines_of(outcome.out).size() == 5U), outcome.out);
    BOOST_TEST(run({"check", "--type", "jwk", "keys"}).status == 2);
}

BOOST_AUTO_TEST_SUITE_END()
