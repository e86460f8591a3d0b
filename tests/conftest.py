"""What the tests of the build itself share: the committed tree as a user gets it, built and installed."""
import tarfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from programs import ROOT, run


@dataclass
class Install:
    source: Path
    prefix: Path

    @property
    def build(self):
        return self.source / "build"


@pytest.fixture(scope="session")
def install(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    run("meson", "setup", folder / "dist", ROOT)
    run("meson", "dist", "-C", folder / "dist", "--no-tests", "--allow-dirty", "--formats=gztar")
    [archive] = (folder / "dist" / "meson-dist").glob("*.tar.gz")
    with tarfile.open(archive) as contents:
        contents.extractall(folder)
    made = Install(folder / archive.name.removesuffix(".tar.gz"), folder / "prefix")
    run("meson", "setup", "build", "--prefix", made.prefix, cwd=made.source)
    # With relative paths, ccache has these objects from the build of the checkout.
    run("meson", "install", "-C", "build", cwd=made.source, CCACHE_BASEDIR=made.source)
    return made
