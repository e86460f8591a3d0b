// The subcommands `rules` and `oids`.
#include <nlohmann/json.hpp>

#include "command.hpp"
#include "output.hpp"
#include "pkixkey/finding.hpp"
#include "pkixkey/oids.hpp"

namespace pkixkey::cli {
namespace {

void print(const nlohmann::ordered_json& line) {
    standard_output().write(line.dump() + '\n');
}

std::string joined(std::string_view title, const std::vector<std::string_view>& names) {
    std::string text;
    for (const std::string_view name : names) (text += text.empty() ? title : ", ") += name;
    return text;
}

class Rules final : public Command {
    void declare(Parser& parser) override {
        parser.flag("--json", is_json_, "Print one line of JSON for each rule");
        parser.examples(
            "  pkixkey rules | grep '^curve'\n\nA severity with * is that of the default profile, and differs in "
            "another.");
    }

    Status run() override {
        for (const RuleDescription& rule : rules()) {
            const std::string severity = rule.severity == Severity::error ? "error" : "warning";
            if (is_json_)
                print({{"rule", rule.id},
                       {"severity", severity},
                       {"depends_on_profile", rule.depends_on_profile},
                       {"source", rule.source},
                       {"summary", rule.summary}});
            else
                standard_output().write(fmt::format("{:32} {:8} {} [{}]\n", rule.id,
                                                    severity + (rule.depends_on_profile ? "*" : ""), rule.summary,
                                                    rule.source));
        }
        return Status::ok;
    }

    bool is_json_ = false;
};

class Oids final : public Command {
    void declare(Parser& parser) override {
        parser.words("OID", names_, "Names or dotted forms to look up; all if omitted", false);
        parser.flag("--json", is_json_, "Print one line of JSON for each OID");
        parser.examples("  pkixkey oids P-256\n  pkixkey oids | grep KnownCurves");
    }

    Status run() override {
        if (names_.empty())
            for (const OidDescription& oid : oids()) list(oid);
        Status status = Status::ok;
        for (const std::string& name : names_) {
            if (const std::optional<OidDescription> oid = find_oid(name)) {
                list(*oid);
            } else {
                complain(fmt::format("no OID of the schema is \"{}\"; `pkixkey oids` lists them", name));
                status = Status::error_found;
            }
        }
        return status;
    }

    void list(const OidDescription& oid) const {
        if (is_json_)
            print({{"name", oid.name},
                   {"oid", oid.dotted},
                   {"module", oid.module},
                   {"sets", oid.sets},
                   {"aliases", oid.aliases}});
        else
            standard_output().write(fmt::format("{:40} {:28} {}{}{}\n", oid.name, oid.dotted, oid.module,
                                                joined("; in ", oid.sets), joined("; also called ", oid.aliases)));
    }

    std::vector<std::string> names_;
    bool is_json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_rules() {
    return std::make_unique<Rules>();
}

std::unique_ptr<Command> make_oids() {
    return std::make_unique<Oids>();
}

}  // namespace pkixkey::cli
