// OpenSSH's files, DKIM records, and the notations that are only named.
#include <boost/test/unit_test.hpp>

#include "io/samples.hpp"
#include "pkixkey/convert.hpp"
#include "support/notations.hpp"

using namespace samples;
using namespace notations;

namespace {

struct LineSamples {
    Key key;
    Text blob = p256_ssh_blob(key.point()), line = ssh_line(blob);
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(key_lines, LineSamples)

BOOST_AUTO_TEST_CASE(an_ssh_key_is_found_on_any_kind_of_line) {
    const Text decoy = ssh_line(p256_ssh_blob(Key().point()));
    for (const Text& file :
         {line, line + " <me@example> \"unclosed\r\n", "\xef\xbb\xbf# " + decoy + "\n\n\t" + line,
          "no-pty,command=\"echo \\\" %h\" " + line, "\"release bot\" NAMESPACES=\"git\" " + line,
          "[host]:22,10.0.0.1 " + line, "@cert-authority *.example " + line, "|1|AAAAc2FsdA==|aGFzaA== " + line,
          "key = \"" + line + " me\"\n", base64(blob), base64(line), blob,
          "---- BEGIN SSH2 PUBLIC KEY ----\nComment: \"a -- b \\\nand more\"\nx-a: b\n" +
              folded(base64(blob), 70, "\n") + "\n---- END SSH2 PUBLIC KEY ----\n"}) {
        const Object object = read_one(file);
        BOOST_TEST((object.der == key.spki() && object.rules.empty()), file << object.messages);
    }
    const Object pasted = read_one(replaced(line, " ", "\xc2\xa0"));
    BOOST_TEST((pasted.der == key.spki() && pasted.rules == "input.openssh-text"));
}

BOOST_AUTO_TEST_CASE(no_key_on_a_line_is_passed_over) {
    BOOST_TEST(lines_and_rules(line + "\nnonsense\n" + line.substr(0, 80) + "\r\n# note\r" + line) ==
               "1:spki 3:input.openssh 5:spki ");
    BOOST_TEST(lines_and_rules("My key:\n" + line + "\nThanks") == "2:spki ");
    BOOST_TEST(lines_and_rules(line + " me" + line) == "1:input.openssh-unread 1:spki ");
    BOOST_TEST(lines_and_rules(line + '\n' + Text(70000, 'a') + '\n' + line) == "1:spki 3:spki ");
    const Text block = pem("PUBLIC KEY", key.spki());
    BOOST_TEST(lines_and_rules(line + '\n' + block + "# " + line + '\n' + line) == "1:spki 2:spki 7:spki ");
    BOOST_TEST(lines_and_rules(line + repeated("\n# note", 10000) + '\n' + block) == "1:spki 10002:spki ");
}

BOOST_AUTO_TEST_CASE(a_damaged_ssh_key_is_refused_with_its_cause) {
    const Text fields = blob + ssh_strings({mpint(key.scalar())}), file = ssh_private_file(blob, fields);
    BOOST_TEST(read_one(pem("OPENSSH PRIVATE KEY", file)).der == key.pkcs8());
    const std::pair<Text, Text> cases[] = {
        {"ssh-rsa " + base64(blob), "the word before it"},
        {"from=a b " + line, "several words"},
        {"command=\"a " + line, "is not closed"},
        {ssh_line(blob + "more"), "4 octets follow"},
        {ssh_line(ssh_strings({"ecdsa-sha2-nistp256", "nistp384", key.point()})), "nistp384"},
        {ssh_line(p256_ssh_blob('\4' + Text(64, 'x'))), "curve"},
        {ssh_line(ssh_strings({"sk-ssh-ed25519@openssh.com", Text(32, 'x'), "ssh:"})), "ssh-keygen -l"},
        {replaced(file, "samesame", "samediff"), "check numbers"},
        {file.substr(0, file.size() - 1), "cut off"},
        {ssh_private_file(p256_ssh_blob(Key().point()), fields), "two public keys"},
        {ssh_private_file(blob, blob + ssh_strings({mpint(Key().scalar())})), "another private key"},
        {pem("OPENSSH PRIVATE KEY", key.pkcs8()), "does not start as"},
    };
    for (const auto& [input, cause] : cases) {
        const Object object = read_one(input);
        BOOST_TEST((object.der.empty() && holds(object.messages, cause)), cause << ": " << object.messages);
    }
}

BOOST_AUTO_TEST_CASE(an_ssh_modulus_without_its_zero_is_mended) {
    const Key rsa("RSA");
    const Text n = contents(member(rsa.private_key(), 1));
    for (const Text& wrong : {n.substr(1), '\0' + n}) {
        const Text text = ssh_line(ssh_strings({"ssh-rsa", Text("\1\0\1", 3), wrong}));
        BOOST_TEST(holds(read_one(text).messages, "--repair"));
        const auto mended = pkixkey::convert(pkixkey::Reader(bytes(text)).next().value(), {.repair = true});
        BOOST_TEST(Text(mended->bytes.begin(), mended->bytes.end()) == rsa.spki());
    }
}

BOOST_AUTO_TEST_CASE(a_dkim_record_is_found_as_tools_print_it) {
    const Key rsa("RSA"), edwards("ED25519");
    const Text digits = base64(rsa.spki()), record = "v=DKIM1; k=rsa; p=" + digits;
    const Text strings = '"' + folded(record, 255, "\" \"") + '"';
    for (const Text& file :
         {record, "k=rsa; t=s; p=" + digits + ";\r\n", "v=DKIM1;\n  p=" + folded(digits, 64, "\n  ") + "\n\nThanks",
          "alias.example.\n" + strings + "\n\"v=spf1 -all\"\n", replaced(strings, ";", "\\;"),
          "$TTL 60\n@ IN TXT \"v=spf1 -all\"\n_dmarc IN TXT \"v=DMARC1; p=none\"\na._domainkey IN TXT ( \"v=DKIM1; \" "
          "; "
          "a \"note\n\t\"p=" +
              folded(digits, 200, "\"\n\t\"") + "\" ) ; ----- DKIM key a\nwww IN AAAA ::1\n",
          "; <<>> DiG 9 <<>> txt\n;a._domainkey.example. IN TXT\n\na._domainkey.example. 60 IN TXT " + strings +
              "\n\n;; WHEN",
          "a._domainkey.example descriptive text \"p=" + digits + '"', R"({"data":")" + record + "\"}"}) {
        const Object object = read_one(file);
        BOOST_TEST((object.der == rsa.spki() && object.rules.empty()), file << object.messages);
    }
    BOOST_TEST(read_one("v=DKIM1; p=" + base64(contents(member(rsa.spki(), 1)).substr(1))).type == "rsa-public-key");
    BOOST_TEST(read_one("v=DKIM1; k=ed25519; p=" + base64(edwards.point())).der == edwards.spki());
    for (const Text& next : {strings, "\"key: " + digits + '"', "\"theKeyOfOurMailServer: " + digits + '"'})
        BOOST_TEST(lines_and_rules("It has the form \"v=DKIM1; k=rsa; p=KEY\".\n" + next) == "2:spki ");
    BOOST_TEST(lines_and_rules(strings + "\n\"v=DKIM1; p=\"\n" + record) == "1:spki 2:input.dkim-revoked 3:spki ");

