#include "fuzz/targets.hpp"

#include "der/ber_to_der.hpp"
#include "formats/text/stream.hpp"
#include "fuzz/planted.hpp"
#include "fuzz/properties.hpp"
#include "pkixkey/oids.hpp"
#include "rules/judge.hpp"
#include "schema_names.hpp"
#include "support/types.hpp"

namespace pkixkey::test {
namespace {

void run_gate(ByteView input) {
    const Options options;
    Report strict(options), lenient(options);
    const unsigned levels = options.limits.nesting;
    const std::optional<der::Gated> der = der::to_der(input, {strict, false, false, levels, {}});
    const std::optional<der::Gated> from_ber = der::to_der(input, {lenient, true, true, levels, {}});
    expect(der::is_der(input, levels) == (strict.errors() == 0), "the quick and the slow way agree on what is DER");
    expect(der.has_value() == from_ber.has_value() && from_ber.has_value() == (lenient.errors() == 0),
           "just valid BER gives DER");
    const bool is_der = strict.errors() == 0;
    expect_orderly(strict.take(), is_der, input.size());
    if (!der) return;
    expect(der->der == from_ber->der && der::is_der(der->der, levels), "the gate gives DER");
    expect(is_der == codec::same(der->der, input), "just DER comes through unchanged");
    expect(der->input_offset(der->der.size() - 1) < input.size(), "offsets lead back into the input");
}

std::vector<PublicKey> make_issuers() {
    constexpr unsigned count = 48;
    std::vector<PublicKey> keys;
    for (unsigned seed = 0; seed < count; ++seed)
        keys.push_back(*PublicKey::decode(fuzz::generate("spki", seed).value()));
    return keys;
}

/// Choices follow from the input, so that it stays plain DER and a run can be repeated.
fuzz::Random choices_for(ByteView input) {
    return fuzz::Random(std::hash<std::string_view>()(as_text(input)));
}

Options any_options(fuzz::Random& random) {
    static const std::vector<PublicKey> issuers = make_issuers();
    static const std::array<std::string, 2> listed{"P-256", "id-ecPublicKey"};
    Options options{.profile = static_cast<Profile>(random.below(profiles.size())), .limits = fuzzing_limits};
    options.ber = random.one_in(2);
    if (random.one_in(3)) options.issuer = &issuers[random.below(issuers.size())];
    if (random.one_in(3)) options.curve = random.pick(codec::named_curves).oid->name;
    if (random.one_in(32)) options.allowed_curves = options.allowed_algorithms = listed;
    options.warnings_as_errors = random.one_in(32);
    return options;
}

void run_type(std::string_view type, ByteView input, Depth depth) {
    constexpr unsigned inputs_per_full_run = 128;
    fuzz::Random random = choices_for(input);
    const Options plain{.limits = fuzzing_limits}, other = any_options(random);
    if (depth == Depth::full || random.one_in(inputs_per_full_run)) {
        expect_properties(type, input, plain);
        expect_properties(type, input, other);
    } else {
        std::ignore = expect_judged(type, input, random.one_in(2) ? plain : other);
    }
}

/// The target "modules" has the type in its first octet.
std::string_view type_at(std::uint8_t octet) {
    return codec::named_types[octet % codec::named_types.size()].name;
}

/// A target whose input is a file or a row of choices, which is mutated octet by octet.
struct OctetTarget {
    std::string_view name;
    void (*run)(ByteView input);
    /// Null where any octets will do.
    Bytes (*make)(fuzz::Random& random) = nullptr;
};

constexpr OctetTarget octet_targets[] = {
    {"text", run_text, new_text},
    {"container", run_container, new_container},
    {"planted", run_planted},
    {"rewritten", run_rewritten},
    {"c-library", run_c_library, new_text},
    {"blocklist", run_blocklist, new_blocklist},
};

const OctetTarget* octet_target(std::string_view name) noexcept {
    const auto* found = std::ranges::find(octet_targets, name, &OctetTarget::name);
    return found != std::end(octet_targets) ? found : nullptr;
}

/// Few keys of the targets "spki" and "pkcs8" are composite.
constexpr std::string_view composite_prefix = "composite-";

const fuzz::Scope& composite_scope() {
    static const fuzz::Scope scope = [] {
        fuzz::Scope made;
        for (const OidDescription& oid : oids())
            if (oid.module == "CompositeKeys" && !oid.sets.empty()) made.allowed_algorithms.emplace_back(oid.name);
        return made;
    }();
    return scope;
}

}  // namespace

std::vector<std::string_view> target_names() {
    std::vector<std::string_view> names{"gate", "decrypt", "modules", "composite-spki", "composite-pkcs8"};
    for (const OctetTarget& target : octet_targets) names.push_back(target.name);
    for (const std::string_view name : notation_targets()) names.push_back(name);
    names.insert(names.end(), short_type_names().begin(), short_type_names().end());
    return names;
}

void run_target(std::string_view target, ByteView input, Depth depth) {
    if (target == "gate") return run_gate(input);
    const bool is_notation = std::ranges::count(notation_targets(), target) > 0;
    if ((is_notation || target == "text") && depth == Depth::sampled && !choices_for(input).one_in(16))
        return run_checks_alone(input);
    if (const OctetTarget* found = octet_target(target)) return found->run(input);
    if (target == "decrypt") return run_decrypt(input);
    if (is_notation) return run_notation(input);
    if (target.starts_with(composite_prefix)) target.remove_prefix(composite_prefix.size());
    if (target != "modules") return run_type(target, input, depth);
    if (!input.empty()) run_type(type_at(input[0]), input.subspan(1), depth);
}

std::size_t mutate_for(std::string_view target, std::uint8_t* data, std::size_t size, std::size_t max_size,
                       unsigned seed, fuzz::ByteMutator bytes) {
    fuzz::Random random(~seed);
    const bool starts_anew = size < 2 || random.one_in(256);
    // Left alone, most inputs would swell to the limit, and be slow.
    if (!starts_anew && !random.one_in(16)) max_size = std::min(max_size, size + 64);
    const OctetTarget* octets = octet_target(target);
    if (const auto make = octets != nullptr     ? octets->make
                          : target == "decrypt" ? new_encrypted_key
                                                : nullptr;
        starts_anew && make != nullptr) {
        const Bytes input = make(random);
        return static_cast<std::size_t>(std::copy_n(input.begin(), std::min(input.size(), max_size), data) - data);
    }
    if (std::ranges::count(notation_targets(), target) > 0) {
        if (!starts_anew) return bytes(data, size, max_size);
        const std::string input = new_notation(target, random);
        return static_cast<std::size_t>(std::copy_n(input.begin(), std::min(input.size(), max_size), data) - data);
    }
    if (octets != nullptr || max_size < 2) return bytes(data, size, max_size);
    if (target.starts_with(composite_prefix))
        return fuzz::fuzzer_step(target.substr(composite_prefix.size()), data, size, max_size, seed, bytes,
                                 composite_scope());
    if (target == "modules") {
        if (starts_anew) data[0] = static_cast<std::uint8_t>(random.next());
        return 1 + fuzz::fuzzer_step(type_at(data[0]), data + 1, starts_anew ? 0 : size - 1, max_size - 1, seed, bytes);
    }
    return fuzz::fuzzer_step(target == "gate" || target == "decrypt" ? "pkcs8" : target, data, size, max_size, seed,
                             bytes);
}

}  // namespace pkixkey::test
