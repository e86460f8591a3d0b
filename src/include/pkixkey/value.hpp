// The generic view of a checked value. Every typed class is one too.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pkixkey/options.hpp"
#include "pkixkey/result.hpp"

namespace pkixkey {

namespace codec {
struct Node;
}
namespace detail {
struct Access;
struct Document;
}  // namespace detail

/// A value of any type in the schema, or a member of one. It is immutable, cheap to copy and safe to share between
/// threads. The views that it returns last as long as any value of the same object.
class PKIXKEY_API Value {
public:
    enum class Kind {
        boolean,
        integer,  ///< INTEGER or ENUMERATED
        bit_string,
        octet_string,
        null,
        oid,
        text,      ///< a character string or a time
        sequence,  ///< children() are the members that are present
        choice,    ///< children() is the one alternative
        list,      ///< SEQUENCE OF or SET OF
        opaque,    ///< carried without a type: contents() is DER
    };

    /// Decodes and checks a value of `type`: a short name such as "spki", or the name of any type in the modules.
    static Result<Value> decode(std::string_view type, ByteView der, const Options& options = {}) noexcept;

    /// The DER, from the generated encoder. It throws only std::bad_alloc, as does every accessor that copies.
    Bytes encode() const;
    /// The same in memory that wipes itself, for a value that may be a private key.
    SecretBytes encode_secret() const;

    Kind kind() const noexcept;
    /// The name of the member that holds this value; empty for a whole object and for an item of a list.
    std::string_view member_name() const noexcept;
    std::string_view type_name() const noexcept;

    /// Members, alternative or items. A BIT STRING or OCTET STRING that wraps a typed value has that as its child.
    std::vector<Value> children() const;
    /// The member at a path as findings write it, such as "algorithm.parameters.eccAlgorithms[0]".
    std::optional<Value> find(std::string_view path) const noexcept;

    /// The contents octets of a simple value: two's complement for an INTEGER, the bits alone for a BIT STRING.
    ByteView contents() const& noexcept;
    Kept<ByteView> contents() const&& noexcept { return {contents(), document_}; }
    unsigned unused_bits() const noexcept;
    /// An INTEGER that fits, or a BOOLEAN as 0 or 1.
    std::optional<std::int64_t> number() const noexcept;
    /// The dotted form of an OID; empty for anything else. An arc of over 64 octets is "#" and those octets in hex,
    /// which from_parts() reads too.
    std::string dotted() const;
    /// The schema's name for an OID or a number; empty if it has none.
    std::string_view label() const noexcept;
    /// Whether contents() holds a private key or part of one, or may do so.
    bool is_secret() const noexcept;

private:
    friend struct detail::Access;
    Value(std::shared_ptr<const detail::Document> document, const codec::Node* node) noexcept
        : document_(std::move(document)), node_(node) {}

    std::shared_ptr<const detail::Document> document_;
    const codec::Node* node_;
};

}  // namespace pkixkey
