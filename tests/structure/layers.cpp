// Holds each #include against the table of folders in docs/architecture.md.
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

namespace {

namespace fs = std::filesystem;
using Folders = std::set<std::string>;

fs::path source_root() {
    const char* root = std::getenv("PKIXKEY_SOURCE_ROOT");
    BOOST_TEST_REQUIRE(root != nullptr, "run this through `meson test`, which says where the sources are");
    return root;
}

/// What stands between backticks.
Folders quoted_in(const std::string& text) {
    Folders names;
    std::istringstream stream(text);
    for (std::string prose, name; std::getline(stream, prose, '`') && std::getline(stream, name, '`');)
        names.insert(name);
    return names;
}

/// For each folder, itself and the folders of src/ that it may use. It may also use what those may use.
std::map<std::string, Folders> allowed_by_the_page() {
    std::map<std::string, Folders> allowed;
    std::ifstream page(source_root() / "docs/architecture.md");
    for (std::string row; std::getline(page, row);) {
        if (!row.starts_with("| `src/") && !row.starts_with("| `tools/")) continue;
        const std::string folder = row.substr(3, row.find('`', 3) - 3);
        Folders& usable = allowed[folder] = {folder};
        for (const std::string& name : quoted_in(row.substr(row.rfind('|', row.size() - 2)))) {
            const auto lower = allowed.find("src/" + name);
            BOOST_TEST_REQUIRE((lower != allowed.end()), folder << " may use " << name << ", which is not above it");
            usable.insert(lower->second.begin(), lower->second.end());
        }
    }
    return allowed;
}

/// The folder of ours that a line includes from; empty if there is none.
std::string included_folder(const std::string& line, const std::string& own) {
    if (!line.starts_with("#include ")) return {};
    std::string path = line.substr(10, line.find_first_of("\">", 10) - 10);
    const std::string first = path.substr(0, path.find('/'));
    if (first == "pkixkey") return "src/include";
    if (path == "schema_names.hpp" || path == "asn1c_types.h") return "src/codec";
    if (first == "..") return path;
    return first == path ? own : fs::exists(source_root() / "src" / first) ? "src/" + first : "";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layers)

BOOST_AUTO_TEST_CASE(the_page_has_every_folder) {
    const auto allowed = allowed_by_the_page();
    for (const fs::directory_entry& entry : fs::directory_iterator(source_root() / "src"))
        if (entry.is_directory())
            BOOST_TEST(allowed.contains("src/" + entry.path().filename().string()), entry.path() << " has no row");
    BOOST_TEST((allowed.at("tools/cli") == Folders{"tools/cli", "src/include"}));
}

BOOST_AUTO_TEST_CASE(a_folder_includes_only_what_it_may_use) {
    std::size_t includes = 0;
    for (const auto& [folder, usable] : allowed_by_the_page()) {
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(source_root() / folder)) {
            std::ifstream file(entry.path());
            for (std::string line; entry.is_regular_file() && std::getline(file, line);) {
                const std::string used = included_folder(line, folder);
                if (used.empty()) continue;
                ++includes;
                BOOST_TEST(usable.contains(used), entry.path() << " may not have " << line);
            }
        }
    }
    BOOST_TEST(includes > 100U);
}

BOOST_AUTO_TEST_CASE(attributes_stand_in_one_header_and_the_library_includes_no_system_header) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(source_root() / "src")) {
        const fs::path name = entry.path().filename();
        // An installed header cannot include core/attributes.h.
        const bool may_have_attributes = name == "attributes.h" || name == "api.hpp" || name == "pkixkey.h";
        std::ifstream file(entry.path());
        for (std::string line; entry.is_regular_file() && std::getline(file, line);) {
            const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
            if (!may_have_attributes && (has("__attribute__") || has("gnu::") || has("__declspec")))
                BOOST_ERROR(entry.path() << " needs a macro of core/attributes.h for " << line);
            if (has("<sys/") || has("<linux/") || has("<unistd.h>") || has("<fcntl.h>") || has("<pthread.h>"))
                BOOST_ERROR(entry.path() << " may not have " << line);
        }
    }
    BOOST_TEST(fs::exists(source_root() / "src/core/attributes.h"));
}

BOOST_AUTO_TEST_CASE(an_include_is_traced_to_its_folder) {
    BOOST_TEST(included_folder("#include \"rules/ec/curve.hpp\"", "src/math") == "src/rules");
    BOOST_TEST(included_folder("#include <core/report.hpp>", "tools/cli") == "src/core");
    BOOST_TEST(included_folder("#include \"schema_names.hpp\"", "src/der") == "src/codec");
    BOOST_TEST(included_folder("#include <fmt/core.h>", "src/der").empty());
}

BOOST_AUTO_TEST_SUITE_END()
