// Rules that only a user's module can break. Each check is handed the table entry that such a module would generate.
#include "codec/decode.hpp"
#include "codec/schema_faults.hpp"
#include "rules/ec/field.hpp"
#include "rules/ec/named_curves.hpp"
#include "rules/ec/public_key.hpp"
#include "rules/table.hpp"

using namespace test_der;
using namespace pkixkey;
using codec::Node;

namespace samples {
namespace {

/// Decodes a sound value without applying the rules, and gives its root to `check`.
template <class Check>
Outcome with_nodes(const codec::Type& type, const Bytes& input, Check check) {
    const Options options;
    Report decoding(options), report(options);
    codec::Arena arena;
    check(*codec::decode(type, input, arena, decoding), report);
    return {!report.refuses(), report.take()};
}

Outcome named_curve_with_cofactor_of(std::string_view other) {
    return with_nodes(types::ECParameters, named(), [&](const Node& parameters, Report& report) {
        std::atomic<const math::Group*> group = nullptr;
        codec::NamedCurve entry = *find_curve("P-256");
        entry.cofactor = find_curve(other)->cofactor;
        entry.group = &group;
        named_domain(entry, *parameters.child(), report);
        delete group.load();
    });
}

Outcome basis_named(const codec::Oid& name) {
    const Bytes field = sequence({integer(233), test_der::oid(id::normal), null()});
    return with_nodes(types::Characteristic_two, field, [&](const Node& root, Report& report) {
        Node& basis = const_cast<Node&>(root[member::basis]);
        codec::Object entry = *basis.object();
        entry.oid = codec::Link(name);
        basis.found = &entry;
        read_field(root, report);
    });
}

/// The point of an algorithm that takes these parameters.
Outcome point_with_parameters(const codec::Type& type, const Bytes& parameters) {
    return with_nodes(type, parameters, [](const Node& root, Report& report) {
        codec::Arena arena;
        Facts facts;
        const Node& key = *codec::decode(types::SubjectPublicKeyInfo, ec_key(), arena, report);
        check_ec_key(&root, key[member::subjectPublicKey], facts, report);
    });
}

Outcome other_named_bits(const Bytes& input) {
    return with_nodes(types::KeyUsage, input, [](Node root, Report& report) {
        const codec::Type entry = types::KeyUsage;
        root.type = &entry;
        codec::check_named_bits(report, root);
    });
}

}  // namespace

void add_module_rows(Table& row) {
    row("curve.unsound-module", "namedCurve", named_curve_with_cofactor_of("sect163k1"),
        named_curve_with_cofactor_of("P-384"));
    row("field.unknown-kind", "basis", basis_named(pkixkey::oid::md5), basis_named(pkixkey::oid::gnBasis));
    row("curve.missing", "", point_with_parameters(types::Null, null()),
        point_with_parameters(types::ECParameters, named()));
    row("der.named-bits", "", other_named_bits(bits({0x80})), other_named_bits(bits({0x80}, 7)));
}

}  // namespace samples
