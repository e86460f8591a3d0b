// The keys of RFC 8410.
#include "math/edwards.hpp"
#include "rules/table.hpp"

using namespace test_der;
using namespace pkixkey;

namespace samples {

void add_edwards_rows(Table& row) {
    struct Algorithm {
        std::string_view id;
        math::EdwardsCurve curve;
        std::size_t size;
        std::uint8_t off_curve, outside_subgroup;  ///< small coordinates; X25519 and X448 have no rule on the subgroup
    };
    using enum math::EdwardsCurve;
    for (const Algorithm& algorithm : {Algorithm{"1.3.101.110", x25519, 32, 2, 0},
                                       {"1.3.101.111", x448, 56, 6, 0},
                                       {"1.3.101.112", ed25519, 32, 2, 3},
                                       {"1.3.101.113", ed448, 57, 2, 3}}) {
        const Bytes secret(algorithm.size, 1), point = math::edwards_public_key(algorithm.curve, secret);
        const auto key_row = [&](std::string_view rule, const Bytes& key) {
            row(rule, "subjectPublicKey", "spki", spki(algorithm.id, {}, key), spki(algorithm.id, {}, point));
        };
        const auto small = [&](std::uint8_t first, std::uint8_t last = 0) {
            return join({{first}, Bytes(algorithm.size - 2), {last}});
        };
        key_row("point.small-order", small(0));
        key_row("point.small-order", small(1));
        if (algorithm.outside_subgroup != 0) {
            key_row("point.edwards-encoding", Bytes(algorithm.size, 0xff));
            key_row("point.edwards-encoding", small(1, 0x80));
            key_row("point.edwards-off-curve", small(algorithm.off_curve));
            key_row("point.edwards-subgroup", small(algorithm.outside_subgroup));
            const auto ca = [&](unsigned usage) {
                return Signed{spki(algorithm.id, {}, point), join({basic_constraints(true), key_usage(usage)})};
            };
            row("usage.ca-without-cert-sign", "extnValue", "certificate", ca(crl_sign).certificate(),
                ca(crl_sign | key_cert_sign).certificate());
        } else {
            key_row("point.twist", small(algorithm.off_curve));
            // The base point: with the spare bit, or with p added.
            key_row("point.not-canonical",
                    algorithm.curve == x25519 ? small(9, 0x80) : join({{4}, Bytes(27), Bytes(28, 0xff)}));
        }

        const auto package = [&](const Bytes& key, const Bytes& public_key = {}) {
            return sequence({integer(public_key.empty() ? 0 : 1), identifier(algorithm.id), octets(octets(key)),
                             public_key.empty() ? Bytes() : element(0x81, join({{0}, public_key}))});
        };
        for (const Bytes& wrong : {Bytes(), Bytes(algorithm.size - 1, 1), join({secret, point})})
            row("private.key-size", "privateKey", "pkcs8", package(wrong), package(secret));
        row("private.public-key-mismatch", "publicKey", "pkcs8", package(secret, flipped(point)),
            package(secret, point));
    }
}

}  // namespace samples
