// No command prints a secret, whatever form it comes in and whatever type it is taken for.
#include <boost/test/unit_test.hpp>
#include <set>

#include "cli/process.hpp"
#include "math/lattice.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/pkixkey.hpp"
#include "support/containers.hpp"
#include "support/notations.hpp"

using namespace samples;

namespace {

/// Any eight octets of the secrets, as they are, as hex, or as base64 of either alphabet at any offset.
class Watch {
public:
    void add(const Text& secret) {
        for (std::size_t at = 0; at + piece_size <= secret.size(); ++at) {
            const Text piece = secret.substr(at, piece_size);
            raw_.insert(piece);
            hex_.insert(hex(piece));
            base64_.insert(base64(piece).substr(0, base64_size));
        }
    }

    bool is_in(const Text& output) const {
        Text digits, letters;
        for (const char c : output) {
            if (c == ' ' || c == '\n' || c == ':') continue;
            digits += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
            letters += c == '-' ? '+' : c == '_' ? '/' : c;
        }
        return has(output, raw_, piece_size) || has(digits, hex_, 2 * piece_size) || has(letters, base64_, base64_size);
    }

    Text first_line_in(const Text& output) const {
        const Words lines = lines_of(output);
        const auto found = std::ranges::find_if(lines, [&](const Text& line) { return is_in(line); });
        return found != lines.end() ? *found : Text();
    }

private:
    using Pieces = std::set<Text, std::less<>>;
    static constexpr std::size_t piece_size = 8, base64_size = 10;

    static bool has(std::string_view text, const Pieces& pieces, std::size_t size) {
        for (std::size_t at = 0; at + size <= text.size(); ++at)
            if (pieces.contains(text.substr(at, size))) return true;
        return false;
    }

    Pieces raw_, hex_, base64_;
};

struct Secrets : Scratch {
    Secrets() {
        const Key ec, rsa("RSA"), edwards("ED25519");
        const Text scalar = ec.scalar(), seed = contents(contents(member(edwards.pkcs8(), 2)));
        const Text wide = Key("P-384").scalar();
        for (const Text& secret : {scalar, seed, wide}) watch.add(secret);
        for (std::size_t index = 3; index < 9; ++index) watch.add(contents(member(rsa.private_key(), index)));

        // The first is 64 octets, as r and s on P-256 are.
        keys = {sequence({integer(1), tlv(4, wide), tlv(0xa0, oid("P-384"))}),
                ec.private_key(),
                ec.pkcs8(),
                rsa.private_key(),
                rsa.pkcs8(),
                edwards.pkcs8(),
                ec.private_key().substr(0, 64),
                sequence({integer(2), tlv(4, scalar)}),
                sequence({integer(1), tlv(4, "x"), tlv(0xa1, tlv(3, '\0' + scalar))}),
                sequence({integer(0), member(ec.spki(), 0), tlv(4, scalar)}),
                sequence({contents(ec.pkcs8()), tlv(0xa0, sequence({oid("1.2.3"), tlv(0x31, tlv(4, scalar))}))}),
                sequence({integer(0), member(rsa.private_key(), 2), member(rsa.private_key(), 4),
                          member(rsa.private_key(), 5)}),
                sequence({integer(1), member(rsa.private_key(), 2), integer(1), member(rsa.private_key(), 4)}),
                pem("EC PRIVATE KEY", sequence({integer(1), tlv(2, '\1' + scalar)})),
                ec.encrypted_pkcs8("AES-128-CBC", "a"),
                rsa.encrypted_pem("AES-128-CBC", "a")};
        add_group_keys();
        add_octet_keys();
        add_composite_keys(ec, rsa);
        for (const Text& bare : {scalar, ec.point() + scalar, scalar + ec.point(), '\4' + scalar, "\4\x88" + scalar,
                                 "\4\1" + scalar, '\2' + scalar + 'x', tlv(4, seed), tlv(2, '\1' + scalar)})
            keys.insert(keys.end(), {bare, hex(bare)});
        // In a container: in its place, in that of a certificate, in an unknown bag, and in place of a bag or a safe.
        const container_samples::Writer in{.password = "a"};
        const pkixkey::Bytes key(keys[2].begin(), keys[2].end());
        for (const pkixkey::Bytes& file :
             {in.pfx(in.safe(in.shrouded_bag(key))), in.pfx_without_mac(in.safe(in.certificate_bag(key))),
              in.pfx(in.safe(in.typed("1.2.3", key))), in.pfx(in.safe(key)), in.pfx(key), in.signed_data(key)})
            keys.emplace_back(file.begin(), file.end());
        for (const Text& der : {keys[1], keys[3], keys[7]})
            keys.insert(keys.end(), {pem("PUBLIC KEY", der), pem("ECDSA SIGNATURE", der), base64(der)});
        add_notations(ec);
    }

