#include "fuzz/generator.hpp"

#include "fuzz/suppliers.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

constexpr Tag numeric_string = 18, utc_time = 23, generalized_time = 24, universal_string = 28, bmp_string = 30;

bool is_named(const Type& type) noexcept {
    return &type < named_types.data() + named_types.size();
}

class Generator {
public:
    explicit Generator(const Generation& start) : generation_(start), random_(start.random), suppliers_(generation_) {}

    Draft value(const Type& type) {
        constexpr unsigned deepest = 20;
        if (++depth_ > deepest) throw DeadEnd{};
        ++values_;
        std::optional<Draft> draft = suppliers_.make(type);
        if (!draft) {
            draft = by_kind(type);
            suppliers_.finish(type, *draft);
        }
        --depth_;
        return std::move(*draft);
    }

private:
    /// A large value gets no more optional members or items, so that a recursive type ends.
    bool is_large() const noexcept { return depth_ > 14 || values_ > 400; }

    Draft by_kind(const Type& type) {
        switch (type.kind) {
            case Kind::boolean:
                return Draft::boolean(random_.one_in(2));
            case Kind::integer:
                return integer(type);
            case Kind::bit_string:
                return type.contained != nullptr ? wrapped(*type.contained) : bits(type);
            case Kind::octet_string:
                return type.contained != nullptr ? wrapped(*type.contained) : octets(type);
            case Kind::oid:
                return oid(type);
            case Kind::text:
                return text(type);
            case Kind::sequence:
                return sequence(type);
            case Kind::choice:
                return choice(type);
            case Kind::list:
                return list(type);
            case Kind::any:
                return open(type);
            default:
                return {};
        }
    }

    /// A bound of the constraint, or a number near the start of one of its ranges.
    std::int64_t within(const Type& type, std::uint64_t spread) {
        auto [low, high] = random_.pick(type.ranges);
        if (low == INT64_MIN) low = std::min<std::int64_t>(high, 0);
        const std::uint64_t width = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
        const bool can_reach_top = high != INT64_MAX && (type.kind == Kind::integer || high <= 256);
        if (can_reach_top && random_.one_in(8)) return high;
        return low + static_cast<std::int64_t>(random_.below(static_cast<std::size_t>(std::min(width, spread)) + 1));
    }

    std::size_t size(const Type& type, std::size_t usual) {
        return type.ranges.empty() ? random_.below(usual + 1) : static_cast<std::size_t>(within(type, usual));
    }

    Draft integer(const Type& type) {
        if (!type.ranges.empty()) return Draft::integer(within(type, 64));
        if (!type.numbers.empty()) return Draft::integer(random_.pick(type.numbers).value);
        Bytes magnitude = random_.bytes(random_.between(1, 12));
        magnitude.back() |= 1;
        return Draft::integer(magnitude);
    }

    Draft bits(const Type& type) {
        std::vector<std::size_t> set;
        if (type.numbers.empty()) {
            const std::size_t count = size(type, 64);
            for (std::size_t bit = 0; bit < count; ++bit)
                if (bit + 1 == count || random_.one_in(2)) set.push_back(bit);
        }
        for (const NamedNumber& bit : type.numbers)
            if (random_.one_in(2)) set.push_back(static_cast<std::size_t>(bit.value));
        return bit_string(set);
    }

    Draft octets(const Type& type) {
        if (type.tag == utc_time || type.tag == generalized_time) return time(type.tag);
        return Draft::octets(random_.bytes(size(type, 32)));
    }

    Draft time(Tag form) {
        std::string text = form == generalized_time ? "20" : "";
        for (const unsigned highest : {49U, 12U, 28U, 23U, 59U, 59U})
            text += fmt::format("{:02}", random_.between(1, highest));
        text += 'Z';
        return {.contents = {text.begin(), text.end()}};
    }

    Draft text(const Type& type) {
        const Tag form = type.universal;
        if (form == utc_time || form == generalized_time) return time(form);
        Bytes characters;
        for (std::size_t left = size(type, 12); left > 0; --left) {
            characters.resize(characters.size() + (form == universal_string ? 3 : form == bmp_string ? 1 : 0));
            const std::size_t character =
                form == numeric_string ? random_.between('0', '9') : random_.between('A', 'Z');
            characters.push_back(static_cast<std::uint8_t>(character));
        }
        return Draft::octets(characters);
    }

    Draft oid(const Type& type) {
        if (type.set == nullptr || (type.set->carries_unknown && random_.one_in(3)))
            return Draft::octets(unassigned_oid(random_));
        for (const Object* object : generation_.candidates(*type.set))
            if (suppliers_.accepts(*type.set, *object)) return Draft::octets(object->oid->contents);
        throw DeadEnd{};
    }

