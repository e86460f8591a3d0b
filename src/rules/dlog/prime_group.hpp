// DSA, Diffie-Hellman and KEA: subgroups of prime order modulo a prime.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// Dss-Parms or DomainParameters. They become the parameters of `facts` if the group is sound.
void check_group(const codec::Node& parameters, Facts& facts, Report& report);
/// The same with the key `y`, which may be null. `parameters` may also be a DSAPrivateKey, which has p, q and g too.
void check_written_group(const codec::Node& parameters, const codec::Node* y, Facts& facts, Report& report);
/// Whether p is odd, above 1 and within the limit. It sets Facts::bits.
bool check_form_of_p(const Rule& rule, const codec::Node& p, Facts& facts, Report& report);
void check_dh_validation(const codec::Node& validation, Report& report);

/// A DSAPublicKey or DHPublicKey, which is null if it could not be decoded, under its AlgorithmIdentifier.
void check_group_key(const codec::Node& identifier, const codec::Node* y, Facts& facts, Report& report);

extern const Rule group_not_inherited;

/// For a certificate whose key has inherited its DSA parameters.
void check_group_passed_on(const codec::Object& signature, const codec::Node& at, Report& report);

/// Whether a number of this many bits is within the limit on p.
bool check_prime_size(std::uint64_t bits, const codec::Node& at, Report& report);

void check_kea_identifier(const codec::Node& identifier, Report& report);
void check_kea_key(const codec::Node& y, Report& report);

}  // namespace pkixkey
