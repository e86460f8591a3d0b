// What the steps of one conversion share. Each step takes a checked value and gives a checked value.
#pragma once

#include <fmt/core.h>

#include "formats/notation.hpp"
#include "pipeline/pipeline.hpp"
#include "pkixkey/convert.hpp"
#include "pkixkey/private_key.hpp"
#include "values/view.hpp"

namespace pkixkey::converting {

using codec::Node;
using detail::Access;

inline constexpr std::string_view ber_rule = "der.ber";

/// Ends a conversion whose findings say why. It never leaves the library.
struct Stop {};

inline constexpr std::string_view private_key_left_behind = "the private key";

/// What Changes::to and Changes::password ask for.
struct Target {
    /// The type whose DER is written, encrypted or translated; null for that of the input.
    const codec::Type* type = nullptr;
    /// Null to write DER.
    const io::Notation* notation = nullptr;
};

/// What takes the place of an object in its file.
struct Replacement {
    Value value;
    io::Rewriting written = {};
    /// For a PEM block whose type has changed.
    std::string label = {};
};

class Conversion {
public:
    Conversion(const Changes& changes, const Options& options) noexcept;

    /// The change cannot be made.
    [[noreturn]] void refuse(std::string_view message);
    /// The output lacks something that the input has.
    void drop(std::string_view message);
    void add(Finding finding);
    /// If one of these findings says that the input is BER, notes that the output is not.
    bool note_ber(std::span<const Finding> found);

    /// The value of a step. Its errors end the conversion, and its warnings wait for the check of the output.
    template <class T>
    T take(Result<T> result) {
        if (!result) stop_at_output(result.findings());
        return *std::move(result);
    }
    /// A value or a member as an object of its own, in DER.
    Value detach(const codec::Type& type, const Node& node);
    /// DER that a step has made, as a value.
    Value decode(const codec::Type& type, ByteView der);
    /// Checks the output under the caller's options, and keeps the warnings that the input did not have.
    void check_output(const Value& output);

    const Changes& changes;
    Options options;
    /// For the values between input and output, whose warnings refuse nothing yet.
    Options lenient;
    std::vector<Finding> findings;
    std::vector<std::string> notes;
    /// The object stays in its file, and in its notation. It then gets a replacement only if it has changed.
    bool stays_in_place = false;
    std::optional<Replacement> replacement;

private:
    void add_from_output(Finding finding);
    [[noreturn]] void stop_at_output(std::span<const Finding> faults);
};

/// The DER of a value, also where a string inside it holds BER.
SecretBytes der_of(const codec::Type& type, const Node& node);

/// The short name of a value's type, or else its name in the modules.
std::string_view type_of(const Value& value) noexcept;

/// All the steps below.
Result<Converted> run_conversion(  // NOLINT(bugprone-exception-escape)
    const Block& block, const Opening& opening, Conversion& conversion) noexcept;

// The steps, in their order.

/// The type or notation of an input for which the caller names none; empty to leave that to its outline.
std::string_view guess_notation(const Block& block, Conversion& conversion);
/// Whether a member of a container is of another kind than Changes::to is meant for. If so, it adds the warning.
bool is_left_out(const io::Object& member, Conversion& conversion);
/// Whether a member of a container stays as it is, while Changes::password encrypts the keys beside it.
bool needs_no_password(const io::Object& member, const Changes& changes) noexcept;
/// The mended DER; nothing if there is nothing to mend. What is beyond mending stays, for the next check to report.
std::optional<SecretBytes> repair(const codec::Type& type, ByteView der, const Context& context,
                                  Conversion& conversion);
/// Writes into a private key the curve that it has from the EC parameters before it, which are not written again.
Value with_curve_from_file(const Value& key, Conversion& conversion);
/// Changes::to, for a type that is DER.
Value change_type(const Value& value, const codec::Type& to, Conversion& conversion);
/// Changes::private_form.
Value in_private_form(const Value& value, PrivateForm form, Conversion& conversion);

/// Changes::low_s.
Value with_low_s(const Value& value, Conversion& conversion);
/// Changes::curve and Changes::point.
Value change_curve_form(const Value& value, Conversion& conversion);

/// Those of the changes above that are asked for.
Value change(Value value, const Target& target, Conversion& conversion);
/// As DER, encrypted, or in the notation.
Converted write(const Value& value, const Target& target, Conversion& conversion);

}  // namespace pkixkey::converting
