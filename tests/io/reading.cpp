// The text around the DER: each saved form gives the object of the clean file, and each damage is named.
#include <boost/test/unit_test.hpp>

#include "io/samples.hpp"
#include "pkixkey/files.hpp"

using namespace samples;

namespace {

using Forms = std::vector<std::pair<Text, Text>>;

Text upper(Text text) {
    for (char& c : text) c = static_cast<char>(std::toupper(c));
    return text;
}

void add_pem_forms(Forms& forms, const Text& clean) {
    for (const char* end : {"\n",
                            "\r\n",
                            "\r",
                            "\r\r\n",
                            "",
                            " ",
                            "\t",
                            " \t\n",
                            "\n\n",
                            "\f",
                            "\\n",
                            "\\r\\n",
                            "\\\\n",
                            "\\u000a",
                            "%0A",
                            "\\x0d\\x0A",
                            "&#10;",
                            "&#xA;",
                            "<br>",
                            "<br />\n",
                            "&nbsp;\n",
                            "\xc2\xa0",
                            "\xa0\n",
                            "\xe2\x80\x8b\n",
                            "\xe2\x80\xa8",
                            "\xe3\x80\x80",
                            "\xc2\x85",
                            "\n    ",
                            "\n> ",
                            "\\n\\\n",
                            "\\n\" +\n  \"",
                            "\\n\"\n\"",
                            "\",\n\""})
        forms.emplace_back(join({"lines end in ", hex(end)}), replaced(clean, "\n", end));
    const Text escaped = replaced(clean, "\n", "\\n");
    forms.insert(
        forms.end(),
        {{"no last line end", clean.substr(0, clean.size() - 1)},
         {"no white space at all", replaced(replaced(clean, "\n", ""), " ", "")},
         {"no-break spaces in the labels", replaced(clean, " ", "\xc2\xa0")},
         {"UTF-8 mark", join({"\xef\xbb\xbf", clean})},
         {"text around", join({"Bag Attributes\n  name: x\n--- notes ---\n", clean, "-- \nsent on Monday"})},
         {"text that starts like DER", join({"0 s:CN=example\n", clean})},
         {"a heading between dashes",
          join({"----- Begin forwarded message -----\n", clean, "----- End of it -----\n"})},
         {"Latin-1 around", join({"cl\xe9 priv\xe9\n", clean, "\xa7\xff"})},
         {"KOI8-R around", join({"\xeb\xcc\xc0\xde \xd3\xc5\xd2\xd7\xc5\xd2\xc1\n", clean})},
         {"Shift JIS directly before", join({"\x95\x5c\x8c\xae\x83\x5c", clean})},
         {"a marker with a UTF-8 lead octet before it", join({"\xe9", clean})},
         {"much text before", join({repeated("A line of a long log.\n", 4000), clean})},
         {"a NUL after", clean + '\0'},
         {"a DOS end mark", join({clean, "\x1a"})},
         {"JSON", join({R"({"id": 7, "pem": ")", replaced(escaped, "/", "\\/"), R"(", "use": "sig"})"})},
         {"JSON of .NET", join({"\"", replaced(replaced(escaped, "+", "\\u002B"), "=", "\\u003d"), "\""})},
         {".env", join({"PORT=80\nKEY=\"", escaped, "\"\n"})},
         {"YAML in single quotes", join({"key: '", replaced(clean, "\n", "\n\n  "), "'\n"})},
         {"a web page", join({"<html><pre class=\"k\">", replaced(clean, "+", "&#43;"), "</pre></html>"})},
         {"a URL", replaced(replaced(replaced(replaced(clean, "\n", "%0a"), " ", "%20"), "+", "%2B"), "=", "%3D")},
         {"a word processor's dashes", replaced(clean, "-----", "\xe2\x80\x94\xe2\x80\x93")},
         {"more dashes than five", replaced(clean, "-----", "\xe2\x80\x94\xe2\x80\x94-")},
         {"comment lines", join({"# ", replaced(clean, "\n", "\n# ")})},
         {"Python's bytes", join({"b'", replaced(clean, "\n", "\\n'\nb'"), "'"})},
         {"long tags", replaced(clean, "\n", join({"<p style='", repeated("color:red;", 30), "'>"}))},
         {"folded at 76 without line ends", folded(replaced(clean, "\n", ""), 76, "\n")},
         {"base64 of the file", base64(clean)},
         {"base64 of the file, in YAML", join({"tls.key: ", base64(clean), "\n"})},
         {"base64 of the file in UTF-16", base64(widened(clean, 2, false, true))},
         {"hex of the file", hex(clean)}});
    for (const std::size_t unit : {2U, 4U})
        for (const int flags : {0, 1, 2, 3})
            forms.emplace_back(join({"units of ", std::to_string(unit), ", kind ", std::to_string(flags)}),
                               widened(join({"cl\xe9\r\n", clean}), unit, (flags & 1) != 0, (flags & 2) != 0));
}

Forms forms_of(const Text& label, const Text& der) {
    const Text digits = base64(der), url = replaced(replaced(digits, "+", "-"), "/", "_");
    Forms forms{{"DER", der},
                {"PEM without padding", replaced(pem(label, der), "=", "")},
                {"base64", digits},
                {"base64 in lines", folded(digits, 76, "\r\n")},
                {"base64 in groups", folded(digits, 64, " ")},
                {"base64 without padding", replaced(digits, "=", "")},
                {"base64url", url},
                {"base64url without padding", replaced(url, "=", "")},
                {"base64 in quotes", join({"\"", digits, "\"\n"})},
                {"base64 in .env", join({"KEY=", digits, "\n"})},
                {"base64 in YAML", join({"---\n# our key\nkey: |-\n  ", folded(digits, 64, "\n  ")})},
                {"PEM in a web form", replaced(replaced(replaced(pem(label, der), "+", "%2B"), " ", "+"), "\n", "%0A")},
                {"hex as a declared array",
                 join({"unsigned char k[] = {\n", hex(der, "0x", ", "), "\n};\nunsigned int k_len = 91;\n"})},
                {"base64 in UTF-16", widened(digits, 2, false, true)},
                {"hex", hex(der)},
                {"hex with a prefix", join({"0x", upper(hex(der)), "\n"})},
                {"hex with colons", folded(upper(hex(der, "", ":")), 45, "\n    ")},
                {"hex with spaces", hex(der, " ")},
                {"hex with dashes", hex(der, "", "-")},
                {"hex folded inside an octet", folded(hex(der), 75, "\n")},
                {"hex as a C array", join({"{ ", hex(der, "0x", ", "), "};"})},
                {"hex as a C string", hex(der, "\\x")},
                {"hex in UTF-16", widened(hex(der), 2, true, true)}};
    for (const std::size_t width : {1U, 7U, 76U, 5000U})
        forms.emplace_back(
            join({"lines of ", std::to_string(width)}),
            join({"-----BEGIN ", label, "-----\n", folded(digits, width, "\n"), "-----END ", label, "-----"}));
    add_pem_forms(forms, pem(label, der));
    return forms;
}

void expect_only(const Text& name, const Text& file, const Text& der, Reading how) {
    for (const std::size_t piece : {SIZE_MAX, std::size_t{1}}) BOOST_TEST_CONTEXT(name << ", in pieces of " << piece) {
            how.piece = piece;
            const std::vector<Object> objects = read_all(file, how);
            BOOST_TEST(objects.size() == 1U);
            BOOST_TEST(objects[0].messages == "");
            BOOST_TEST((objects[0].der == der));
        }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reading)

BOOST_AUTO_TEST_CASE(every_saved_form_gives_the_same_object) {
    const Key key;
    for (const auto& [label, der] : Forms{{"PUBLIC KEY", key.spki()},
                                          {"EC PRIVATE KEY", key.private_key()},
                                          {"PRIVATE KEY", key.pkcs8()},
                                          {"EC PARAMETERS", key.parameters()},
                                          {"CERTIFICATE", certificate(key.spki())}})
        for (const auto& [name, file] : forms_of(label, der)) expect_only(join({label, ": ", name}), file, der, {});
}

BOOST_AUTO_TEST_CASE(encryption_headers_survive_every_saved_form) {
    const Key key;
    for (const char* cipher : {"AES-256-CBC", "DES-EDE3-CBC"}) {
        Forms forms;
        add_pem_forms(forms, key.encrypted_pem(cipher, "sesame"));
        for (const auto& [name, file] : forms) expect_only(name, file, key.private_key(), {.password = "sesame"});
    }
}

BOOST_AUTO_TEST_CASE(damage_is_named) {
    const Text der = Key().spki(), clean = pem("PUBLIC KEY", der);
    const auto with = [](Text text, std::size_t at, std::string_view more) { return text.insert(at, more); };
    const struct {
        Text file, rule, words;
    } cases[] = {
        {"", "input.empty", "empty"},
        {"\xef\xbb\xbf \r\n", "input.empty", "empty"},
        {"\xff\xfe", "input.empty", "empty"},
        {"Dear Sir, the key is attached.\n", "input.no-object", "no PEM block"},
        {clean.substr(0, 100), "input.cut-off", "no END line"},
        {clean.substr(40), "input.cut-off", "no BEGIN line"},
        {clean.substr(27), "input.cut-off", "no BEGIN line"},
        {clean.substr(0, 8), "input.cut-off", "no closing dashes"},
        {clean.substr(0, 18), "input.cut-off", "no closing dashes"},
        {replaced(clean, "KEY-----", "KEY"), "input.cut-off", "no closing dashes"},
        {"The line -----BEGIN PUBLIC KEY comes first.\n", "input.no-object", "no PEM block"},
        {pem("PUBLIC KEY", ""), "input.cut-off", "nothing between"},
        {with(clean, 100, "*"), "input.base64", "line 3 has the character '*'"},
        {with(clean, 40, "\xc3\xa9"), "input.base64", "line 2 has a character outside ASCII"},
        {with(clean, 40, "\x7f"), "input.base64", "control character 0x7f"},
        {with(clean, 31, "="), "input.base64", "padding must come last"},
        {with(clean, 40, "AAA"), "input.base64", "middle of an octet"},
        {with(base64(der), 60, "!"), "input.base64", "'!'"},
        {with(hex(der), 60, "0"), "input.hex", "odd number"},
        {with(hex(der), 60, "g"), "input.hex", "'g'"},
        {with(clean, 27, "Proc-Type: 4,ENCRYPTED\n\n"), "input.dek-info", "DEK-Info"},
        {der + '\n', "der.left-over", "follow the end"},
        {der.substr(0, 60), "der.cut-short", "remain"},
    };
    for (const auto& [file, rule, words] : cases) BOOST_TEST_CONTEXT(rule << ": " << words) {
            // Where only a boundary is damaged, the base64 is found and checked too.
            std::vector<Object> objects = read_all(file);
            if (rule == "input.cut-off") std::erase_if(objects, [&](const Object& each) { return each.der == der; });
            BOOST_TEST_REQUIRE(objects.size() == 1U);
            const Object& object = objects[0];
            BOOST_TEST(object.der.empty());
            BOOST_TEST(object.rules == rule);
            BOOST_TEST(holds(object.messages, words), object.messages);
        }
}

BOOST_AUTO_TEST_CASE(a_block_of_no_octets_is_empty) {
    BOOST_TEST(pkixkey::check({}).result.findings()[0].rule == "input.empty");
}

BOOST_AUTO_TEST_CASE(another_end_label_is_a_warning) {
    const Text der = Key().spki();
    const Object object = read_one(replaced(pem("PUBLIC KEY", der), "END PUBLIC KEY", "END CERTIFICATE"));
    BOOST_TEST(object.rules == "input.end-label");
    BOOST_TEST((object.der == der));
}

BOOST_AUTO_TEST_CASE(a_damaged_block_has_its_line_and_hides_no_other) {
    const Key key;
    const Text sound = pem("PUBLIC KEY", key.spki());
    const Text bundle = join({sound, sound.substr(0, 92), sound, "note\n", replaced(sound, "MFkw", "MF?w"),
                              pem("PRIVATE KEY", key.pkcs8())});
    for (const char* end : {"\n", "\r\n", "\r"}) {
        Text summary;
        for (const Object& object : read_all(replaced(bundle, "\n", end)))
            summary += join({std::to_string(object.line), " ", object.type, object.rules, "; "});
        BOOST_TEST(summary == "1 spki; 5 input.cut-off; 7 spki; 12 input.base64; 16 pkcs8; ");
    }
}

BOOST_AUTO_TEST_CASE(no_block_of_a_bundle_is_passed_over) {
    const Text der = Key().spki(), sound = pem("PUBLIC KEY", der);
    for (const Text& unusual : {pem("P-256 PUBLIC KEY", der), pem("Public-Key", der), pem("my key", der),
                                pem("ECDSA (P256) KEY", der), replaced(sound, "-----", "\xe2\x80\x93")}) {
        const std::vector<Object> objects = read_all(join({sound, unusual, sound}));
        BOOST_TEST_REQUIRE(objects.size() == 3U, unusual);
        BOOST_TEST((objects[1].der == der));
    }
    for (std::size_t kept = 6; kept < sound.size() - 6; ++kept)
        BOOST_TEST(read_all(sound + sound.substr(0, kept)).back().rules == "input.cut-off", kept);
    const Text unpadded = join({replaced(base64(sound), "=", ""), "\n"});
    BOOST_TEST(read_all(repeated(unpadded, 3)).size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_raw_value_may_follow_a_name) {
    const Key key;
    for (const Text& file : {join({"EC_POINT=", hex(key.point())}), join({"pub:\n  ", hex(key.point(), "", ":")}),
                             join({"KEY=", base64(key.point())}), hex(key.point(), "", ":")})
        BOOST_TEST((read_one(file, {.options = {.curve = "P-256"}}).der == key.spki()), file);
}

BOOST_AUTO_TEST_CASE(objects_stand_end_to_end) {
    const Key key;
    const Text ber = join({"\x30\x80", contents(key.private_key()), Text(2, '\0')});
    const Text all = join({key.spki(), ber, certificate(key.spki()), key.parameters(), crl(2)});
    for (const Text& file : {all, base64(all), hex(all)}) {
        Text summary;
        for (const Object& object : read_all(file)) summary += join({object.type, object.rules, " "});
        BOOST_TEST(summary == "spki ec-private-keyder.ber certificate ec-parameters crl ");
    }
}

BOOST_AUTO_TEST_CASE(files_joined_in_different_encodings_lose_no_object) {
    const Text der = Key().spki(), narrow = pem("PUBLIC KEY", der), wide = widened(narrow, 2, false, true);
    for (const Text& file : {narrow + wide, wide + narrow, wide + wide, join({wide, "\n", wide}),
                             wide + widened(narrow, 2, true, true), widened(narrow, 4, false, true) + wide}) {
        const std::vector<Object> objects = read_all(file);
        BOOST_TEST(objects.size() == 2U);
        for (const Object& object : objects) BOOST_TEST((object.der == der));
    }
    BOOST_TEST(read_all(narrow + der).back().rules == "input.binary-in-text");
    BOOST_TEST(lines_and_rules(der + repeated(narrow, 2)) == "0:spki 1:spki 5:spki ");
    BOOST_TEST(read_all(join({der, "more", repeated(narrow, 2)})).back().rules == "input.left-over");
}

BOOST_AUTO_TEST_CASE(an_object_past_its_limit_is_skipped) {
    const Text der = Key().spki(), large = certificate(der, Text(1 << 20, 'n'));
    for (const Text& file : {large + der, pem("CERTIFICATE", large) + pem("PUBLIC KEY", der)}) {
        const std::vector<Object> objects = read_all(file);
        BOOST_TEST_REQUIRE(objects.size() == 2U);
        BOOST_TEST(objects[0].rules == "limit.block");
        BOOST_TEST((objects[1].der == der));
    }
    BOOST_TEST(read_one(der, {.options = {.limits = {.object_octets = der.size()}}}).rules == "");
    BOOST_TEST(read_one(der, {.options = {.limits = {.object_octets = der.size() - 1}}}).rules == "limit.block");
    const Text list = crl(50000);
    BOOST_TEST((read_one(pem("X509 CRL", list)).der == list));
    BOOST_TEST(read_one(list, {.options = {.limits = {.crl_octets = list.size() - 1}}}).rules == "limit.block");
}

BOOST_AUTO_TEST_CASE(what_the_source_throws_ends_the_file) {
    pkixkey::Reader reader([](std::span<std::uint8_t>) -> std::size_t { throw std::runtime_error("disk"); });
    BOOST_CHECK_THROW(reader.next(), std::runtime_error);
    BOOST_TEST(!reader.next());
}

BOOST_AUTO_TEST_CASE(pem_is_written_in_lines_of_64) {
    for (const std::size_t size : {1U, 2U, 47U, 48U, 49U, 96U}) {
        const Text der(size, '\xfb');
        const pkixkey::SecretBytes text = pkixkey::to_pem("spki", bytes(der));
        BOOST_TEST(Text(text.begin(), text.end()) == pem("PUBLIC KEY", der));
    }
}

BOOST_AUTO_TEST_CASE(the_format_does_not_depend_on_how_much_has_arrived) {
    const Key key;
    const Text block = pem("PUBLIC KEY", key.spki()), reply = R"({"PublicKey":")" + base64(key.spki()) + "\"}\n";
    // A mark of UTF-16 before narrow text, as `cat` leaves it of an empty file.
    for (const Text& file :
         {join({"\xfe\xff", reply, reply, block}), join({"\xff\xfe", reply, reply, block}), Text(66000, ' ') + reply}) {
        const std::vector<Object> whole = read_all(file), pieces = read_all(file, {.piece = 1});
        BOOST_TEST_REQUIRE(pieces.size() == whole.size());
        BOOST_TEST((pieces[0].der == whole[0].der && pieces[0].line == whole[0].line), hex(file.substr(0, 2)));
    }
}

BOOST_AUTO_TEST_SUITE_END()