    const std::pair<Text, Text> faults[] = {
        {record.substr(0, 254), "cut off"},
        {record + "; p=" + digits, "twice"},
        {"k=rsa; v=DKIM1; p=" + digits, "first tag"},
        {"v=DKIM1; k=rsa p=" + digits, "no tag p"},
        {"v=DKIM1; p=" + base64(key.spki()), "holds none"},
        {"v=DKIM1; p=" + base64(sequence({sequence({oid("id-RSASSA-PSS")}), member(rsa.spki(), 1)})), "restricted"},
        {"v=DKIM1; k=ed25519; p=" + base64(edwards.spki()), "bare 32"},
        {"v=DKIM1; p=" + base64(rsa.private_key()), "private key"},
    };
    for (const auto& [input, cause] : faults) {
        const Object object = read_all(input).front();
        BOOST_TEST((object.rules == "input.dkim" && holds(object.messages, cause)), cause << ": " << object.messages);
    }
}

BOOST_AUTO_TEST_CASE(a_dkim_record_between_pem_blocks_is_not_passed_over) {
    const Key rsa("RSA");
    const Text block = pem("PUBLIC KEY", key.spki()), record = "v=DKIM1; k=rsa; p=" + base64(rsa.spki());
    for (const Text& text : {record, "a._domainkey IN TXT \"" + folded(record, 255, "\" \"") + '"'}) {
        const std::vector<Object> objects = read_all(join({block, text, "\n", block}));
        BOOST_TEST_REQUIRE(objects.size() == 3U, text);
        BOOST_TEST((objects[1].der == rsa.spki() && objects[2].der == key.spki()), objects[1].messages);
    }
}

BOOST_AUTO_TEST_CASE(the_way_forward_from_cng_gives_the_same_key) {
    const Key rsa("RSA");
    const Text x = key.point().substr(1, 32), y = key.point().substr(33), e("\1\0\1", 3);
    const Text n = contents(member(rsa.private_key(), 1)).substr(1);
    const auto words = [](std::initializer_list<unsigned> values) {
        Text octets;
        for (const unsigned value : values) octets += {static_cast<char>(value), static_cast<char>(value >> 8), 0, 0};
        return octets;
    };
    const std::pair<Text, const Key*> cases[] = {
        {"ECS1" + words({32}) + x + y, &key},
        {base64("ECK2" + words({32}) + x + y + key.scalar()), &key},
        {"RSA1" + words({2048, 3, 256, 0, 0}) + e + n, &rsa},
    };
    for (const auto& [file, same] : cases) {
        const Object named = read_one(file);
        BOOST_TEST_REQUIRE((named.rules == "input.not-covered" && holds(named.messages, "CNG")), named.messages);
        const std::size_t start = named.messages.find('{');
        BOOST_TEST(read_one(named.messages.substr(start, named.messages.find('}') + 1 - start)).der == same->spki());
    }
    BOOST_TEST(holds(read_one("ECS1" + words({32}) + x).messages, "export it"));
}

BOOST_AUTO_TEST_SUITE_END()
