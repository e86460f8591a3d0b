// An RSA public key as its bare modulus, as `openssl rsa -modulus`, PKCS #11 and many devices give it.
#include "formats/file_finding.hpp"
#include "formats/key_numbers.hpp"
#include "formats/not_covered.hpp"
#include "rules/key_outlines.hpp"

namespace pkixkey::io {
namespace {

/// Decimal digits are hex digits too, but the hex of a modulus is all but sure to have a letter.
bool was_decimal(ByteView octets) noexcept {
    constexpr std::size_t telling_octets = 32;
    const auto has_no_letter = [](std::uint8_t octet) { return octet < 0xa0 && (octet & 0xf) < 0xa; };
    return octets.size() >= telling_octets && std::ranges::all_of(octets, has_no_letter);
}

/// A key in DER must not get past a policy as the modulus of another key. A modulus of whole octets has its top bit
/// set.
bool is_der_instead(ByteView octets) noexcept {
    const bool is_one_element =
        octets[0] < 0x40 && octets[0] != 0 && der::Outline(octets).encoding().size() == octets.size();
    return is_one_element || key_among(octets, Sought::any_key) != nullptr;
}

Translation modulus_as_key(ByteView octets, const Options& options) {
    if (is_der_instead(octets))
        return {.findings = {cannot_convert("this is DER, and no bare modulus; leave out --type")}};
    if (const NotCovered* other = not_covered_outline(Clues(octets, {})))
        return {.findings = {not_covered(*other, octets)}};
    if (was_decimal(octets))
        return {
            .findings = {cannot_convert("the modulus seems to be in decimal; give it in hex, in base64 or as octets")}};
    std::array<std::uint8_t, sizeof options.exponent> exponent{};
    for (std::size_t at = 0; at < exponent.size(); ++at)
        exponent[at] = static_cast<std::uint8_t>(options.exponent >> 8 * (exponent.size() - 1 - at));
    KeyNumbers key = key_type_named("RSA")->blank();
    Translation result =
        translate_numbers(key.add(Number::n, at_width(octets, 1)).add(Number::e, at_width(exponent, 1)), {}, options);
    // Shorter octets could as well be a bare private key, so they stay hidden.
    constexpr std::size_t shortest_usual_modulus = 128;
    if (octets.size() < shortest_usual_modulus) result.suspicion = Suspicion::private_key;
    return result;
}

Result<SecretBytes> write_modulus(const Value& value) {
    const auto key = detail::Access::beside<PublicKey>(value, detail::Access::node(value));
    const KeyNumbers numbers = numbers_of_key(key);
    if (key_type_of(numbers) != key_type_named("RSA"))
        return Result<SecretBytes>(
            {cannot_convert(fmt::format("only an RSA key has a modulus, and this key is {}", kind_of_key(key)))});
    std::vector<Finding> losses = losses_in_numbers(value, "a bare modulus");
    if (!std::ranges::equal(numbers[Number::e], std::array{1, 0, 1}))
        losses.push_back(dropped("the exponent is not 65537, but a bare modulus has no place for it"));
    return {SecretBytes(numbers[Number::n]), std::move(losses)};
}

}  // namespace

// Any odd number can be a modulus, so only the caller can say that the input is one.
extern constexpr Notation rsa_modulus_notation{.name = "rsa-modulus",
                                               .translate = modulus_as_key,
                                               .written_from = &types::SubjectPublicKeyInfo,
                                               .write = write_modulus};

}  // namespace pkixkey::io
