#include "convert/conversion.hpp"

#include "codec/draft.hpp"
#include "core/failure.hpp"
#include "formats/file_finding.hpp"
#include "values/decode.hpp"

namespace pkixkey::converting {

Conversion::Conversion(const Changes& changes, const Options& options) noexcept
    : changes(changes), options(options), lenient(options) {
    lenient.warnings_as_errors = false;
    lenient.policy = nullptr;
}

void Conversion::refuse(std::string_view message) {
    findings.push_back(io::cannot_convert(message));
    throw Stop();
}

void Conversion::drop(std::string_view message) {
    add(io::dropped(message));
}

void Conversion::add(Finding finding) {
    findings.push_back(std::move(finding));
    settle_warnings(findings, options);
}

bool Conversion::note_ber(std::span<const Finding> found) {
    constexpr std::string_view note = "turned BER into DER";
    if (std::ranges::count(found, ber_rule, &Finding::rule) == 0) return false;
    if (std::ranges::count(notes, note) == 0) notes.emplace_back(note);
    return true;
}

Value Conversion::detach(const codec::Type& type, const Node& node) {
    return decode(type, der_of(type, node));
}

Value Conversion::decode(const codec::Type& type, ByteView der) {
    return take(values::decode<Value>(type, der, lenient));
}

void Conversion::check_output(const Value& output) {
    const codec::Type& type = *Access::node(output).type;
    const Result<Value> checked = values::decode<Value>(type, der_of(type, Access::node(output)), options);
    if (!checked) stop_at_output(checked.findings());
    for (const Finding& warning : checked.findings())
        if (std::ranges::count(findings, warning.rule, &Finding::rule) == 0) add_from_output(warning);
}

void Conversion::add_from_output(Finding finding) {
    finding.message.insert(0, "in the output, ");
    findings.push_back(std::move(finding));
}

void Conversion::stop_at_output(std::span<const Finding> faults) {
    throw_if_out_of_memory(faults);
    for (const Finding& fault : faults)
        if (fault.severity == Severity::error) add_from_output(fault);
    throw Stop();
}

SecretBytes der_of(const codec::Type& type, const Node& node) {
    return SecretBytes(codec::encode(type, codec::Draft::of(node)));
}

std::string_view type_of(const Value& value) noexcept {
    return usual_name_of(*Access::node(value).type);
}

}  // namespace pkixkey::converting
