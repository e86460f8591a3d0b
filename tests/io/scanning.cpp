// The search of a text: no key hides another, other text gives nothing, and the work has a bound.
#include <boost/test/unit_test.hpp>

#include "formats/text/verbatim.hpp"
#include "io/samples.hpp"
#include "pkixkey/files.hpp"
#include "support/notations.hpp"

using namespace samples;
using namespace notations;
using namespace std::string_literals;

namespace {

struct ScanSamples {
    /// The lines of the blocks that are no guess.
    static Text found_lines(const Text& file) {
        Text lines;
        pkixkey::Reader reader(bytes(file));
        while (const std::optional<pkixkey::Block> block = reader.next())
            if (!block->is_guess) lines += std::to_string(block->line) + ' ';
        return lines;
    }

    static std::size_t count_of(const Text& file, const Text& der) {
        return static_cast<std::size_t>(std::ranges::count(read_all(file), der, &Object::der));
    }

    Key key;
    Text der = key.spki(), digits = base64(der), block = pem("PUBLIC KEY", der);
    Text jwk = p256_jwk(key.point().substr(1, 32), key.point().substr(33)), line = ssh_line(p256_ssh_blob(key.point()));
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(scanning, ScanSamples)

BOOST_AUTO_TEST_CASE(no_neighbour_takes_a_key_out_of_the_search) {
    const Key other;
    const Text point = other.point(), other_line = ssh_line(p256_ssh_blob(point)),
               dkim = base64(Key("ED25519").point());
    const auto other_jwk = [&](const Text& more) { return p256_jwk(point.substr(1, 32), point.substr(33), more); };
    for (const Text& hidden : {digits, jwk, line, base64(block), replaced(block, "\n", " ")})
        for (const Text& around :
             {other_line + " @@@", "command=\"echo @@@\" " + other_line, other_jwk(",\"note\":[\n") + "@@@",
              "v=DKIM1; k=ed25519; n=@@@; p=" + dkim, "-----BEGIN NOTES-----\n@@@\n-----END NOTES-----\n"s,
              "-----BEGIN PGP MESSAGE-----\n\n@@@\n"s, "-----BEGIN CERTIFICATE-----\n* @@@"s,
              "<RSAKeyValue><Id>@@@</Id></RSAKeyValue>"s, "{\"a\":1,,@@@"s, "https://ocsp.example/@@@"s,
              "\x89PNG\0\1\2\3\4\5@@@\0\0\1"s, other.spki() + Text(300, ' ') + "@@@"}) {
            const Text file = replaced(around, "@@@", hidden);
            BOOST_TEST(count_of(file, der) == 1U, file);
        }
    const Text with_header =
        replaced(pem("PUBLIC KEY", other.spki()), "KEY-----\nM", "KEY-----\nComment: " + digits + "\n\nM");
    BOOST_TEST(lines_and_rules(with_header) == "1:spki 2:spki ");
    BOOST_TEST(count_of(other_jwk(",\"keys\":[" + jwk + "]"), der) == 1U);
}

BOOST_AUTO_TEST_CASE(json_in_a_string_goes_on_in_the_next_string_only_if_that_fits) {
    const Text escaped = replaced(jwk, "\"", "\\\"");
    BOOST_TEST(lines_and_rules('"' + escaped + "\"\n\"" + line + '"') == "1:spki 2:spki ");
    const Text split = R"("{\"notes\":{}" +)" + "\n\","s + escaped.substr(1) + '"';
    BOOST_TEST(lines_and_rules(split) == "1:spki ");
}

BOOST_AUTO_TEST_CASE(no_round_of_escaping_hides_a_key) {
    const auto escaped = [](const Text& text, const Text& sign, const Text& end = "") {
        Text result;
        for (const char c : text) result += pkixkey::is_alphanumeric(c) ? Text{c} : join({sign, hex(Text{c}), end});
        return result;
    };
    for (const Text& plain : {block, digits, base64(block), jwk, line}) {
        const Text text = "key\n" + plain;
        for (const Text& file : {escaped(text, "%"), escaped(text, "%25"), escaped(text, "%2525")})
            BOOST_TEST(lines_and_rules("a log\nGET /?q=" + file + " 200\n") == "2:spki ", file);
        for (const Text& file : {replaced(replaced(text, "\n", "\\x0A"), "\"", "\\x22"),
                                 replaced(replaced(text, "\n", "\\x5Cn"), " ", "\\x20"),
                                 replaced(replaced(replaced(text, "\n", "\\015"), " ", "\\040"), "\"", "\\042"),
                                 replaced(text, "\n", "#015#012")})
            BOOST_TEST(lines_and_rules("a log\nbody: " + file + "\n") == "2:spki ", file);
        // A JWK whose braces are escaped in one of these ways is only named.
        for (const Text& file :
             {escaped(text, "\\x"), escaped(text, "\\u00"), escaped(text, "&amp;amp;#x", ";"),
              escaped(replaced(text, "\"", "\\\""), "%"), replaced(text, "\"", "`\""), replaced(text, "\"", "^\"")})
            BOOST_TEST(found_lines("a log\nbody: " + file + "\n") != "", file);
    }
}

BOOST_AUTO_TEST_CASE(base64_is_found_after_an_escape_that_ends_in_a_letter) {
    for (const char* escape : {"\x1b[m", "\x1b[32m", "\\u001b[1;97m", "`r`n", "p=3D", "=0D=0A", "#012", "\\x20"})
        for (const Text& word : {digits, base64(block)})
            BOOST_TEST(lines_and_rules(join({"a log\nkey", escape, word, " is new\n"})) == "2:spki ", escape);
}

BOOST_AUTO_TEST_CASE(json_in_a_string_of_yaml_goes_on_in_the_next_line) {
    const Text escaped = replaced(jwk, "\"", "\\\"");
    for (const Text& lines : {replaced(escaped, ":", ":\n    "), replaced(escaped, ",", ",\\\r\n    \\ "),
                              Text(escaped).insert(escaped.size() - 30, "\\\n  ")})
        BOOST_TEST(lines_and_rules("key: \"" + lines + "\"\nuser: me\n") == "1:spki ", lines);
}

BOOST_AUTO_TEST_CASE(base64_without_padding_does_not_take_the_tag_on_the_next_line) {
    const Text dkim = base64(Key("ED25519").point());
    const Text ssh_key = ssh_line(ssh_strings({"ssh-ed25519", Key("ED25519").point()}));
    for (const Text& record : {"k=ed25519; p=" + dkim, "p=" + dkim + "; k=ed25519"})
        for (const char* end : {" \n", " a\n", " ab\n"})
            for (const char* quote : {"", "\""}) {
                const Text value = replaced(base64(ssh_key + end), "=", "");
                const Text file = join({"key: ", quote, value, quote, "\n", quote, record, quote});
                BOOST_TEST(lines_and_rules(file) == "1:spki 2:spki ", file);
            }
}

BOOST_AUTO_TEST_CASE(base64_does_not_take_the_type_of_an_openssh_key_on_the_next_line) {
    const Text record = base64("k=ed25519; p=" + base64(Key("ED25519").point()));
    for (const Text& file : {join({record, "\n", line}), join({"['", record, "',\n '", line, "']"})})
        BOOST_TEST(lines_and_rules(file) == "1:spki 2:spki ", file);
}

BOOST_AUTO_TEST_CASE(a_token_that_starts_like_one_long_number_is_no_key) {
    for (const Text& start : {"\x30\x86\xac\xb1\x78\xb6\x73\xc2\x02\x6a"s, "\x30\x7f\x02\x60"s})
        for (const std::size_t size : {48U, 300U})
            for (const char* before : {"token: ", "token: a_"})
                BOOST_TEST(found_lines(before + base64(start + Text(size, '\x9d')) + " \n\nkey: " + digits) == "3 ");
    const Text short_rsa_key = "\x30\x65\x02\x60"s + Text(96, '\x5d') + "\x02\x01\x03";
    BOOST_TEST(found_lines("key: " + base64(short_rsa_key) + "\nuser: me") == "1 ");
    const Text damaged_rsa_key = sequence({integer_of_size(256), tlv(4, "\3")});
    BOOST_TEST(found_lines("key: " + base64(damaged_rsa_key) + "\nuser: me") == "1 ");
}

BOOST_AUTO_TEST_CASE(the_end_of_a_token_does_not_take_the_base64_on_the_next_line) {
    // Each ends in digits that happen to give no control character.
    for (const Text& token : {"QqxgdFU9NgnssKJdyp3QO2de"s, "0a-UyhUzazAoHxVMylIYeL6amFp"s, "9DBaxNd+MGZC"s})
        for (const Text& inner : {digits, block, line}) {
            const Text file = "token: " + token + '\n' + folded(base64(inner), 64, "\n");
            BOOST_TEST(lines_and_rules(file) == "2:spki ", file);
        }
}

BOOST_AUTO_TEST_CASE(a_word_of_base64_ends_at_any_other_octet_in_any_place) {
    for (int octet = 0; octet < 256; ++octet)
        for (std::size_t at = 0; at < 40; ++at) {
            Text word(40, 'x');
            word[at] = static_cast<char>(octet);
            BOOST_TEST(pkixkey::io::count_base64_digits(word) ==
                       (pkixkey::io::is_base64_digit(octet) ? word.size() : at));
        }
}

BOOST_AUTO_TEST_CASE(the_certificates_of_a_jwk_and_a_commented_ssh_line_are_not_searched) {
    const Text chain = R"("x5c":[")" + base64(certificate(der)) + "\"]";
    BOOST_TEST(lines_and_rules("{" + chain + ',' + jwk.substr(1)) == "1:spki ");
    BOOST_TEST(lines_and_rules("{" + chain + '}') == "1:certificate ");
    BOOST_TEST(lines_and_rules("# " + line + "\n  #" + line + "\n# " + digits) == "3:spki ");
}

BOOST_AUTO_TEST_CASE(other_text_gives_nothing) {
    const Text hash = sequence({sequence({oid("id-sha256"), null}), tlv(4, Text(32, 'h'))});
    const Text signature = base64(sequence({integer_of_size(31), integer_of_size(31)}));
    for (const Text& text : {"node_modules\ndist\nbuild\ncoverage\n"s,
                             "MAX_UPLOAD_SIZE_IN_MEGABYTES_PER_USER=10\n"s,
                             hex(Text(32, 'x')),
                             "-----BEGIN CERTIFICATE-----\n"s,
                             "-----BEGIN PRIVATE KEY-----\nYOUR_KEY_HERE\n-----END PRIVATE KEY-----\n"s,
                             replaced(block, digits.substr(64), "..."),
                             "-----BEGIN PRIVATE KEY-----\n" + Text(64, 'X') + "\n-----END PRIVATE KEY-----\n",
                             "pem = \"-----BEGIN PUBLIC KEY-----\\n\" + digits + \"\\n-----END PUBLIC KEY-----\";"s,
                             digits.substr(0, 36) + " starts a key",
                             "key: " + digits.substr(0, 90) + "...",
                             line.substr(0, 100) + "... me",
                             "types = [\"ssh-rsa\", \"ssh-ed25519\"]"s,
                             R"(e.g. {"kty":"RSA","n":"0vx7agoebGcQSuuPiLJXZpt...","e":"AQAB"})"s,
                             "record = \"v=DKIM1; k=rsa; p=\" + key"s,
                             "<RSAKeyValue><Modulus>...</Modulus><Exponent>AQAB</Exponent></RSAKeyValue>"s,
                             "PuTTY-User-Key-File-3: is its first line"s,
                             "digest: " + base64(hash),
                             R"({"sig":")" + signature + "\"}",
                             "data: " + base64(repeated("Plain words. ", 50)),
                             "-----BEGIN PGP SIGNATURE-----\n\n" + base64(repeated("\x89\2\x33\4", 40)) +
                                 "\n-----END PGP SIGNATURE-----\n"})
        BOOST_TEST(found_lines(text) == "", text);
    BOOST_TEST(lines_and_rules("Paste it after `-----BEGIN PUBLIC KEY-----`:\n" + block) == "2:spki ");
}

