"""Builds a program outside the checkout in each way that docs/embedding.md gives. It tests the last commit."""
import json
import os
import re
import shutil
from pathlib import Path

import pytest
from programs import ROOT, run

PRINTED = "prime256v1 256\n"


@pytest.fixture
def consumer(tmp_path):
    return shutil.copytree(ROOT / "tests/embedding/consumer", tmp_path / "consumer")


@pytest.fixture(scope="module")
def lib(install):
    return next(install.prefix.rglob("libpkixkey.a")).parent


def flags(lib, *arguments):
    return run("pkg-config", "--cflags", "--libs", *arguments, PKG_CONFIG_PATH=lib / "pkgconfig").split()


def check_programs(folder):
    for kind in "shared", "static":
        assert run(folder / f"with-{kind}") == PRINTED
        assert ("libpkixkey" in run("readelf", "-d", folder / f"with-{kind}")) == (kind == "shared")


def test_the_archive_installs_without_test_packages(install):
    needed = json.loads(run("meson", "introspect", "--dependencies", install.build))
    assert {found["name"].lower() for found in needed} == {"libcrypto", "fmt", "threads", "tomlplusplus", "cli11",
                                                           "nlohmann_json", "gmpxx"}
    assert "0 refused" in run(install.prefix / "bin/pkixkey", "check", *(install.source / "examples").glob("*.pem"))
    assert (install.prefix / "share/man/man1/pkixkey.1").exists()
    assert "Lev Walkin" in (install.prefix / "share/doc/pkixkey/LICENSE").read_text()


def test_the_main_header_needs_no_other_library(install):
    included = run("g++", "-std=c++20", "-M", "-I", install.prefix / "include", "-xc++", "-",
                   given=b"#include <pkixkey/pkixkey.hpp>")
    assert "pkixkey/public_key.hpp" in included and not re.search("/openssl/|/fmt/|/toml|asn_", included)


@pytest.mark.parametrize("name", ["pkixkey", "pkixkey-fuzz"])
def test_the_libraries_show_nothing_of_asn1c(lib, name):
    assert f"soname: [lib{name}.so.1.1]" in run("readelf", "-d", lib / f"lib{name}.so")
    exported = run("nm", "-DCj", "--defined-only", lib / f"lib{name}.so").splitlines()
    headers = " ".join(path.read_text() for path in (ROOT / "src/include/pkixkey").iterdir())
    public = set(re.findall(r"\w+", headers)) - {"codec", "Access", "Document", "State"}
    assert exported and [symbol for symbol in exported if not symbol.startswith("pkixkey::") or
                         not public >= set(re.findall(r"\w+", re.split(r"[(\[<]", symbol)[0]))] == []
    linkable = run("nm", "-gj", "--defined-only", lib / f"lib{name}.a").splitlines()
    assert [symbol for symbol in linkable if not re.match(r"_Z|pkixkey_|DW\.ref\.|.*\.o:$|$", symbol)] == []


@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_pkg_config(consumer, lib, compiler):
    run(compiler, "-std=c++20", "-Wall", "-Wextra", "-Wconversion", "-Werror", "main.cpp",
        *flags(lib, "pkixkey", "pkixkey-fuzz", "libcrypto"), cwd=consumer)
    assert run(consumer / "a.out", LD_LIBRARY_PATH=lib) == PRINTED


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_the_c_library(install, lib, compiler, tmp_path):
    assert "soname: [libpkixkey-c.so.1]" in run("readelf", "-d", lib / "libpkixkey-c.so")
    declared = re.findall(r"PKIXKEY_C_API[^(#]*(pkixkey_\w+)\(", (ROOT / "src/include/pkixkey/pkixkey.h").read_text())
    assert sorted(run("nm", "-Dj", "--defined-only", lib / "libpkixkey-c.so").split()) == sorted(declared)
    examples = install.source / "examples"
    static = [re.sub("^-l(pkixkey.*)", r"-l:lib\1.a", flag) for flag in flags(lib, "--static", "pkixkey-c")]
    for libraries in static, flags(lib, "pkixkey-c"):
        run(compiler, "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror", examples / "intake.c",
            *libraries, cwd=tmp_path)
        assert "c1348903bb21" in run(tmp_path / "a.out", examples / "policy.toml", examples / "request.pem",
                                     LD_LIBRARY_PATH="" if libraries is static else lib)


