// The order of a conversion: prepare, repair, check, change, check again, write.
#include "pkixkey/convert.hpp"

#include "convert/in_place.hpp"
#include "convert/near_misses.hpp"
#include "core/failure.hpp"
#include "formats/container.hpp"
#include "formats/notation.hpp"
#include "rules/secrecy.hpp"

namespace pkixkey {
namespace converting {
namespace {

constexpr std::string_view other_curve_rule = "input.other-curve";

const ObjectType& traits_of_value(const Value& value) noexcept {
    return traits_of(*Access::node(value).type);
}

Target target_of(Conversion& conversion) {
    const Changes& changes = conversion.changes;
    Target target{.notation = io::notation_named(changes.to)};
    if (target.notation != nullptr && target.notation->write == nullptr) target.notation = nullptr;
    if (target.notation != nullptr) {
        target.type = target.notation->written_from;
    } else if (const std::optional<ObjectType> type = object_type_named(changes.to)) {
        target.type = type->schema;
    } else if (!changes.to.empty()) {
        conversion.refuse(fmt::format("no type is called \"{}\"", changes.to));
    }
    if (changes.password && !changes.to.empty() &&
        (target.notation != nullptr || !target.type->is(types::OneAsymmetricKey)))
        conversion.refuse(fmt::format("only pkcs8 is written with a password, and {} is not", changes.to));
    if (target.notation != nullptr && changes.curve)
        conversion.refuse(fmt::format("a {} has no curve whose form could change", changes.to));
    if (target.notation != nullptr && target.notation->is_text && changes.point)
        conversion.refuse(fmt::format("{} has only one form for a point", changes.to));
    if (changes.password) target.type = &types::OneAsymmetricKey;
    return target;
}

/// Checks the input, mended if that is asked for. If mending is not enough, the findings are those of the input itself.
Judgement check_input(io::Object& input, Conversion& conversion) {
    if (!conversion.changes.repair || !input.ok()) return io::judge(input, conversion.options);
    input.der = without_padding(input.der, conversion);
    if (traits_of(*input.type).is_signed) return io::judge(input, conversion.options);
    // Decrypting has already left behind any BER around the key.
    if (conversion.note_ber(input.findings))
        std::erase_if(input.findings, [](const Finding& finding) { return finding.rule == ber_rule; });
    std::optional<SecretBytes> mended = mend_near_misses(*input.type, input.der, input.context, conversion);
    if (auto more = repair(*input.type, mended ? *mended : input.der, input.context, conversion))
        mended = std::move(more);
    if (!mended) return io::judge(input, conversion.options);
    const ByteView original = std::exchange(input.der, *mended);
    Judgement after = io::judge(input, conversion.options);
    input.der = original;
    if (after.ok) return after;
    Judgement before = io::judge(input, conversion.options);
    for (Finding& hidden : after.findings) {
        if (std::ranges::count(before.findings, hidden.rule, &Finding::rule) > 0) continue;
        hidden.message.insert(0, "after the repair, ");
        before.findings.push_back(std::move(hidden));
    }
    before.ok = false;
    return before;
}

Converted write_in_notation(const Value& value, const io::Notation& notation, Conversion& conversion) {
    Result<SecretBytes> written = notation.write(value);
    for (const Finding& finding : written.findings()) conversion.add(finding);
    if (!written) throw Stop();
    return {std::string(notation.name), *std::move(written), holds_private_key(Access::node(value))};
}

/// For a certificate or request that is refused, although the caller wants only its key.
void suggest_key_only(io::Object& input, Conversion& conversion) {
    io::narrow_to_key(input);
    const bool is_sound = io::judge(input, conversion.options).ok;
    Changes mending = conversion.changes;
    mending.repair = true;
    Conversion trial(mending, conversion.options);
    if (!is_sound && !check_input(input, trial).ok) return;
    const auto error = std::ranges::find(conversion.findings, Severity::error, &Finding::severity);
    error->message += is_sound ? "; the key itself is sound, and --key-only takes it out"
                               : "; --key-only with --repair takes the key out and mends it";
}

/// A warning that only a rewriting in the key's own notation mends becomes the note that says so.
void take_warnings_to_mend(io::Object& input, Conversion& conversion) {
    std::erase_if(input.findings, [&](const Finding& finding) {
        const bool is_mended = finding.message.ends_with(io::in_place_hint);
        if (is_mended)
            conversion.notes.push_back("mended this: " + finding.message.substr(0, finding.message.find(';')));
        return is_mended;
    });
}

Converted run(const Block& block, const Opening& opening, Conversion& conversion) {
    const Target target = target_of(conversion);
    if (conversion.changes.repair && io::is_padding_of_container(block) && !conversion.stays_in_place) {
        conversion.notes.push_back(fmt::format("removed {} octets of padding after the container", block.bytes.size()));
        return {};
    }
    const Opening told{opening.type.empty() ? guess_notation(block, conversion) : opening.type, opening.password};
    const std::optional<Block> unpadded =
        conversion.changes.repair ? encrypted_key_without_padding(block, conversion) : std::nullopt;
    io::Object input = io::prepare(unpadded ? *unpadded : block, told, conversion.options);
    conversion.options.issuer = conversion.lenient.issuer = input.signer;
    const bool is_member = !block.container.empty();
    if (is_member && !conversion.stays_in_place && is_left_out(input, conversion))
        return {std::string(input.type_name)};
    if (conversion.changes.repair && !input.repairs.empty()) {
        std::erase_if(input.findings, [](const Finding& finding) { return finding.severity == Severity::error; });
        conversion.notes = input.repairs;
    }
    if (conversion.changes.repair && conversion.stays_in_place) take_warnings_to_mend(input, conversion);
    Judgement found = check_input(input, conversion);
    conversion.findings = std::move(found.findings);
    if (!found.ok && input.ok() && target.type != nullptr && io::holds_subject_key(input))
        suggest_key_only(input, conversion);
    if (!found.ok || !found.tree) throw Stop();
    if (!input.place.path.empty() && conversion.changes.to.empty())
        conversion.refuse(
            "with --key-only the rest of the object is not checked, so it is not written; give --to spki");
    if (conversion.stays_in_place) return change_in_place(block, input, *found.tree, target, conversion);
    if (block.belongs_to_next) return {std::string(input.type_name)};
    if (is_member && needs_no_password(input, conversion.changes))
        return {std::string(input.type_name), SecretBytes(input.der)};

    const Value whole = input.context.curve ? with_curve_from_file(*found.tree, conversion) : *found.tree;
    const Value output = change(whole, target, conversion);
    if (traits_of_value(output).is_signed && target.notation == nullptr) {
        if (conversion.changes.repair && !conversion.findings.empty())
            conversion.notes.emplace_back("left a signed object as it is");
        // Even its BER stays, since that is what was signed.
        return {std::string(type_of(output)), SecretBytes(input.der)};
    }
    conversion.note_ber(conversion.findings);
    conversion.check_output(output);
    Converted converted = write(output, target, conversion);
    // A key that keeps its notation keeps its comment too.
    if (target.notation != nullptr && target.notation->is_private && target.notation->rewrite != nullptr)
        if (auto same = target.notation->rewrite(block.bytes, output)) converted.bytes = std::move(same->octets);
    converted.is_private |= Access::document(*found.tree)->has_unknown_secrets;
    if (input.was_encrypted && converted.is_private && !conversion.changes.password)
        conversion.drop("the input is encrypted, but the output is not; --passout encrypts it");
    if (std::ranges::count(conversion.findings, other_curve_rule, &Finding::rule) > 0)
        conversion.drop("the EC parameters before the key are left out");
    if (!input.assumption.empty()) conversion.notes.push_back(input.assumption);
    if (!input.left_out.empty()) conversion.drop(input.left_out);
    if (input.has_comment && target.notation == input.notation) converted.left_behind = "the comment of the key";
    if (input.has_more_than_key) converted.left_behind = "what stands beside the key";
    if (holds_private_key(Access::node(*found.tree)) && !holds_private_key(Access::node(output))) {
        converted.left_behind = private_key_left_behind;
        if (target.notation != nullptr && target.notation->is_text)
            conversion.drop(fmt::format("only the public key is written; --to {}-private writes the private one",
                                        target.notation->name));
    }
    if (has_error(conversion.findings)) throw Stop();
    return converted;
}

}  // namespace

Value change(Value value, const Target& target, Conversion& conversion) {
    const Changes& changes = conversion.changes;
    const bool was_signed = traits_of_value(value).is_signed;
    if (changes.password && !traits_of_value(value).is_private() && !conversion.stays_in_place)
        conversion.refuse(fmt::format("only a private key is written with a password, and this is {}", type_of(value)));
    const bool stays_private = target.notation != nullptr && target.notation->private_written_from != nullptr &&
                               traits_of_value(value).is_private();
    if (target.type != nullptr)
        value = change_type(value, stays_private ? *target.notation->private_written_from : *target.type, conversion);
    // What was taken out of a signed object can be mended now.
    if (const codec::Type& type = *Access::node(value).type;
        changes.repair && was_signed && !traits_of_value(value).is_signed)
        if (const auto der = repair(type, value.encode(), {}, conversion)) value = conversion.decode(type, *der);
    if (changes.private_form) value = in_private_form(value, *changes.private_form, conversion);
    if (changes.low_s) value = with_low_s(value, conversion);
    return changes.curve || changes.point ? change_curve_form(value, conversion) : value;
}

Converted write(const Value& value, const Target& target, Conversion& conversion) {
    const Node& node = Access::node(value);
    if (target.notation != nullptr) return write_in_notation(value, *target.notation, conversion);
    if (const std::optional<ByteView> password = conversion.changes.password;
        password && traits_of_value(value).is_private())
        return {std::string(usual_name_of(types::EncryptedPrivateKeyInfo)),
                SecretBytes(conversion.take(encrypt_pkcs8(conversion.detach(*node.type, node), *password))), true};
    return {std::string(type_of(value)), der_of(*node.type, node), holds_private_key(node)};
}

// NOLINTNEXTLINE(bugprone-exception-escape): a Result is asked for its value only after it was tested.
Result<Converted> run_conversion(const Block& block, const Opening& opening, Conversion& conversion) noexcept {
    try {
        Converted converted = run(block, opening, conversion);
        converted.notes = std::move(conversion.notes);
        return {std::move(converted), std::move(conversion.findings)};
    } catch (const Stop&) {
        return Result<Converted>(std::move(conversion.findings));
    } catch (...) {
        return Result<Converted>(findings_of_exception());
    }
}

}  // namespace converting

// NOLINTNEXTLINE(bugprone-exception-escape): as above.
Result<Converted> convert(const Block& block, const Changes& changes, const Opening& opening,
                          const Options& options) noexcept {
    converting::Conversion conversion(changes, options);
    return converting::run_conversion(block, opening, conversion);
}

}  // namespace pkixkey
