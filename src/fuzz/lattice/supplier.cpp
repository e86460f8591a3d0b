#include "fuzz/lattice/family.hpp"
#include "rules/lattice/keys.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

class LatticeSupplier final : public Supplier {
public:
    using Supplier::Supplier;

    /// HashML-DSA signs no certificate or CRL.
    bool accepts(const ObjectSet& set, const Object& object) override {
        const bool is_pre_hashed = sets::PublicKeyAlgorithms_HashMLDSA.find(*object.oid) != nullptr;
        return !(is_pre_hashed && is_issued_ && &set == &sets::SignatureAlgorithms);
    }

    std::optional<Draft> make(const Type& type) override {
        is_issued_ |= type.is(types::TBSCertificate) || type.is(types::TBSCertList);
        const Object* algorithm = generation_.key_algorithm;
        if (algorithm == nullptr || !has_private_key(*algorithm) || &type != algorithm->type(Field::private_key))
            return std::nullopt;
        const math::LatticeScheme& scheme = *lattice_scheme(*algorithm);
        const Bytes seed = random_.bytes(scheme.seed_octets);
        math::LatticeKeyPair pair = scheme.generate(seed);
        public_key_ = std::move(pair.public_key);
        const bool has_expanded_key = !is_plain() && !random_.one_in(3);
        const bool has_seed = !has_expanded_key || random_.one_in(2);
        return lattice_key_draft(has_seed ? seed : ByteView(), has_expanded_key ? pair.expanded_key : ByteView());
    }

    std::optional<Bytes> raw_value(const ObjectSet& set, const Object& algorithm) override {
        const math::LatticeScheme* scheme = lattice_scheme(algorithm);
        if (&set != &sets::PublicKeyAlgorithms || scheme == nullptr || scheme->unreduced_coefficient == nullptr)
            return std::nullopt;
        return scheme->generate(random_.bytes(scheme->seed_octets)).public_key;
    }

    bool has_private_key(const Object& algorithm) const override { return lattice_scheme(algorithm) != nullptr; }
    std::optional<Draft> public_key_of_private() override { return Draft::octets(public_key_); }

private:
    Bytes public_key_;
    bool is_issued_ = false;
};

}  // namespace

std::unique_ptr<Supplier> make_lattice_supplier(Generation& generation) {
    return std::make_unique<LatticeSupplier>(generation);
}

}  // namespace pkixkey::fuzz
