#include "rules/signature_value.hpp"

#include "math/numbers.hpp"
#include "math/point_encoding.hpp"
#include "rules/dlog/prime_group.hpp"
#include "rules/ec/field.hpp"
#include "rules/ec/point.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr Rule out_of_range{"signature.range", error, SEC_1("4.1.4; FIPS 186-4 4.7"),
                            "r and s are above 0 and below the order."};
constexpr Rule extended{"profile.ecdsa-form", error, RFC_3279("2.2.3"),
                        "Outside the sec1 profile, an ECDSA value has r and s alone."};
constexpr Rule recovery{"signature.recovery", error, SEC_1("C.5"), "r, a and y describe a point R of the group."};
constexpr Rule unchecked_recovery{"signature.recovery-unchecked", warning, SEC_1("C.5"),
                                  "On a curve with a large cofactor, y comes with a, so that R can be found."};

/// Without `a`, each of as many values as the cofactor has to be tried.
constexpr std::uint8_t largest_cofactor_tried = 16;

using SizeCheck = bool (*)(std::uint64_t bits, const Node& at, Report& report);

PKIXKEY_COLD PKIXKEY_NOINLINE void report_range(const Node& number, Report& report) {
    if (number.is_negative()) {
        report.mendable(out_of_range, number, "{} is {} but must be above 0; it lacks its leading 00 octet",
                        number.name(), number.describe_number());
    } else if (!number.is_positive()) {
        report(out_of_range, number, "{} is {} but must be above 0", number.name(), number.describe_number());
    } else {
        report(out_of_range, number, "{} must be below the order of the signer's group, and is not", number.name());
    }
}

/// Without an order, the limit bounds the number: an order is at most one bit longer than its field or prime.
PKIXKEY_ALWAYS_INLINE inline bool check_range(const Node& number, ByteView order, SizeCheck check_size,
                                              Report& report) {
    if (number.is_positive()) {
        if (order.empty()) return check_size(number.bit_length() - 1, number, report);
        if (std::is_lt(math::compare(number.magnitude(), order))) return true;
    }
    report_range(number, report);
    return false;
}

/// Whether the group has a point with this x, and with this y if there is one.
bool has_point(const math::Group& group, ByteView x, const Node* y) {
    const std::size_t octets = group.curve().element_octets();
    if (math::trimmed(x).size() > octets) return false;
    const Bytes point = y != nullptr && y->kind() == codec::Kind::octet_string
                            ? math::uncompressed_point(math::padded(x, octets), y->contents())
                            : math::compressed_point(math::padded(x, octets), y != nullptr && y->data[0] != 0);
    return group.curve().check_point(point) == math::PointFault::none && group.contains(point);
}

void check_recovery(const Node& value, const Node* a, const Node* y, const math::Group& group, Report& report) {
    const ByteView n = group.order(), h = group.cofactor();
    Bytes x(value[member::r].data, value[member::r].data + value[member::r].size);
    if (a != nullptr) {
        if (std::is_gt(math::compare(a->magnitude(), h)) ||
            !has_point(group, math::add(x, math::multiply(a->magnitude(), n)), y))
            report(recovery, *a, "the group has no point R whose x is r + an{}",
                   y != nullptr ? " and that has this y" : "");
        return;
    }
    if (h.size() > 1 || h[0] > largest_cofactor_tried)
        return report(unchecked_recovery, *y, "without a there are too many candidates for R, so y is not checked");
    for (unsigned multiple = 0; multiple <= h[0]; ++multiple, x = math::add(x, n))
        if (has_point(group, x, y)) return;
    report(recovery, *y, "the group has no point R with this y whose x is r modulo the order");
}

/// The members a and y, where the value has either.
PKIXKEY_COLD void check_extras(const Node& value, bool has_r, const math::Group* group, Report& report) {
    const Node *a = value.find(member::a), *y = value.find(member::y);
    if (y != nullptr) y = y->child();
    const std::size_t errors = report.errors();
    if (a != nullptr && a->is_negative())
        report(recovery, *a, "a is negative but must be the quotient of R's x by the order");
    if (y != nullptr && y->kind() == codec::Kind::octet_string) {
        if (group != nullptr && y->size != group->curve().element_octets()) {
            report(recovery, *y, "y has {} octets but must have {}, as the field's elements do", y->size,
                   group->curve().element_octets());
        } else if (y->size == 0) {
            report(recovery, *y, "y is empty but must be an element of the field");
        } else {
            check_field_size(8 * std::size_t{y->size} - 7, *y, report);
        }
    }
    if (group != nullptr && has_r && report.errors() == errors) check_recovery(value, a, y, *group, report);
}

PKIXKEY_COLD void check_full_r(const Node& r, const math::Group* group, Report& report) {
    if (group == nullptr) {
        check_point_form(r, "the point R", report);
    } else if (check_point(r, *group, "the point R", report) &&
               math::remainder(r.contents().subspan(1, group->curve().element_octets()), group->order()).empty()) {
        report(out_of_range, r, "the x of R is 0 modulo the order, but r must be above 0");
    }
}

}  // namespace

extern const RuleList signature_value_rules{&out_of_range, &extended, &recovery, &unchecked_recovery};

void check_ecdsa_value(const Node& value, const math::Group* group, Report& report) {
    const Node& form = value.kind() == codec::Kind::choice ? *value.child() : value;
    const Node &r = *form.child(), &s = *r.next;
    const ByteView order = group != nullptr ? group->order() : ByteView();
    const bool is_full = r.kind() != codec::Kind::integer;
    if ((is_full || s.next != nullptr) && !report.profile.extended_ecdsa)
        report(extended, is_full ? form : *s.next,
               "the value has {}, but the {} profile takes r and s alone; sec1 takes this",
               is_full ? "the whole point R" : "a member after s", report.profile.name);
    if (is_full) check_full_r(r, group, report);
    const bool has_r = !is_full && check_range(r, order, check_field_size, report);
    check_range(s, order, check_field_size, report);
    if (s.next != nullptr) check_extras(form, has_r, group, report);
}

void check_dsa_value(const Node& value, const Node* parameters, Report& report) {
    const ByteView order = parameters != nullptr ? (*parameters)[member::q].magnitude() : ByteView();
    for (const Node& number : value) check_range(number, order, check_prime_size, report);
}

}  // namespace pkixkey
