#include "pipeline/pipeline.hpp"

#include "core/failure.hpp"
#include "formats/detect_type.hpp"
#include "formats/file_finding.hpp"
#include "pipeline/notes.hpp"

namespace pkixkey {
namespace io {
namespace {

/// Where the input lacks the structure of its type, it often has that of another.
void suggest_type(Finding& finding, const Object& object) {
    const Detection detected = detect_type(Clues(object.der, {}));
    if (detected.not_covered != nullptr)
        finding.message += "; it looks as if " + not_covered(*detected.not_covered).message;
    if (detected.type == nullptr || !finding.rule.starts_with("schema.")) return;
    const bool is_encrypted = detected.type->is(types::EncryptedPrivateKeyInfo);
    const ObjectType& other = is_encrypted ? traits_of(types::OneAsymmetricKey) : *detected.type;
    if (other.schema != object.type)
        finding.message += fmt::format("; the input looks like the type {}, not {}", other.name, object.type_name);
}

/// The caller's, or else the one that its place in a container calls for; empty to leave it to the content.
std::string_view given_type(const Block& block, const Opening& opening) noexcept {
    const ObjectType* of_place = block.container.empty() ? nullptr : entry_with_label(block.label);
    return opening.type.empty() && of_place != nullptr ? of_place->name : opening.type;
}

/// The caller's type is meant for a key, and not for the EC parameters that are part of it.
std::string_view wanted_type(const Object& object, const Block& block) noexcept {
    const std::optional<ObjectType> wanted = block.belongs_to_next ? object_type_named(object.type_name) : std::nullopt;
    return wanted && wanted->is_private() ? traits_of(types::ECParameters).name : object.type_name;
}

Judgement judge_der(const Object& object, Options options) {
    options.issuer = object.signer;
    Judgement found;
    try {
        found = judge(*object.type, object.der, options, object.context);
    } catch (const Failure& failure) {
        found.findings.push_back(failure.finding());
        return found;
    }
    if (!found.tree && !found.findings.empty() && object.has_callers_type) suggest_type(found.findings.back(), object);
    if (found.ok && found.tree)
        if (std::optional<Finding> key = unjudged_key(object, detail::Access::node(*found.tree), options))
            found.findings.push_back(*std::move(key));
    if (object.place.path.empty()) return found;
    for (Finding& finding : found.findings) {
        finding.offset += object.place.offset;
        finding.path = object.place.path + (finding.path.empty() ? "" : ".") + finding.path;
    }
    if (found.ok && found.tree)
        std::ranges::move(verify_around_key(object, *found.tree, options), std::back_inserter(found.findings));
    return found;
}

}  // namespace

Object prepare(const Block& block, const Opening& opening, const Options& options) {
    Object object{
        .type_name = given_type(block, opening), .der = block.bytes, .findings = block.findings, .label = block.label};
    if (object.ok() && object.der.empty())
        object.findings.push_back(block.label == lack_of_memory ? detail::out_of_memory().front() : empty_block());
    try {
        if (object.ok() && !block.notation.empty()) read_notation(object, block, options);
        if (object.ok() && !object.was_translated) decrypt(object, block, opening, options.limits);
        if (object.ok() && !object.was_translated) tell_type(object, wanted_type(object, block), options);
        if (object.ok()) find_context(object, block, options);
        if (object.ok() && options.key_only && holds_subject_key(object)) narrow_to_key(object);
    } catch (const Failure& failure) {
        object.findings.push_back(failure.finding());
    }
    return object;
}

Judgement judge(const Object& object, const Options& options) {
    Judgement found = object.ok() ? judge_der(object, options) : Judgement();
    found.findings.insert(found.findings.begin(), object.findings.begin(), object.findings.end());
    if (const auto error = std::ranges::find(found.findings, Severity::error, &Finding::severity);
        error != found.findings.end() && !object.hint.empty())
        error->message.append("; ").append(object.hint);
    settle_warnings(found.findings, options);
    for (Finding& finding : found.findings) {
        if (!object.was_translated) continue;
        finding.offset = 0;
        finding.path.clear();
    }
    found.ok &= !has_error(found.findings);
    return found;
}

}  // namespace io

Verdict check(const Block& block, const Opening& opening, const Options& options) noexcept {
    try {
        const io::Object object = io::prepare(block, opening, options);
        Judgement found = io::judge(object, options);
        Verdict verdict{std::string(object.type_name), found.algorithm, found.curve};
        verdict.bits = found.bits;
        verdict.form_only = found.form_only;
        verdict.notes = io::notes_on(block, object, found);
        if (opening.lists_octets) verdict.octets = io::list_octets(block, object, found);
        if (found.tree) verdict.tree = detail::Access::beside<Tree>(*found.tree, detail::Access::node(*found.tree));
        verdict.result = found.ok && found.tree ? Result<Value>(std::move(*found.tree), std::move(found.findings))
                                                : Result<Value>(std::move(found.findings));
        return verdict;
    } catch (...) {
        return {.type = {}, .algorithm = {}, .curve = {}, .result = Result<Value>(findings_of_exception())};
    }
}

}  // namespace pkixkey
