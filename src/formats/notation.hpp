// The table of notations: the ways to write a value that are not its DER, such as a JWK or a raw point.
#pragma once

#include <array>
#include <span>

#include "codec/schema.hpp"
#include "core/rule.hpp"
#include "formats/splitter.hpp"
#include "rules/facts.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {

/// A value in another notation, as the DER of a known type.
struct Translation {
    const codec::Type* type = nullptr;
    /// Empty if there is an error.
    SecretBytes der = {};
    std::vector<Finding> findings = {};
    Suspicion suspicion = Suspicion::may_be_secret;
    /// If `der` is given in spite of errors, because they all have one right answer: what was mended, a sentence each.
    std::vector<std::string> repairs = {};
    /// What the input says of the key that the DER does not, as a warning for a conversion.
    std::string left_out = {};
    /// If the octets could as well be something else: what they were taken for, as a note for a conversion.
    std::string assumption = {};
    /// Members, options or host names stand beside the key, which writing over the file must not lose.
    bool has_more_than_key = false;
    /// Another notation has no place for it, but writing over the file in this one must not lose it.
    bool has_comment = false;
};

/// A changed key, for the place of the old one.
struct Rewriting {
    /// What the wrapping of its site then holds.
    SecretBytes octets = {};
    /// Instead, for a notation that is text: changes whose ranges count from the start of the site's body.
    std::vector<Edit> edits = {};
};

/// Ends the message of each warning that only writing the key back in its own notation mends.
inline constexpr std::string_view in_place_hint = "`pkixkey convert --repair --outform same FILE` mends this";

/// What a notation does not have or need stays null.
struct Notation {
    /// For --type, --to and Block::notation.
    std::string_view name = {};

    /// Of a binary notation that is known by its first octets, as an SSH key is.
    bool (*starts)(ByteView start) = nullptr;
    /// Whether octets that start so need no more. Base64 that is spread over lines ends there.
    bool (*is_whole)(ByteView octets) = nullptr;
    /// The PEM labels that hold nothing else, and the rule that says so.
    std::array<std::string_view, 2> labels = {};
    const Rule* label_rule = nullptr;

    /// For octets that are no DER, where the caller names no type: likely if they are sound in this notation, and
    /// possible if they only have the size for it.
    Fit (*fit)(ByteView octets, const Options& options) = nullptr;
    /// The findings on the DER get no offset and no path, since the input has neither.
    Translation (*translate)(ByteView octets, const Options& options) = nullptr;
    /// The DER of the key alone, whatever is wrong with what stands beside it. It throws a Failure.
    SecretBytes (*bare_key)(ByteView octets) = nullptr;

    /// The type that a value is converted to before it is written; null to take it as it is.
    const codec::Type* written_from = nullptr;
    /// Its warnings say what the notation has no place for.
    Result<SecretBytes> (*write)(const Value& value) = nullptr;
    /// Whether the notation is for private keys alone.
    bool is_private = false;
    /// A file in it is known without --type, and is written as text.
    bool is_text = false;
    /// Takes the place of `written_from` for a private key.
    const codec::Type* private_written_from = nullptr;
    /// Makes one file of several written values, where they cannot just follow each other.
    SecretBytes (*join)(std::span<const SecretBytes> values) = nullptr;
    /// Writes `value` in the manner of `written`, the block that it takes the place of. Nothing if that cannot hold it.
    std::optional<Rewriting> (*rewrite)(ByteView written, const Value& value) = nullptr;
    /// Checks the text of a PEM block that holds the notation and is a file of its own.
    void (*check_pem)(Find& find, Text& text, const Reading& reading, Range with_blanks) = nullptr;
};

extern const Notation dkim_notation;
extern const Notation jwk_notation;
extern const Notation openssh_notation;
extern const Notation raw_point_notation;
extern const Notation raw_signature_notation;
extern const Notation xml_notation;

std::span<const Notation* const> notation_table() noexcept;
/// Null if no notation has this name.
const Notation* notation_named(std::string_view name) noexcept;

/// The binary notation that octets start like; null for none.
const Notation* notation_starting(ByteView start) noexcept;
/// Sets the notation of a block whose octets start like one, or refuses a block whose label promises one in vain.
void name_notation(Block& block);

/// A block that the notation translates when it is checked, or a `limit` error.
Block notation_block(const Notation& notation, ByteView bytes, std::size_t line, const Limits& limits);

}  // namespace pkixkey::io
