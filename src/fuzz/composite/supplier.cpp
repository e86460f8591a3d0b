#include "fuzz/composite/family.hpp"
#include "fuzz/generator.hpp"
#include "fuzz/numbers.hpp"
#include "fuzz/scope.hpp"
#include "math/numbers.hpp"
#include "rules/composite/halves.hpp"
#include "rules/key_identity.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;
using composite::Whole;

class CompositeSupplier final : public Supplier {
public:
    using Supplier::Supplier;

    /// The lists of curves apply to a half.
    bool accepts(const ObjectSet& set, const Object& object) override {
        if (&set != &sets::PublicKeyAlgorithms) return true;
        const auto names = generation_.options.allowed_curves;
        return std::ranges::all_of(object.halves, [&](const Half& half) {
            if (half.curve != nullptr)
                return is_allowed(generation_.options, sets::KnownCurves, *sets::KnownCurves.find(*half.curve));
            return names.empty() || !half.algorithm->is_curve || is_named_in(names, *half.algorithm);
        });
    }

    std::optional<Bytes> raw_value(const ObjectSet& set, const Object& algorithm) override {
        const Object* key = sets::PublicKeyAlgorithms.find(*algorithm.oid);
        if (key == nullptr || key->halves.empty()) return std::nullopt;
        Bytes octets;
        for (const Half& half : key->halves)
            octets = joined({octets, &set != &sets::PublicKeyAlgorithms ? signature_half(half)
                                     : generation_.in_pkcs8             ? private_half(half)
                                                                        : public_half(half)});
        if (generation_.in_pkcs8) private_key_ = octets;
        return octets;
    }

    bool has_private_key(const Object& algorithm) const override { return !algorithm.halves.empty(); }

    std::optional<Draft> public_key_of_private() override {
        const auto parts = composite::split(*generation_.key_algorithm, private_key_, Whole::private_key);
        Report report(generation_.options);
        Bytes octets;
        for (const composite::HalfOctets& part : parts.value()) {
            const auto half =
                decode_again(types::OneAsymmetricKey, composite::as_own_key(part, Whole::private_key), report);
            const auto key = half
                                 ? implied_public_key(detail::Access::node(*half), detail::Access::facts(*half), report)
                                 : std::nullopt;
            if (!key) return std::nullopt;
            octets = joined({octets, detail::Access::node(*key)[member::subjectPublicKey].contents()});
        }
        return Draft::octets(octets);
    }

private:
    static Bytes der_of(const Type& type, const Draft& draft) { return joined({encode(type, draft)}); }

    static ByteView order_of(const Half& half) noexcept { return math::trimmed(composite::curve_of(half)->order); }

    Bytes public_half(const Half& half) {
        if (half.bits != 0) {
            // An RSAPublicKey takes the members that it has from the draft of the private key.
            return der_of(types::RSAPublicKey, rsa_key_of_size(half.bits, random_));
        }
        const Bytes info = generate(types::SubjectPublicKeyInfo, {}, random_,
                                    {.key = half.algorithm, .curve = half.curve, .is_plain = true});
        if (info.empty()) throw DeadEnd{};
        return joined({composite::key_octets_in(info)});
    }

    Bytes private_half(const Half& half) {
        if (half.bits != 0) return der_of(types::RSAPrivateKey, rsa_key_of_size(half.bits, random_));
        if (half.curve == nullptr) return random_.bytes(composite::fixed_size(half, Whole::private_key));
        const Bytes scalar = math::padded(number_below(order_of(half), random_), order_of(half).size());
        return der_of(
            types::ECPrivateKey,
            Draft{}
                .set(member::version, Draft::integer(1))
                .set(member::privateKey, Draft::octets(scalar))
                .set(member::parameters, Draft{}.set(member::namedCurve, Draft::octets(half.curve->contents))));
    }

    Bytes signature_half(const Half& half) {
        if (half.curve != nullptr) {
            Draft value;
            for (const Name name : {member::r, member::s})
                value.set(name, Draft::integer(number_below(order_of(half), random_)));
            return der_of(types::ECDSA_Sig_Value_RFC3279, value);
        }
        Bytes octets = random_.bytes(composite::fixed_size(half, Whole::signature));
        // An RSA signature is below the modulus of any signer.
        if (half.bits != 0) octets.front() = 0;
        return octets;
    }

    Bytes private_key_;
};

}  // namespace

std::unique_ptr<Supplier> make_composite_supplier(Generation& generation) {
    return std::make_unique<CompositeSupplier>(generation);
}

}  // namespace pkixkey::fuzz
