#include "codec/decode.hpp"

#include "codec/walker.hpp"
#include "der/work_limit.hpp"

namespace pkixkey::codec {
namespace {

/// The gate hops from header to header, and would wait for each cache line in turn.
void prefetch(ByteView input) noexcept {
    constexpr std::size_t line = 64, most = 2048;
    for (std::size_t at = line; at < std::min(input.size(), most); at += line) __builtin_prefetch(&input[at]);
    if (input.size() > line) __builtin_prefetch(&input.back());
}

}  // namespace

bool Walker::decode(Node& node, const Element& element, unsigned levels) {
    if (!node.type->admits(element.tag)) {
        report_wrong_type(report_, node, *node.type, element.tag);
        return false;
    }
    Slot slot{&descriptor_of(*node.type)};
    const ByteView der = element.encoding();
    const asn_dec_rval_t result = slot.decode(arena_.decoder_context(), der);
    arena_.throw_if_exhausted();
    const bool decoded = result.code == RC_OK && result.consumed == der.size();
    if (!walk(node, element, decoded ? slot : Slot{}, levels)) return false;
    if (!decoded && !node.faulty) report_undecodable(report_, node);
    return decoded;
}

PKIXKEY_HOT const Node* decode(const Type& type, ByteView input, Arena& arena, Report& report) {
    prefetch(input);
    Node& root = new_node(arena, type);
    Walker walker(arena, report, {input.data()}, report.is_private);
    const unsigned levels = report.limit(&Limits::nesting);
    try {
        return arena.run([&] { return walker.decode_input(root, input, levels); }) ? &root : nullptr;
    } catch (const std::bad_alloc&) {
        if (!arena.is_over_budget()) throw;
        report_too_many_values(report);
        return nullptr;
    }
}

}  // namespace pkixkey::codec
