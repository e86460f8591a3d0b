// For `show --hex`: which octets are listed, which of them are secret, and which an error points to.
#include <set>

#include "formats/detect_type.hpp"
#include "pipeline/octet_rows.hpp"
#include "pipeline/pipeline.hpp"
#include "rules/key_outlines.hpp"
#include "rules/secrecy.hpp"

namespace pkixkey::io {
namespace {

/// The contents of the values that `show` prints, and whether it hides any other.
struct PublicContents {
    void add(const codec::Node& node, const detail::Document& document) {
        for (const codec::Node& child : node) add(child, document);
        const bool is_hidden = is_secret(node, document);
        if (node.child() == nullptr) has_secret |= is_hidden;
        if (!is_hidden) shown.insert(as_text(node.contents()));
    }

    std::set<std::string_view> shown;
    bool has_secret = false;
};

/// Without a tree, only the outline can show that an input is a public key or is signed, and no private key.
bool is_surely_public(ByteView der, const Object& object) noexcept {
    // That outline is our own work, and a secret may have been put in the place of a public number.
    if (object.was_translated) return false;
    const Clues clues(der, object.label);
    const ObjectType* type = detect_type(clues).type;
    const bool has_public_outline = type != nullptr && type->secrecy == Secrecy::public_only &&
                                    (type->is_signed || type->is(types::EncryptedPrivateKeyInfo) ||
                                     std::string_view("SK").starts_with(clues.members));
    const bool may_be_secret =
        suspicion_of(clues) == Suspicion::private_key || object.was_encrypted ||
        (object.label.ends_with("PRIVATE KEY") && !(type != nullptr && type->is(types::EncryptedPrivateKeyInfo)));
    return has_public_outline && !may_be_secret && !clues.members.empty() &&
           clues.object.encoding().size() == der.size() &&
           key_among(clues.object.contents(), Sought::private_key) == nullptr;
}

void mark_errors(std::vector<OctetRow>& rows, std::span<const Finding> findings) {
    for (const Finding& finding : findings) {
        // A fault of the file or of the issuer has no place in the object.
        if (finding.severity != Severity::error || (finding.offset == 0 && finding.path.empty())) continue;
        const auto after = std::ranges::upper_bound(rows, finding.offset, {}, &OctetRow::offset);
        if (after != rows.begin()) std::prev(after)->is_faulty = true;
    }
}

}  // namespace

std::vector<OctetRow> list_octets(const Block& block, const Object& object, const Judgement& found) {
    // An object that could not be decrypted is listed as it came.
    const bool is_unopened =
        object.der.empty() && block.notation.empty() && block.dek_info.empty() && !object.was_translated;
    if (!block.notation.empty() && !object.was_translated) return {};
    const ByteView der = is_unopened ? ByteView(block.bytes) : object.der;
    const ObjectType* detected = object.type == nullptr ? detect_type(Clues(der, object.label)).type : nullptr;
    const codec::Type* type = detected != nullptr ? detected->schema : object.type;

    PublicContents contents;
    Discretion discretion{[](ByteView /*octets*/) { return true; }};
    if (found.tree) contents.add(detail::Access::node(*found.tree), *detail::Access::document(*found.tree));
    const Object as_it_came{.label = block.label};
    if (found.tree ? contents.has_secret || detail::Access::document(*found.tree)->has_unknown_secrets
                   : !is_surely_public(der, is_unopened ? as_it_came : object))
        discretion = {[&](ByteView octets) { return octets.size() <= 1 || contents.shown.contains(as_text(octets)); },
                      true};
    std::vector<OctetRow> rows = octet_rows(der, type, discretion);
    for (OctetRow& row : rows) row.offset += object.place.offset;
    mark_errors(rows, found.findings);
    return rows;
}

}  // namespace pkixkey::io
