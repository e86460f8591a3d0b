// Times the objects that cost most within the limits, each at first sight and within 1 GiB of address space.
// Usage: slowest [WORDS], where only the rows that have these words are run. It fails if an object takes over 2 s.
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <ctime>
#include <functional>

#include "core/octets.hpp"
#include "fuzz/numbers.hpp"
#include "math/numbers.hpp"
#include "math/safe_primes.hpp"
#include "math/weak_modulus.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/pkixkey.hpp"
#include "robustness/extremes.hpp"
#include "robustness/slowest_files.hpp"

namespace {

using namespace pkixkey;
using namespace pkixkey::test;

struct Row {
    std::string_view what, type;  ///< without a type, it is a file
    Bytes (*make)();
    bool ber = false, thorough = false;
};

constexpr std::size_t small = mebibyte - 1000, large = 256 * mebibyte - 1000;
constexpr double promised_seconds = 2;

Bytes entry(ByteView extensions = {}) {
    return sequence({integer(1), any_time(), extensions});
}

Bytes usual_entry() {
    const Bytes reason = sequence({sequence({oid_element("2.5.29.21"), Bytes{4, 3, 10, 1, 1}})});
    return sequence({integer(Bytes(16, 1)), any_time(), reason});
}

Bytes deep(Bytes inner) {
    for (unsigned level = 0; level < 24; ++level) inner = joined({Bytes{sequence_of, 0x80}, inner, Bytes{0, 0}});
    return inner;
}

Bytes many_schemes() {
    const Bytes scheme = sequence({oid_element("dhSinglePass-cofactorDH-specifiedKDF"),
                                   sequence({oid_element("tls-kdf"), sequence({oid_element("id-sha1")})})});
    const Bytes point = EcParameters::from_parts(NamedCurve{"P-256"})->numbers().base;
    return spki("id-ecPublicKeyTypeRestricted", sequence({oid_element("P-256"), sequence({repeated(scheme, small)})}),
                point);
}

Bytes twice_spelled_key() {
    const Bytes inner = sequence({integer(1), element_of(4, Bytes(83, 1)), element_of(explicit_0, largest_curve())});
    return sequence({integer(0), sequence({oid_element("id-ecPublicKey"), largest_curve(Bytes(small - 1000, 1))}),
                     element_of(4, inner)});
}

Bytes many_attribute_values() {
    const Bytes attribute = sequence({oid_element("2.99"), element_of(set_of, repeated(Bytes{5, 0}, small))});
    return sequence({integer(0), sequence({oid_element("id-ecPublicKey"), oid_element("P-256")}),
                     element_of(4, sequence({integer(1), element_of(4, Bytes(32, 1))})),
                     element_of(explicit_0, attribute)});
}

Bytes many_unknown_members() {
    const Bytes curve = largest_curve();
    return sequence({der::gated_element(curve.data()).contents(), repeated(Bytes{5, 0}, small)});
}

Bytes rsa_key_of_long_members() {
    const Bytes modulus = integer(fuzz::bits_long(32768));
    const Bytes member = integer(Bytes((small - modulus.size()) / 6, 1));
    return sequence({integer(0), modulus, integer(3), member, member, member, member, member, member});
}

Bytes longest_dh_key() {
    const Bytes& p = math::published_safe_primes().back();
    return sequence({integer(0), sequence({oid_element("dhKeyAgreement"), sequence({integer(p), integer(2)})}),
                     element_of(4, integer(math::subtract(p, Bytes{9})))});
}

/// It goes through every thorough test, as a real modulus does.
Bytes modulus_without_small_factor(std::size_t bits) {
    fuzz::Random random(0);
    for (;;)
        if (const Bytes n = fuzz::random_odd_number(bits, random); math::small_factor(n) == 0)
            return sequence({integer(n), integer(65537)});
}

Bytes private_key_of(const char* algorithm) {
    return fuzz::generate("pkcs8", 0, fuzz::Scope{.allowed_algorithms = {algorithm}}).value();
}

const Row object_rows[] = {
    {"RSA key of 2048 bits, thorough", "rsa-public-key", [] { return modulus_without_small_factor(2048); }, false,
     true},
    {"RSA key of 16384 bits, thorough", "rsa-public-key", [] { return modulus_without_small_factor(16384); }, false,
     true},
    {"RSA private key, 10 primes of 3072 bits", "pkcs8", [] { return Bytes(rsa_private_key(10, 3072).encode()); }},
    {"RSA private key, 64 primes of 512 bits", "pkcs8", [] { return Bytes(rsa_private_key(64, 512).encode()); }},
    {"RSA private key, 1 MiB of members", "rsa-private-key", rsa_key_of_long_members},
    {"DH private key, ffdhe8192, x of 8192 bits", "pkcs8", longest_dh_key},
    {"Ed448 private key", "pkcs8", [] { return private_key_of("id-Ed448"); }},
    {"ML-DSA-87 private key", "pkcs8", [] { return private_key_of("id-ml-dsa-87"); }},
    {"ML-KEM-1024 private key", "pkcs8", [] { return private_key_of("id-alg-ml-kem-1024"); }},
    {"DH key, safe prime of 3072 bits", "spki", [] { return safe_prime_key(3072); }},
    {"661-bit curve, 1 MiB seed, 64 multiples", "spki",
     [] { return supplemented_key(largest_curve(Bytes(small - 20000, 1)), 64); }},
    {"sect571r1, 64 multiples", "spki", [] { return supplemented_key(oid_element("sect571r1"), 64); }},
    {"normal basis, m = 661", "ec-parameters", [] { return normal_basis_curve(661); }},
    {"PKCS #8 with two 661-bit curves", "pkcs8", twice_spelled_key},
    {"key with 1 MiB of schemes", "spki", many_schemes},
    {"PKCS #8, 1 MiB of attribute values", "pkcs8", many_attribute_values},
    {"curve, 1 MiB of unknown members", "ec-parameters", many_unknown_members},
    {"certificate, 1 MiB of empty name parts", "certificate",
     [] {
         return certificate(repeated(Bytes{set_of, 0}, small));
     }},
    {"certificate, 1 MiB of extensions", "certificate",
     [] { return certificate({}, repeated(opaque_extension(0), small)); }},
    {"certificate, 1 MiB of deep BER", "certificate",
     [] {
         return certificate(name_part(deep(repeated(Bytes{5, 0x81, 0}, small))));
     },
     true},
    {"certificate, 1 MiB unsorted SET", "certificate",
     [] {
         return certificate(name_part(deep(element_of(set_of, repeated(Bytes{5, 0, 4, 0}, small)))));
     },
     true},
    {"CRL, 256 MiB of usual entries", "crl", [] { return crl({}, repeated(usual_entry(), large)); }},
    {"CRL, 256 MiB of smallest entries", "crl", [] { return crl({}, repeated(entry(), large)); }},
    {"CRL, 256 MiB of entries with keyUsage", "crl",
     [] {
         return crl(
             {},
             repeated(entry(sequence({sequence({oid_element("id-ce-keyUsage"), Bytes{4, 4, 3, 2, 7, 0x80}})})), large));
     }},
    {"CRL, 256 MiB of entries with a written DEFAULT", "crl",
     [] {
         return crl({}, repeated(entry(sequence({sequence({oid_element("2.99"), Bytes{1, 1, 0, 4, 0}})})), large));
     }},
    {"CRL, 256 MiB of entries in BER", "crl", [] { return crl({}, repeated(ber_crl_entry(), large)); }, true},
    {"CRL, 100 MiB of entries, the last in BER", "crl",
     [] {
         return crl({}, joined({repeated(usual_entry(), 100 * mebibyte), ber_crl_entry()}));
     },
     true},
    {"CRL, 256 MiB in one unsorted SET", "crl",
     [] {
         return crl(
             name_part(element_of(set_of, repeated(joined({integer(Bytes(16, 2)), integer(Bytes(16, 1))}), large))),
             {});
     },
     true},
    {"CRL, 256 MiB in deep BER", "crl", [] { return crl(name_part(deep(element_of(4, Bytes(large)))), {}); }, true},
    {"CRL, 256 MiB of NULLs in a name", "crl",
     [] {
         return crl(name_part(sequence({repeated(Bytes{5, 0}, large)})), {});
     }},
    {"CRL, 256 MiB of faulty INTEGERs", "crl",
     [] {
         return crl({}, repeated(Bytes{2, 0}, large));
     }},
    {"CRL, one entry with 128 MiB of extensions", "crl",
     [] { return crl({}, entry(sequence({repeated(opaque_extension(0), large / 2)}))); }},
    {"CRL, 256 MiB of empty name parts", "crl",
     [] {
         return crl(repeated(Bytes{set_of, 0}, large), {});
     }},
    {"CRL, one extension of 256 MiB", "crl", [] { return crl({}, {}, opaque_extension(large)); }},
};

/// A process of its own has no cached domain, and no memory left from another row.
bool in_child(const std::function<bool()>& work) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) std::exit(work() ? 0 : 1);
    int status = 1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/// The rule of the last error, or else `otherwise`.
