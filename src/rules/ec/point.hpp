// Points of a curve.
#pragma once

#include "codec/node.hpp"
#include "math/group.hpp"

namespace pkixkey {

/// Says why `what`, such as "the public key", is not a point of the curve. Without a curve, the fault is one of form.
PKIXKEY_COLD void report_point(math::PointFault fault, ByteView point, const math::Curve* curve, std::string_view what,
                               const Place& at, Report& report, std::string_view hint = {});

/// Whether the contents of a string are a point of the curve; the subgroup is left to the caller.
bool check_on_curve(const codec::Node& point, const math::Curve& curve, std::string_view what, Report& report);

/// The same, and in the subgroup.
bool check_point(const codec::Node& point, const math::Group& group, std::string_view what, Report& report);

/// Where the curve is unknown: whether it could be a point of any.
bool check_point_form(const codec::Node& point, std::string_view what, Report& report);

/// Whether two points of the curve are equal, in whichever forms.
bool same_point(const math::Curve& curve, ByteView left, ByteView right);

}  // namespace pkixkey
