#include "convert/in_place.hpp"

#include "core/failure.hpp"
#include "formats/editing/level.hpp"
#include "formats/pem_labels.hpp"
#include "rules/secrecy.hpp"

namespace pkixkey::converting {
namespace {

SecretBytes whole_der(const Value& value) {
    return der_of(*Access::node(value).type, Access::node(value));
}

/// A notation takes the type that it is written from.
Value in_type_of(const io::Notation& notation, const Value& value, Conversion& conversion) {
    const bool is_private = traits_of(*Access::node(value).type).is_private();
    const codec::Type* type = notation.is_text && is_private ? &types::OneAsymmetricKey : notation.written_from;
    return type != nullptr ? change_type(value, *type, conversion) : value;
}

std::optional<io::Rewriting> in_notation(const io::Notation& notation, const Block& block, const Value& output,
                                         Conversion& conversion) {
    if (conversion.changes.password && traits_of(*Access::node(output).type).is_private())
        io::cannot_write_back(fmt::format("a key in the notation {} has no encrypted form", notation.name));
    if (notation.rewrite != nullptr) return notation.rewrite(block.bytes, in_type_of(notation, output, conversion));
    if (notation.is_text || notation.write == nullptr) return std::nullopt;
    if (notation.is_private && !traits_of(*Access::node(output).type).is_private()) return std::nullopt;
    const Result<SecretBytes> written = notation.write(in_type_of(notation, output, conversion));
    throw_if_out_of_memory(written.findings());
    return written ? std::optional(io::Rewriting{*written}) : std::nullopt;
}

}  // namespace

Converted change_in_place(const Block& block, const io::Object& input, const Value& value, Target target,
                          Conversion& conversion) {
    const Changes& changes = conversion.changes;
    const ObjectType& traits = traits_of(*input.type);
    const bool was_mended = changes.repair && !conversion.notes.empty(),
               encrypts = changes.password && traits.is_private();
    Converted converted{.type = std::string(input.type_name), .is_private = holds_private_key(Access::node(value))};
    if (block.belongs_to_next && !was_mended) return converted;
    if (target.notation != nullptr && target.notation != input.notation)
        conversion.refuse(
            fmt::format("--outform same keeps each object in its own form, and this is no {}", changes.to));
    // A password or a private type is for the private keys of a document, and leaves its other objects as they are.
    const bool is_for_others = target.type != nullptr && traits_of(*target.type).is_private() && !traits.is_private();
    if (target.notation != nullptr || is_for_others) target = {};

    const Value whole = input.context.curve ? with_curve_from_file(value, conversion) : value;
    const Value output = change(whole, target, conversion);
    const codec::Type& type = *Access::node(output).type;
    const bool is_retyped = type_of(output) != type_of(value), is_signed = traits_of(type).is_signed;
    const bool is_reshaped = is_retyped || (!is_signed && whole_der(output) != whole_der(whole));
    const bool is_changed = was_mended || encrypts || is_reshaped;
    // Writing a key anew also ends the warnings on how its notation is spelt.
    const bool may_be_misspelt = changes.repair && input.notation != nullptr && !conversion.findings.empty();
    if (!is_changed && !may_be_misspelt) return converted;
    if (!block.container.empty()) io::cannot_write_back(fmt::format("pkixkey writes no {} container", block.container));
    if (input.was_encrypted && !encrypts) io::cannot_write_back("it is encrypted, and no --passout encrypts it again");
    if (!is_signed) conversion.check_output(output);
    if (converted.is_private && !holds_private_key(Access::node(output)))
        converted.left_behind = private_key_left_behind;

    Replacement replacement{.value = output};
    if (input.notation == nullptr) {
        const Converted written =
            is_signed ? Converted{converted.type, SecretBytes(input.der)} : write(output, target, conversion);
        replacement.written.octets = written.bytes;
        if (is_retyped || encrypts) replacement.label = io::label_of(object_type_named(written.type).value());
    } else if (input.notation->is_text && is_reshaped && !type.is(types::SubjectPublicKeyInfo) &&
               !type.is(types::OneAsymmetricKey)) {
        io::cannot_write_back(fmt::format("the notation {} has no form for {}", input.notation->name, type_of(output)));
    } else if (input.notation->is_text &&
               (changes.curve == CurveForm::specified || changes.point == PointForm::compressed) && is_reshaped) {
        io::cannot_write_back(
            fmt::format("the notation {} has only one form for a curve and a point", input.notation->name));
    } else if (std::optional<io::Rewriting> rewriting = in_notation(*input.notation, block, output, conversion)) {
        replacement.written = *std::move(rewriting);
    } else if (is_changed) {
        io::cannot_write_back(fmt::format("pkixkey cannot write it in the notation {}", input.notation->name));
    }
    if (!is_changed && replacement.written.edits.empty()) return converted;
    if (!is_changed) conversion.notes.emplace_back("wrote the numbers of the key in the usual spelling");
    conversion.replacement = std::move(replacement);
    return converted;
}

}  // namespace pkixkey::converting
