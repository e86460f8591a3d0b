"""The versions of asn1c, and the changes to its runtime. One that is left out shows in no other test."""
import os
import shutil
import sys
from pathlib import Path

import pytest
from asn1c_version import ADAPTERS, adapter_for
from programs import ROOT, run
from tuning import Misfit, changes_by_file, tuned

ASN1C = shutil.which("asn1c")
ADAPTER = adapter_for(ASN1C)
RUNTIME = Path(ASN1C).resolve().parents[1] / "share" / "asn1c"
FILES = {name: (RUNTIME / name).read_text() for name in changes_by_file(ADAPTER)}


def asn1c_that(folder, script):
    (folder / "asn1c").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "asn1c").chmod(0o755)
    return folder / "asn1c"


def generate(folder, *options):
    said = run(sys.executable, "-B", ROOT / "tools/schema/generate.py", "--output", folder, *options, ROOT / "asn1")
    return said, (folder / "asn1c_codecs.c").read_text()


def test_the_changes_fit_the_installed_runtime():
    assert all(text != FILES[name] for name, text in tuned(FILES, ADAPTER).items())


@pytest.mark.parametrize("old, new, reason", [
    ("st->buf[length] = ", "st->buf[length]=", "asn_codecs_prim.c lacks"),
    ("st->size = (int)length;", "st->size = (int)length + 0;", "codecs differ")])
def test_another_runtime_gets_no_change(old, new, reason):
    with pytest.raises(Misfit, match=reason):
        tuned({**FILES, "asn_codecs_prim.c": FILES["asn_codecs_prim.c"].replace(old, new)}, ADAPTER)


def test_the_build_says_when_it_falls_back_to_the_stock_runtime(tmp_path):
    edited = asn1c_that(tmp_path, f'"{ASN1C}" "$@" || exit\n'
                        '[ "$1" = -v ] || sed -i "s/use_bsearch = 0;/use_bsearch = (0);/" constr_SEQUENCE.c')
    said, fallback = generate(tmp_path, "--asn1c", edited)
    assert "uses the stock runtime" in said and "constr_SEQUENCE.c lacks" in said
    said, stock = generate(tmp_path, "--stock")
    assert said == "" and stock == fallback.replace("use_bsearch = (0);", "use_bsearch = 0;")
    assert "asn1c_tuning.h" not in stock and "BORROW_FROM" not in stock and "SEQUENCE_decode_xer," in stock


def test_a_guard_follows_its_statement_or_stops_the_build():
    adapter = ADAPTERS["0.9.29"]
    (name, statement, check), = adapter.guards
    assert adapter.guarded({name: f"a; {statement} b;"}) == {name: f"a; {statement} {check} b;"}
    with pytest.raises(SystemExit, match=f"{name} of this asn1c 0.9.29 lacks"):
        adapter.guarded({name: "a; b;"})


@pytest.mark.parametrize("banner, found", [("ASN.1 Compiler, v0.9.27", "is version 0.9.27"),
                                           ("ASN.1 Compiler, v0.9.280", "is version 0.9.280"),
                                           ("", "does not say its version")])
def test_another_version_stops_the_set_up_with_one_sentence(tmp_path, banner, found):
    other = asn1c_that(tmp_path, f"echo '{banner}' >&2")
    said = run("meson", "setup", tmp_path / "build", ROOT, status=1, PATH=f"{tmp_path}:{os.environ['PATH']}")
    assert f": pkixkey needs asn1c 0.9.28 or 0.9.29, but {other} {found}.\n" in said and "Traceback" not in said


@pytest.mark.parametrize("version", ADAPTERS)
def test_each_adapter_has_its_header(version):
    assert (ROOT / "src" / ADAPTERS[version].header).exists()
