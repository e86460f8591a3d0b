// Where the walk meets input that is not DER, and hands it to the slow way through the gate.
#include "codec/draft.hpp"
#include "codec/path_at_offset.hpp"
#include "codec/walker.hpp"

namespace pkixkey::codec {

GateSettings Walker::settings(const Node& node, unsigned levels) const {
    return {report_, report_.options.ber || secret_, secret_, levels, node};
}

bool Walker::decode_ber(Node& node, ByteView bytes, unsigned levels) {
    GateSettings gate = settings(node, levels);
    gate.path_at = [&](ByteView input, std::size_t at) { return path_at(*node.type, input, at, gate.start.path); };
    const std::optional<Gated> gated = to_der(bytes, gate);
    if (!gated) return false;
    return Walker(arena_, report_, {gated->der.data(), &*gated, node.offset}, secret_)
        .decode_copy(node, gated->der, levels);
}

bool Walker::is_ber(Node& node, const Element& element, unsigned levels) {
    node.is_tagged_explicitly =
        element.constructed() && element.body != element.end && gated_element(element.body).end == element.end;
    return check_implicit(node.type->universal, element, settings(node, levels));
}

ByteView Walker::rewrite(Slot holder, const Node& value) {
    SecretBytes der;
    encode(value).swap(der);
    const std::span<std::uint8_t> kept = arena_.copy(der);
    holder.at<std::uint8_t*>(offsetof(ANY_t, buf)) = kept.data();
    holder.at<int>(offsetof(ANY_t, size)) = static_cast<int>(kept.size());
    return kept;
}

}  // namespace pkixkey::codec
