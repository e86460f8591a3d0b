// One P-256 key in the forms that the tests of conversion start from.
#pragma once

#include "values/support.hpp"

namespace support {

inline Result<pkixkey::Converted> convert(const Bytes& input, const pkixkey::Changes& changes,
                                          const pkixkey::Options& options = {}, std::string_view type = {}) {
    return pkixkey::convert({.bytes = pkixkey::SecretBytes(input)}, changes, {type}, options);
}

inline Bytes converted(const Bytes& input, const pkixkey::Changes& changes, const pkixkey::Options& options = {},
                       std::string_view type = {}) {
    return passing(convert(input, changes, options, type)).bytes;
}

inline const pkixkey::Options on_p256{.curve = "P-256"};

/// Its scalar is 2, so it has leading zeros to lose.
struct Sample {
    Bytes scalar = join({Bytes(31), {2}}), point = p256_point(2);
    Bytes name = oid("1.2.840.10045.3.1.7"), ec = oid("1.2.840.10045.2.1"), ec_dh = oid("1.3.132.1.12");
    Bytes curve_member = tlv(0xa0, {name}), point_member = tlv(0xa1, {bits(point)});
    Bytes ecdsa = sequence({oid("1.2.840.10045.4.3.2")}), signature = sequence({integer({1}), integer({2})});

    Bytes spki(const Bytes& parameters) const { return sequence({sequence({ec, parameters}), bits(point)}); }

    Bytes key(const Bytes& members) const { return sequence({integer({1}), octets(scalar), members}); }
    Bytes key() const { return key(join({curve_member, point_member})); }

    Bytes pkcs8(const Bytes& inner, const Bytes& attributes = {}) const {
        return sequence({integer({}), sequence({ec, name}), octets(inner), attributes});
    }
    Bytes pkcs8_with_point(const Bytes& inner) const {
        return sequence({integer({1}), sequence({ec, name}), octets(inner), tlv(0x81, {{0}, point})});
    }

    Bytes certificate(const Bytes& subject_key, const Bytes& algorithm) const {
        const Bytes date = tlv(0x17, {bytes_of("300101000000Z")}), nobody = sequence({});
        return sequence({sequence({integer({1}), algorithm, nobody, sequence({date, date}), nobody, subject_key}),
                         algorithm, bits(signature)});
    }

    pkixkey::SpecifiedCurve numbers() const { return passing(pkixkey::EcParameters::decode(name)).numbers(); }
    static Bytes spelled(const pkixkey::SpecifiedCurve& curve, const pkixkey::Options& options = {}) {
        return passing(pkixkey::EcParameters::from_parts(curve, options)).encode();
    }
};

/// The same SEQUENCE with an indefinite length.
inline Bytes indefinite(const Bytes& der) {
    const std::ptrdiff_t header = 2 + (der[1] < 0x80 ? 0 : der[1] & 0x7f);
    return join({{der[0], 0x80}, Bytes(der.begin() + header, der.end()), {0, 0}});
}

}  // namespace support
