// The seed and the expanded key of ML-DSA and ML-KEM.
#include "rules/key_forms.hpp"
#include "rules/lattice/early_forms.hpp"
#include "rules/pkcs8.hpp"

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

std::optional<Draft> lattice_key_in_form(const Node& package, const Facts& facts, PrivateForm form) {
    const LatticeNodes has(key_inside(package));
    if (has.seed == nullptr && form != PrivateForm::expanded) return std::nullopt;
    const ByteView seed = has.seed != nullptr ? has.seed->contents() : ByteView();
    if (form == PrivateForm::seed) return lattice_private_key(*facts.algorithm, seed, {});
    const WipedBytes computed =
        has.expanded_key == nullptr ? lattice_scheme(*facts.algorithm)->generate(seed).expanded_key : WipedBytes();
    return lattice_private_key(*facts.algorithm, form == PrivateForm::both ? seed : ByteView(),
                               has.expanded_key != nullptr ? has.expanded_key->contents() : ByteView(computed));
}

void mend_early_form(const Node& node, Draft& draft, const Mending& mending) {
    const std::optional<EarlyLatticeKey> early =
        node.is(types::OneAsymmetricKey) ? early_lattice_key(node) : std::nullopt;
    if (!early || !early->is_sound()) return;
    const codec::Object& algorithm = *codec::algorithm_of(node[member::privateKeyAlgorithm]);
    draft.set(member::privateKey, lattice_private_key(algorithm, early->seed, early->expanded_key));
    mending.say("wrote {} as the {} of {}", early->form, early->seed.empty() ? "expanded key" : "seed",
                algorithm.citations->identifier);
}

void describe_lattice_key(const Node& root, const Facts& /*facts*/, std::vector<FormTrait>& traits) {
    if (!root.is(types::OneAsymmetricKey)) return;
    const LatticeNodes has(key_inside(root));
    const char* form = has.seed == nullptr           ? "only the expanded key"
                       : has.expanded_key == nullptr ? "only the seed"
                                                     : "both the seed and the expanded key";
    const std::string way = has.seed == nullptr
                                ? "the seed cannot be computed from it, so --private-form cannot give another form"
                                : fmt::format("`pkixkey convert --private-form {} FILE` writes another, and so does {}",
                                              has.expanded_key == nullptr ? "both" : "seed", "--private-form expanded");
    traits.push_back(
        {"private form", form,
         Note{"lattice.form",
              fmt::format("the private key has {}, and software need not take all three forms; {}", form, way)}});
}

}  // namespace

extern constexpr KeyForms lattice_forms{
    .read_private = read_lattice_secrets,
    .private_key =
        [](const KeyNumbers& numbers, const ProfileData& /*profile*/) {
            return lattice_private_key(*numbers.algorithm, numbers[Number::seed], numbers[Number::expanded_key]);
        },
    .in_form = lattice_key_in_form,
    .mend_form = mend_early_form,
    .describe = describe_lattice_key,
};

}  // namespace pkixkey
