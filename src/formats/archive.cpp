#include "formats/archive.hpp"

#include "core/octets.hpp"
#include "formats/file_finding.hpp"

namespace pkixkey::io {
namespace {

using namespace std::string_view_literals;

struct ArchiveKind {
    std::string_view what;
    std::string_view magic;
    std::size_t offset = 0;
};

constexpr ArchiveKind archive_kinds[] = {
    {"a file compressed with gzip", "\x1f\x8b\x08"},
    {"a file compressed with bzip2", "1AY&SY", 4},
    {"a file compressed with xz", "\xfd\x37zXZ"},
    {"a file compressed with Zstandard", "\x28\xb5\x2f\xfd"},
    {"a file compressed with LZ4", "\x04\x22\x4d\x18"},
    {"a file compressed with lzip", "LZIP\1"},
    {"a file compressed with lzop", "\x89LZO"},
    {"a file compressed with LZMA", "\x5d\0\0"sv},
    {"a file compressed with compress", "\x1f\x9d\x90"},
    {"a zip archive", "PK\3\4"},
    {"a tar archive", "ustar\0"sv, 257},
    {"a tar archive", "ustar  \0"sv, 257},
    {"a 7z archive", "7z\xbc\xaf\x27\x1c"},
    {"a RAR archive", "Rar!\x1a\7"},
    {"an ar archive or a Debian package", "!<arch>\n"},
    {"a cpio archive", "07070100"},
    {"a cpio archive", "07070200"},
    {"an RPM archive", "\xed\xab\xee\xdb"},
    {"a cabinet archive", "MSCF\0\0\0\0"sv},
};

}  // namespace

std::optional<Block> refuse_archive(ByteView head) {
    for (const auto& [what, magic, offset] : archive_kinds) {
        if (head.size() < offset || !as_text(head).substr(offset).starts_with(magic)) continue;
        Block block =
            refusal(fault(not_covered_rule, "this is {}, which pkixkey does not read; unpack it first", what));
        block.container = "archive";
        return block;
    }
    return std::nullopt;
}

}  // namespace pkixkey::io
