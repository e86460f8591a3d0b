// From a block to a verdict. The steps run in this order, and none goes back or changes the bytes of an earlier one:
// decrypt, tell the type, find the context, judge. Only std::bad_alloc leaves prepare() and judge().
#pragma once

#include "formats/notation.hpp"
#include "pkixkey/files.hpp"
#include "rules/judge.hpp"

namespace pkixkey::io {

/// A block on its way to the rules. It lasts as long as the block.
struct Object {
    /// The name of its type; empty if that could not be told.
    std::string_view type_name = {};
    /// Unless the findings have an error: what to judge, and as what.
    const codec::Type* type = nullptr;
    ByteView der = {};
    std::vector<Finding> findings = {};

    /// The PEM label, until it has been used up on the encryption around the object.
    std::string_view label = {};
    bool has_callers_type = false;
    bool was_encrypted = false;
    /// The input was not DER, so offsets and paths mean nothing in it.
    bool was_translated = false;
    /// Where `der` stands in the input, if it is only a part of it.
    Place place = {};
    /// The certificate or request that it is then the key of, and the key that should have signed that.
    struct Around {
        const codec::Type* type = nullptr;
        ByteView der = {};
        const PublicKey* signer = nullptr;
    } around = {};

    /// The key that signed it: Options::issuer, or the one above it in its chain that the object names.
    const PublicKey* signer = nullptr;
    Context context = {};

    bool ok() const noexcept { return !has_error(findings); }
    void set_type(const ObjectType& told) noexcept {
        type_name = told.name;
        type = told.schema;
    }
    /// Goes on with bytes that a step has made.
    void continue_with(SecretBytes bytes) {
        owned = std::make_unique<SecretBytes>(std::move(bytes));
        der = *owned;
    }
    void add(std::vector<Finding> more) { std::ranges::move(more, std::back_inserter(findings)); }

    std::unique_ptr<SecretBytes> owned = {};
    /// As in Translation.
    std::vector<std::string> repairs = {};
    std::string left_out = {};
    std::string assumption = {};
    bool has_more_than_key = false, has_comment = false;
    /// What it was translated from.
    const Notation* notation = nullptr;
    std::vector<Note> notes = {};
    /// What else the input could be. It ends the message of the first error.
    std::string_view hint = {};
};

void decrypt(Object& object, const Block& block, const Opening& opening, const Limits& limits);
/// `wanted` is the caller's name for the type or notation, if there is one.
void tell_type(Object& object, std::string_view wanted, const Options& options);
/// In place of the two above, for a block that has a notation.
void read_notation(Object& object, const Block& block, const Options& options);
void find_context(Object& object, const Block& block, const Options& options);

/// Whether it is a certificate or a request.
bool holds_subject_key(const Object& object) noexcept;
/// Goes on with the SubjectPublicKeyInfo of such an object alone.
void narrow_to_key(Object& object);
/// For such a key that has passed: the findings on the signature of the object around it, if the policy verifies.
std::vector<Finding> verify_around_key(const Object& object, const Value& key, Options options);

/// The steps above.
Object prepare(const Block& block, const Opening& opening, const Options& options);

/// The last step. The findings of the earlier ones come first.
Judgement judge(const Object& object, const Options& options);

/// For an object that has passed as its type: a finding if it is or carries a key that this type's rules do not judge.
std::optional<Finding> unjudged_key(const Object& object, const codec::Node& root, const Options& options);

/// For Verdict::octets.
std::vector<OctetRow> list_octets(const Block& block, const Object& object, const Judgement& found);

/// Warns if a PEM label is not one of the type that its block is read as.
void check_label(Object& object, const ObjectType& type);

}  // namespace pkixkey::io
