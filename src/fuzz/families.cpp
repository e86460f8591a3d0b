#include "fuzz/families.hpp"

#include "core/lasting.hpp"
#include "fuzz/cabf_tls/family.hpp"
#include "fuzz/composite/family.hpp"
#include "fuzz/dlog/family.hpp"
#include "fuzz/ec/family.hpp"
#include "fuzz/edwards/family.hpp"
#include "fuzz/lattice/family.hpp"
#include "fuzz/rsa/family.hpp"
#include "fuzz/x509/family.hpp"

namespace pkixkey::fuzz {

const std::vector<Family>& families() {
    // clang-format off
    static const Lasting<std::vector<Family>> all(std::vector<Family>{
        {make_cabf_tls_supplier, {&cabf_tls_mutations}},
        {make_composite_supplier, {&composite_mutations}},
        {make_dlog_supplier, {&dlog_mutations}},
        {make_ec_supplier, {&ec_domain_mutations, &ec_curve_mutations, &ec_key_mutations}, ec_trait_at},
        {make_edwards_supplier, {&edwards_mutations}},
        {make_lattice_supplier, {&lattice_mutations}},
        {make_rsa_supplier, {&rsa_mutations, &weak_modulus_mutations}},
        {make_x509_supplier, {&x509_mutations}},
    });
    // clang-format on
    return all.value;
}

}  // namespace pkixkey::fuzz
