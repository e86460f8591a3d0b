"""The changes to asn1c's runtime. One that no longer fits would only make it slower, and no other test would tell."""
import shutil
from pathlib import Path

import pytest
from tuning import CHANGES_BY_FILE, tuned

RUNTIME = Path(shutil.which("asn1c")).resolve().parents[1] / "share" / "asn1c"


@pytest.mark.parametrize("name", CHANGES_BY_FILE)
def test_the_changes_fit_the_installed_runtime(name):
    text = (RUNTIME / name).read_text()
    assert tuned(name, text) != text


def test_a_file_that_lacks_one_place_gets_no_change():
    text = (RUNTIME / "asn_codecs_prim.c").read_text().replace("st->buf[length] = ", "st->buf[length]=")
    assert tuned("asn_codecs_prim.c", text) == text
