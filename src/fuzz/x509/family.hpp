// Certificates, CRLs and requests.
#pragma once

#include "fuzz/families.hpp"

namespace pkixkey::fuzz {

std::unique_ptr<Supplier> make_x509_supplier(Generation& generation);
extern const Mutations x509_mutations;

/// The whole certificate or CRL with the replacement in both of its signature algorithms, if the site is in one.
Replacement with_both_signature_algorithms(const Site& at, ByteView replacement);

/// For the extensions that describe a subject's key: those of a CA with these keyUsage bits in their place.
Replacement as_extensions_of_ca(const Site& at, unsigned bits);

}  // namespace pkixkey::fuzz