    Draft sequence(const Type& type) {
        Draft draft;
        enclosing_.push_back(&draft);
        for (const Member& member : type.members) {
            if (!is_present(member)) continue;
            Draft drawn = value(*member.type);
            if (!is_default(member, drawn)) draft.set(member.name, std::move(drawn));
        }
        enclosing_.pop_back();
        return draft;
    }

    bool is_present(const Member& member) {
        if (!member.optional) return true;
        const Object* object = member.type->kind == Kind::any ? selected(*member.type) : nullptr;
        if (object == nullptr) return !is_large() && random_.one_in(2);
        return object->type(member.type->field) != nullptr && suppliers_.writes_parameters(*object);
    }

    static bool is_default(const Member& member, const Draft& drawn) {
        if (member.default_der.empty()) return false;
        Element fixed = gated_element(member.default_der.data());
        for (std::size_t left = member.type->wrappers.size(); left > 0; --left) fixed = gated_element(fixed.body);
        const Type* named = member.type;
        while (named != nullptr && !is_named(*named)) named = named->base;
        if (named == nullptr)
            return same(fixed.contents().subspan(member.type->kind == Kind::bit_string ? 1 : 0), drawn.contents);
        const WipedBytes der = encode(*named, drawn);
        return !der.empty() && same(fixed.contents(), gated_element(der.data()).contents());
    }

    Draft choice(const Type& type) {
        std::vector<const Member*> arms;
        for (const Member& arm : type.members)
            if (suppliers_.allows(type, arm)) arms.push_back(&arm);
        if (arms.empty()) throw DeadEnd{};
        const Member& arm = *random_.pick(arms);
        return Draft{}.set(arm.name, value(*arm.type));
    }

    Draft list(const Type& type) {
        Draft draft;
        for (std::size_t left = size(type, is_large() ? 0 : 3); left > 0; --left)
            draft.set(Name::none, value(*type.members.front().type));
        return draft;
    }

    /// The object whose OID, in a SEQUENCE around this place, selects an open type.
    const Object* selected(const Type& open) const {
        for (auto around = enclosing_.rbegin(); open.set != nullptr && around != enclosing_.rend(); ++around) {
            Draft* found = *around;
            for (const Name name : open.selector) found = found != nullptr ? found->find(name) : nullptr;
            if (found == nullptr) continue;
            const Oid* oid = find_oid(found->contents);
            return oid != nullptr ? open.set->find(*oid) : nullptr;
        }
        return nullptr;
    }

    Draft open(const Type& type) {
        const Object* object = selected(type);
        if (object != nullptr && object->type(type.field) == nullptr) throw DeadEnd{};
        if (object != nullptr) return value(*object->type(type.field)).as(*object->type(type.field));
        constexpr std::uint8_t printable_string = 19, length = 8;
        Bytes der{printable_string, length};
        while (der.size() < 2 + length) der.push_back(static_cast<std::uint8_t>(random_.between('a', 'z')));
        return Draft::octets(der);
    }

    Draft wrapped(const Type& inner) {
        if (inner.kind != Kind::any) return Draft::wrapping(inner, value(inner));
        const Object* object = selected(inner);
        if (object == nullptr) return open(inner);
        const Type* actual = object->type(inner.field);
        if (actual == nullptr || (actual->is(types::RawOctets) && actual->ranges.empty()))
            return Draft::octets(suppliers_.raw_value(*inner.set, *object));
        if (actual->is(types::ECPoint) || actual->is(types::RawOctets)) return value(*actual);
        return Draft::wrapping(*actual, value(*actual));
    }

    Generation generation_;
    Random& random_;
    Suppliers suppliers_;
    std::vector<Draft*> enclosing_;
    unsigned depth_ = 0, values_ = 0;
};

}  // namespace

Bytes generate(const Type& type, const Options& options, Random& random, const Preference& preference) {
    constexpr unsigned attempts = 64;
    const Generation start{options, profile_data(options.profile), random, preference};
    for (unsigned attempt = 0; attempt < attempts; ++attempt) {
        try {
            const WipedBytes der = encode(type, Generator(start).value(type));
            return {der.begin(), der.end()};
        } catch (const DeadEnd&) {
            continue;
        }
    }
    return {};
}

Bytes unassigned_oid(Random& random) {
    // The first two octets are the arc that X.660 keeps for examples.
    Bytes contents{0x88, 0x37};
    for (std::size_t arcs = random.between(3, 5); arcs > 0; --arcs)
        contents.push_back(static_cast<std::uint8_t>(random.between(64, 127)));
    return contents;
}

}  // namespace pkixkey::fuzz
