// The order of a rewriting: mend the text, convert each object, edit the file, and read the result again.
#include "pkixkey/rewrite.hpp"

#include "convert/conversion.hpp"
#include "core/failure.hpp"
#include "formats/editing/editor.hpp"
#include "formats/file_finding.hpp"
#include "formats/file_reader.hpp"
#include "pkixkey/identity.hpp"

namespace pkixkey {
namespace converting {
namespace {

std::vector<io::Find> all_finds(io::Splitter& splitter) {
    std::vector<io::Find> finds;
    while (std::optional<io::Find> find = splitter.next()) finds.push_back(*std::move(find));
    return finds;
}

class Rewriter {
public:
    Rewriter(ByteView file, const Changes& changes, const Opening& opening, const Options& options,
             const Listener& listener)
        : file_(file),
          changes_(changes),
          opening_(opening),
          options_(options),
          listener_(listener),
          keyring_(opening.password) {}

    Result<Converted> run() {
        if (changes_.repair) mend_text();
        finds_ = read(file_);
        io::FileEditor editor(file_);
        for (std::size_t index = 0; index < finds_.size(); ++index) convert_object(index, editor);
        if (has_error(findings_)) return Result<Converted>(std::move(findings_));
        whole_.bytes = editor.finish();
        if (!replacements_.empty() && !reads_as_meant(whole_.bytes))
            io::cannot_write_back("the file would then be read in another way");
        return {std::move(whole_), std::move(findings_)};
    }

private:
    std::vector<io::Find> read(ByteView file) {
        keyring_.iterations = 0;
        return all_finds(*io::read_file(io::memory_source(file), keyring_, options_.limits));
    }

    void tell(std::size_t index, const Block& block, const Result<Converted>& result) {
        if (listener_) listener_(index, block, result);
        findings_.insert(findings_.end(), result.findings().begin(), result.findings().end());
        if (!result) return;
        whole_.notes.insert(whole_.notes.end(), result->notes.begin(), result->notes.end());
        whole_.is_private |= result->is_private;
        if (whole_.left_behind.empty()) whole_.left_behind = result->left_behind;
    }

    /// Faults in the text around a key come first, since mending them may move or part its lines.
    void mend_text() {
        io::FileEditor editor(file_);
        std::vector<io::Find> finds = all_finds(*io::split_decoded_file(io::memory_source(file_), {options_.limits}));
        bool has_mends = false;
        for (std::size_t index = 0; index < finds.size(); ++index)
            for (io::Mend& mend : finds[index].mends) {
                const io::Site& site = finds[index].site;
                mend.edit ? editor.add(site, *std::move(mend.edit)) : editor.level_of(site).make_narrow();
                tell(index, finds[index].block, {Converted{.notes = {std::string(mend.note)}}, {}});
                has_mends = true;
            }
        if (has_mends) file_ = mended_ = editor.finish();
    }

    void convert_object(std::size_t index, io::FileEditor& editor) {
        const io::Find& find = finds_[index];
        Conversion conversion(changes_, options_);
        conversion.stays_in_place = true;
        Result<Converted> result = run_conversion(find.block, opening_, conversion);
        if (result && conversion.replacement) try {
                const io::Rewriting& written = conversion.replacement->written;
                if (written.edits.empty() && !written.octets.empty())
                    editor.replace(find.site, written.octets, conversion.replacement->label);
                for (const auto& [range, text] : written.edits)
                    editor.add(find.site,
                               {{find.site.body.begin + range.begin, find.site.body.begin + range.end}, text});
                replacements_.emplace(index, *std::move(conversion.replacement));
            } catch (const Failure& failure) {
                result = Result<Converted>({failure.finding()});
            }
        tell(index, find.block, result);
    }

    /// Each new object must be found in the place of the old one, and each other object as it was.
    bool reads_as_meant(ByteView rewritten) {
        const std::vector<io::Find> again = read(rewritten);
        if (again.size() != finds_.size()) return false;
        for (std::size_t index = 0; index < again.size(); ++index) {
            const Block &before = finds_[index].block, &after = again[index].block;
            const auto replacement = replacements_.find(index);
            if (has_error(after.findings) || after.notation != before.notation) return false;
            if (replacement == replacements_.end() && after.bytes == before.bytes) continue;
            if (replacement != replacements_.end() && after.notation.empty() &&
                after.bytes == replacement->second.written.octets)
                continue;
            // A JWK or an OpenSSH line also changes where another key stands inside it.
            const Result<Value> meant = replacement != replacements_.end()
                                            ? Result<Value>(replacement->second.value, {})
                                            : check(before).result;
            if (after.notation.empty() || !is_same_key(check(after).result, meant)) return false;
        }
        return true;
    }

    static bool is_same_key(const Result<Value>& one, const Result<Value>& other) {
        const auto identity_of = [](const Result<Value>& key) {
            throw_if_out_of_memory(key.findings());
            if (!key) return std::optional<KeyIdentity>();
            const Result<KeyIdentity> identity = KeyIdentity::of(*key);
            throw_if_out_of_memory(identity.findings());
            return identity ? std::optional(*identity) : std::nullopt;
        };
        const std::optional<KeyIdentity> first = identity_of(one);
        return first && first == identity_of(other) &&
               PrivateKey::from(*one).has_value() == PrivateKey::from(*other).has_value();
    }

    ByteView file_;
    const Changes& changes_;
    const Opening& opening_;
    const Options& options_;
    const Listener& listener_;
    io::Keyring keyring_;
    SecretBytes mended_;
    std::vector<io::Find> finds_;
    std::map<std::size_t, Replacement> replacements_;
    Converted whole_;
    std::vector<Finding> findings_;
};

}  // namespace
}  // namespace converting

// NOLINTNEXTLINE(bugprone-exception-escape): a Result is asked for its value only after it was tested.
Result<Converted> rewrite(ByteView file, const Changes& changes, const Opening& opening, const Options& options,
                          const Listener& listener) noexcept {
    try {
        return converting::Rewriter(file, changes, opening, options, listener).run();
    } catch (...) {
        return Result<Converted>(findings_of_exception());
    }
}

}  // namespace pkixkey
