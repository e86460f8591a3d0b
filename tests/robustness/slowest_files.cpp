#include "robustness/slowest_files.hpp"

#include <fmt/core.h>

#include "core/octets.hpp"
#include "robustness/extremes.hpp"
#include "support/containers.hpp"
#include "support/notations.hpp"

namespace pkixkey::test {
namespace {

using container_samples::concatenated;
using container_samples::Writer;
using namespace notations;

constexpr std::size_t text_octets = 4 * mebibyte - 1000;

Bytes text_file(std::string_view start, std::string_view item, std::string_view end = "",
                std::size_t octets = text_octets) {
    return joined({as_bytes(start), repeated(as_bytes(item), octets), as_bytes(end)});
}

Bytes object_of_many_names() {
    std::string text = R"({"kty":"EC")";
    for (unsigned number = 0; number < 199'000; ++number) text += fmt::format(R"(,"\u0061{}":0)", number);
    return joined({as_bytes(text + '}')});
}

Bytes rsa_jwk_without_primes() {
    const std::string number = '\x7f' + std::string(4095, '\xfb');
    return joined({as_bytes(R"({"kty":"RSA","e":"AQAB")" + jwk_member("n", '\xff' + number.substr(1)) +
                            jwk_member("d", number) + '}')});
}

const SlowFile slow_files[] = {
    {"PKCS #7, 10,000 certificates", [] { return Writer().signed_data(concatenated({certificate({})}, 10'000)); }},
    {"PKCS #7, 200 MiB of tiny members in BER",
     [] {
         return Writer{.is_ber = true}.signed_data(repeated(Bytes{0x30, 0}, 200 * mebibyte));
     }},
    {"PKCS #12, 10,000 bags, 8 deep, in BER",
     [] {
         const Writer ber{.is_ber = true};
         return ber.pfx(ber.safe(ber.nested(concatenated({ber.certificate_bag(Bytes(1500, 0x30))}, 9'990), 7)));
     }},
    {"PKCS #12, 16 MiB of empty safes", [] { return Writer().pfx(repeated(Writer().safe({}), 16 * mebibyte - 1000)); }},
    {"JWK with 199,000 members", object_of_many_names},
    {"JWK, RSA of 32768 bits without its primes", rsa_jwk_without_primes},
    {"JSON, 4 MiB of open brackets", [] { return text_file(R"({"kty":)", "[\n{"); }},
    {"JSON, 4 MiB of damaged JWKs", [] { return text_file("", "{\"kty\":\"EC\",\n"); }},
    {"OpenSSH, 4 MiB of open quotes", [] { return text_file("ssh-rsa AAAAB3NzaC1yc2EA\n", "a=\"b AAAA c\n"); }},
    {"OpenSSH, 4 MiB of long lines",
     [] {
         return text_file("", "ssh-rsa AAAAB3NzaC1yc2EA" + std::string(as_text(text_file("", " AAAA", "\n", 60000))));
     }},
    {"DKIM, one record of 4 MiB in strings", [] { return text_file("\"v=DKIM1; p=AAAA\" ", "\"AAAA\" "); }},
    {"DKIM, one record of 4 MiB of tags", [] { return text_file("v=DKIM1; p=AAAA", ";\na=b"); }},
    {"DKIM, 4 MiB of records on one line", [] { return text_file("", "\"v=DKIM1; p=\" "); }},
    {"PEM, 4 MiB of starts of other notations",
     [] { return text_file("-----BEGIN A-----\nAAAA\n-----END A-----\n", "{ -a =DKIM1 \n"); }},
    {"text, 4 MiB of dashes and BEGIN", [] { return text_file("", "-----BEGIN "); }},
    {"text, 4 MiB of a word processor's dashes", [] { return text_file("", "\u2013"); }},
    {"text, 4 MiB of the first digits of keys", [] { return text_file("a: ", "/MIIBIjANBgkq"); }},
    {"text, 4 MiB of short words of base64", [] { return text_file("a: ", "LS0tLS0t\n"); }},
    {"text, 4 MiB of SSH key types", [] { return text_file("", "ssh-rsa "); }},
    {"text, 4 MiB of escaped JSON", [] { return text_file("", R"({\"")"); }},
    {"XML, 4 MiB of open keys", [] { return text_file("", "<RSAKeyValue><Modulus>"); }},
    {"COSE, 1 MiB of nested lists",
     [] { return text_file("\xa3\1\2\x21\x58\x20" + std::string(33, '\4'), "\x81", "", mebibyte - 100); }},
    {"Java key store, 10,000 certificates",
     [] {
         return text_file({"\xfe\xed\xfe\xed\0\0\0\2\0\0\x27\x10", 12}, trusted_entry(as_text(certificate({}))), "",
                          8 * mebibyte);
     }},
};

}  // namespace

std::span<const SlowFile> slowest_files() noexcept {
    return slow_files;
}

}  // namespace pkixkey::test
