"""tools/abi, on a small library that has the real headers and one function."""
import shutil

import pytest
from programs import ROOT, run

SOURCE = """#include <pkixkey/options.hpp>
#include "private.hpp"
namespace pkixkey {
PKIXKEY_API bool is_strict(const Options& options) { return options.policy != nullptr && options.policy->is_strict; }
}
"""


class Library:
    def __init__(self, folder):
        self.folder = folder
        shutil.copytree(ROOT / "src/include", folder, dirs_exist_ok=True)
        for name in "packaging", "records":
            (folder / name).mkdir()
        (folder / "library.cpp").write_text(SOURCE)
        (folder / "private.hpp").write_text("struct pkixkey::detail::PolicyData { bool is_strict; };")
        assert "Recorded libsmall.so.1.1" in self.abi("record")

    def edit(self, name, old, new):
        text = (self.folder / name).read_text()
        assert old in text
        (self.folder / name).write_text(text.replace(old, new, 1))

    def abi(self, action, status=0, soname="libsmall.so.1.1", debug="-g"):
        run("g++", "-std=c++20", debug, "-shared", "-fPIC", "-fvisibility=hidden", "-I.", f"-Wl,-soname,{soname}",
            f"-Wl,--version-script={ROOT / 'packaging/pkixkey.map'}", "library.cpp", "-o", "packaging/libsmall.so",
            cwd=self.folder)
        return run(ROOT / "tools/abi", action, self.folder, status=status, PKIXKEY_ABI=self.folder / "records")


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


@pytest.mark.parametrize("name, old, new", [
    ("pkixkey/options.hpp", "bool thorough = false;", "bool thorough = false; bool in_the_padding = false;"),
    ("pkixkey/options.hpp", "unsigned nesting = 32;", "unsigned nesting = 32; std::size_t grown = 0;"),
    ("pkixkey/options.hpp", "rfc3279, ecc_draft", "ecc_draft, rfc3279"),
    ("library.cpp", "bool is_strict", "long is_strict"),
    ("library.cpp", "is_strict(const", "is_lenient(const")])
def test_a_break_fails_until_the_soname_is_new(library, name, old, new):
    library.edit(name, old, new)
    for action in "check", "record":
        assert "This breaks programs" in library.abi(action, status=1)
    assert "not recorded" in library.abi("check", status=1, soname="libsmall.so.1.2")
    library.abi("record", soname="libsmall.so.1.2")
    assert "has its recorded" in library.abi("check", soname="libsmall.so.1.2")


def test_a_new_function_fails_until_it_is_recorded(library):
    library.edit("library.cpp", "PKIXKEY_API", "PKIXKEY_API void added() {} PKIXKEY_API")
    assert "added" in library.abi("check", status=1)
    library.abi("record")
    library.abi("check")


def test_a_private_type_may_change(library):
    library.edit("private.hpp", "{", "{ long first;")
    assert "has its recorded" in library.abi("check")


def test_a_build_without_debug_information_does_not_pass(library):
    assert "no debug information" in library.abi("check", status=2, debug="-g0")
