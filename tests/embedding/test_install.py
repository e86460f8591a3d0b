"""What an install does to the system around it, and what its headers ask of a compiler."""
import os
import re
import shutil
import sys

import pytest
from programs import ROOT, run

HEADERS = sorted((ROOT / "src/include/pkixkey").glob("*.hpp"))


def test_a_program_of_release_1_0_keeps_its_libraries(install, tmp_path):
    """The libraries here stand for those of that release: they have its file names and sonames."""
    libdir = next(install.prefix.rglob("libpkixkey.a")).parent
    staged = tmp_path / libdir.relative_to("/")
    staged.mkdir(parents=True)
    for name in "pkixkey", "pkixkey-fuzz":
        run("gcc", "-shared", "-xc", "-", f"-Wl,-soname,lib{name}.so.1", "-o", staged / f"lib{name}.so.1.0.0",
            given=f"int {name.replace('-', '_')}(void) {{ return 21; }}".encode())
        (staged / f"lib{name}.so.1").symlink_to(f"lib{name}.so.1.0.0")
        (staged / f"lib{name}.so").symlink_to(f"lib{name}.so.1")
    run("gcc", "-xc", "-", "-L", staged, "-lpkixkey", "-lpkixkey-fuzz", "-o", tmp_path / "old",
        given=b"int pkixkey(void), pkixkey_fuzz(void); int main(void) { return pkixkey() + pkixkey_fuzz(); }")
    run("meson", "install", "-C", install.build, "--no-rebuild", "--destdir", tmp_path)
    run("/sbin/ldconfig", "-n", staged)
    run(tmp_path / "old", status=42, LD_LIBRARY_PATH=staged)
    assert os.readlink(staged / "libpkixkey.so") == "libpkixkey.so.1.1"


@pytest.mark.parametrize("folder, destdir, status, said", [
    ("/searched", "", 0, "refreshed\n"),
    ("/searched", "", 1, "refreshed\nRun ldconfig as root, or programs will not find the new libraries.\n"),
    ("/searched", "/stage", 0, ""),
    ("/other", "", 0, "The loader does not search /other. Link your programs with -Wl,-rpath,/other\n")])
def test_the_loader_is_refreshed_only_for_a_folder_that_it_searches(tmp_path, folder, destdir, status, said):
    (tmp_path / "ldconfig").write_text(
        f"#!/bin/sh\n[ $# = 0 ] && echo refreshed && exit {status}\necho '/searched: (from /etc/ld.so.conf:1)'\n")
    (tmp_path / "ldconfig").chmod(0o755)
    assert run(sys.executable, ROOT / "packaging/refresh_loader.py", folder, PATH=tmp_path, DESTDIR=destdir) == said


def test_the_program_and_the_line_of_the_readme_work(install, tmp_path):
    readme = (ROOT / "README.md").read_text()
    (tmp_path / "example.cpp").write_text(re.search(r"(?s)```cpp\n(.*?)```", readme)[1])
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    libdir = next(install.prefix.rglob("libpkixkey.a")).parent
    assert "prime256v1" in run("sh", "-ec", re.search(r"(?m)^g\+\+ .*", readme)[0], cwd=tmp_path,
                               PKG_CONFIG_PATH=libdir / "pkgconfig", LD_LIBRARY_PATH=libdir)


def test_an_older_standard_is_named_before_any_other_error():
    for header in HEADERS:
        said = run("g++", "-std=c++17", "-fsyntax-only", "-Wfatal-errors", "-I", ROOT / "src/include", header, status=1)
        assert "pkixkey needs C++20" in said, header


def test_the_headers_use_nothing_that_msvc_lacks():
    # With its macros and without those of g++, what is left of our own lines must be standard C++.
    text = "".join(re.sub(r"(?m)^#\s*(include|pragma once).*", "", path.read_text())
                   for path in sorted(HEADERS, key=lambda path: path.name != "api.hpp"))
    left = run("cpp", "-xc++", "-undef", "-nostdinc", "-P", "-D_WIN32", "-D_MSVC_LANG=202002L", given=text.encode())
    assert "class Value" in re.sub(r" +", " ", left) and not re.findall(r"\b__\w+|gnu::|\bssize_t\b|#\s*pragma", left)
    included = {name for path in HEADERS for name in re.findall(r"#include <(.*)>", path.read_text())}
    assert [name for name in included if "." in name and not name.startswith("openssl/")] == []
    run("clang++", "-std=c++20", "-pedantic-errors", "-fsyntax-only", "-I", ROOT / "src/include", "-xc++", "-",
        given="".join(f"#include <pkixkey/{path.name}>\n" for path in HEADERS).encode())
