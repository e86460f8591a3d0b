#include "fuzz/properties.hpp"
#include "pkixkey/convert.hpp"

namespace pkixkey::test {
namespace {

class Conversions {
public:
    explicit Conversions(const Options& options) : options_(options) {}

    /// Whatever is asked, the answer is orderly, and what is written passes.
    std::optional<Converted> attempt(const Converted& from, const Changes& changes) const {
        const Result<Converted> result = convert({.bytes = from.bytes}, changes, {from.type}, options_);
        expect_orderly(result.findings(), static_cast<bool>(result), SIZE_MAX);
        if (!result) return std::nullopt;
        if (!result->type.starts_with("raw-"))
            expect_value(Value::decode(result->type, result->bytes, options_), "what convert writes passes");
        return *result;
    }

    /// Once in one form, the other form and back changes nothing.
    void expect_reversible(const Converted& from, const Changes& there, const Changes& back) const {
        const std::optional<Converted> start = attempt(from, back);
        const std::optional<Converted> away = start ? attempt(*start, there) : std::nullopt;
        if (!away) return;
        const std::optional<Converted> again = attempt(*away, back);
        expect(again && again->bytes == start->bytes, "a conversion goes there and back");
    }

    /// The point that an object stands for, if it has one.
    std::optional<Bytes> point_of(const Converted& from) const {
        const std::optional<Converted> point = attempt(from, {.to = "raw-point", .point = PointForm::compressed});
        return point ? std::optional<Bytes>(point->bytes) : std::nullopt;
    }

private:
    const Options& options_;
};

bool offers_repair(const Finding& finding) {
    return finding.message.find("--repair") != std::string::npos;
}

}  // namespace

void expect_conversions(std::string_view type, ByteView input, const Result<Value>& generic, const Options& options) {
    const Conversions conversions(options);
    const Converted given{std::string(type), SecretBytes(input)};
    if (!generic && std::ranges::none_of(generic.findings(), offers_repair)) return;

    if (const std::optional<Converted> mended = conversions.attempt(given, {.repair = true})) {
        const Result<Value> after = Value::decode(type, mended->bytes, options);
        expect(std::ranges::none_of(after.findings(), offers_repair), "what was repaired needs no repair",
               after.findings());
        if (generic) expect(conversions.point_of(*mended) == conversions.point_of(given), "a repair keeps the key");
    }
    const std::optional<Converted> same = conversions.attempt(given, {});
    // Unlike decode(), a file's object cannot be a key that goes by another type.
    const bool is_key_in_disguise =
        generic && !same &&
        mentions(check({.bytes = given.bytes}, {type}, options).result.findings(), "input.unjudged-key");
    expect(same.has_value() == (generic && !is_key_in_disguise), "convert takes just what passes", generic.findings());
    if (!same) return;
    expect(mentions(generic.findings(), "der.ber") || same->bytes == given.bytes,
           "convert changes only what it is asked to");

    conversions.expect_reversible(given, {.point = PointForm::compressed}, {.point = PointForm::uncompressed});
    conversions.expect_reversible(given, {.curve = CurveForm::specified}, {.curve = CurveForm::named});
    const std::optional<Bytes> point = conversions.point_of(given);
    for (const std::string_view to : {"spki", "pkcs8", "rsa-public-key", "ec-parameters", "dsa-parameters",
                                      "dh-parameters", "pkcs3-parameters", "raw-signature"}) {
        const std::optional<Converted> other = conversions.attempt(given, {.to = to});
        if (other && (to == "spki" || to == "pkcs8"))
            expect(conversions.point_of(*other) == point, "a conversion keeps the key");
    }
    if (!options.curve.empty() || options.issuer != nullptr) return;
    for (const std::string_view form : {"ec-private-key", "rsa-private-key", "dsa-private-key"})
        if (const auto bare = conversions.attempt(given, {.to = form}))
            conversions.expect_reversible(*bare, {.to = "pkcs8"}, {.to = form});
}

}  // namespace pkixkey::test
