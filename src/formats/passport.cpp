// Data group 15 of a passport's chip, which holds the public key for active authentication.
#include "der/tlv.hpp"
#include "formats/container.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {
namespace {

bool starts_like_data_group(ByteView start) {
    constexpr std::uint8_t application_15 = 0x6f;
    if (start.empty() || start[0] != application_15) return false;
    const Clues key(der::Outline(start).contents(), {});
    return key.inner_members.starts_with('D') &&
           (key.members == "SK" || member_of(sets::PublicKeyAlgorithms, key.object[0]) != nullptr);
}

Contents open_data_group(ByteView bytes, const Reading& reading) {
    const codec::Frame frame(types::DataGroup15, bytes, reading.limits);
    if (!frame.errors().empty()) return Contents::refused(faults_in("in the passport's DG15", frame.errors()));
    return {.pieces = {{frame.member((*frame.root())[member::activeAuthenticationKey]), &types::SubjectPublicKeyInfo}}};
}

}  // namespace

extern constexpr Container passport_container{
    .name = "DG15",
    .labels = {},
    .starts = starts_like_data_group,
    .open = open_data_group,
    .most_octets = Limits{}.object_octets,
};

}  // namespace pkixkey::io
