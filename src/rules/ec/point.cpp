#include "rules/ec/point.hpp"

#include "math/point_encoding.hpp"
#include "rules/ec/field.hpp"
#include "rules/ec/point_hints.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using math::PointFault;
using enum Severity;

constexpr Rule bad_form{"point.form", error, ECC_DRAFT("2.2"), "A point is whole octets, compressed or uncompressed."};
constexpr Rule infinity{"point.infinity", error, SEC_1("3.2.2.1"), "A point is not the point at infinity."};
constexpr Rule bad_length{"point.length", error, SEC_1("2.3.4"), "Each coordinate is as long as the field's elements."};
constexpr Rule not_in_field{"point.coordinate-range", error, SEC_1("3.2.2.1"), "Each coordinate is in the field."};
constexpr Rule off_curve{"point.off-curve", error, SEC_1("3.2.2.1"), "A point is on its curve."};
constexpr Rule subgroup{"point.subgroup", error, SEC_1("3.2.2.1"), "A point is in the subgroup of the base point."};

constexpr std::string_view right_forms = "start with 04 (uncompressed), or with 02 or 03 (compressed)";

bool is_whole_octets(const Node& point, std::string_view what, Report& report) {
    if (point.unused_bits == 0) [[likely]]
        return true;
    report(bad_form, point, "{} has {} unused bits but must be whole octets", what, point.unused_bits);
    return false;
}

PKIXKEY_COLD std::string hint_for(ByteView point, const math::Curve& curve, const Report& report) {
    // What stands for the point of a private key may be a secret, of which a compressed fit would tell a bit.
    if (point.empty() || (report.is_private && point[0] != math::uncompressed_tag)) return {};
    return what_fits_instead(point, curve);
}

}  // namespace

extern const RuleList point_rules{&bad_form, &infinity, &bad_length, &not_in_field, &off_curve, &subgroup};

void report_point(PointFault fault, ByteView point, const math::Curve* curve, std::string_view what, const Place& at,
                  Report& report, std::string_view hint) {
    switch (fault) {
        case PointFault::none:
            return;
        case PointFault::empty:
            return report(bad_form, at, "{} is empty but must be a point", what);
        case PointFault::infinity:
            return report(infinity, at, "{} is the point at infinity, but must be a point with coordinates", what);
        case PointFault::hybrid:
            if (curve != nullptr && hybrid_as_uncompressed(point, *curve))
                return report.mendable(bad_form, at, "{} is in the hybrid form, but must {}", what, right_forms);
            return report(bad_form, at, "{} is in the hybrid form, but must {}", what, right_forms);
        case PointFault::unknown_form:
            return report(bad_form, at, "{} starts with {:02X} but must {}", what, point[0], right_forms);
        case PointFault::wrong_length: {
            const bool whole = point[0] == math::uncompressed_tag;
            return report(bad_length, at, "{} has {} octets, but {} point of this curve has {}{}", what, point.size(),
                          whole ? "an uncompressed" : "a compressed", 1 + (whole ? 2 : 1) * curve->element_octets(),
                          hint);
        }
        case PointFault::not_in_field:
            return report(not_in_field, at, "{} has a coordinate that is too large for the curve's field{}", what,
                          hint);
        case PointFault::no_y:
            return report(off_curve, at, "{} is not on the curve: no point has this x and this compression bit{}", what,
                          hint);
        case PointFault::off_curve:
            return report(off_curve, at, "{} is not on the curve: its x and y must satisfy the curve's equation{}",
                          what, hint);
    }
}

bool check_on_curve(const Node& point, const math::Curve& curve, std::string_view what, Report& report) {
    if (!is_whole_octets(point, what, report)) return false;
    const PointFault fault = curve.check_point(point.contents());
    if (fault != PointFault::none)
        report_point(fault, point.contents(), &curve, what, point, report, hint_for(point.contents(), curve, report));
    return fault == PointFault::none;
}

bool check_point(const Node& point, const math::Group& group, std::string_view what, Report& report) {
    if (!check_on_curve(point, group.curve(), what, report)) return false;
    if (group.contains(point.contents())) return true;
    report(subgroup, point, "{} is on the curve, but must also be a multiple of the base point, and is not", what);
    return false;
}

bool check_point_form(const Node& point, std::string_view what, Report& report) {
    if (!is_whole_octets(point, what, report)) return false;
    const ByteView octets = point.contents();
    const bool whole = !octets.empty() && octets[0] == math::uncompressed_tag;
    const std::size_t element_octets =
        std::max<std::size_t>(1, octets.empty() ? 0 : (octets.size() - 1) / (whole ? 2 : 1));
    const PointFault fault = math::check_form(octets, element_octets);
    if (fault == PointFault::none) return check_field_size(8 * element_octets - 7, point, report);
    if (fault == PointFault::wrong_length) {
        report(bad_length, point, "{} has {} octets, but must have one for its form and then {}", what, octets.size(),
               whole ? "an x and a y of equal length" : "an x");
    } else {
        report_point(fault, octets, nullptr, what, point, report);
    }
    return false;
}

bool same_point(const math::Curve& curve, ByteView left, ByteView right) {
    if (left.size() == right.size()) return codec::same(left, right);
    return curve.reencode(left, PointForm::compressed) == curve.reencode(right, PointForm::compressed);
}

}  // namespace pkixkey
