// The attestation object of WebAuthn (sections 6.1 and 6.5): the key of a new credential, and any certificates.
#include "core/failure.hpp"
#include "core/octets.hpp"
#include "formats/container.hpp"
#include "formats/cose/cbor.hpp"
#include "formats/notation.hpp"

namespace pkixkey::io {
namespace {

using CborKind = CborItem::Kind;

bool starts_like_attestation(ByteView start) {
    constexpr std::uint8_t map_of_three = 0xa3;
    if (start.empty() || start[0] != map_of_three) return false;
    // Each name follows the head of a text of its length. The three letters of "fmt" alone could occur by chance.
    constexpr std::size_t longest_format = 48;
    constexpr std::string_view format = "\143fmt", statement = "\147attStmt", data = "\150authData";
    const std::string_view names = as_text(at_most(start.subspan(1), longest_format));
    const std::size_t first = std::min(names.find(statement), names.find(data));
    return first == 0 || (names.starts_with(format) && first != std::string_view::npos);
}

[[noreturn]] void refuse_attestation(std::string_view cause) {
    throw Failure(bad_container, fmt::format("the WebAuthn attestation object {}", cause));
}

/// The values that a map has under a name.
std::vector<CborItem> values_named(const CborItem& map, std::string_view name) {
    std::vector<CborItem> values;
    for (ByteView pairs = map.kind == CborKind::map ? map.contents : ByteView(); !pairs.empty();) {
        const bool is_wanted = take_cbor(pairs).value_or(CborItem()).is_text(name);
        if (const std::optional<CborItem> value = take_cbor(pairs); value && is_wanted) values.push_back(*value);
    }
    return values;
}

ByteView credential_key(ByteView data) {
    constexpr std::size_t flags = 32, id_length = 53, id = id_length + 2;
    constexpr std::uint8_t has_credential = 0x40;
    if (data.size() <= flags || (data[flags] & has_credential) == 0)
        refuse_attestation("has no credential in its authData");
    const std::size_t start =
        data.size() < id ? SIZE_MAX : id + (std::size_t{data[id_length]} << 8 | data[id_length + 1]);
    ByteView rest = data.subspan(std::min(start, data.size()));
    const ByteView key = rest;
    if (!take_cbor(rest) || notation_starting(key) == nullptr)
        refuse_attestation("has no whole COSE key in its authData");
    return key.first(key.size() - rest.size());
}

Contents open_attestation(ByteView bytes, const Reading& reading) {
    const std::optional<CborItem> object = take_cbor(bytes);
    if (!object) refuse_attestation("is cut off, or is not CBOR with definite lengths");
    const std::vector<CborItem> data = values_named(*object, "authData");
    if (data.size() != 1 || data[0].kind != CborKind::bytes) refuse_attestation("must have one byte string authData");
    Contents contents{.pieces = {{credential_key(data[0].contents)}}};
    for (const CborItem& statement : values_named(*object, "attStmt"))
        for (const CborItem& chain : values_named(statement, "x5c"))
            for (ByteView items = chain.kind == CborKind::array ? chain.contents : ByteView(); !items.empty();) {
                contents.pieces.push_back({take_cbor(items).value_or(CborItem()).contents, &types::Certificate});
                codec::require_member_count(contents.pieces.size(), reading.limits);
            }
    if (!bytes.empty())
        contents.pieces.push_back(
            {.findings = {fault(bad_container,
                                "the WebAuthn attestation object is followed by {} octet(s), which were not read",
                                bytes.size())}});
    return contents;
}

}  // namespace

extern constexpr Container attestation_container{
    .name = "WebAuthn attestation",
    .labels = {},
    .starts = starts_like_attestation,
    .open = open_attestation,
    .most_octets = Limits{}.object_octets,
    .is_ber = false,
};

}  // namespace pkixkey::io
