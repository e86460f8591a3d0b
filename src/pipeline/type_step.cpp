// The second step: the caller, the outline or the label tells the type. A value that is not DER becomes DER.
#include "der/ber_to_der.hpp"
#include "formats/bare_numbers.hpp"
#include "formats/container.hpp"
#include "formats/detect_type.hpp"
#include "formats/file_finding.hpp"
#include "formats/notation.hpp"
#include "formats/pem_labels.hpp"
#include "pipeline/pipeline.hpp"
#include "pkixkey/public_key.hpp"
#include "pkixkey/signature.hpp"
#include "rules/key_outlines.hpp"
#include "rules/secrecy.hpp"

namespace pkixkey::io {
namespace {

constexpr Rule wrong_label{"input.label", Severity::warning, "RFC 7468 2",
                           "The label of a PEM block says what the block holds."};
constexpr Rule ambiguous{"input.ambiguous", Severity::error, input_source,
                         "The label or the sizes tell which type bare INTEGERs or bare octets have."};
constexpr Rule undetected{"input.undetected", Severity::error, input_source,
                          "An object has the outline of a known type, or the caller names its type."};
constexpr Rule trust_settings{"input.trust-settings", Severity::warning, input_source,
                              "OpenSSL's trust settings after a certificate are left out, and not checked."};

void translate(Object& object, const Notation& notation, const Options& options) {
    const bool is_key = object.was_encrypted || object.context.suspicion == Suspicion::private_key ||
                        object.label.ends_with("PRIVATE KEY");
    if (object.context.suspicion == Suspicion::private_key && notation.is_private)
        return object.findings.push_back(
            cannot_convert(fmt::format("this is a private key in DER, and no {}; leave out --type", notation.name)));
    if (is_key && !notation.is_private)
        return object.findings.push_back(
            cannot_convert(fmt::format("this is a private key, and no {}", notation.name)));
    Translation value = notation.translate(object.der, options);
    object.was_translated = true;
    object.notation = &notation;
    object.context.suspicion = value.suspicion;
    if (!object.has_callers_type && object.label.empty()) object.assumption = std::move(value.assumption);
    object.add(std::move(value.findings));
    object.continue_with(std::move(value.der));
    if (value.type != nullptr) object.set_type(traits_of(*value.type));
}

void report_undetected(Object& object, const Options& options) {
    if (object.der[0] == 0x30) {
        Report report(options);
        der::to_der(object.der, {report, options.ber, true, report.limit(&Limits::nesting), {}});
        object.add(report.take());
    }
    if (const ObjectType* key = key_among(object.der, Sought::any_key))
        return object.findings.push_back(
            fault(undetected,
                  "this is DER of an unknown kind, with an object of the type {} inside; `openssl asn1parse -i` shows "
                  "its offset, and `-strparse OFFSET -out FILE` takes it out; if you know the type of the whole, give "
                  "--type",
                  key->name));
    constexpr std::size_t shortest_modulus = 64;
    const bool is_point = looks_like_point(object.der) && options.curve.empty();
    const bool may_be_modulus =
        object.der.size() >= shortest_modulus && object.der.back() % 2 == 1 && object.der[0] != 0x30;
    const std::string_view modulus = may_be_modulus ? "; for the modulus of an RSA key, give --type rsa-modulus" : "";
    object.findings.push_back(
        is_point
            ? fault(undetected, "these {} octets look like a raw EC point, which does not say its curve; give --curve",
                    object.der.size())
            : fault(undetected,
                    "these {} octets are no key, parameters, signature, certificate, CRL or request that can be told "
                    "by its outline; if you know the type, give --type; {}{}",
                    object.der.size(),
                    options.curve.empty() ? "for bare numbers, give --curve"
                                          : "they also have the size of no point or private key on the curve",
                    modulus));
}

/// Tries the notations that need no DER, apart from those that the label rules out. False if none fits.
bool read_as_notation(Object& object, const Options& options) {
    const ObjectType* labelled = entry_with_label(object.label);
    const Notation *possible = nullptr, *likely = nullptr;
    for (const Notation* notation : notation_table()) {
        if (notation->fit == nullptr || (labelled != nullptr && labelled->is_private() != notation->is_private))
            continue;
        const Fit fit = notation->fit(object.der, options);
        if (fit == Fit::likely && likely != nullptr) {
            object.findings.push_back(fault(ambiguous,
                                            "these octets are sound both as {} and as {}; say which with --type",
                                            likely->name, notation->name));
            return true;
        }
        if (fit == Fit::likely) likely = notation;
        // Of those that only have the size, the private notation goes first, since it hides the octets.
        if (fit == Fit::possible && (possible == nullptr || notation->is_private)) possible = notation;
    }
    if (const Notation* notation = likely != nullptr ? likely : possible) translate(object, *notation, options);
    return likely != nullptr || possible != nullptr;
}

/// Bare numbers can start like DER by chance, but then they hardly ever end like it.
bool may_be_bare_numbers(const Clues& clues, const Detection& found) noexcept {
    if (!found.is_anything()) return true;
    const ByteView rest = clues.bytes.subspan(clues.object.encoding().size());
    const bool is_whole = clues.object.is_tiled() && (rest.empty() || der::is_padding(rest));
    // Any octets can stand in an OID, so only one that we know is surely DER.
    if (clues.object.letter() == 'D' && codec::find_oid(clues.object.contents()) == nullptr) return clues.label.empty();
    return clues.label.empty() && !is_whole && clues.members.size() < 2 && clues.inner_members.empty();
}

/// For an object whose outline is that of no type.
void fall_back(Object& object, const Options& options) {
    if (const ObjectType* labelled = entry_with_label(object.label)) return object.set_type(*labelled);
    if (object.label.empty() || looks_like_point(object.der)) return report_undetected(object, options);
    object.findings.push_back(not_covered_object(object.label));
}

/// An outline says little about a type without a short name, so there the label goes first, unless the object is a key.
bool believes_label(const ObjectType& labelled, const Clues& clues, const Options& options) {
    if (labelled.is_private() || labelled.is(types::ECPoint) || labelled.schema->kind == codec::Kind::choice)
        return true;
    const auto is_sound_key = [&](const Notation* notation) {
        return notation->fit != nullptr && notation->fit(clues.bytes, options) == Fit::likely;
    };
    return plain_key_type(clues) == nullptr && std::ranges::none_of(notation_table(), is_sound_key);
}

/// r and s have the size of x and y, and nothing else marks them.
bool may_be_r_and_s(const Clues& clues, const Options& options) noexcept {
    const bool is_der = clues.object.is_tiled() && clues.object.encoding().size() == clues.bytes.size();
    if ((options.curve.empty() && options.issuer == nullptr) || (is_der && !clues.members.empty())) return false;
    return static_cast<bool>(
        EcdsaSignature::from_fixed_width(clues.bytes, {.issuer = options.issuer, .curve = options.curve}));
}

void detect(Object& object, const Clues& clues, const Options& options) {
    if (const std::optional<ObjectType> named = module_type_with_label(object.label);
        named && believes_label(*named, clues, options))
        return object.set_type(*named);
    if (names_other_object(object.label)) return object.findings.push_back(not_covered_object(object.label));
    if (may_be_r_and_s(clues, options)) object.hint = "if these octets are r and s, give --type raw-signature";
    const Detection found = detect_type(clues, options.limits);
    if (may_be_bare_numbers(clues, found) && read_as_notation(object, options)) return;
    if (found.type != nullptr) {
        object.set_type(*found.type);
    } else if (found.not_covered != nullptr) {
        object.findings.push_back(not_covered(*found.not_covered, object.der));
    } else if (found.is_ambiguous) {
        object.findings.push_back(
            fault(ambiguous, "these INTEGERs could be {}; say which with --type", possible_types(clues)));
    } else {
        fall_back(object, options);
    }
}

void take_callers_type(Object& object, std::string_view name, const Clues& clues, const Options& options) {
    object.has_callers_type = true;
    if (const Notation* notation = notation_named(name);
        notation != nullptr && notation->translate != nullptr && !notation->is_text)
        return translate(object, *notation, options);
    const std::optional<ObjectType> type = object_type_named(name);
    if (!type) return object.findings.push_back(unknown_type_finding(name));
    object.set_type(*type);
    // The caller overrules an outline that a damaged value of this type could have.
    const NotCovered* other = not_covered_outline(clues);
    if (other != nullptr && type->is_private()) object.findings.push_back(not_covered(*other, object.der));
}

void leave_out_trust_settings(Object& object) {
    const std::size_t size = der::Outline(object.der).encoding().size();
    const der::Outline rest(object.der.subspan(size));
    if (rest.letter() != 'S' || size + rest.encoding().size() != object.der.size() || rest.members() == "SSK") return;
    if (key_among(rest.encoding(), Sought::any_key) != nullptr) return;
    object.der = object.der.first(size);
    object.findings.push_back(
        fault(trust_settings, "OpenSSL's trust settings follow the certificate; they are left out, and not checked"));
}

}  // namespace

extern const RuleList type_step_rules{&wrong_label, &ambiguous, &undetected, &trust_settings};

void check_label(Object& object, const ObjectType& type) {
    const ObjectType* labelled = entry_with_label(object.label);
    if (object.label.empty() || (labelled != nullptr && labelled->schema == type.schema)) return;
    if (const std::string usual = label_of(type); !same_label(object.label, usual))
        object.findings.push_back(fault(wrong_label, "the block is labelled {}, but is read as {}, whose label is {}",
                                        object.label, type.name, usual));
}

void tell_type(Object& object, std::string_view wanted, const Options& options) {
    if (const Container* whole = container_starting(object.der)) return object.findings.push_back(unopened(*whole));
    Clues clues(object.der, object.label);
    if (options.issuer != nullptr && options.curve.empty())
        clues.signer = detail::Access::facts(*options.issuer).algorithm;
    object.context.suspicion =
        std::max(suspicion_of(clues), object.was_encrypted ? Suspicion::may_be_secret : Suspicion::none);
    if (wanted.empty()) {
        detect(object, clues, options);
    } else {
        take_callers_type(object, wanted, clues, options);
    }
    if (!object.ok()) return;
    if (const auto type = object_type_named(object.type_name); type && !(object.was_translated && type->is_private()))
        check_label(object, *type);
    if (same_label(object.label, "TRUSTED CERTIFICATE")) leave_out_trust_settings(object);
}

}  // namespace pkixkey::io
