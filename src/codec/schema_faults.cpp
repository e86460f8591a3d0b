#include "codec/schema_faults.hpp"

#include "codec/asn1c.hpp"
#include "codec/tag_hints.hpp"
#include "der/gate.hpp"

namespace pkixkey::codec {
namespace {

using enum Severity;
constexpr std::string_view modules = "the ASN.1 modules";
constexpr Rule wrong_type{"schema.type", error, modules, "Each element has the type that the schema gives it."};
constexpr Rule missing_member{"schema.missing-member", error, modules, "Every member that is not optional is there."};
constexpr Rule surplus_member{"schema.surplus-member", error, modules,
                              "A SEQUENCE has only its own members, in order."};
constexpr Rule extension_member{"schema.extension-member", warning, "draft-ietf-pkix-ecc-subpubkeyinfo-01 2.1.1.2",
                                "A member after the extension marker is kept, but cannot be checked."};
constexpr Rule constraint{"schema.constraint", error, modules, "A value or size is within its constraint."};
constexpr Rule unknown_oid{"schema.unknown-oid", error, modules, "An OID is in the object set of its place."};
constexpr Rule misprinted_basis{
    "field.misprinted-basis", error, "RFC 3279 3",
    "A basis is under 1.2.840.10045.1.2.3, and not under an arc that a document misprints."};
constexpr Rule misprinted_arc{"schema.misprinted-arc", warning, "SEC 1 C.5",
                              "An X9.63 scheme is under the arc in use, and not under the one that SEC 1 prints."};
constexpr Rule surplus_parameters{"schema.surplus-parameters", error, "RFC 3279 2.2.2, 2.3.2",
                                  "An algorithm without parameters has none, not even NULL."};
constexpr Rule missing_parameters{"schema.missing-parameters", error, "RFC 3279 2.2.1, 2.3; SEC 1 C.3",
                                  "An algorithm that needs parameters has them."};
constexpr Rule needless_null{"schema.needless-null", warning, "SEC 1 C.3", "A scheme leaves NULL parameters out."};
constexpr Rule ecdsa_null{"signature.ecdsa-null", warning, "RFC 3279 2.2.3; SEC 1 C.5",
                          "An ECDSA algorithm leaves its parameters out."};
constexpr Rule wrong_size{"schema.size", error, modules,
                          "A key or signature is whole octets, and as many as its algorithm has."};
constexpr Rule written_default{"der.default-written", warning, "X.690 11.5",
                               "A member that equals its DEFAULT is left out."};
constexpr Rule not_encoded{"der.private-key", error, "RFC 5915 1", "The privateKey of PKCS #8 holds an encoded value."};
constexpr Rule padded_usage{"der.key-usage-padding", warning, "X.690 11.2.2", "keyUsage has no trailing zero bits."};
constexpr Rule padded_bits{"der.named-bits", error, "X.690 11.2.2",
                           "Any other list of named bits has no trailing zero bits."};

std::string expected(const Type& type) {
    if (!type.wrappers.empty()) return tag_name(type.wrappers.front());
    if (type.kind != Kind::choice) return type.kind == Kind::any ? "a value" : tag_name(type.tag);
    std::string text;
    for (const Member& member : type.members) text.append(text.empty() ? "" : " or ").append(expected(*member.type));
    return text;
}

std::string describe(const Type& type) {
    const std::string tags = expected(type);
    return type.name == tags || type.kind == Kind::null ? tags : fmt::format("{} ({})", tags, type.name);
}

std::string describe(std::span<const Range> ranges) {
    std::string text;
    for (const auto [low, high] : ranges) {
        if (!text.empty()) text += " or ";
        if (low == high) {
            text += std::to_string(low);
        } else if (high == INT64_MAX || low == INT64_MIN) {
            text += high == INT64_MAX ? fmt::format("at least {}", low) : fmt::format("at most {}", high);
        } else {
            text += fmt::format("{} to {}", low, high);
        }
    }
    return text;
}

std::size_t characters(const Node& text) {
    constexpr Tag utf8 = 12, universal = 28, bmp = 30;
    const Tag form = text.type->universal;
    if (form != utf8) return text.size / (form == universal ? 4 : form == bmp ? 2 : 1);
    return static_cast<std::size_t>(
        std::ranges::count_if(text.contents(), [](std::uint8_t octet) { return octet >> 6 != 2; }));
}

}  // namespace

extern const RuleList schema_rules{
    &wrong_type,       &missing_member,  &surplus_member, &extension_member, &constraint,         &unknown_oid,
    &misprinted_basis, &misprinted_arc,  &needless_null,  &ecdsa_null,       &surplus_parameters, &missing_parameters,
    &wrong_size,       &written_default, &padded_usage,   &padded_bits,      &not_encoded};

void report_wrong_type(Report& report, const Node& node, const Type& wanted, Tag found) {
    const bool is_member = node.member != nullptr && node.member->name != Name::none;
    const std::size_t opened = node.type->wrappers.size() - wanted.wrappers.size();
    const std::string inside =
        opened > 0 ? fmt::format(" inside its EXPLICIT tag {}", tag_name(node.type->wrappers[opened - 1])) : "";
    report(wrong_type, node, "{} is {} but must be {}{}{}", is_member ? node.member->text.view() : "the value",
           tag_name(found), describe(wanted), inside, tag_hints(node, found));
}

void report_missing_member(Report& report, const Node& sequence, const Member& missing) {
    report(missing_member, sequence, "{} ends without its member {}, which must be {}", sequence.name(), missing.text,
           describe(*missing.type));
}

void report_surplus_member(Report& report, const Node& surplus, Tag found) {
    report(surplus_member, surplus, "{} has an element, {}, that is none of its members or is out of order{}",
           surplus.parent->type->name, tag_name(found), tag_hints(surplus, found));
}

void report_extension_member(Report& report, const Node& unknown, Tag found) {
    report(extension_member, unknown,
           "{} has an element, {}, after its last known member; it is kept, but cannot be checked",
           unknown.parent->type->name, tag_name(found));
}

void report_bad_wrapper(Report& report, const Node& node, Tag wrapper) {
    report(wrong_type, node,
           "the tag {} of {} is EXPLICIT, so it must be constructed and hold exactly one value with its own tag",
           tag_name(wrapper), node.name());
}

void report_undecodable(Report& report, const Node& node) {
    report(wrong_type, node, "the generated decoder cannot hold this value of {}", node.type->name);
}

void report_written_default(Report& report, const Node& node) {
    report(written_default, node, "{} is written although it has its default value; DER leaves it out", node.name());
}

bool lists_written_default(const Report& report) noexcept {
    return report.lists(written_default);
}

void report_bare_secret(Report& report, const Node& string, const Object& algorithm) {
    const Rule& rule = is_der(string.contents(), Limits{}.nesting) ? wrong_type : not_encoded;
    report(citing(rule, algorithm.citations->private_key), string,
           "{} must hold one encoded {} and nothing else, but does not; it may be a bare number or seed", string.name(),
           algorithm.type(Field::private_key)->name);
}

void report_unknown_oid(Report& report, const Node& oid) {
    report(unknown_oid, oid, "{} is {}, which is not among the {} and so cannot be checked; `pkixkey oids` lists them",
           oid.name(), describe_oid(oid.contents()), oid.type->set->name);
}

void report_misprint(Report& report, const Node& oid) {
    report(oid.type->set == &sets::BasisTypes ? misprinted_basis : misprinted_arc, oid,
           "{} follows a misprint in the standard; the right OID is {}", oid.object()->oid->dotted,
           describe_oid(oid.object()->right->contents));
}

void report_unselected(Report& report, const Node& open) {
    report(unknown_oid, open, "no OID before {} says what type it has, so it cannot be checked", open.name());
}

void report_surplus_parameters(Report& report, const Node& parameters, const Object& object, Tag found) {
    const Type* wanted = object.type(Field::parameters);
    const std::string message = fmt::format("the parameters of {} are {} but must be {}absent", object.name,
                                            tag_name(found), wanted == nullptr ? "" : describe(*wanted) + " or ");
    const Rule rule = citing(surplus_parameters, object.citations->identifier);
    if (found == tag::null) {
        report.mendable(rule, parameters, "{}", message);
    } else {
        report(rule, parameters, "{}", message);
    }
}

void report_missing_parameters(Report& report, const Node& identifier, const Object& object) {
    const Type& wanted = *object.type(Field::parameters);
    const std::string message = fmt::format("{} has no parameters but must have {}", object.name, describe(wanted));
    const Rule rule = citing(missing_parameters, object.citations->identifier);
    if (wanted.kind == Kind::null) {
        report.mendable(rule, identifier, "{}", message);
    } else {
        report(rule, identifier, "{}", message);
    }
}

void report_needless_null(Report& report, const Node& parameters, const Object& object) {
    const Rule& rule = object.has(Field::value, types::ECDSA_Signature) ? ecdsa_null : needless_null;
    report.mendable(citing(rule, object.citations->identifier), parameters,
                    "{} has NULL parameters, which are to be left out", object.name);
}

void report_wrong_size(Report& report, const Node& string, const Object* object) {
    if (string.unused_bits != 0) {
        report(wrong_size, string, "{} has {} unused bits but must be whole octets", string.name(), string.unused_bits);
    } else if (object != nullptr && object->octets != 0) {
        report(citing(wrong_size, object->citations->identifier), string, "{} has {} octets but must have {} for {}",
               string.name(), string.size, object->octets, object->name);
    } else {
        report(wrong_size, string, "{} is empty", string.name());
    }
}

void check_ranges(Report& report, const Node& node, std::size_t count) {
    std::int64_t value = static_cast<std::int64_t>(count);
    if (node.kind() == Kind::integer) value = node.number().value_or(node.is_negative() ? INT64_MIN : INT64_MAX);
    if (node.kind() == Kind::octet_string) value = node.size;
    if (node.kind() == Kind::bit_string) value = std::int64_t{node.size} * 8 - node.unused_bits;
    if (node.kind() == Kind::text) value = static_cast<std::int64_t>(characters(node));
    for (const auto [low, high] : node.type->ranges)
        if (low <= value && value <= high) return;
    if (node.kind() == Kind::integer) {
        report(constraint, node, "{} is {} but must be {}", node.name(), node.describe_number(),
               describe(node.type->ranges));
    } else {
        report(constraint, node, "the size of {} is {} but must be {}", node.name(), value,
               describe(node.type->ranges));
    }
}

void check_named_bits(Report& report, const Node& bits) {
    if (bits.size == 0 || bits.bit(8 * std::size_t{bits.size} - bits.unused_bits - 1)) return;
    report(bits.is(types::KeyUsage) ? padded_usage : padded_bits, bits, "{} ends in zero bits, which DER leaves out",
           bits.type->name);
}

void check_alphabet(Report& report, const Node& text) {
    if (text.structure != nullptr &&
        pkixkey_exports.check_constraints(text.descriptor, text.structure, nullptr, nullptr) != 0)
        report(constraint, text, "{} is not a valid {}", text.name(), tag_name(text.type->universal));
}

}  // namespace pkixkey::codec
