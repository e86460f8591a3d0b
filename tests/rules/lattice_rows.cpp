// ML-DSA and ML-KEM keys.
#include "math/lattice.hpp"
#include "rules/table.hpp"

using namespace test_der;
using namespace pkixkey;

namespace samples {
namespace {

/// Where two parts of an expanded key start, and the size of a polynomial of the secret vector.
struct LatticeLayout {
    std::size_t secret, hash, polynomial;
};

Bytes overwritten(Bytes key, std::size_t at, ByteView octets) {
    std::ranges::copy(octets, &key[at]);
    return key;
}

void add_scheme_rows(Table& row, std::string_view algorithm, const math::LatticeScheme& scheme, LatticeLayout at) {
    const Bytes seed(scheme.seed_octets, 1);
    const math::LatticeKeyPair pair = scheme.generate(seed);
    const Bytes key = copy(pair.expanded_key), other = copy(scheme.generate(Bytes(seed.size(), 2)).expanded_key);
    const auto package = [&](const Bytes& form, const Bytes& public_key = {}) {
        return sequence({integer(public_key.empty() ? 0 : 1), identifier(algorithm), octets(form),
                         public_key.empty() ? Bytes() : element(0x81, join({{0}, public_key}))});
    };
    const auto both = [&](const Bytes& expanded) { return sequence({octets(seed), octets(expanded)}); };
    const auto expanded_row = [&](std::string_view rule, std::size_t offset, ByteView change) {
        row(rule, "expandedKey", "pkcs8", package(octets(overwritten(key, offset, change))), package(octets(key)));
    };

    expanded_row("lattice.public-key-hash", at.hash, Bytes(8));
    expanded_row("lattice.vector-mismatch", at.secret, ByteView(other).subspan(at.secret, at.polynomial));
    row("lattice.seed-mismatch", "both.expandedKey", "pkcs8", package(both(other)), package(both(key)));
    row("lattice.seed-mismatch", "both.expandedKey", "pkcs8", package(both(flipped(key))), package(both(key)));
    for (const Bytes& form : {element(0x80, seed), octets(key), both(key)})
        row("private.public-key-mismatch", "publicKey", "pkcs8", package(form, flipped(pair.public_key)),
            package(form, pair.public_key));

    if (scheme.unreduced_coefficient == nullptr) {
        expanded_row("lattice.secret-range", at.secret, Bytes{static_cast<std::uint8_t>(2 * scheme.eta + 1)});
        expanded_row("lattice.secret-range", at.secret + (scheme.l + scheme.k) * at.polynomial - 1, Bytes{0xff});
        expanded_row("lattice.vector-mismatch", key.size() - 8, Bytes(8));
        return;
    }
    // Each is a pair of coefficients.
    const Bytes too_large{0x01, 0x0d, 0x00}, second_too_large{0x00, 0x10, 0xd0}, largest{0x00, 0x0d, 0xd0};
    const std::size_t vector_size = scheme.k * at.polynomial;
    expanded_row("lattice.secret-range", 0, largest);
    expanded_row("lattice.coefficient", 0, too_large);
    expanded_row("lattice.coefficient", vector_size, too_large);
    for (const std::size_t offset : {std::size_t{0}, vector_size - 3})
        for (const Bytes& wrong : {too_large, second_too_large})
            row("lattice.coefficient", "subjectPublicKey", "spki",
                spki(algorithm, {}, overwritten(pair.public_key, offset, wrong)),
                spki(algorithm, {}, overwritten(pair.public_key, offset, largest)));
}

}  // namespace

void add_lattice_rows(Table& row) {
    const std::string_view pure = "2.16.840.1.101.3.4.3.17", pre_hashed = "2.16.840.1.101.3.4.3.32";
    const auto signed_with = [](std::string_view algorithm) {
        return Signed{
            .key = spki(algorithm, {}, Bytes(1312)), .algorithm = identifier(algorithm), .signature = Bytes(2420)};
    };
    row("lattice.pre-hash", "signature", run("certificate", signed_with(pre_hashed).certificate()),
        run("csr", signed_with(pre_hashed).request()));
    row("lattice.pre-hash", "signature", "crl", signed_with(pre_hashed).crl(), signed_with(pure).crl());
    for (const Bytes& issuing : {basic_constraints(true), key_usage(crl_sign)})
        row("lattice.pre-hash", "extnValue", "certificate",
            Signed{spki(pre_hashed, {}, Bytes(1312)), issuing}.certificate(),
            Signed{spki(pre_hashed, {}, Bytes(1312)), key_usage(digital_signature)}.certificate());
    add_scheme_rows(row, pre_hashed, math::ml_dsa_44, {128, 64, 96});
    add_scheme_rows(row, "2.16.840.1.101.3.4.3.17", math::ml_dsa_44, {128, 64, 96});
    add_scheme_rows(row, "2.16.840.1.101.3.4.3.18", math::ml_dsa_65, {128, 64, 128});
    add_scheme_rows(row, "2.16.840.1.101.3.4.3.19", math::ml_dsa_87, {128, 64, 96});
    add_scheme_rows(row, "2.16.840.1.101.3.4.4.1", math::ml_kem_512, {0, 1568, 384});
    add_scheme_rows(row, "2.16.840.1.101.3.4.4.2", math::ml_kem_768, {0, 2336, 384});
    add_scheme_rows(row, "2.16.840.1.101.3.4.4.3", math::ml_kem_1024, {0, 3104, 384});
}

}  // namespace samples
