#include "search.hpp"

#include <algorithm>
#include <cctype>

#include "findings.hpp"

namespace pkixkey::cli {
namespace {

constexpr std::string_view skipped_rule = "input.skipped";

bool has_key_extension(std::string_view path) {
    constexpr std::string_view extensions[] = {"pem", "der", "crt", "cer", "cert", "crl", "csr", "req", "p10",
                                               "key", "pub", "p8",  "pk8", "p7b",  "p7c", "p12", "pfx", "jwk"};
    const std::string_view name = path.substr(path.rfind('/') + 1);
    const std::size_t dot = name.rfind('.');
    if (dot == 0 || dot == std::string_view::npos) return false;
    std::string extension(name.substr(dot + 1));
    for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return std::ranges::count(extensions, extension) > 0;
}

}  // namespace

bool Search::search(const std::string& path) {
    const std::size_t before = counts_.key_files + counts_.unreadable;
    if (is_folder(path)) {
        counts_.has_folder = true;
        walk_folder(path, settings_.folder_options(), *this);
    } else {
        read(path, true);
    }
    return counts_.key_files + counts_.unreadable > before;
}

void Search::file(const std::string& path) {
    read(path, has_key_extension(path));
}

void Search::read(const std::string& path, bool must_hold_object) {
    FileName name;
    std::size_t index = 0;
    try {
        InputFile file(path, must_hold_object ? [this] { before_waiting(); } : std::function<void()>());
        settings_.give_password(file.reader(), path);
        while (std::optional<Block> block = file.reader().next()) {
            if (block->is_guess && !must_hold_object) {
                if (block->container == "archive") return skipped(path, std::move(block->findings.at(0).message));
                ++index;
                continue;
            }
            if (!name) name = std::make_shared<const std::string>(path);
            add_block(name, index++, std::move(*block));
        }
        ++counts_.searched;
        counts_.key_files += name ? 1 : 0;
    } catch (const Unreadable& problem) {
        ++counts_.unreadable;
        add_unreadable(path, index, problem);
    }
}

void Search::skipped(const std::string& path, std::string reason) {
    ++counts_.skipped;
    for (const Finding& finding : settled_warning(skipped_rule, std::move(reason), settings_.options()))
        add_skipped(path, finding);
}

void Search::unreadable(const std::string& path, const Unreadable& problem) {
    ++counts_.unreadable;
    add_unreadable(path, 0, problem);
}

}  // namespace pkixkey::cli
