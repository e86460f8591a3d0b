"""The Debian packages. They are built without optimization here; tools/other-systems installs the real ones."""
import re

import pytest
from programs import ROOT, run


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run(ROOT / "tools/package", folder, DEB_BUILD_OPTIONS="noopt noautodbgsym")
    return {path.name.partition("_")[0]: path for path in folder.glob("*.deb")}


def test_lintian_finds_no_error(packages):
    run("lintian", "--fail-on", "error", *packages.values())


def test_each_shared_library_has_a_package_for_its_soname(install, packages):
    sonames = [re.search(r"soname: \[(.*)\]", run("readelf", "-d", path))[1]
               for path in install.prefix.rglob("lib*.so")]
    libraries = {soname.replace(".so.", "") for soname in sonames}
    assert "libpkixkey1.1" in libraries and set(packages) == libraries | {"pkixkey", "libpkixkey-dev"}
    assert libraries <= set(re.findall(r"[\w.-]+", run("dpkg-deb", "--field", packages["libpkixkey-dev"], "Depends")))


def test_the_unpacked_packages_hold_all_that_is_installed_and_run(install, packages, tmp_path):
    for path in packages.values():
        run("dpkg-deb", "--extract", path, tmp_path)
    unpacked = {path.name.removesuffix(".gz") for path in tmp_path.rglob("*")}
    assert {path.name for path in install.prefix.rglob("*") if not path.is_dir()} - unpacked == {"LICENSE"}
    assert "Lev Walkin" in (tmp_path / "usr/share/doc/pkixkey/copyright").read_text()
    assert (tmp_path / "usr/share/zsh/vendor-completions/_pkixkey").exists()
    assert "0 refused" in run(tmp_path / "usr/bin/pkixkey", "check", *(ROOT / "examples").glob("*.pem"))
