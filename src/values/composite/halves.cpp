// The halves of a composite key, each as a key of its own.
#include "rules/composite/halves.hpp"

#include "pkixkey/composite.hpp"
#include "rules/key_identity.hpp"

namespace pkixkey {
namespace {

template <class Key>
std::optional<Halves<Key>> halves_in(const Key& key, codec::Name holder, composite::Whole whole) {
    const codec::Object& algorithm = *detail::Access::facts(key).algorithm;
    if (algorithm.halves.empty()) return std::nullopt;
    const auto parts = composite::split(algorithm, detail::Access::node(key)[holder].contents(), whole);
    if (!parts) return std::nullopt;
    const auto decoded = [&](const composite::HalfOctets& part) {
        const Options options;
        Report report(options);
        const std::optional<Value> half =
            decode_again(composite::type_of_half(whole), composite::as_own_key(part, whole), report);
        // The half has passed once, so only a lack of memory can refuse it now.
        if (!half) throw std::bad_alloc();
        return detail::Access::beside<Key>(*half, detail::Access::node(*half));
    };
    return Halves<Key>{decoded(parts->front()), decoded(parts->back())};
}

}  // namespace

std::optional<Halves<PublicKey>> halves_of(const PublicKey& key) {
    return halves_in(key, member::subjectPublicKey, composite::Whole::public_key);
}

std::optional<Halves<PrivateKey>> halves_of(const PrivateKey& key) {
    return halves_in(key, member::privateKey, composite::Whole::private_key);
}

}  // namespace pkixkey
