#include "pipeline/octet_rows.hpp"

#include <fmt/core.h>

#include "der/outline.hpp"
#include "schema_names.hpp"

namespace pkixkey::io {
namespace {

using codec::Kind;
using codec::Type;
using der::Header;

constexpr unsigned deepest_row = 64;
constexpr std::size_t most_rows = 10'000;

/// A bare secret can start with a tag by chance. What follows must then not be printed as a length.
bool may_be_secret_instead(const Header& header, bool is_cut, unsigned depth) noexcept {
    constexpr std::size_t longest_usual_header = 4;
    return is_cut && (header.size > longest_usual_header || (depth == 0 && !header.constructed));
}

class RowReader {
public:
    RowReader(ByteView encoding, const Discretion& discretion) noexcept
        : start_(encoding.data()), discretion_(discretion) {}

    /// One value, and whatever follows it.
    void read_value(ByteView rest, const Type* type, const std::string& name, unsigned depth) {
        if (!rest.empty() && !read_element(rest, type, name, depth))
            return add_rest(rest, "no element of this type starts here", depth);
        add_rest(rest, "they follow the end of the value", depth);
    }

    std::vector<OctetRow> rows;

private:
    std::size_t offset_of(ByteView part) const noexcept { return static_cast<std::size_t>(part.data() - start_); }

    void add_rest(ByteView rest, std::string_view meaning, unsigned depth, bool is_faulty = true) {
        if (rest.empty()) return;
        rows.push_back({offset_of(rest),
                        depth,
                        fmt::format("{} octet(s)", rest.size()),
                        std::string(meaning),
                        {},
                        SecretBytes(rest),
                        !discretion_.may_show(rest),
                        is_faulty});
    }

    /// An open type is that of the last OID from its set, and a CHOICE that of its alternative.
    const Type* resolved(const Type* type, der::Tag tag, std::string& name) const {
        while (type != nullptr && type->wrappers.empty() && (type->kind == Kind::choice || type->kind == Kind::any)) {
            if (type->kind == Kind::any) {
                const Type* chosen = selected_type(*type);
                type = chosen != nullptr && chosen->kind != Kind::any && chosen->admits(tag) ? chosen : nullptr;
            } else if (const codec::Member* alternative = type->alternative(tag)) {
                name.append(": ").append(alternative->text);
                type = alternative->type;
            } else {
                type = nullptr;
            }
        }
        return type;
    }

    const Type* selected_type(const Type& open) const noexcept {
        for (auto each = selections_.rbegin(); each != selections_.rend(); ++each)
            if (each->set == open.set) return each->object != nullptr ? each->object->type(open.field) : nullptr;
        return nullptr;
    }

    /// Takes an element, or as much of it as there is. False if none starts here that may be read.
    bool read_element(ByteView& rest, const Type* type, std::string name, unsigned depth) {
        const Header header = der::read_header(rest);
        const bool fits = type != nullptr && type->admits(header.tag);
        if (header.fault != Header::Fault::none || depth > deepest_row || (discretion_.is_strict && !fits))
            return false;
        const bool is_cut = !der::element_size(rest);
        if (discretion_.is_strict && may_be_secret_instead(header, is_cut, depth)) return false;
        type = fits ? resolved(type, header.tag, name) : nullptr;

        const der::Outline element(rest);
        const ByteView contents = element.contents();
        const std::size_t row = rows.size();
        rows.push_back({offset_of(rest),
                        depth,
                        name.empty() ? der::tag_name(header.tag) : name,
                        is_cut ? "cut short" : "",
                        {rest.data(), contents.data()}});
        rows[row].is_faulty = is_cut;
        rest = rest.subspan(element.encoding().size());
        if (type != nullptr && !type->wrappers.empty() && header.constructed) {
            // Under a second explicit tag, which no standard here has, the rows are named by their tags.
            const Type inner = type->retagged({}, type->tag);
            read_value(contents, type->wrappers.size() == 1 ? &inner : nullptr, std::string(type->name), depth + 1);
        } else if (header.constructed && (type != nullptr ? type->kind >= Kind::sequence : !discretion_.is_strict)) {
            read_members(contents, type, depth + 1);
        } else {
            read_contents(row, contents, header, type);
        }
        add_rest({contents.data() + contents.size(), rest.data()}, "the end of the contents", depth, false);
        return true;
    }

