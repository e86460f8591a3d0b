// A decoded value: one of asn1c's structures, with its place in the input and its type in the schema.
#pragma once

#include <bit>
#include <optional>

#include "codec/schema.hpp"
#include "core/report.hpp"
#include "schema_names.hpp"

struct asn_TYPE_descriptor_s;

namespace pkixkey::codec {

/// The node of an open type gets the type that its OID selects. If the OID is unknown, or the value is not of that
/// type, it stays Kind::any.
struct Node {
    const Type* type = nullptr;
    const Member* member = nullptr;  ///< none for a root, for a wrapped value and for an unknown extension member
    const Node* parent = nullptr;
    const Node* next = nullptr;
    union {
        const Node* first = nullptr;  ///< of anything but an OID
        const Object* found;          ///< of an OID
    };
    const std::uint8_t* data = nullptr;
    asn_TYPE_descriptor_s* descriptor = nullptr;
    void* structure = nullptr;
    std::uint32_t size = 0;
    std::uint32_t offset = 0;
    std::uint32_t index = 0;  ///< in a list
    std::uint8_t unused_bits = 0;
    /// An error was reported here or below, so a rule that needs this value has nothing to add.
    bool faulty = false;
    /// Its tag is IMPLICIT, but stands around the whole value as an EXPLICIT one would. For a string that is valid BER.
    bool is_tagged_explicitly = false;

    Kind kind() const noexcept { return type->kind; }
    bool is(const Type& named) const noexcept { return type->is(named); }

    /// The contents octets: without the count of unused bits, and as whole DER for Kind::any.
    ByteView contents() const noexcept { return {data, size}; }

    /// The first member or item, the alternative of a CHOICE, or the value that a string wraps.
    const Node* child() const noexcept { return kind() == Kind::oid ? nullptr : first; }
    /// What an OID stands for in its object set.
    const Object* object() const noexcept { return kind() == Kind::oid ? found : nullptr; }

    const Node* find(Name name) const noexcept {
        const Node* node = child();
        while (node != nullptr && (node->member == nullptr || node->member->name != name)) node = node->next;
        return node;
    }
    /// A member that is not optional.
    const Node& operator[](Name name) const noexcept {
        const Node* node = first;
        while (node->member->name != name) node = node->next;
        return *node;
    }

    bool is_negative() const noexcept { return data[0] >= 0x80; }
    bool is_positive() const noexcept { return !is_negative() && (size > 1 || data[0] != 0); }
    /// An INTEGER that is not negative, without leading zeros.
    ByteView magnitude() const noexcept { return contents().subspan(data[0] == 0 ? 1 : 0); }
    /// Of an INTEGER that is not negative. In DER a leading zero stands only before a full octet.
    std::size_t bit_length() const noexcept {
        // The extra low bit spares a branch on that zero, which half of all random numbers have.
        return 8 * std::size_t{size - 1} + static_cast<std::size_t>(std::bit_width(2U * data[0] + 1)) - 1;
    }
    std::optional<std::int64_t> number() const noexcept;
    /// An INTEGER for a message: in decimal if it is small, otherwise by its size.
    std::string describe_number() const;
    bool bit(std::size_t position) const noexcept {
        return position / 8 < size && (data[position / 8] & 0x80 >> position % 8) != 0;
    }

    /// A list so long that its items were checked and not kept. Its contents are their DER.
    bool is_bulk() const noexcept { return kind() == Kind::list && size > 0; }
    /// Its name in a message.
    std::string_view name() const noexcept;
    operator Place() const;

    struct Iterator {
        const Node* node;
        const Node& operator*() const noexcept { return *node; }
        void operator++() noexcept { node = node->next; }
        bool operator==(const Iterator& other) const = default;
    };
    Iterator begin() const noexcept { return {child()}; }
    static Iterator end() noexcept { return {nullptr}; }
};

/// Whether two values are the same, member by member.
bool operator==(const Node& left, const Node& right) noexcept;

/// The object that an AlgorithmIdentifier names, if it is in its set.
inline const Object* algorithm_of(const Node& identifier) noexcept {
    return identifier.child()->object();
}

/// Its parameters, if it has any that could be decoded.
inline const Node* parameters_of(const Node& identifier) noexcept {
    const Node* parameters = identifier.child()->next;
    return parameters != nullptr && parameters->kind() != Kind::any ? parameters : nullptr;
}

}  // namespace pkixkey::codec
