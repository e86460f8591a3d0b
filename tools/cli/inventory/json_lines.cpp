#include "escape.hpp"
#include "findings.hpp"
#include "inventory/reports.hpp"

namespace pkixkey::cli::inventory {
namespace {

void append_json_place(Buffer& out, const Place& place) {
    append_json(out += R"({"file":)", *place.file);
    append(out, R"(,"line":{},"index":{},"type":)", place.line > 0 ? std::to_string(place.line) : "null", place.index);
    append_json_or_null(out, place.type);
    if (place.is_certificate()) {
        out += R"(,"subject":)";
        if (place.subject)
            append_json(out, *place.subject);
        else
            out += "null";
        append_json_or_null(out += R"(,"not_after":)", place.not_after);
    }
    out += '}';
}

}  // namespace

void print_json_lines(const Keys& keys) {
    Buffer out;
    for (const Key& key : keys.all()) {
        append(out, R"({{"sha256":"{}","algorithm":)", key.sha256);
        append_json(out, key.algorithm);
        append_json_or_null(out += R"(,"curve":)", key.curve);
        append(out, R"(,"bits":{},"private":{},"post_quantum":{},"places":[)",
               key.bits ? std::to_string(*key.bits) : "null", key.has_private_key(), key.is_post_quantum);
        for (const Place& place : key.places) {
            append_json_place(out += &place == key.places.data() ? "" : ",", place);
            standard_output().write(out);
            out.clear();
        }
        append(out, R"(],"ok":{},)", !key.has_error());
        append_json_findings(out, key.findings);
        standard_output().write(out += "}\n");
        out.clear();
    }
}

}  // namespace pkixkey::cli::inventory
