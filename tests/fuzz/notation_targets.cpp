// The targets for JSON, OpenSSH's keys, DKIM records, COSE, Java key stores, and the notations that are only named.
#include <fmt/core.h>

#include "core/octets.hpp"
#include "fuzz/properties.hpp"
#include "fuzz/targets.hpp"
#include "pkixkey/convert.hpp"
#include "support/notations.hpp"

namespace pkixkey::test {
namespace {

using namespace notations;

constexpr Options notation_options{.limits = fuzzing_limits};

/// A generated key, of those that can be written so.
std::string new_written(std::string_view type, std::string_view to, fuzz::Random& random) {
    for (;;) {
        const Block key{.bytes = SecretBytes(fuzz::generate(type, random.next()).value())};
        if (const auto written = convert(key, {.to = to}, {}, notation_options))
            return std::string(as_text(written->bytes));
    }
}

std::string new_json(fuzz::Random& random) {
    std::string jwk = new_written(random.one_in(2) ? "spki" : "pkcs8", "jwk", random);
    if (random.one_in(3)) return jwk;
    if (random.one_in(2))
        return fmt::format(R"({{"keys":[{},{{"alg":"ES256","use":"sig","x5c":[],{}]}})", jwk, jwk.substr(1));
    return fmt::format(R"({{"a":[-1.5e3,true,null,"\u00e9\n"],"key":{},"PublicKey":"{}"}})", jwk,
                       padded_base64(new_written("spki", "spki", random)));
}

std::string new_ssh(fuzz::Random& random) {
    const std::string line = new_written("spki", "openssh", random);
    if (random.one_in(3)) return "# keys\ncommand=\"a \\\"b\" " + line + "@revoked host " + line;
    if (random.one_in(3))
        return "---- BEGIN SSH2 PUBLIC KEY ----\nComment: a\\\nb\n" + line.substr(line.find(' ') + 1) +
               "---- END SSH2 PUBLIC KEY ----\n";
    // As octets, so that a mutation reaches the fields.
    const std::string scalar = '\1' + std::string(as_text(random.bytes(31)));
    const Block key{.bytes = SecretBytes(as_bytes(scalar))};
    const std::string blob =
        p256_ssh_blob(as_text(convert(key, {.to = "raw-point"}, {.type = "raw-private"}, {.curve = "P-256"})->bytes));
    const std::string rsa = ssh_strings({"ssh-rsa", "\3", "\x0c\xa1"});
    if (random.one_in(3))
        return ssh_private_file(rsa, ssh_strings({"ssh-rsa", "\x0c\xa1", "\3", "\7", "\x26", "\x3d", "\x35"}));
    return random.one_in(3) ? blob : ssh_private_file(blob, blob + ssh_strings({scalar}));
}

std::string new_dkim(fuzz::Random& random) {
    const bool is_rsa = random.one_in(2);
    const std::string digits =
        padded_base64(is_rsa ? new_written("rsa-public-key", "spki", random) : std::string(as_text(random.bytes(32))));
    const char* type = is_rsa ? "rsa" : "ed25519";
    return random.one_in(2) ? fmt::format("v=DKIM1; k={};\n p={}\n", type, digits)
                            : fmt::format("a._domainkey IN TXT (\"k={}\\059\" ; note\n \"p={}\")\n", type, digits);
}

std::string new_cose(fuzz::Random& random) {
    const std::string x(as_text(random.bytes(32)));
    const std::string key = random.pick(std::array{
        "\xa5\1\2\4\x81\2\x20\1\x21\x58\x20" + x + "\x22\x58\x20" + x, "\xa4\1\2\x20\1\x21\x58\x20" + x + "\x22\xf5",
        "\xa3\1\1\x20\6\x23\x58\x20" + x, "\xa3\1\3\x20\x58\x20" + x + "\x21\x41\3"});
    return random.one_in(2)
               ? key
               : attestation_object(key, {std::string(as_text(fuzz::generate("certificate", random.next()).value()))});
}

std::string new_key_store(fuzz::Random& random) {
    const std::string certificate(as_text(fuzz::generate("certificate", random.next()).value()));
    if (random.one_in(3))
        return std::string("\x6f\x80", 2) + new_written("spki", "spki", random) + std::string(2, '\0');
    return java_key_store({trusted_entry(certificate), private_key_entry(certificate)});
}

std::string new_named(fuzz::Random& random) {
    const std::string x(as_text(random.bytes(32)));
    return random.pick(
        std::array{ssh_strings({"ssh-ed25519", x + x}), std::string("ECS1\x20\0\0\0", 8) + x + x,
                   std::string("RSA1\0\1\0\0\1\0\0\0\x20\0\0\0\0\0\0\0\0\0\0\0\3", 25) + x,
                   "<RSAKeyValue><Modulus>" + padded_base64(x) + "</Modulus><Exponent>AQAB</Exponent></RSAKeyValue>"});
}

constexpr std::pair<std::string_view, std::string (*)(fuzz::Random&)> notation_makers[] = {
    {"json", new_json}, {"openssh", new_ssh},         {"dkim", new_dkim},
    {"cose", new_cose}, {"key-store", new_key_store}, {"named", new_named}};

}  // namespace

std::vector<std::string_view> notation_targets() {
    std::vector<std::string_view> names;
    for (const auto& [name, make] : notation_makers) names.push_back(name);
    return names;
}

std::string new_notation(std::string_view target, fuzz::Random& random) {
    for (const auto& [name, make] : notation_makers)
        if (name == target) return make(random);
    return {};
}

void run_notation(ByteView input) {
    run_text(input);
    Reader reader(input);
    while (const std::optional<Block> block = reader.next()) {
        if (block->notation.empty()) continue;
        const Verdict verdict = check(*block, {}, notation_options);
        for (const Finding& finding : verdict.result.findings()) {
            expect(finding.offset == 0 && finding.path.empty(), "no finding points into DER that the input lacks");
            if (finding.rule == "input.jwk-width" && finding.message.ends_with("mends this"))
                expect_value(convert(*block, {.repair = true}, {}, notation_options),
                             "--repair helps where it is advised");
        }
        for (const std::string_view to : {"jwk", "openssh"}) {
            const Result<Converted> written = convert(*block, {.to = to}, {}, notation_options);
            if (!written) continue;
            const Result<Converted> again =
                convert(Reader(written->bytes).next().value(), {.to = to}, {}, notation_options);
            expect(again && again->bytes == written->bytes, "what is written is read back", again.findings());
        }
    }
}

}  // namespace pkixkey::test
