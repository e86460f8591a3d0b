// The properties of the fuzz targets, on every sample and on a mutant of each.
#include "fuzz/properties.hpp"
#include "pkixkey/convert.hpp"
#include "pkixkey/fuzz.hpp"
#include "properties/samples.hpp"

namespace pkixkey::test {
namespace {

void require_properties(const Sample& drawn, ByteView input, std::string_view change) {
    std::string violation;
    try {
        expect_properties(drawn.type, input, drawn.options());
    } catch (const Violation& broken) {
        violation = broken.what();
    }
    BOOST_CHECK_MESSAGE(violation.empty(), drawn.label() << ", " << change << ": " << violation);
}

/// Each property takes dozens of checks, which on the largest curves would fill the minute that this suite has.
bool is_quick(const Sample& drawn) {
    return drawn.seed % 4 < 2 && drawn.seed < rounds(40);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(round_trips)

BOOST_AUTO_TEST_CASE(values_are_rebuilt_from_their_parts_and_converted_there_and_back) {
    for (const Sample& drawn : top_level_samples())
        if (is_quick(drawn)) require_properties(drawn, drawn.der, "unchanged");
}

BOOST_AUTO_TEST_CASE(mutants_are_refused_in_good_order_or_repaired) {
    for (const Sample& drawn : top_level_samples()) {
        if (!is_quick(drawn)) continue;
        const auto mutant =
            fuzz::mutate(drawn.type, drawn.der, drawn.seed, profiles[static_cast<std::size_t>(drawn.profile)].name)
                .value();
        require_properties(drawn, mutant.bytes, mutant.change);
    }
}

// The properties let a conversion be refused, since most do not apply to most objects. These must succeed.
BOOST_AUTO_TEST_CASE(a_key_on_a_named_curve_takes_every_form_and_comes_back) {
    unsigned tried = 0;
    for (const Sample& drawn : samples("ec-private-key", 24)) {
        const EcPrivateKey key = *EcPrivateKey::decode(drawn.der, drawn.options());
        const EcPrivateKey::Parts parts = key.parts();
        if (!parts.public_point || !std::holds_alternative<NamedCurve>(*parts.parameters)) continue;
        const PointForm own = (*parts.public_point)[0] == 4 ? PointForm::uncompressed : PointForm::compressed;
        const PointForm other = own == PointForm::compressed ? PointForm::uncompressed : PointForm::compressed;
        const Converted away =
            *convert({.bytes = SecretBytes(drawn.der)}, {.to = "pkcs8", .curve = CurveForm::specified, .point = other});
        const Converted back =
            *convert({.bytes = away.bytes}, {.to = "ec-private-key", .curve = CurveForm::named, .point = own});
        BOOST_CHECK_MESSAGE(back.bytes == drawn.der, drawn.label());
        ++tried;
    }
    BOOST_TEST(tried >= 3U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