    void add_notations(const Key& ec) {
        using namespace notations;
        const Text d = ec.scalar(), x = ec.point().substr(1, 32), y = ec.point().substr(33);
        const Text jwk = p256_jwk(x, y, jwk_member("d", d)), blob = p256_ssh_blob(ec.point());
        const Text file = ssh_private_file(blob, blob + ssh_strings({mpint(d)}));
        keys.insert(keys.end(),
                    {jwk, jwk.substr(0, jwk.size() - 2), p256_jwk(d, y), replaced(jwk, "P-256", base64url(d)),
                     pem("OPENSSH PRIVATE KEY", file), "ssh-ed25519 " + base64(d), ssh_strings({"ssh-" + d}),
                     "v=DKIM1; p=" + base64(ec.pkcs8()), Text("ECS2\x20\0\0\0", 8) + x + y + d});
    }

    /// DSA and DH keys: sound, with x out of range, with a bare x, and with x where y belongs.
    void add_group_keys() {
        const pkixkey::Bytes der = pkixkey::fuzz::generate("dsa-private-key", 0).value();
        const Text dsa(der.begin(), der.end()), p = member(dsa, 1), q = member(dsa, 2), g = member(dsa, 3),
                                                x = member(dsa, 5);
        watch.add(contents(x));
        keys.insert(keys.end(), {dsa, sequence({integer(0), p, q, g, x, member(dsa, 4)})});
        for (const Text& algorithm :
             {sequence({oid("id-dsa"), sequence({p, q, g})}), sequence({oid("dhpublicnumber"), sequence({p, g, q})}),
              sequence({oid("dhKeyAgreement"), sequence({p, g})})})
            keys.push_back(sequence({integer(0), algorithm, tlv(4, x)}));
        for (const Text& inner : {tlv(2, '\x80' + contents(x)), '\2' + contents(x)})
            keys.push_back(sequence({integer(0), sequence({oid("id-dsa"), sequence({p, q, g})}), tlv(4, inner)}));
    }

    /// The other keys of RFC 8410, and the forms of ML-DSA and ML-KEM: sound, and with a fault.
    void add_octet_keys() {
        const Text seed = Key("P-521").scalar().substr(2);
        watch.add(seed);
        const auto package = [](std::string_view algorithm, const Text& key) {
            return sequence({integer(0), sequence({oid(algorithm)}), tlv(4, key)});
        };
        keys.insert(keys.end(),
                    {package("1.3.101.110", tlv(4, seed.substr(0, 32))), package("1.3.101.112", tlv(4, seed)),
                     package("1.3.101.113", tlv(4, seed.substr(0, 57))), package("1.3.101.111", seed)});
        for (const auto& [algorithm, scheme] : {std::pair{"2.16.840.1.101.3.4.3.17", &pkixkey::math::ml_dsa_44},
                                                {"2.16.840.1.101.3.4.4.1", &pkixkey::math::ml_kem_512}}) {
            const Text own = seed.substr(0, scheme->seed_octets);
            const auto pair = scheme->generate(bytes(own));
            const Text expanded(pair.expanded_key.begin(), pair.expanded_key.end());
            // In both schemes these are secret: K and a part of s1, or parts of s.
            for (const Text& secret : {expanded.substr(32, 32), expanded.substr(128, 256)}) watch.add(secret);
            const Text both = sequence({tlv(4, own), tlv(4, expanded)});
            keys.insert(keys.end(), {package(algorithm, tlv(0x80, own)), package(algorithm, both), both,
                                     package(algorithm, tlv(4, "wrong" + expanded.substr(5)))});
        }
    }

