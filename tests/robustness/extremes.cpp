#include "robustness/extremes.hpp"

#include "codec/draft.hpp"
#include "fuzz/ec/points.hpp"
#include "fuzz/numbers.hpp"
#include "math/big_number.hpp"
#include "math/numbers.hpp"
#include "rules/facts.hpp"

namespace pkixkey::test {
namespace {

namespace tag = der::tag;

Bytes octets(ByteView contents) {
    return element_of(tag::octet_string, contents);
}

Bytes bits(ByteView contents) {
    return element_of(tag::bit_string, joined({Bytes{0}, contents}));
}

Bytes ed25519_key() {
    return spki("id-Ed25519", {}, joined({Bytes{0x58}, Bytes(31, 0x66)}));  // the base point
}

Bytes ed25519() {
    return sequence({oid_element("id-Ed25519")});
}

/// It is built in place, so that the largest CRL is held only once.
Bytes signed_object(std::initializer_list<ByteView> members) {
    std::size_t size = 0;
    for (const ByteView member : members) size += member.size();
    const Bytes inner = fuzz::header_of(Bytes{sequence_of}, size), tail = joined({ed25519(), bits(Bytes(64, 1))});
    Bytes whole = joined({fuzz::header_of(Bytes{sequence_of}, inner.size() + size + tail.size()), inner});
    whole.reserve(whole.size() + size + tail.size());
    for (const ByteView member : members) whole.insert(whole.end(), member.begin(), member.end());
    whole.insert(whole.end(), tail.begin(), tail.end());
    return whole;
}

Bytes sequence_header(ByteView contents) {
    return fuzz::header_of(Bytes{sequence_of}, contents.size());
}

/// The headers of [number] { SEQUENCE { extensions } }, if there are any.
Bytes extension_headers(std::uint8_t number, ByteView extensions) {
    if (extensions.empty()) return {};
    const Bytes inner = sequence_header(extensions);
    return joined(
        {fuzz::header_of(Bytes{static_cast<std::uint8_t>(explicit_0 | number)}, inner.size() + extensions.size()),
         inner});
}

}  // namespace

Bytes sequence(std::initializer_list<ByteView> members) {
    return element_of(sequence_of, joined(members));
}

Bytes integer(ByteView magnitude) {
    return element_of(tag::integer, codec::Draft::integer(magnitude).contents);
}

Bytes integer(std::int64_t number) {
    return element_of(tag::integer, codec::Draft::integer(number).contents);
}

Bytes oid_element(std::string_view name) {
    return element_of(tag::oid, codec::oid_contents(name));
}

Bytes repeated(ByteView item, std::size_t octets) {
    Bytes all(octets / item.size() * item.size());
    for (auto at = all.begin(); at != all.end();) at = std::ranges::copy(item, at).out;
    return all;
}

Bytes spki(std::string_view algorithm, ByteView parameters, ByteView key) {
    return sequence({sequence({oid_element(algorithm), parameters}), bits(key)});
}

Bytes rsa_key(std::size_t modulus_bits) {
    return spki("rsaEncryption", Bytes{tag::null, 0}, sequence({integer(fuzz::bits_long(modulus_bits)), integer(3)}));
}

// Each prime is 2 modulo 3, so d is (2 phi + 1) / 3.
PrivateKey rsa_private_key(std::size_t count, std::size_t bits) {
    fuzz::Random random(0);
    RsaPrivateParts parts{{.modulus = {1}, .exponent = {3}}};
    Bytes phi{1};
    while (parts.primes.size() < count) {
        const Bytes prime = fuzz::random_odd_number(bits, random);
        if (math::remainder(prime, Bytes{3}) != Bytes{2} || !math::is_prime(prime)) continue;
        parts.public_key.modulus = math::multiply(parts.public_key.modulus, prime);
        phi = math::multiply(phi, math::subtract(prime, Bytes{1}));
        parts.primes.push_back({SecretBytes(prime)});
    }
    parts.private_exponent = SecretBytes(math::quotient(math::add(math::add(phi, phi), Bytes{1}), Bytes{3}));
    return *PrivateKey::from_parts(parts);
}

Bytes safe_prime_key(unsigned bits) {
    math::BigNumber prime;
    math::required((bits == 3072 ? BN_get_rfc3526_prime_3072 : BN_get_rfc3526_prime_8192)(prime));
    const Bytes p = prime.octets(), q = math::quotient(p, Bytes{2});
    return spki("dhpublicnumber", sequence({integer(p), integer(2), integer(q)}),
                integer(math::power(Bytes{2}, Bytes(40, 7), p)));
}

// With p = v^2 + 1, one twist of y^2 = x^3 + ax has (v + 1)^2 + 1 points. This v makes p and half of that number
// prime, and gives p - 1 the factor 2^620, which is the worst case for square roots.
Bytes largest_curve(ByteView seed) {
    using namespace math;
    const Bytes one{1}, two{2}, v = multiply(from_unsigned(1048775), add(fuzz::bits_long(310), one));
    const Bytes p = add(multiply(v, v), one), order = quotient(add(multiply(add(v, one), add(v, one)), one), two);
    fuzz::Random random(0);
    for (Bytes a = one;; a = add(a, one)) {
        const auto curve = Curve::make({.p = p}, a, {});
        const Bytes point = curve->multiply(two, fuzz::curve_point(*curve, random)).value();
        if (curve->multiply(order, point)) continue;
        const Bytes base = seed.empty() ? point : curve->base_point_from(seed, Hash::sha1, two).value();
        return sequence(
            {integer(seed.empty() ? 1 : 3), sequence({oid_element("prime-field"), integer(p)}),
             sequence({octets(padded(a, p.size())), octets(Bytes(p.size())), seed.empty() ? Bytes() : bits(seed)}),
             octets(curve->reencode(base, PointForm::compressed)), integer(order), integer(2)});
    }
}

Bytes normal_basis_curve(unsigned m) {
    const Bytes field = sequence({integer(m), oid_element("gnBasis"), Bytes{tag::null, 0}});
    const Bytes element = math::padded(Bytes{1}, (m + 7) / 8);
    return sequence({integer(1), sequence({oid_element("characteristic-two-field"), field}),
                     sequence({octets(element), octets(element)}), octets(joined({Bytes{2}, element})),
                     integer(fuzz::bits_long(521))});
}

Bytes supplemented_key(ByteView parameters, std::size_t points) {
    const Value curve = *Value::decode("ec-parameters", parameters);
    const math::Group& group = *detail::Access::facts(curve).domain.group;
    const auto compressed = [&](ByteView point) { return group.curve().reencode(point, PointForm::compressed); };
    const Bytes factor = math::subtract(group.order(), Bytes{3});
    const Bytes multiple =
        sequence({integer(factor), octets(compressed(group.curve().multiply(factor, group.base()).value()))});
    const Bytes multiples = element_of(explicit_0 | 1, sequence({repeated(multiple, points * multiple.size())}));
    const Bytes schemes = sequence({sequence({oid_element("ecdsa-with-SHA256")})});
    return spki("id-ecPublicKeyTypeSupplemented", sequence({parameters, schemes, multiples}), compressed(group.base()));
}

Bytes certificate(ByteView name, ByteView extensions) {
    return signed_object({element_of(explicit_0, integer(2)), integer(1), ed25519(), sequence({}),
                          sequence({any_time(), any_time()}), sequence_header(name), name, ed25519_key(),
                          extension_headers(3, extensions), extensions});
}

Bytes request(ByteView name) {
    return signed_object({integer(0), sequence_header(name), name, ed25519_key(), element_of(explicit_0, {})});
}

Bytes any_time() {
    return element_of(tag::utc_time, Bytes{'2', '5', '0', '1', '0', '1', '0', '0', '0', '0', '0', '0', 'Z'});
}

Bytes ber_crl_entry() {
    return joined({Bytes{sequence_of, 0x81, 18}, integer(1), any_time()});
}

Bytes crl(ByteView name, ByteView entries, ByteView extensions) {
    // An empty list of entries would be a fault.
    const Bytes entries_header = entries.empty() ? Bytes() : sequence_header(entries);
    return signed_object({integer(1), ed25519(), sequence_header(name), name, any_time(), entries_header, entries,
                          extension_headers(0, extensions), extensions});
}

Bytes name_part(ByteView value) {
    return element_of(set_of, sequence({oid_element("id-at-commonName"), value}));
}

Bytes opaque_extension(std::size_t size) {
    const Bytes id = oid_element("2.99"), header = fuzz::header_of(Bytes{tag::octet_string}, size);
    Bytes extension = joined({fuzz::header_of(Bytes{sequence_of}, id.size() + header.size() + size), id, header});
    extension.resize(extension.size() + size);
    return extension;
}

}  // namespace pkixkey::test
