#include "pkixkey/value.hpp"

#include <charconv>

#include "codec/draft.hpp"
#include "core/failure.hpp"
#include "rules/facts.hpp"
#include "rules/judge.hpp"
#include "rules/secrecy.hpp"
#include "values/view.hpp"

namespace pkixkey {
namespace {

using codec::Node;

/// A path passes through a string that wraps a value as if it were that value.
const Node* unwrapped(const Node* node) noexcept {
    while (node->child() != nullptr &&
           (node->kind() == codec::Kind::bit_string || node->kind() == codec::Kind::octet_string))
        node = node->child();
    return node;
}

/// Takes "name", ".name" or "[index]" from the path, and gives that child.
const Node* step(const Node& node, std::string_view& path) noexcept {
    if (path.front() == '[') {
        std::uint32_t index = 0;
        const auto [end, failure] = std::from_chars(path.data() + 1, path.data() + path.size(), index);
        path.remove_prefix(static_cast<std::size_t>(end - path.data()));
        if (failure != std::errc() || !path.starts_with(']') || node.kind() != codec::Kind::list) return nullptr;
        path.remove_prefix(1);
        for (const Node& item : node)
            if (item.index == index) return &item;
        return nullptr;
    }
    if (path.front() == '.') path.remove_prefix(1);
    const std::string_view name = path.substr(0, path.find_first_of(".["));
    path.remove_prefix(name.size());
    for (const Node& child : node)
        if (!name.empty() && child.member != nullptr && child.member->text == name) return &child;
    return nullptr;
}

}  // namespace

Result<Value> Value::decode(std::string_view type, ByteView der, const Options& options) noexcept {
    try {
        Judgement judgement = judge(type, der, options);
        if (!judgement.ok) return Result<Value>(std::move(judgement.findings));
        return {std::move(*judgement.tree), std::move(judgement.findings)};
    } catch (...) {
        return Result<Value>(findings_of_exception());
    }
}

Bytes Value::encode() const {
    return codec::encode(*node_);
}

SecretBytes Value::encode_secret() const {
    return values::as_secret(encode());
}

Value::Kind Value::kind() const noexcept {
    static_assert(static_cast<int>(Kind::opaque) == static_cast<int>(codec::Kind::any),
                  "the two lists run side by side");
    return static_cast<Kind>(node_->kind());
}

std::string_view Value::member_name() const noexcept {
    return node_->member != nullptr ? node_->member->text : std::string_view();
}

std::string_view Value::type_name() const noexcept {
    return node_->type->name;
}

std::vector<Value> Value::children() const {
    std::vector<Value> all;
    for (const Node& child : *node_) all.push_back({document_, &child});
    return all;
}

std::optional<Value> Value::find(std::string_view path) const noexcept {
    const Node* node = node_;
    while (node != nullptr && !path.empty()) node = step(*unwrapped(node), path);
    return node != nullptr ? std::optional(Value(document_, node)) : std::nullopt;
}

ByteView Value::contents() const& noexcept {
    return node_->contents();
}

unsigned Value::unused_bits() const noexcept {
    return node_->unused_bits;
}

std::optional<std::int64_t> Value::number() const noexcept {
    if (kind() == Kind::boolean) return node_->data[0] != 0 ? 1 : 0;
    return kind() == Kind::integer ? node_->number() : std::nullopt;
}

std::string Value::dotted() const {
    return kind() == Kind::oid ? codec::dotted(contents()) : std::string();
}

std::string_view Value::label() const noexcept {
    if (node_->object() != nullptr) return node_->object()->name;
    if (const codec::Oid* oid = kind() == Kind::oid ? codec::find_oid(contents()) : nullptr) return oid->name;
    if (kind() != Kind::integer) return {};
    for (const auto& [name, value] : node_->type->numbers)
        if (number() == value) return name;
    return {};
}

bool Value::is_secret() const noexcept {
    return pkixkey::is_secret(*node_, *document_);
}

}  // namespace pkixkey