    /// Sound ones, and with a half that is bare, cut short, or of another kind.
    void add_composite_keys(const Key& ec, const Key& rsa) {
        const Text seeds = Key("P-521").scalar().substr(2), seed = seeds.substr(0, 32);
        watch.add(seeds);
        const Text ec_half = sequence({integer(1), tlv(4, ec.scalar()), tlv(0xa0, ec.parameters())});
        const std::pair<const char*, Text> halves[] = {{"40", seed + ec_half},
                                                       {"38", seed + rsa.private_key()},
                                                       {"39", seeds},
                                                       {"58", seeds + ec.scalar()},
                                                       {"40", seed + ec.scalar()},
                                                       {"40", seed + ec_half.substr(0, 40)},
                                                       {"38", seed + ec_half},
                                                       {"40", ec_half + seed}};
        for (const auto& [arc, key] : halves)
            keys.push_back(sequence({integer(0), sequence({oid(Text("1.3.6.1.5.5.7.6.") + arc)}), tlv(4, key)}));
    }

    static std::vector<Text> type_names() {
        std::vector<Text> names{"",
                                "RawOctets",
                                "FieldElement",
                                "ECPoint",
                                "DSAPublicKey",
                                "CurvePrivateKey",
                                "ML-DSA-44-PrivateKey",
                                "CompositePrivateKey",
                                "Attributes"};
        for (const pkixkey::TypeDescription& type : pkixkey::object_types())
            if (!type.is_text) names.emplace_back(type.name);
        return names;
    }

    Watch watch;
    std::vector<Text> keys;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(secrets, Secrets)

BOOST_AUTO_TEST_CASE(the_search_finds_what_is_printed) {
    for (const Words& call : {Words{"show", "--secrets", "-"}, {"convert", "-"}, {"convert", "--outform", "der", "-"}})
        for (const std::size_t key : {1U, 2U}) BOOST_TEST(watch.is_in(run(call, keys[key]).out), call[0]);
}

BOOST_AUTO_TEST_CASE(no_command_that_reports_prints_one) {
    Words files;
    for (const Text& key : keys) files.push_back(save(std::to_string(files.size()), key));
    const Words commands[] = {
        {"check"},          {"inventory", "--json"},     {"show"},
        {"show", "--json"}, {"show", "--hex", "--json"}, {"show", "--curve", "P-256", "--profile", "sec1"}};
    for (const Text& type : type_names()) {
        for (Words call : commands) {
            if (!type.empty()) call.insert(call.end(), {"--type", type});
            call.insert(call.end(), {"--passin", "pass:a"});
            call.insert(call.end(), files.begin(), files.end());
            const Outcome outcome = run(call);
            const bool is_shown = watch.is_in(outcome.out + outcome.err);
            BOOST_TEST(!is_shown, call[0] << ' ' << call[1] << " as " << type << ": "
                                          << (is_shown ? watch.first_line_in(outcome.out) : ""));
            BOOST_TEST(
                (outcome.status == 1 || !pkixkey::find_object_type(type).value_or(pkixkey::TypeDescription()).is_der));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_conversion_gives_one_only_as_a_private_key) {
    const pkixkey::Options options{.curve = "P-256"};
    const auto expect_kept = [&](const pkixkey::Block& block, const Text& type, std::string_view to, bool repair) {
        const pkixkey::Opening opening{type, [] { return pkixkey::SecretBytes(bytes("a")); }};
        const auto result = pkixkey::convert(block, {.to = to, .repair = repair}, opening, options);
        Text printed;
        for (const pkixkey::Finding& finding : result.findings()) printed += to_text(finding);
        if (result && !result->is_private) printed.append(result->bytes.begin(), result->bytes.end());
        BOOST_TEST(!watch.is_in(printed), hex(Text(block.bytes.begin(), block.bytes.end()))
                                              << " as " << type << " to " << to);
    };
    for (const Text& key : keys) {
        const pkixkey::Block block = pkixkey::Reader(bytes(key)).next().value();
        for (const Text& type : type_names()) expect_kept(block, type, "", false);
        for (const pkixkey::TypeDescription& to : pkixkey::object_types()) expect_kept(block, "", to.name, true);
    }
    const Outcome outcome = run({"convert", "--to", "ecdsa-signature", "--curve", "P-256", "-"}, keys[0]);
    BOOST_TEST((outcome.status == 1 && !watch.is_in(outcome.out + outcome.err)));
}

BOOST_AUTO_TEST_CASE(a_key_that_passed_hides_its_secret_members_alone) {
    const pkixkey::Verdict key = pkixkey::check({.bytes = pkixkey::SecretBytes(bytes(keys[1]))});
    Text hidden;
    for (const pkixkey::Tree& part : key.tree.value().children())
        if (part.is_secret()) hidden += part.member_name();
    BOOST_TEST(hidden == "privateKey");
}

BOOST_AUTO_TEST_SUITE_END()
