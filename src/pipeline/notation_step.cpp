// The second step for a block whose file has told its notation, such as a JWK.
#include "formats/file_finding.hpp"
#include "formats/notation.hpp"
#include "pipeline/pipeline.hpp"

namespace pkixkey::io {

void read_notation(Object& object, const Block& block, const Options& options) {
    const std::string_view wanted = std::exchange(object.type_name, {});
    const Notation* notation = notation_named(block.notation);
    if (notation == nullptr || notation->translate == nullptr)
        return object.findings.push_back(unknown_type_finding(block.notation));
    Translation value = notation->translate(object.der, options);
    object.was_translated = true;
    object.notation = notation;
    object.context.suspicion = value.suspicion;
    object.add(std::move(value.findings));
    object.continue_with(std::move(value.der));
    if (value.type == nullptr) return;
    object.set_type(traits_of(*value.type));
    object.has_more_than_key = value.has_more_than_key || !value.left_out.empty();
    object.has_comment = value.has_comment;
    object.left_out = std::move(value.left_out);
    if (const std::optional<ObjectType> type = object_type_named(wanted);
        wanted.empty() || (type && type->is(*value.type))) {
        object.repairs = std::move(value.repairs);
    } else {
        object.findings.push_back(cannot_convert(fmt::format(
            "this {} key stands for the type {}, not {}; leave out --type", block.notation, object.type_name, wanted)));
    }
}

}  // namespace pkixkey::io
