// RSA, DSA, Diffie-Hellman and KEA.
#include "fuzz/supplier.hpp"
#include "math/numbers.hpp"

namespace pkixkey::fuzz {

using namespace codec;

const PrimeGroup& Supplier::prime_group() {
    if (prime_group_ == nullptr) prime_group_ = &any_prime_group(random_);
    return *prime_group_;
}

Bytes Supplier::group_element() {
    const PrimeGroup& group = prime_group();
    return math::power(group.g, number_below(group.q, random_), group.p);
}

Draft Supplier::group_parameters(bool is_dh) {
    const PrimeGroup& group = prime_group();
    // Keys share their groups, as real ones do, which also spares a test of the primes for each.
    const Bytes g = key_algorithm_ != nullptr ? group.g : group_element();
    Draft draft;
    draft.set(member::p, Draft::integer(group.p))
        .set(member::q, Draft::integer(group.q))
        .set(member::g, Draft::integer(g));
    if (is_dh && random_.one_in(2)) draft.set(member::j, Draft::integer(math::quotient(group.p, group.q)));
    if (is_dh && random_.one_in(2)) draft.set(member::validationParms, *make_for_integers(types::ValidationParms));
    return draft;
}

std::optional<Draft> Supplier::make_for_integers(const Type& type) {
    constexpr std::size_t kea_identifier_octets = 10, seed_octets = 32, most_counts = 4096;
    Draft draft;
    if (type.is(types::RSAPublicKey)) {
        if (!profile_.other_keys) throw DeadEnd{};
        modulus_ = rsa_modulus(random_);
        draft.set(member::modulus, Draft::integer(modulus_));
        return draft.set(member::publicExponent, Draft::integer(random_.one_in(4) ? 3 : 65537));
    }
    if (type.is(types::Dss_Parms) || type.is(types::DomainParameters))
        return group_parameters(type.is(types::DomainParameters));
    if (type.is(types::DSAPublicKey) || type.is(types::DHPublicKey)) return Draft::integer(group_element());
    if (type.is(types::KEA_Parms_Id)) return Draft::octets(random_.bytes(kea_identifier_octets));
    if (type.is(types::ValidationParms)) {
        draft.set(member::seed, Draft::octets(random_.bytes(seed_octets)));
        return draft.set(member::pgenCounter, Draft::integer(static_cast<std::int64_t>(random_.below(most_counts))));
    }
    if (!type.is(types::Dss_Sig_Value)) return std::nullopt;
    for (const Name name : {member::r, member::s})
        draft.set(name, Draft::integer(number_below(prime_group().q, random_)));
    return draft;
}

}  // namespace pkixkey::fuzz
