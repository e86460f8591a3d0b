// The key of a block that may have been refused.
#include "core/failure.hpp"
#include "formats/notation.hpp"
#include "pkixkey/convert.hpp"

namespace pkixkey {
namespace {

constexpr Rule locked_key{
    "input.locked-key", Severity::warning, input_source,
    "In an inventory, an OpenSSH private key has no passphrase, so that all of it can be checked."};

/// The block without the faults of the text around it, and without what its notation says beside the key.
Block bare_block(const Block& block) {
    if (block.bytes.empty()) return block;
    const io::Notation* notation = io::notation_named(block.notation);
    if (notation != nullptr && notation->bare_key != nullptr) return {.bytes = notation->bare_key(block.bytes)};
    Block bare = block;
    bare.findings.clear();
    // A member of a container would be left out where it cannot become the type that is asked for.
    bare.container = {};
    return bare;
}

Result<Value> mended_as(std::string_view type, const Block& block, const Opening& opening, const Options& options) {
    const Result<Converted> key = convert(block, {.to = type, .repair = true}, opening, options);
    if (!key) return Result<Value>({key.findings().begin(), key.findings().end()});
    const Result<Value> decoded = Value::decode(type, key->bytes, options);
    return decoded ? Result<Value>(*decoded, {}) : decoded;
}

Result<Value> mended_key(const Block& block, const Opening& opening, const Options& options) {
    Result<Value> key = mended_as("pkcs8", block, opening, options);
    if (!key) key = mended_as("spki", block, opening, options);
    return key;
}

}  // namespace

extern const RuleList key_in_rules{&locked_key};

// NOLINTNEXTLINE(bugprone-exception-escape): a Result is asked for its value only after it was tested.
Result<Value> key_in(const Block& block, const Opening& opening, const Options& options) noexcept {
    try {
        const Block bare = bare_block(block);
        // However often the block is read, the caller is asked once.
        std::optional<SecretBytes> password;
        bool has_asked = false;
        const auto ask_once = [&] {
            if (!std::exchange(has_asked, true) && opening.password) password = opening.password();
            return password;
        };
        Options lenient{
            .issuer = options.issuer, .curve = options.curve, .ber = true, .limits = options.limits, .key_only = true};
        Result<Value> key = mended_key(bare, {opening.type, ask_once}, lenient);
        if (!key && !opening.type.empty()) key = mended_key(bare, {{}, ask_once}, lenient);
        // A few keys pass only under another profile than the default one.
        lenient.profile = options.profile;
        if (!key && options.profile != Profile::default_) key = mended_key(bare, {opening.type, ask_once}, lenient);
        return key;
    } catch (...) {
        return Result<Value>(findings_of_exception());
    }
}

}  // namespace pkixkey
