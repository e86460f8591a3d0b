// A cryptographic bill of materials: a component for each kind of key, for each key, and for each certificate.
#include <map>

#include "escape.hpp"
#include "inventory/reports.hpp"
#include "pkixkey/oids.hpp"

namespace pkixkey::cli::inventory {
namespace {

class Cbom {
public:
    void print(const Keys& keys) {
        out_ += R"({"bomFormat":"CycloneDX","specVersion":"1.6","version":1,"metadata":{"tools":{"components":[)"
                R"({"type":"application","name":"pkixkey","version":")" PKIXKEY_VERSION R"("}]}},"components":[)";
        for (const Key& key : keys.all()) {
            const auto [kind, is_new] = kinds_.emplace(key.kind(), kinds_.size());
            if (is_new) add_algorithm(key, kind->second);
            add_key(key, kind->second);
            for (std::size_t at = 0; at < key.places.size(); ++at)
                if (key.places[at].is_certificate()) add_certificate(key, at);
        }
        out_ += "\n]}\n";
        pass_on();
    }

private:
    void pass_on() {
        standard_output().write(out_);
        out_.clear();
    }

    void begin_component(std::string_view reference, std::string_view name) {
        pass_on();
        append(out_, R"({}{{"type":"cryptographic-asset","bom-ref":"{}","name":)", std::exchange(separator_, ",\n"),
               reference);
        append_json(out_, name);
    }

    void add_algorithm(const Key& key, std::size_t number) {
        begin_component(fmt::format("algorithm:{}", number), key.kind());
        out_ += R"(,"cryptoProperties":{"assetType":"algorithm")";
        if (const std::optional<OidDescription> oid = find_oid(key.algorithm))
            append(out_, R"(,"oid":"{}")", oid->dotted);
        append_json(out_ += R"(,"algorithmProperties":{"parameterSetIdentifier":)",
                    key.bits ? std::to_string(*key.bits) : std::string(key.algorithm));
        if (!key.curve.empty()) append_json(out_ += R"(,"curve":)", key.curve);
        // The level 0 says that none of NIST's categories is met.
        out_ += key.is_post_quantum ? "}}}" : R"(,"nistQuantumSecurityLevel":0}}})";
    }

    void add_key(const Key& key, std::size_t algorithm) {
        begin_component("key:" + key.sha256, key.kind());
        append(out_,
               R"(,"hashes":[{{"alg":"SHA-256","content":"{0}"}}],"cryptoProperties":{{"assetType":)"
               R"("related-crypto-material","relatedCryptoMaterialProperties":{{"type":"{1}-key","id":"{0}",)"
               R"("algorithmRef":"algorithm:{2}")",
               key.sha256, key.has_private_key() ? "private" : "public", algorithm);
        if (key.bits) append(out_, R"(,"size":{})", *key.bits);
        append(
            out_,
            R"(}}}},"properties":[{{"name":"pkixkey:ok","value":"{}"}},{{"name":"pkixkey:post_quantum","value":"{}"}})",
            !key.has_error(), key.is_post_quantum);
        for (const Finding& finding : key.findings) {
            append(out_, R"(,{{"name":"pkixkey:{}:{}","value":)",
                   finding.severity == Severity::error ? "error" : "warning", finding.rule);
            append_json(out_, finding.message);
            out_ += '}';
        }
        out_ += ']';
        end_with_places(key.places);
    }

    void add_certificate(const Key& key, std::size_t at) {
        const Place& place = key.places[at];
        const std::string subject = place.subject.value_or("");
        begin_component(fmt::format("certificate:{}:{}", key.sha256, at), subject.empty() ? "certificate" : subject);
        append(out_,
               R"(,"cryptoProperties":{{"assetType":"certificate","certificateProperties":{{)"
               R"("certificateFormat":"X.509","subjectPublicKeyRef":"key:{}")",
               key.sha256);
        if (place.subject) append_json(out_ += R"(,"subjectName":)", subject);
        if (!place.not_after.empty()) append_json(out_ += R"(,"notValidAfter":)", place.not_after);
        out_ += "}}";
        end_with_places({&place, 1});
    }

    /// An occurrence has no member for the index of an object, so that goes with its type.
    void end_with_places(std::span<const Place> places) {
        out_ += R"(,"evidence":{"occurrences":[)";
        for (const Place& place : places) {
            append_json(out_ += &place == places.data() ? R"({"location":)" : R"(,{"location":)", *place.file);
            if (place.line > 0) append(out_, R"(,"line":{})", place.line);
            append(out_, R"(,"additionalContext":"{}, index {}"}})", place.type.empty() ? "key" : place.type,
                   place.index);
            pass_on();
        }
        out_ += "]}}";
    }

    Buffer out_;
    std::string_view separator_ = "\n";
    std::map<std::string, std::size_t> kinds_;
};

}  // namespace

void print_cbom(const Keys& keys) {
    Cbom().print(keys);
}

}  // namespace pkixkey::cli::inventory