    void read_members(ByteView rest, const Type* type, unsigned depth) {
        const std::size_t earlier_selections = selections_.size();
        std::size_t next_member = 0;
        for (std::size_t index = 0; !rest.empty(); ++index) {
            if (rows.size() >= most_rows) return add_rest(rest, "too many elements to list", depth, false);
            const codec::Member* member = type != nullptr ? member_at(*type, rest, next_member) : nullptr;
            const std::string name = member == nullptr          ? ""
                                     : type->kind == Kind::list ? fmt::format("[{}]", index)
                                                                : std::string(member->text);
            if (!read_element(rest, member != nullptr ? static_cast<const Type*>(member->type) : nullptr, name, depth))
                return add_rest(rest, "no element of this type starts here", depth);
        }
        // An identifier selects the type of the members beside it, but the identifiers in its parameters do not.
        if (selections_.size() > earlier_selections + 1) selections_.resize(earlier_selections + 1);
    }

    static const codec::Member* member_at(const Type& type, ByteView rest, std::size_t& next) noexcept {
        const der::Tag tag = der::read_header(rest).tag;
        if (type.kind == Kind::list) return &type.members.front();
        while (next < type.members.size()) {
            const codec::Member& member = type.members[next++];
            if (member.type->admits(tag) || !member.optional) return &member;
        }
        return nullptr;
    }

    void read_contents(std::size_t row, ByteView contents, const Header& header, const Type* type) {
        if (header.tag == der::tag::oid && !header.constructed) return read_oid(rows[row], contents, type);
        const bool is_bits = (type != nullptr ? type->kind == Kind::bit_string : header.tag == der::tag::bit_string) &&
                             !contents.empty() && !header.constructed;
        // The count of unused bits belongs to the header here, unless it could be the first octet of a secret.
        if (is_bits && contents[0] < 8) {
            rows[row].header.push_back(contents[0]);
            contents = contents.subspan(1);
        }
        const Type* inner =
            type != nullptr && !header.constructed ? static_cast<const Type*>(type->contained) : nullptr;
        if (inner != nullptr && inner->kind == Kind::any) inner = selected_type(*inner);
        if (inner != nullptr && wraps(*inner, contents, header))
            return read_value(contents, inner, std::string(inner->name), rows[row].depth + 1);
        rows[row].contents = SecretBytes(contents);
        rows[row].is_secret = !discretion_.may_show(contents);
    }

    /// A point or a key of bare octets has a string type, but stands there without a header of its own.
    static bool wraps(const Type& inner, ByteView contents, const Header& outer) noexcept {
        const Header header = der::read_header(contents);
        const std::size_t room = outer.length - (outer.tag == der::tag::bit_string && outer.length > 0 ? 1 : 0);
        return header.fault == Header::Fault::none && inner.admits(header.tag) && !inner.is(types::ECPoint) &&
               (header.size + header.length == room || (header.constructed && inner.kind == Kind::sequence));
    }

    void read_oid(OctetRow& row, ByteView contents, const Type* type) {
        const codec::Oid* oid = codec::find_oid(contents);
        if (type != nullptr && type->set != nullptr)
            selections_.push_back({type->set, oid != nullptr ? type->set->find(*oid) : nullptr});
        row.contents = SecretBytes(contents);
        row.is_secret = oid == nullptr && !discretion_.may_show(contents);
        const bool is_whole = !row.is_faulty && !contents.empty() && contents.back() < 0x80;
        if (!row.is_secret && is_whole) row.meaning = codec::describe_oid(contents);
    }

    struct Selection {
        const codec::ObjectSet* set;
        const codec::Object* object;
    };

    const std::uint8_t* start_;
    const Discretion& discretion_;
    std::vector<Selection> selections_;
};

}  // namespace

std::vector<OctetRow> octet_rows(ByteView encoding, const Type* type, const Discretion& discretion) {
    RowReader reader(encoding, discretion);
    reader.read_value(encoding, type, type != nullptr ? std::string(type->name) : "", 0);
    return std::move(reader.rows);
}

}  // namespace pkixkey::io