BOOST_AUTO_TEST_CASE(der_of_another_kind_is_reported_if_it_carries_a_key) {
    const Text algorithm = sequence({oid("ecdsa-with-SHA256")}), signer = certificate(der);
    const Text spkac = sequence({sequence({der, tlv(0x16, "challenge")}), algorithm, tlv(3, Text(65, '\0'))});
    for (const Text& carrier : {spkac, sequence({key.pkcs8()}), sequence({signer, tlv(4, key.pkcs8())})}) {
        BOOST_TEST(found_lines(carrier) == "0 ");
        BOOST_TEST(found_lines("SPKAC=" + base64(carrier)) == "1 ");
        BOOST_TEST(lines_and_rules("CN=me\nSPKAC=" + base64(carrier) + '\n' + block) == "2:input.undetected 3:spki ");
    }
    const Text ocsp_response = sequence({tlv(0x0a, "\0"s), tlv(0xa0, sequence({signer}))});
    BOOST_TEST(found_lines("status: " + base64(sequence({tlv(2, "\1"), ocsp_response})) + "\nuser: me") == "");
}

BOOST_AUTO_TEST_CASE(binary_data_does_not_become_a_text_by_a_chance_run_without_controls) {
    const Text noise(43, '\xe9'), signer = certificate(der);
    // The second ends in a slash, after which a word may start.
    for (const Text& start : {""s, "\1\2\x3f"s})
        BOOST_TEST(found_lines("status: " + base64(join({start, noise, signer})) + "\nuser: me") == "");
    BOOST_TEST(lines_and_rules("a: " + base64(Text(43, '.') + der)) == "1:input.binary-in-text ");
    for (const Text& keys : {block + der, der + block})
        BOOST_TEST(found_lines("a: " + base64(join({noise, "\n", keys}))) == "1 1 ");
}

