// The seed and the expanded key of ML-DSA and ML-KEM.
#include "rules/key_forms.hpp"
#include "rules/lattice/keys.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;

void read_lattice_secrets(const Node& key, const Facts& /*facts*/, KeyNumbers& numbers) {
    const LatticeNodes parts(key);
    if (parts.seed != nullptr) numbers.add(Number::seed, parts.seed->contents());
    if (parts.expanded_key != nullptr) numbers.add(Number::expanded_key, parts.expanded_key->contents());
}

Draft lattice_private_key(const codec::Object& algorithm, ByteView seed, ByteView expanded_key) {
    return Draft::wrapping(*algorithm.type(codec::Field::private_key), lattice_key_draft(seed, expanded_key));
}

}  // namespace

extern constexpr KeyForms lattice_forms{
    .read_private = read_lattice_secrets,
    .private_key =
        [](const KeyNumbers& numbers, const ProfileData& /*profile*/) {
            return lattice_private_key(*numbers.algorithm, numbers[Number::seed], numbers[Number::expanded_key]);
        },
};

}  // namespace pkixkey
