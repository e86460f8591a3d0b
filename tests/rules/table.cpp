#include "rules/table.hpp"

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <fstream>
#include <map>
#include <set>

#include "core/profile.hpp"

using namespace pkixkey;
using namespace samples;

void Table::operator()(std::string_view rule, std::string_view path, Outcome broken, Outcome near) {
    rows.push_back({rule, path, std::move(broken), std::move(near)});
}

void Table::operator()(std::string_view rule, std::string_view path, std::string_view type, const Bytes& broken,
                       const Bytes& near, const Options& options) {
    (*this)(rule, path, run(type, broken, options), run(type, near, options));
}

namespace {

const std::vector<Row>& all_rows() {
    static const Table table = [] {
        Table made;
        for (const auto add : {add_encoding_rows, add_curve_rows, add_key_rows, add_edwards_rows, add_lattice_rows,
                               add_composite_rows, add_weak_modulus_rows, add_certificate_rows, add_file_rows,
                               add_container_rows, add_notation_rows, add_module_rows, add_policy_rows})
            add(made);
        return made;
    }();
    return table.rows;
}

std::map<std::string_view, RuleDescription> catalogue() {
    std::map<std::string_view, RuleDescription> by_id;
    for (const RuleDescription& rule : rules()) by_id[rule.id] = rule;
    return by_id;
}

std::string_view family_of(std::string_view id) {
    return id.substr(0, id.find('.'));
}

/// citations.cpp tests the sources of these.
const std::set<std::string_view> cites_its_algorithm{"composite.encoding",
                                                     "composite.rsa-bits",
                                                     "composite.size",
                                                     "der.private-key",
                                                     "dh.generator",
                                                     "dh.p",
                                                     "dh.public-key",
                                                     "input.jwk-member",
                                                     "point.small-order",
                                                     "private.public-key-mismatch",
                                                     "private.range",
                                                     "schema.missing-parameters",
                                                     "schema.size",
                                                     "schema.surplus-parameters",
                                                     "schema.type",
                                                     "signature.ecdsa-null",
                                                     "signature.signer-key",
                                                     "usage.encipher-and-decipher",
                                                     "usage.issuer-with-encryption",
                                                     "usage.not-allowed",
                                                     "usage.only-without-agreement"};

const std::set<std::string_view> families{"input",   "der",     "schema", "field",   "curve",    "point",
                                          "private", "rsa",     "dsa",    "dh",      "kea",      "signature",
                                          "usage",   "profile", "limit",  "lattice", "composite"};

}  // namespace

BOOST_AUTO_TEST_SUITE(rule_table)

BOOST_AUTO_TEST_CASE(every_rule_has_a_row) {
    for (const RuleDescription& rule : rules())
        BOOST_TEST(std::ranges::count(all_rows(), rule.id, &Row::rule) > 0, rule.id << " has no row in tests/rules");
}

BOOST_AUTO_TEST_CASE(a_broken_input_gets_its_rule_and_no_other) {
    const auto known = catalogue();
    for (const Row& row : all_rows()) {
        BOOST_TEST_INFO_SCOPE(row.rule << ", found: " << row.broken.rules());
        const Finding* finding = row.broken.find(row.rule);
        BOOST_TEST((finding != nullptr && known.contains(row.rule)));
        if (finding == nullptr || !known.contains(row.rule)) continue;
        const RuleDescription& rule = known.at(row.rule);
        BOOST_TEST_MESSAGE(row.rule << " at " << finding->path << ": " << finding->message);
        BOOST_TEST(row.broken.ok == (finding->severity == Severity::warning));
        BOOST_TEST((finding->severity == rule.severity || rule.depends_on_profile));
        BOOST_TEST((finding->source == rule.source ||
                    finding->source == profile_data(Profile::cabf_tls).source_of(rule.id) ||
                    cites_its_algorithm.contains(rule.id)));
        BOOST_TEST(!finding->message.empty());
        BOOST_TEST((row.path.empty() ? finding->path.empty() : finding->path.ends_with(row.path)), finding->path);
        for (const Finding& other : row.broken.findings)
            BOOST_TEST((other.rule == row.rule || row.near.find(other.rule) != nullptr), "also " << other.rule);
    }
}

BOOST_AUTO_TEST_CASE(a_near_input_passes) {
    for (const Row& row : all_rows())
        BOOST_TEST((row.near.ok && row.near.find(row.rule) == nullptr), row.rule << ", found: " << row.near.rules());
}

BOOST_AUTO_TEST_CASE(rules_are_distinct_and_described) {
    BOOST_TEST(catalogue().size() == rules().size());
    for (const RuleDescription& rule : rules())
        BOOST_TEST((families.contains(family_of(rule.id)) && !rule.source.empty() && rule.summary.ends_with('.')),
                   rule.id);
}

BOOST_AUTO_TEST_CASE(the_conformance_page_names_only_rules_that_exist) {
    const char* path = std::getenv("PKIXKEY_CONFORMANCE_PAGE");
    BOOST_TEST_REQUIRE(path != nullptr, "run this through `meson test`, which says where the page is");
    const auto known = catalogue();
    std::ifstream page(path);
    std::size_t named = 0;
    for (std::string prose, code; std::getline(page, prose, '`') && std::getline(page, code, '`');) {
        if (code.find('.') == std::string::npos) continue;
        BOOST_TEST(known.contains(code), code << " is no rule");
        ++named;
    }
    BOOST_TEST(named > 0U);
}

BOOST_AUTO_TEST_SUITE_END()