BOOST_AUTO_TEST_CASE(a_damaged_key_in_other_text_is_reported) {
    for (const Text& damaged :
         {digits.substr(0, 100), Text(digits).insert(70, "!"), replaced(jwk, "\"", "'"), replaced(jwk, ",", ",,"),
          "kty: EC\nx: " + base64url(key.point().substr(1, 32)), line.substr(0, 100), block.substr(40),
          block.substr(0, 120), base64(block.substr(0, 120)),
          "<DSAKeyValue><Y>" + digits.substr(8) + "</Y></DSAKeyValue>"}) {
        const Text file = "first: line\nkey: " + damaged + "\n\nlast: line\n";
        BOOST_TEST(found_lines(file) != "", file);
        BOOST_TEST(!read_all(file).front().rules.empty(), file);
    }
}

BOOST_AUTO_TEST_CASE(a_key_with_a_statement_for_each_line_is_reported) {
    const Key rsa("RSA");
    const Text group = sequence({integer_of_size(128), integer_of_size(20), integer_of_size(128)});
    const Text dsa = sequence({tlv(2, "\0"s), sequence({oid("id-dsa"), group}), tlv(4, integer_of_size(20))});
    for (const Text& lines : {block, pem("CERTIFICATE", certificate(der)), pem("EC PRIVATE KEY", key.private_key()),
                              pem("RSA PRIVATE KEY", rsa.private_key()), pem("PRIVATE KEY", rsa.pkcs8()),
                              pem("PRIVATE KEY", dsa), rsa.encrypted_pem("AES-128-CBC", "secret")})
        for (const char* between : {"' >> key.pem\necho '", "\\n\");\ntext.append(\"", "\" & vbCrLf & _\n\""})
            BOOST_TEST(found_lines(replaced("\n" + lines, "\n", between)) != "", lines.substr(0, 40) << between);
    const Text first_line = base64(rsa.private_key()).substr(0, 64);
    for (const Text& mention : {first_line.substr(0, 16), first_line + "..."})
        BOOST_TEST(found_lines("-----BEGIN RSA PRIVATE KEY-----\n" + mention + "\n-----END RSA PRIVATE KEY-----") ==
                   "");
}

