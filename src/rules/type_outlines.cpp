#include "rules/type_outlines.hpp"

#include "der/gate.hpp"
#include "math/numbers.hpp"
#include "rules/key_outlines.hpp"

namespace pkixkey {
namespace {

// Two or three bare INTEGERs fit several types, which their sizes in octets tell apart.
constexpr std::size_t small_integer = 8;    // an exponent, a generator or a count
constexpr std::size_t shortest_prime = 64;  // an RSA modulus, or a DSA or DH prime

Fit likely_if(bool condition) noexcept {
    return condition ? Fit::likely : Fit::no;
}

Fit at_least_possible(bool is_likely) noexcept {
    return is_likely ? Fit::likely : Fit::possible;
}

/// Whether the object is all the input but for padding, and its members fill it.
bool is_whole(const Clues& clues) noexcept {
    const ByteView rest = clues.bytes.subspan(clues.object.encoding().size());
    return clues.object.is_tiled() && (rest.empty() || der::is_padding(rest));
}

/// OpenSSL's label for PKCS #3 groups, which other software puts on X9.42 groups too.
bool has_pkcs3_label(const Clues& clues) noexcept {
    return same_label(clues.label, "DH PARAMETERS");
}

bool is_r_and_s(const Clues& clues) noexcept {
    const std::size_t r = clues.size_of(0), s = clues.size_of(1);
    const bool may_be_rsa_key = r >= shortest_prime && s <= small_integer && clues.tiny_value(1) >= 2;
    return r <= longest_order && s <= longest_order && !may_be_rsa_key && !is_plainly_rsa_public_key(clues);
}

/// SEC 1's ECDSA value has a small third INTEGER.
bool is_r_s_and_a(const Clues& clues) noexcept {
    return !has_pkcs3_label(clues) && clues.size_of(0) <= longest_order && clues.size_of(2) <= small_integer;
}

bool starts_with_prime(const Clues& clues) noexcept {
    return clues.size_of(0) >= shortest_prime && !is_r_s_and_a(clues);
}

/// Whether a member has the size of q, where the first member is p.
bool is_subgroup_order(const Clues& clues, std::size_t member) noexcept {
    return clues.size_of(member) > small_integer && clues.size_of(member) * 2 <= clues.size_of(0);
}

bool is_pkcs3_group(const Clues& clues) noexcept {
    // `openssl dhparam` picks the generator 2, which is no RSA exponent. For its other one, see is_prime_and_five().
    if (clues.members == "II") return has_pkcs3_label(clues) || (!is_r_and_s(clues) && clues.tiny_value(1) == 2);
    if (clues.members != "III" || clues.size_of(2) > small_integer) return false;
    return has_pkcs3_label(clues) || (!is_r_s_and_a(clues) && !is_subgroup_order(clues, 1));
}

/// An RSA or DSA private key, even one that is cut short.
bool is_version_and_numbers(const Clues& clues) noexcept {
    return clues.members.starts_with("IIIIII") ||
           (clues.members.starts_with("IIII") && clues.tiny_value(0) <= 1 && clues.size_of(1) >= shortest_prime);
}

bool names_scheme_alone(const Clues& clues) noexcept {
    return member_of(sets::ECCAlgorithmSet, clues.object) != nullptr &&
           member_of(sets::SignatureAlgorithms, clues.object) == nullptr;
}

bool names_signature_alone(const Clues& clues) noexcept {
    return member_of(sets::ECCAlgorithmSet, clues.object) == nullptr &&
           member_of(sets::SignatureAlgorithms, clues.object) != nullptr;
}

}  // namespace

Clues::Clues(ByteView bytes, std::string_view label) noexcept : bytes(bytes), object(bytes), label(label) {
    if (object.letter() == 'S') members = object.members();
    if (members.starts_with('S')) inner_members = object[0].members();
}

unsigned Clues::tiny_value(std::size_t member) const noexcept {
    const ByteView contents = object[member].contents();
    return contents.size() == 1 ? contents[0] : 256;
}

bool is_signed_with_dsa(const Clues& clues) noexcept {
    return clues.signer != nullptr && clues.signer->has(codec::Field::value, types::DSAPublicKey);
}

bool is_prime_and_five(const Clues& clues, unsigned most_bits) {
    if (clues.members != "II" || clues.tiny_value(1) != 5) return false;
    const ByteView p = clues.object[0].contents();
    if (!math::is_odd(p) || math::bit_length(p) > most_bits) return false;
    // Fermat's test will do, since the rules for groups test the prime in earnest.
    return math::power(Bytes{3}, math::subtract(p, Bytes{1}), p) == Bytes{1};
}

const codec::Object* member_of(const codec::ObjectSet& set, const der::Outline& identifier) noexcept {
    const codec::Oid* oid = identifier[0].letter() == 'D' ? codec::find_oid(identifier[0].contents()) : nullptr;
    return oid != nullptr ? set.find(*oid) : nullptr;
}

Fit fit_as_spki(const Clues& clues) {
    return likely_if(clues.inner_members.starts_with('D') && fit_as_encrypted_pkcs8(clues) != Fit::likely);
}

Fit fit_as_encrypted_pkcs8(const Clues& clues) {
    if (clues.members != "SO" || !clues.inner_members.starts_with('D')) return Fit::no;
    // The parameters of PBES2, or a salt and a count.
    const std::string parameters = clues.object[0][1].members();
    return at_least_possible(parameters == "SS" || parameters == "OI");
}

Fit fit_as_rsa_public_key(const Clues& clues) {
    if (clues.members != "II") return Fit::no;
    return at_least_possible(!is_r_and_s(clues) && !is_pkcs3_group(clues) && clues.size_of(1) <= longest_order);
}

Fit fit_as_ec_parameters(const Clues& clues) {
    const der::Outline& object = clues.object;
    if (object.letter() == 'D' || object.letter() == 'N') return likely_if(is_whole(clues));
    return likely_if(clues.members.starts_with("ISS") && object[1][0].letter() == 'D' && object[2][0].letter() != 'S');
}

// p, q and g.
Fit fit_as_dsa_parameters(const Clues& clues) {
    if (clues.members != "III") return Fit::no;
    return at_least_possible(!has_pkcs3_label(clues) && starts_with_prime(clues) && is_subgroup_order(clues, 1) &&
                             !is_subgroup_order(clues, 2));
}

// p, g and q, and then perhaps j and a SEQUENCE.
Fit fit_as_dh_parameters(const Clues& clues) {
    const std::string_view members = clues.members;
    if (is_version_and_numbers(clues)) return Fit::no;
    if (members == "III" && is_pkcs3_group(clues)) return Fit::possible;
    if (members == "III")
        return at_least_possible(has_pkcs3_label(clues) ||
                                 (starts_with_prime(clues) && !is_subgroup_order(clues, 1) &&
                                  (is_subgroup_order(clues, 2) || clues.size_of(1) <= small_integer)));
    return likely_if(members.starts_with("II") &&
                     (members.ends_with('S') || (members.starts_with("III") && clues.size_of(0) > longest_order)));
}

// p and g, and then perhaps a count of bits.
Fit fit_as_pkcs3_parameters(const Clues& clues) {
    if (clues.members != "II" && (clues.members != "III" || clues.size_of(2) > small_integer)) return Fit::no;
    return at_least_possible(is_pkcs3_group(clues));
}

Fit fit_as_rsa_private_key(const Clues& clues) {
    return likely_if(is_version_and_numbers(clues) && fit_as_dsa_private_key(clues) == Fit::no);
}

// Where DSA has q, RSA has its short exponent.
Fit fit_as_dsa_private_key(const Clues& clues) {
    constexpr std::size_t all_members = 6;
    if (!is_version_and_numbers(clues) || clues.members.size() > all_members) return Fit::no;
    return likely_if(clues.size_of(2) > small_integer || (clues.members.size() == all_members && is_whole(clues)));
}

Fit fit_as_ec_private_key(const Clues& clues) {
    return likely_if(clues.members.starts_with("IO"));
}

Fit fit_as_pkcs8(const Clues& clues) {
    return likely_if(clues.members.starts_with("ISO"));
}

Fit fit_as_ecdsa_signature(const Clues& clues) {
    const std::string_view members = clues.members;
    if (is_version_and_numbers(clues) || is_plainly_rsa_public_key(clues)) return Fit::no;
    if (members == "II") return at_least_possible(is_r_and_s(clues) && !is_signed_with_dsa(clues));
    if (members == "III") return at_least_possible(is_r_s_and_a(clues));
    if (members.starts_with("II")) return likely_if(!members.ends_with('S') && clues.size_of(0) <= longest_order);
    return likely_if(clues.object.letter() == '0' && is_whole(clues) && clues.object[0].letter() == 'S');
}

Fit fit_as_dsa_signature(const Clues& clues) {
    if (clues.members != "II" || is_plainly_rsa_public_key(clues)) return Fit::no;
    // The issuer's q can be longer than the order of any curve.
    return at_least_possible(is_signed_with_dsa(clues) && (is_r_and_s(clues) || clues.size_of(1) > longest_order));
}

// The ECDSA algorithms are of both types.
Fit fit_as_signature_algorithm(const Clues& clues) {
    return likely_if(clues.members.starts_with('D') && !names_scheme_alone(clues));
}

Fit fit_as_ecc_algorithm(const Clues& clues) {
    if (!clues.members.starts_with('D') || names_signature_alone(clues)) return Fit::no;
    return at_least_possible(names_scheme_alone(clues));
}

Fit fit_as_ecies_ciphertext(const Clues& clues) {
    return likely_if(clues.members.starts_with("OO"));
}

Fit fit_as_certificate(const Clues& clues) {
    return likely_if(clues.inner_members.starts_with("0I") || clues.inner_members.starts_with("ISSSS"));
}

Fit fit_as_crl(const Clues& clues) {
    return likely_if(clues.inner_members.starts_with("SST") || clues.inner_members.starts_with("ISST"));
}

Fit fit_as_request(const Clues& clues) {
    return likely_if(clues.inner_members.starts_with("ISS") && fit_as_certificate(clues) == Fit::no &&
                     fit_as_crl(clues) == Fit::no && clues.object[0][1][0].letter() != 'D');
}

}  // namespace pkixkey
