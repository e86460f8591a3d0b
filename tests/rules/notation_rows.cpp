// The rules on JWKs, OpenSSH's keys, DKIM records, COSE keys and RSA keys in XML.
#include "pkixkey/files.hpp"
#include "rules/table.hpp"
#include "support/notations.hpp"

namespace samples {

void add_notation_rows(Table& row) {
    using namespace notations;
    const auto read = [](const std::string& file) {
        const Bytes octets = test_der::text(file);
        return outcome(pkixkey::check(pkixkey::Reader(octets).next().value()).result);
    };
    const auto file = [&](std::string_view rule, const std::string& broken, const std::string& near) {
        row(rule, "", read(broken), read(near));
    };
    const Bytes key = ec_key();
    const std::string whole(key.end() - 65, key.end()), x = whole.substr(1, 32), y = whole.substr(33);
    const std::string jwk = p256_jwk(x, y), line = ssh_line(p256_ssh_blob(whole));
    file("input.json", p256_jwk(x, y, ","), jwk);
    file("input.jwk-member", p256_jwk(x, ""), jwk);
    file("input.jwk-width", p256_jwk('\0' + x, y), jwk);
    file("input.jwk-base64", std::string(jwk).insert(jwk.size() - 2, "="), jwk);
    file("input.jwk-conflict", p256_jwk(x, y, R"(,"alg":"ES384")"), p256_jwk(x, y, R"(,"alg":"ES256")"));
    const auto nested = [&](std::size_t levels) {
        return p256_jwk(x, y, ",\"a\":" + std::string(levels, '[') + std::string(levels, ']'));
    };
    file("limit.text", nested(64), nested(63));
    file("input.openssh", ssh_line(p256_ssh_blob(whole) + '\0'), line);
    file("input.openssh-text", line.substr(0, line.find('=')), line);
    file("input.openssh-unread", line + " me" + line, line + " me\n" + line);
    const std::string cose = "\1\2\x20\1\x21\x58\x20" + x + "\x22\x58\x20" + y;
    file("input.cose", "\xa5\3\x27" + cose, "\xa5\3\x26" + cose);
    const std::string modulus =
        "<RSAKeyValue><Modulus>" + padded_base64(std::string(255, '\xc3') + '\xc5') + "</Modulus>";
    file("input.xml", modulus + "</RSAKeyValue>", modulus + "<Exponent>AQAB</Exponent></RSAKeyValue>");
    // The base point of Ed25519.
    const std::string base = padded_base64('\x58' + std::string(31, '\x66'));
    file("input.dkim", "v=DKIM1; p=" + base, "v=DKIM1; k=ed25519; p=" + base);
    file("input.dkim-revoked", "v=DKIM1; k=ed25519; p=", "v=DKIM1; k=ed25519; p=" + base);
}

}  // namespace samples