def test_a_static_link_beside_another_asn1c_runtime(consumer, lib):
    run("asn1c", "own.asn", cwd=consumer)
    (consumer / "converter-sample.c").unlink()
    run("gcc", "-w", "-I.", "-c", *consumer.glob("*.c"), cwd=consumer)
    # Taking every member shows any clash, and anything that the .pc files fail to name.
    whole = {f"-l{name}": [f"-Wl,--whole-archive,-l:lib{name}.a,--no-whole-archive"]
             for name in ("pkixkey", "pkixkey-fuzz")}
    listed = dict.fromkeys(flags(lib, "--static", "pkixkey-fuzz"))
    static = [part for flag in listed for part in whole.get(flag, [flag])]
    for libraries in static, flags(lib, "pkixkey", "pkixkey-fuzz", "libcrypto"):
        run("g++", "-std=c++20", "-rdynamic", "main.cpp", *consumer.glob("*.o"), *libraries, cwd=consumer)
        assert run(consumer / "a.out", LD_LIBRARY_PATH="" if libraries is static else lib) == "42 " + PRINTED


def test_cmake_finds_an_install_that_was_moved(install, consumer, tmp_path):
    moved = shutil.copytree(install.prefix, tmp_path / "moved", symlinks=True)
    run("cmake", "-GNinja", "-Bbuild", f"-DCMAKE_PREFIX_PATH={moved}", cwd=consumer)
    assert str(install.prefix) not in (consumer / "build/build.ninja").read_text()
    run("cmake", "--build", "build", cwd=consumer)
    check_programs(consumer / "build")


def test_cmake_fetches_a_git_url(consumer):
    run("cmake", "-GNinja", "-Bbuild", f"-DREPOSITORY={ROOT.as_uri()}", "-DCMAKE_BUILD_TYPE=Debug",
        f"-DCOMMIT={run('git', 'rev-parse', 'HEAD', cwd=ROOT).strip()}", "-DPKIXKEY_MESON_OPTIONS=-Ddebug=false",
        cwd=consumer)
    run("cmake", "--build", "build", cwd=consumer)
    check_programs(consumer / "build")
    run("cmake", "build", cwd=consumer)
    assert not re.search("Compiling|Linking", run("cmake", "--build", "build", cwd=consumer))


def test_a_meson_subproject_from_a_git_url(consumer):
    (consumer / "subprojects").mkdir()
    (consumer / "subprojects/pkixkey.wrap").write_text(
        f"[wrap-git]\nurl = {ROOT.as_uri()}\nrevision = HEAD\n\n[provide]\ndependency_names = pkixkey, pkixkey-fuzz\n")
    run("meson", "setup", "build", "--force-fallback-for=pkixkey", "--buildtype=plain",
        "-Dunity=on", "-Dunity_size=1000",
        "-Dpkixkey:extra_modules=subprojects/pkixkey/examples/module", cwd=consumer)
    assert "CLI11" not in run("meson", "introspect", "--dependencies", consumer / "build")
    run("meson", "compile", "-C", "build", cwd=consumer)
    check_programs(consumer / "build")
    assert b"id-kite-key" in (consumer / "build/with-static").read_bytes()


def test_the_command_can_be_left_out(tmp_path):
    run("meson", "setup", tmp_path, ROOT, "-Dcli=disabled")
    needed = json.loads(run("meson", "introspect", "--dependencies", tmp_path))
    assert {found["name"] for found in needed} == {"libcrypto", "fmt", "threads", "tomlplusplus"}


def test_a_missing_asn1c_names_its_package(tmp_path):
    (tmp_path / "bin").mkdir()
    for name in set(os.listdir("/usr/bin")) - {"asn1c"}:
        (tmp_path / "bin" / name).symlink_to(Path("/usr/bin", name))
    assert "apt install asn1c" in run("meson", "setup", tmp_path / "build", ROOT, status=1, PATH=tmp_path / "bin")
