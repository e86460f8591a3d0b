#include "encryption/scheme.hpp"

#include "encryption/kdf_parameters.hpp"
#include "encryption/key_derivation.hpp"

namespace pkixkey::io {
namespace {

using codec::Node;

struct SchemeEntry {
    const codec::Oid* oid;
    std::optional<EncryptionScheme> (*read)(const SchemeEntry& entry, const Node& parameters, Report& report);
    /// Unless the parameters name them.
    const codec::Oid* digest = nullptr;
    std::string_view cipher = {};
};

/// RFC 8018 6.1.
std::optional<EncryptionScheme> read_pbes1(const SchemeEntry& entry, const Node& parameters, Report& report) {
    const unsigned iterations = read_iterations(parameters[member::iterationCount], report);
    if (iterations == 0) return std::nullopt;
    const auto derive = [iterations, digest = Digest::with_oid(entry.digest),
                         salt = SecretBytes(parameters[member::salt].contents())](ByteView password) {
        constexpr std::size_t half = 8;
        const SecretBytes both = pbkdf1(*digest, password, salt, iterations, 2 * half);
        return KeyAndIv{SecretBytes(ByteView(both).first(half)), SecretBytes(ByteView(both).last(half))};
    };
    return EncryptionScheme{Cipher::named(entry.cipher).value(), iterations, spellings_of, derive,
                            Digest::with_oid(entry.digest)->describe("PBKDF1", iterations)};
}

/// RFC 7292 appendix C.
std::optional<EncryptionScheme> read_pkcs12_pbe(const SchemeEntry& entry, const Node& parameters, Report& report) {
    const unsigned iterations = read_iterations(parameters[member::iterations], report);
    if (iterations == 0) return std::nullopt;
    const Cipher cipher = Cipher::named(entry.cipher).value();
    const Digest* digest = Digest::with_oid(entry.digest);
    const auto derive = [iterations, cipher, digest,
                         salt = SecretBytes(parameters[member::salt].contents())](ByteView password) {
        const auto part = [&](Pkcs12Purpose purpose, std::size_t size) {
            return size == 0 ? SecretBytes() : pkcs12_kdf(*digest, purpose, password, salt, iterations, size);
        };
        return KeyAndIv{part(Pkcs12Purpose::key, cipher.key_size), part(Pkcs12Purpose::iv, cipher.block_size)};
    };
    const std::uint64_t cost = digest->cost(iterations, cipher.key_size) + digest->cost(iterations, cipher.block_size);
    return EncryptionScheme{cipher, cost, bmp_spellings_of, derive,
                            digest->describe("the key derivation of PKCS #12", iterations)};
}

/// RFC 8018 B.2.3: the version stands for the effective bits. 0 for one that the RFC does not define.
std::size_t rc2_effective_bits(const Node* version) noexcept {
    constexpr std::pair<std::int64_t, std::size_t> short_keys[] = {{160, 40}, {120, 64}, {58, 128}};
    constexpr std::size_t without_version = 32;
    if (version == nullptr) return without_version;
    const std::int64_t number = version->number().value_or(0);
    for (const auto& [code, bits] : short_keys)
        if (number == code) return bits;
    return number >= 256 && number <= 1024 ? static_cast<std::size_t>(number) : 0;
}

/// RC2 has no fixed sizes. Without a keyLength its key is as long as its effective bits.
void take_rc2_sizes(Cipher& cipher, const Node& parameters, const Node* key_length, Report& report) {
    constexpr std::int64_t longest_key = 128;
    const Node* version = parameters.find(member::rc2ParameterVersion);
    cipher.effective_bits = rc2_effective_bits(version);
    if (version != nullptr && cipher.effective_bits == 0)
        report(bad_encryption, *version, "rc2ParameterVersion is {} but must be 58, 120, 160, or from 256 to 1024",
               version->describe_number());
    cipher.key_size = key_length != nullptr
                          ? static_cast<std::size_t>(std::min(key_length->number().value_or(INT64_MAX), longest_key))
                          : (cipher.effective_bits + 7) / 8;
}

/// RFC 8018 6.2.
std::optional<EncryptionScheme> read_pbes2(const SchemeEntry& /*entry*/, const Node& parameters, Report& report) {
    const Node& encryption = parameters[member::encryptionScheme];
    std::optional<Cipher> cipher = Cipher::with_oid(oid_of(encryption));
    if (!cipher) report_unread_algorithm(encryption, report);
    const std::optional<Kdf> kdf = read_kdf(parameters[member::keyDerivationFunc], report);
    if (!cipher || !kdf) return std::nullopt;
    const std::size_t errors = report.errors();
    const Node *iv = &encryption[member::parameters], *length = kdf->key_length;
    if (iv->is(types::RC2_CBC_Parameter)) {
        take_rc2_sizes(*cipher, *iv, length, report);
        iv = iv->find(member::iv);
    }
    if (length != nullptr && length->number() != static_cast<std::int64_t>(cipher->key_size))
        report(bad_encryption, *length, "keyLength is {} but must be {}{} for this cipher", length->describe_number(),
               cipher->effective_bits != 0 ? "at most " : "", cipher->key_size);
    if (report.errors() != errors) return std::nullopt;
    const auto derive = [key = kdf->derive, size = cipher->key_size,
                         fixed = SecretBytes(iv->contents())](ByteView password) {
        return KeyAndIv{key(password, size), fixed};
    };
    return EncryptionScheme{*cipher, kdf->cost(cipher->key_size), spellings_of, derive, kdf->name, true};
}

constexpr SchemeEntry scheme_entries[] = {
    {&oid::id_PBES2, read_pbes2},
    {&oid::pbeWithMD2AndDES_CBC, read_pbes1, &oid::md2, "DES-CBC"},
    {&oid::pbeWithMD2AndRC2_CBC, read_pbes1, &oid::md2, "RC2-64-CBC"},
    {&oid::pbeWithMD5AndDES_CBC, read_pbes1, &oid::md5, "DES-CBC"},
    {&oid::pbeWithMD5AndRC2_CBC, read_pbes1, &oid::md5, "RC2-64-CBC"},
    {&oid::pbeWithSHA1AndDES_CBC, read_pbes1, &oid::id_sha1, "DES-CBC"},
    {&oid::pbeWithSHA1AndRC2_CBC, read_pbes1, &oid::id_sha1, "RC2-64-CBC"},
    {&oid::pbeWithSHAAnd128BitRC4, read_pkcs12_pbe, &oid::id_sha1, "RC4"},
    {&oid::pbeWithSHAAnd40BitRC4, read_pkcs12_pbe, &oid::id_sha1, "RC4-40"},
    {&oid::pbeWithSHAAnd3_KeyTripleDES_CBC, read_pkcs12_pbe, &oid::id_sha1, "DES-EDE3-CBC"},
    {&oid::pbeWithSHAAnd2_KeyTripleDES_CBC, read_pkcs12_pbe, &oid::id_sha1, "DES-EDE-CBC"},
    {&oid::pbeWithSHAAnd128BitRC2_CBC, read_pkcs12_pbe, &oid::id_sha1, "RC2-CBC"},
    {&oid::pbewithSHAAnd40BitRC2_CBC, read_pkcs12_pbe, &oid::id_sha1, "RC2-40-CBC"},
};

}  // namespace

std::string EncryptionScheme::describe() const {
    return fmt::format("{}{} and {}", is_pbes2 ? "PBES2 with " : "", cipher.name, derivation);
}

std::optional<EncryptionScheme> read_scheme(const Node& identifier, Report& report) {
    const auto* entry = std::ranges::find(scheme_entries, oid_of(identifier), &SchemeEntry::oid);
    if (entry != std::end(scheme_entries)) return entry->read(*entry, identifier[member::parameters], report);
    report_unread_algorithm(identifier, report);
    return std::nullopt;
}

}  // namespace pkixkey::io
