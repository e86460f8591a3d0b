#include "formats/container.hpp"

#include "core/failure.hpp"
#include "der/gate.hpp"
#include "der/outline.hpp"
#include "formats/detect_type.hpp"
#include "formats/object_buffer.hpp"

namespace pkixkey::io {

extern const Container attestation_container;
extern const Container java_key_store_container;
extern const Container passport_container;
extern const Container pkcs12_container;
extern const Container pkcs7_container;

namespace {

constexpr const Container* container_entries[] = {&pkcs7_container, &pkcs12_container, &java_key_store_container,
                                                  &attestation_container, &passport_container};

class ContainerSplitter final : public Splitter {
public:
    ContainerSplitter(const Container& container, Block whole, const Reading& reading)
        : container_(container), whole_(std::move(whole)), limits_(reading.limits) {
        const ByteView bytes = whole_.bytes, element = container.is_ber ? der::Outline(bytes).encoding() : bytes;
        try {
            contents_ = container.open(element.empty() ? bytes : element, reading);
        } catch (const Failure& failure) {
            contents_ = Contents::refused({failure.finding()});
        }
        is_empty_ = contents_.pieces.empty();
        if (is_empty_) add_fault("holds no key, certificate or CRL");
        if (!element.empty() && element.size() < bytes.size()) add_rest(bytes.subspan(element.size()));
    }

    std::optional<Find> next() override {
        if (given_ == contents_.pieces.size()) return std::nullopt;
        Piece& piece = contents_.pieces[given_++];
        Block block{.line = whole_.line,
                    .findings = whole_.findings,
                    .container = container_.name,
                    .was_encrypted = piece.was_encrypted,
                    .is_guess = is_empty_};
        if (piece.type != nullptr) block.label = traits_of(*piece.type).labels[0];
        if (given_ == 1) block.notes = whole_.notes;
        if (contents_.note && (given_ == 1 || piece.type == &types::OneAsymmetricKey))
            block.notes.push_back(*contents_.note);
        std::ranges::copy(contents_.warnings, std::back_inserter(block.findings));
        std::ranges::move(piece.findings, std::back_inserter(block.findings));
        if (const Container* inner = container_starting(piece.bytes)) {
            block.findings.push_back(fault(bad_container, "a {} container stands in place of a member of this {} one",
                                           inner->name, container_.name));
        } else if (piece.bytes.empty() && piece.findings.empty()) {
            block.findings.push_back(fault(bad_container, "a member of the {} container is empty", container_.name));
        } else {
            ObjectBuffer object(limits_);
            object.append(piece.bytes);
            object.finish(block);
        }
        return Find{std::move(block)};
    }

private:
    void add_fault(std::string_view what) {
        contents_.pieces.push_back({.findings = {fault(bad_container, "the {} container {}", container_.name, what)}});
    }

    void add_rest(ByteView rest) {
        if (!der::is_padding(rest))
            return add_fault(fmt::format("is followed by {} octet(s), which were not read", rest.size()));
        add_fault(
            fmt::format("is followed by {} octet(s) of padding; `pkixkey convert --repair` mends this", rest.size()));
        contents_.pieces.back().bytes = rest;
    }

    const Container& container_;
    Block whole_;
    Limits limits_;
    Contents contents_;
    std::size_t given_ = 0;
    /// Such as a signature without certificates, which is no reason to report its file in a folder.
    bool is_empty_ = false;
};

/// The label is believed for a damaged block, but not for one that is plainly something else.
bool is_labelled_as(const Container& container, const Block& block) noexcept {
    const auto is_label = [&](std::string_view label) { return !label.empty() && same_label(label, block.label); };
    return std::ranges::any_of(container.labels, is_label) && container_starting(block.bytes) == nullptr &&
           !detect_type(Clues(block.bytes, {})).is_anything();
}

}  // namespace

extern const RuleList container_rules{&bad_container};

const Container* container_starting(ByteView start) noexcept {
    for (const Container* container : container_entries)
        if (container->starts(start)) return container;
    return nullptr;
}

std::unique_ptr<Splitter> split_container(Block& block, const Reading& reading) {
    if (block.bytes.empty() || !block.dek_info.empty() || !block.notation.empty()) return nullptr;
    for (const Container* container : container_entries)
        if (container->starts(block.bytes) || is_labelled_as(*container, block))
            return std::make_unique<ContainerSplitter>(*container, std::move(block), reading);
    return nullptr;
}

bool is_padding_of_container(const Block& block) noexcept {
    return !block.container.empty() && block.label.empty() && der::is_padding(block.bytes);
}

Finding unopened(const Container& container) {
    return fault(not_covered_rule,
                 "this is a {} container, and no single object; give it to a Reader, unencrypted, and check each "
                 "block that the Reader gives",
                 container.name);
}

std::vector<Finding> faults_in(std::string_view part, std::vector<Finding> findings) {
    for (Finding& finding : findings) finding = reported_elsewhere(std::move(finding), part);
    return findings;
}

const codec::Oid* leading_oid(ByteView start) noexcept {
    constexpr std::uint8_t sequence = der::tag::sequence | der::tag::constructed_bit;
    if (start.empty() || start[0] != sequence) return nullptr;
    const ByteView inside = start.subspan(der::read_header(start).size);
    if (inside.empty() || inside[0] != der::tag::oid) return nullptr;
    return codec::find_oid(der::Outline(inside).contents());
}

}  // namespace pkixkey::io
