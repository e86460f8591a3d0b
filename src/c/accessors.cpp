// The functions of pkixkey.h that read a handle. None of them allocates.
#include <algorithm>

#include "c/handles.hpp"

namespace {

template <class Handle>
const char* text_of(const Handle* handle, std::string Handle::*member) noexcept {
    return handle != nullptr && !(handle->*member).empty() ? (handle->*member).c_str() : nullptr;
}

template <class Item>
const Item* item_at(const std::vector<Item>& items, std::size_t index) noexcept {
    return index < items.size() ? &items[index] : nullptr;
}

const unsigned char* start_of(pkixkey::ByteView octets, std::size_t* size) noexcept {
    if (size != nullptr) *size = octets.size();
    return octets.empty() ? nullptr : octets.data();
}

const char* fingerprint_of_kind(const pkixkey::Fingerprints& prints, std::string_view kind) noexcept {
    if (kind == "sha256") return text_of(&prints, &pkixkey::Fingerprints::sha256);
    if (kind == "key_identifier") return text_of(&prints, &pkixkey::Fingerprints::key_identifier);
    if (kind == "jwk" && prints.jwk) return prints.jwk->c_str();
    return kind == "openssh" && prints.openssh ? prints.openssh->c_str() : nullptr;
}

}  // namespace

const pkixkey_verdict* pkixkey_policy_verdict(const pkixkey_policy* policy) {
    return policy != nullptr ? &policy->verdict : nullptr;
}

int pkixkey_verdicts_ok(const pkixkey_verdicts* verdicts) {
    return verdicts != nullptr && !verdicts->all.empty() && std::ranges::all_of(verdicts->all, &pkixkey_verdict::ok)
               ? 1
               : 0;
}

const pkixkey_verdict* pkixkey_verdicts_at(const pkixkey_verdicts* verdicts, size_t index) {
    if (verdicts == nullptr) return nullptr;
    return verdicts->all.empty() && index == 0 ? &pkixkey::c::verdict_without_memory() : item_at(verdicts->all, index);
}

int pkixkey_verdict_ok(const pkixkey_verdict* verdict) {
    return verdict != nullptr && verdict->ok ? 1 : 0;
}

const char* pkixkey_verdict_type(const pkixkey_verdict* verdict) {
    return text_of(verdict, &pkixkey_verdict::type);
}

const char* pkixkey_verdict_algorithm(const pkixkey_verdict* verdict) {
    return text_of(verdict, &pkixkey_verdict::algorithm);
}

const char* pkixkey_verdict_curve(const pkixkey_verdict* verdict) {
    return text_of(verdict, &pkixkey_verdict::curve);
}

unsigned pkixkey_verdict_bits(const pkixkey_verdict* verdict) {
    return verdict != nullptr ? verdict->bits : 0;
}

size_t pkixkey_verdict_line(const pkixkey_verdict* verdict) {
    return verdict != nullptr ? verdict->block.line : 0;
}

int pkixkey_verdict_is_private(const pkixkey_verdict* verdict) {
    return verdict != nullptr && verdict->is_private ? 1 : 0;
}

const pkixkey_finding* pkixkey_verdict_finding(const pkixkey_verdict* verdict, size_t index) {
    return verdict != nullptr ? item_at(verdict->findings, index) : nullptr;
}

const pkixkey_note* pkixkey_verdict_note(const pkixkey_verdict* verdict, size_t index) {
    return verdict != nullptr ? item_at(verdict->notes, index) : nullptr;
}

const char* pkixkey_verdict_fingerprint(const pkixkey_verdict* verdict, const char* kind) {
    return verdict != nullptr && kind != nullptr ? fingerprint_of_kind(verdict->fingerprints, kind) : nullptr;
}

const unsigned char* pkixkey_verdict_public_key(const pkixkey_verdict* verdict, size_t* size) {
    return start_of(verdict != nullptr ? verdict->public_key : pkixkey::ByteView(), size);
}

const unsigned char* pkixkey_verdict_bytes(const pkixkey_verdict* verdict, size_t* size) {
    return start_of(verdict != nullptr ? verdict->bytes : pkixkey::ByteView(), size);
}

int pkixkey_finding_is_error(const pkixkey_finding* finding) {
    return finding != nullptr && finding->is_error ? 1 : 0;
}

const char* pkixkey_finding_rule(const pkixkey_finding* finding) {
    return finding != nullptr ? finding->rule.c_str() : nullptr;
}

const char* pkixkey_finding_message(const pkixkey_finding* finding) {
    return finding != nullptr ? finding->message.c_str() : nullptr;
}

const char* pkixkey_finding_source(const pkixkey_finding* finding) {
    return finding != nullptr ? finding->source.c_str() : nullptr;
}

const char* pkixkey_finding_path(const pkixkey_finding* finding) {
    return finding != nullptr ? finding->path.c_str() : nullptr;
}

size_t pkixkey_finding_offset(const pkixkey_finding* finding) {
    return finding != nullptr ? finding->offset : 0;
}

const char* pkixkey_note_name(const pkixkey_note* note) {
    return text_of(note, &pkixkey_note::name);
}

const char* pkixkey_note_message(const pkixkey_note* note) {
    return text_of(note, &pkixkey_note::message);
}
