// The certificates and CRLs of a PKCS #7 or CMS SignedData, and Netscape's sequence of certificates.
#include "formats/container.hpp"

namespace pkixkey::io {
namespace {

using codec::Frame;
using codec::Node;

/// A list of certificates or CRLs, where CMS has the other kinds under context tags.
struct SignedList {
    const codec::Type* type;
    std::string_view other_kinds;
};

constexpr SignedList certificate_list{&types::Certificate, "an attribute certificate or another kind of certificate"};
constexpr SignedList crl_list{&types::CertificateList, "an OCSP response or another kind of revocation information"};

void add_list(const Frame& frame, const Node* list, const SignedList& kind, Contents& contents) {
    if (list == nullptr) return;
    for (const Node& item : *list) {
        const ByteView member = frame.member(item);
        if (der::read_header(member).tag < der::tag::context) {
            contents.pieces.push_back({member, kind.type});
        } else {
            contents.pieces.push_back(
                {.findings = {fault(not_covered_rule, "this member of the container is {}, which pkixkey does not read",
                                    kind.other_kinds)}});
        }
    }
}

void add_signed_data(const Frame& frame, Contents& contents) {
    add_list(frame, frame.root()->find(member::certificates), certificate_list, contents);
    add_list(frame, frame.root()->find(member::crls), crl_list, contents);
}

void add_netscape_sequence(const Frame& frame, Contents& contents) {
    add_list(frame, frame.root(), certificate_list, contents);
}

struct ContentEntry {
    const codec::Oid* oid;
    const codec::Type* type;
    void (*add)(const Frame& frame, Contents& contents);
};

constexpr ContentEntry content_entries[] = {
    {&oid::id_signedData, &types::SignedData, add_signed_data},
    {&oid::netscape_cert_sequence, &types::NetscapeCertificateSequence, add_netscape_sequence},
};

const ContentEntry* content_entry(ByteView start) noexcept {
    const auto* entry = std::ranges::find(content_entries, leading_oid(start), &ContentEntry::oid);
    return entry != std::end(content_entries) ? entry : nullptr;
}

Contents open_pkcs7(ByteView bytes, const Reading& reading) {
    constexpr std::string_view here = "in the PKCS #7 container";
    const Frame info(types::ContentInfo, bytes, reading.limits);
    if (!info.errors().empty()) return Contents::refused(faults_in(here, info.errors()));
    const ContentEntry* entry = content_entry(bytes);
    const Node* content = info.root()->find(member::content);
    if (entry == nullptr || content == nullptr) return {};
    const Frame frame(*entry->type, info.member(*content), reading.limits);
    if (!frame.errors().empty()) return Contents::refused(faults_in(here, frame.errors()));
    Contents contents;
    entry->add(frame, contents);
    return contents;
}

}  // namespace

extern constexpr Container pkcs7_container{
    .name = "PKCS #7",
    .labels = {"PKCS7", "CMS", "PKCS #7 SIGNED DATA"},
    .starts = [](ByteView start) { return content_entry(start) != nullptr; },
    .open = open_pkcs7,
};

}  // namespace pkixkey::io