std::string_view verdict_of(const Result<Value>& result, std::string_view otherwise = "accepted") {
    for (const Finding& finding : result.findings())
        if (finding.severity == Severity::error) otherwise = finding.rule;
    return otherwise;
}

std::string_view verdict_on_object(const Row& row, ByteView object) {
    return verdict_of(Value::decode(row.type, object, {.ber = row.ber, .thorough = row.thorough}));
}

std::string_view verdict_on_file(ByteView file) {
    std::string_view verdict = "accepted";
    Reader reader(file);
    reader.set_password([] { return SecretBytes(as_bytes("open")); });
    while (const std::optional<Block> block = reader.next()) verdict = verdict_of(check(*block).result, verdict);
    return verdict;
}

bool measure(const Row& row, std::FILE* file) {
    Bytes object(static_cast<std::size_t>(lseek(fileno(file), 0, SEEK_END)));
    std::rewind(file);
    const rlimit space{1024 * mebibyte, 1024 * mebibyte};
    if (std::fread(object.data(), 1, object.size(), file) != object.size() || setrlimit(RLIMIT_AS, &space) != 0)
        return false;
    const std::clock_t start = std::clock();
    const std::string_view verdict = row.type.empty() ? verdict_on_file(object) : verdict_on_object(row, object);
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    fmt::print("{:48} {:>10} octets {:7.3f} s  {}\n", row.what, object.size(), seconds, verdict);
    // The promise is for each object of a file, and not for all together.
    return row.type.empty() || seconds <= promised_seconds;
}

}  // namespace

int main(int count, char** words) {
    std::vector<Row> rows(std::begin(object_rows), std::end(object_rows));
    for (const SlowFile& file : slowest_files()) rows.push_back({file.what, {}, file.make});
    bool kept = true;
    for (const Row& row : rows) {
        if (count > 1 && row.what.find(words[1]) == std::string_view::npos) continue;
        std::FILE* file = std::tmpfile();
        const auto write = [&] {
            const Bytes object = row.make();
            return std::fwrite(object.data(), 1, object.size(), file) == object.size();
        };
        kept &= file != nullptr && in_child(write) && in_child([&] { return measure(row, file); });
        if (file != nullptr) std::fclose(file);
    }
    return kept ? 0 : 1;
}
