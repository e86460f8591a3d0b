"""Compiles the ASN.1 modules: asn1c writes the codecs, and the tables beside them come from the same text."""
import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from adapter import Adapter
from amalgamate import codecs_source, types_header
from asn1c_input import Asn1cModule
from asn1c_version import adapter_for
from effects import warnings
from grammar import parse_files
from lexer import SchemaError
from schema import Schema
from syntax import Origin
from tables import TableWriter, names_header
from tuning import Misfit, tuned

COMMAND_LINE = re.compile(r"^ \* \t(found in|`asn1c).*\n", re.MULTILINE)


def modules_in(path: Path) -> list[Path]:
    files = sorted([*path.glob("*.asn"), *path.glob("*.asn1")]) if path.is_dir() else [path]
    if not files or not path.exists():
        raise SystemExit(f"error: {path} is neither an ASN.1 module nor a folder with *.asn files")
    # An editor's lock and swap files are no modules.
    return [file for file in files if file == path or not file.name.startswith(".")]


def run_asn1c(asn1c: str, adapter: Adapter, module: Asn1cModule) -> dict[str, str]:
    """The C files that asn1c writes, its runtime among them, by name."""
    # With its alternatives in place, each named curve would be as large as a spelled-out one.
    options = ["-fwide-types", "-fcompound-names", "-findirect-choice", *adapter.options]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "types.asn").write_text(module.text(), encoding="utf-8")
        result = subprocess.run([asn1c, *options, "types.asn"], cwd=folder, text=True,
                                errors="replace", stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        if result.returncode != 0:
            raise SystemExit(module.like_a_compiler(result.stdout))
        # asn1c quotes its command line in each file, and the build should not depend on where it runs.
        return {path.name: COMMAND_LINE.sub("", path.read_text(encoding="utf-8", errors="replace"))
                for path in Path(folder).glob("*.[ch]")}


def write_codecs(asn1c: str, schema: Schema, output: Path, is_tuned: bool) -> None:
    adapter, module = adapter_for(asn1c), Asn1cModule(schema.named_types)
    files = run_asn1c(asn1c, adapter, module)
    write_if_changed(output / "asn1c_types.h", types_header(files, adapter))
    try:
        files = tuned(files, adapter) if is_tuned else files
    except Misfit as reason:
        print(f"warning: this build uses the stock runtime of {asn1c}, which is slower: {reason}", file=sys.stderr)
        is_tuned = False
    source = codecs_source(adapter.guarded(files), adapter, is_tuned, list(module.names.values()))
    write_if_changed(output / "asn1c_codecs.c", source)


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def generate(asn1c: str, output: Path, folders: list[Path], is_tuned: bool = True) -> None:
    imports = folders[0] / "imports"
    ours, importable = modules_in(folders[0]), modules_in(imports)
    theirs = list(dict.fromkeys(file for folder in folders[1:] for file in modules_in(folder) if file not in ours))
    modules = parse_files(ours, Origin.OWN) + parse_files(importable, Origin.IMPORTS)
    own = Schema(modules)
    schema = Schema(modules + parse_files(theirs, Origin.USER)) if theirs else own
    for at, message in warnings(schema):
        print(f"{at.place}: warning: {message}", file=sys.stderr)
    write_codecs(asn1c, schema, output, is_tuned)
    write_if_changed(output / "schema_tables.cpp", TableWriter(schema, own).source())
    write_if_changed(output / "schema_names.hpp", names_header(own, schema))
    # A folder is an input too: it changes when a module is added to it.
    scripts = sorted(Path(__file__).resolve().parent.glob("*.py"))
    inputs = [*folders, imports, *ours, *importable, *theirs, *scripts]
    names = [re.sub(r"([ #])", r"\\\1", str(path)) for path in [output / "asn1c_codecs.c", *inputs]]
    (output / "schema.d").write_text(f"{names[0]}: {' '.join(names[1:])}\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--asn1c", default="asn1c")
    parser.add_argument("--stock", action="store_true", help="leave asn1c's runtime as it is")
    parser.add_argument("--output", type=Path, required=True, help="the folder to write to")
    parser.add_argument("modules", type=Path, nargs="+", help="the project's folder, then a user's files and folders")
    arguments = parser.parse_args()
    try:
        generate(arguments.asn1c, arguments.output, [path.resolve() for path in arguments.modules], not arguments.stock)
    except SchemaError as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
