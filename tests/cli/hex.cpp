// `show --hex`: the octets beside the schema's names.
#include "cli/peer_tools.hpp"

using namespace samples;

namespace {

struct Hex : PeerTools {
    Json rows_of(const Text& file, Words options = {}) const {
        options.insert(options.begin(), {"show", "--hex", "--json", save("in", file)});
        return json_of(run(options)).at(0)["octets"];
    }

    static Text digits_in(const Json& rows) {
        Text digits;
        for (const Json& row : rows) digits += row["header"].get<Text>() + row["contents"].get<Text>();
        return digits;
    }

    const Key key;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(hex_rows, Hex)

BOOST_AUTO_TEST_CASE(each_octet_stands_once_at_its_offset) {
    for (const Text& der : {key.spki(), key.pkcs8(), Key("RSA").private_key(), certificate(key.spki()), crl(3),
                            key.spki().substr(0, 60)}) {
        const Json rows = rows_of(der, {"--secrets"});
        BOOST_TEST(digits_in(rows) == hex(der));
        std::size_t offset = 0;
        for (const Json& row : rows) {
            BOOST_TEST(row["offset"] == offset);
            offset += digits_in(Json::array({row})).size() / 2;
        }
    }
}

BOOST_AUTO_TEST_CASE(the_faulty_octets_are_marked) {
    Text off_curve = key.spki();
    off_curve.back() ^= 1;
    for (const Text& der : {off_curve, key.spki().substr(0, 60)}) {
        const Outcome outcome = run({"show", "--hex", save("in", der)});
        BOOST_TEST(outcome.status == 1);
        BOOST_TEST(holds(outcome.out, "     13  06 08 2a 86 48 ce 3d 03 01 07"), outcome.out);
        BOOST_TEST(holds(outcome.out, "prime256v1"));
        BOOST_TEST(holds(outcome.out, "\n!    23  03 42"), outcome.out);
    }
    BOOST_TEST(holds(Process(folder, {"show", "--hex", "in"}, Process::Attach::terminal, {"TERM=xterm"}).finish().out,
                     "\x1b[31m03 42"));
    BOOST_TEST(!holds(run({"show", "--hex", save("in", key.spki())}).out, "\n!"));
}

BOOST_AUTO_TEST_CASE(no_damage_label_or_type_shows_a_secret) {
    const Key rsa("RSA"), edwards("ED25519");
    for (const auto& [der, secret] :
         std::initializer_list<std::pair<Text, Text>>{{key.pkcs8(), key.scalar()},
                                                      {key.private_key(), key.scalar()},
                                                      {edwards.pkcs8(), edwards.pkcs8().substr(16)},
                                                      {rsa.private_key(), contents(member(rsa.private_key(), 4))},
                                                      {rsa.pkcs8(), contents(member(rsa.private_key(), 3))}}) {
        Text all;
        for (std::size_t at = 0; at < std::min<std::size_t>(der.size(), 40); ++at)
            for (const char* label : {"PRIVATE KEY", "PUBLIC KEY", "CERTIFICATE"}) {
                Text changed = der;
                changed[at] = static_cast<char>(changed[at] ^ 0x21);
                all += pem(label, changed) + pem(label, der.substr(at)) + pem(label, der.substr(0, der.size() - at));
            }
        save("in", all);
        const Text telling = hex(secret.substr(8, 6));
        for (const Words& type :
             {Words{}, {"--type", "spki"}, {"--type", "certificate"}, {"--type", "rsa-public-key"}}) {
            Words call{"show", "--hex", "--json", "in"};
            call.insert(call.end(), type.begin(), type.end());
            BOOST_TEST(!holds(run(call).out, telling));
        }
        BOOST_TEST(holds(run({"show", "--hex", "--json", "--secrets", "in"}).out, telling));
        BOOST_TEST(holds(run({"show", "--hex", save("in", der)}).out, "octets hidden; --secrets shows them"));
    }
}

BOOST_AUTO_TEST_CASE(an_encrypted_key_is_listed_as_it_came_or_as_it_opens) {
    const Text locked = key.encrypted_pkcs8("aes-128-cbc", "x");
    BOOST_TEST(digits_in(rows_of(locked)) == hex(locked));
    BOOST_TEST(digits_in(rows_of(locked, {"--passin", "pass:x", "--secrets"})) == hex(key.pkcs8()));
    BOOST_TEST(!holds(digits_in(rows_of(locked, {"--passin", "pass:x"})), hex(key.scalar())));
}

BOOST_AUTO_TEST_SUITE_END()
