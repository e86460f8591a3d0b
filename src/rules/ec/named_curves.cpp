#include "rules/ec/named_curves.hpp"

#include "math/numbers.hpp"
#include "math/point_encoding.hpp"
#include "rules/ec/domain.hpp"
#include "rules/ec/field.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

constexpr Rule unsound{"curve.unsound-module", Severity::error, SEC_1("3.1.1.2.1, 3.1.2.2.1"),
                       "The numbers that a module gives for a named curve pass the domain test."};

std::size_t field_bits(const codec::NamedCurve& curve) noexcept {
    return curve.p.empty() ? curve.m : math::bit_length(curve.p);
}

/// What reading explicit parameters ensures before any arithmetic.
bool is_well_formed(const codec::NamedCurve& curve) noexcept {
    const std::size_t bits = field_bits(curve), octets = (bits + 7) / 8;
    const auto [k1, k2, k3] = curve.k;
    const bool ordered = k2 == 0 ? k3 == 0 && (k1 == 0 || k1 < curve.m) : 0 < k1 && k1 < k2 && k2 < k3 && k3 < curve.m;
    return bits >= 2 && bits <= math::largest_field_bits && ordered && math::trimmed(curve.x).size() <= octets &&
           math::trimmed(curve.y).size() <= octets;
}

/// Without a base point, any other point must show that the order is right.
bool has_stated_order(const math::Group& group) {
    if (!group.base().empty()) return true;
    const auto point = group.curve().base_point_from(group.order(), math::Hash::sha256, group.cofactor());
    return point && !group.curve().multiply(group.order(), *point);
}

/// Gives the group, or else the reason why there is none.
std::unique_ptr<const math::Group> test(const codec::NamedCurve& curve, std::string& reason) {
    if (!is_well_formed(curve)) {
        reason = "the size of the field, the order of its exponents or the length of the base point is wrong";
        return nullptr;
    }
    const std::size_t octets = (field_bits(curve) + 7) / 8;
    const Bytes base = math::uncompressed_point(math::padded(curve.x, octets), math::padded(curve.y, octets));
    DomainNumbers numbers{field_of(curve), curve.a, curve.b, std::nullopt, math::trimmed(curve.order)};
    if (!curve.x.empty() || !curve.y.empty()) numbers.base = base;

    const Options options;
    Report report(options);
    auto group = test_domain(numbers, nullptr, report);
    if (group && !has_stated_order(*group)) {
        reason = "the curve has no subgroup of the stated order";
        return nullptr;
    }
    if (group && check_cofactor(math::trimmed(curve.cofactor), *group, {}, report)) return group;
    reason = report.take().front().message;
    return nullptr;
}

PKIXKEY_COLD const math::Group* first_use(const codec::NamedCurve& curve, std::string& reason) {
    std::unique_ptr<const math::Group> made = test(curve, reason);
    // Threads that race each run the test, and the first result stays.
    const math::Group* known = nullptr;
    return made && curve.group->compare_exchange_strong(known, made.get()) ? made.release() : known;
}

}  // namespace

extern const RuleList named_curve_rules{&unsound};

const codec::NamedCurve* find_curve(std::string_view name) noexcept {
    for (const codec::NamedCurve& curve : codec::named_curves)
        if (curve.oid->is_spelled(name)) return &curve;
    const codec::Oid* in_other_case = codec::oid_named(name);
    const codec::Object* found = in_other_case != nullptr ? sets::KnownCurves.find(*in_other_case) : nullptr;
    return found != nullptr ? found->curve : nullptr;
}

math::FieldSpec field_of(const codec::NamedCurve& curve) noexcept {
    using enum math::FieldSpec::Kind;
    return {!curve.p.empty() ? prime : curve.k[0] != 0 ? polynomial : normal, math::trimmed(curve.p), curve.m, curve.k};
}

const math::Group* group_of(const codec::NamedCurve& curve) {
    if (const math::Group* group = curve.group->load(std::memory_order_acquire)) return group;
    std::string reason;
    return first_use(curve, reason);
}

Domain named_domain(const codec::NamedCurve& curve, const codec::Node& at, Report& report) {
    if (!check_field_size(field_bits(curve), at, report)) return {};
    const math::Group* group = curve.group->load(std::memory_order_acquire);
    if (group == nullptr) [[unlikely]] {
        std::string reason;
        group = first_use(curve, reason);
        if (group == nullptr) {
            report(unsound, at, "the numbers of {} in the module {} are unsound: {}", curve.oid->name,
                   curve.oid->module, reason);
            return {};
        }
    }
    return {{std::shared_ptr<void>(), group}, &curve};
}

}  // namespace pkixkey