BOOST_AUTO_TEST_CASE(a_line_break_in_its_digits_never_makes_a_mention_of_a_key) {
    const Text modulus = base64(Text(256, '\xc5').replace(0, 4, "\xd4\x20\x81\x10"));
    const Text xml = "<RSAKeyValue><Modulus>" + modulus + "</Modulus><Exponent>AQAB</Exponent></RSAKeyValue>";
    for (const auto& [text, before] : {std::pair(jwk, R"("x":")"), {line, " "}, {xml, "<Modulus>"}})
        for (const char* line_break : {"\n", "\r\n  ", "\\\n", "=\n", "'\n  b'"})
            for (std::size_t width = 1; width < 43; ++width) {
                const Text broken = Text(text).insert(text.find(before) + Text(before).size() + width, line_break);
                BOOST_TEST(found_lines("first: line\n\n" + broken + "\n\nlast: line\n") != "", broken);
            }
    BOOST_TEST(lines_and_rules("key=" + replaced(line, " A", " A\n")) == "1:input.openssh ");
    for (const Text& broken :
         {replaced(jwk, "\"EC", "\"E\nC"), replaced(jwk, "\":", "\"\\:"), replaced(jwk, "\":", "\":'\n b'")})
        BOOST_TEST(found_lines("key=" + broken) != "", broken);
}

BOOST_AUTO_TEST_CASE(base64_is_searched_through_eight_layers_and_a_ninth_is_reported) {
    Text text = jwk;
    for (int layers = 1; layers <= 9; ++layers) {
        text = "value: " + base64(text) + '\n';
        BOOST_TEST(lines_and_rules("name: a\n" + text) == (layers < 9 ? "2:spki " : "2:limit.text "));
    }
}

BOOST_AUTO_TEST_CASE(a_key_keeps_its_line_wherever_the_window_moves) {
    for (const char* end : {"\n", "\r\n", "\r"}) {
        const Text filler = repeated(Text("A line of a log that has no key") + end, 9001);
        BOOST_TEST(found_lines(join({filler, digits, end, filler, jwk, end, filler, line, end, filler, block})) ==
                   "9002 18004 27006 36008 ");
    }
}

BOOST_AUTO_TEST_CASE(json_of_any_size_is_searched) {
    const Text items = repeated(R"({"id":12345,"tags":["a","b"],"name":"an item of a long list"},)"
                                "\n",
                                9000);
    BOOST_TEST(found_lines("{\"items\":[\n" + items + jwk + ",\n" + items + jwk + "]}") == "9002 18003 ");
    BOOST_TEST(read_all("{\"keys\":[" + repeated(jwk + ',', 4000) + jwk + "]}").size() == 4001U);
    const Text padding = R"("pad":")" + Text(300000, ' ') + "\",";
    BOOST_TEST(lines_and_rules("{" + padding + R"("kty":"EC",)" + padding + jwk.substr(12)) == "1:limit.text ");
    BOOST_TEST(lines_and_rules(repeated("{\"a\":", 200) + jwk + Text(200, '}')) == "1:spki ");
}

BOOST_AUTO_TEST_CASE(pem_is_found_in_a_binary_file_which_has_no_lines) {
    const Text program = "\177ELF\2\1\1"s + Text(57, '\0') + repeated("\1\2\3\xfe", 3000);
    BOOST_TEST(lines_and_rules(program + block + program) == "0:spki ");
    BOOST_TEST(lines_and_rules(program + der + program + block) == "0:spki 0:input.binary-in-text ");
    BOOST_TEST(found_lines(program + der + program) == "");
    BOOST_TEST(lines_and_rules("a log with a stray \1\n" + block) == "2:spki ");
}

BOOST_AUTO_TEST_CASE(a_string_of_a_program_ends_at_its_nul) {
    const Text rsa = Key("RSA").spki(), unpadded = replaced(digits, "=", "");
    for (const auto& [text, object] : {std::pair(base64(rsa), rsa),
                                       {unpadded, der},
                                       {replaced(line, "=", ""), der},
                                       {base64(block), der},
                                       {jwk, der}})
        for (const Text& before : {"hello\0"s, "hello\0\0\0"s, "\0rb\0"s, Text(70, 'w') + '\0'})
            for (const Text& after : {"\0bye\0"s, "\0\0\0A_long_name_of_a_symbol\0"s, "\0r\0"s})
                BOOST_TEST(count_of(join({"\177ELF\2\1\1", before, text, after, "\1\2\3"}), object) == 1U,
                           before.size() << ' ' << text << ' ' << after.size());
}

BOOST_AUTO_TEST_CASE(a_key_that_is_appended_in_another_encoding_is_found) {
    const Text wide = widened(line + "\r\n");
    BOOST_TEST(count_of(wide + line + '\n', der) == 2U);
    BOOST_TEST(count_of(line + '\n' + wide.substr(2), der) == 2U);
}

BOOST_AUTO_TEST_CASE(a_search_that_meets_too_many_decoys_says_where_it_stops) {
    const std::vector<Object> objects = read_all(repeated("kty:RSA ", 4000) + '\n' + block);
    BOOST_TEST(objects.back().rules == "limit.text");
    BOOST_TEST(holds(objects.back().messages, "was not searched"));
}

BOOST_AUTO_TEST_CASE(a_reader_keeps_a_temporary_file) {
    const auto read_file = [&] { return pkixkey::Bytes(block.begin(), block.end()); };
    pkixkey::Reader plain(read_file()), secret(pkixkey::to_pem("spki", bytes(der)));
    pkixkey::Reader constant(static_cast<const pkixkey::Bytes&&>(read_file())), moved = std::move(plain);
    const pkixkey::Bytes reuse(block.size(), 0);
    for (pkixkey::Reader* reader : {&moved, &secret, &constant})
        BOOST_TEST(std::ranges::equal(reader->next().value().bytes, bytes(der)));
}

BOOST_AUTO_TEST_SUITE_END()
