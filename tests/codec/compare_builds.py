"""Shows that two builds of the command give the same results: compare_builds.py PKIXKEY OTHER [COUNT]

The builds may differ in the version of asn1c, or in its runtime. Each writes a corpus of sound and broken values for
each type. The two corpora must be the same, and so must all that the builds say of one.
"""
import difflib
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CALLS = (["check", "--json"], ["check", "--json", "--ber", "--profile", "sec1"])
CALLS_ON_SOUND_FILES = (["show", "--secrets"], ["fingerprint"])


def output(command, *arguments):
    result = subprocess.run([command, *arguments], capture_output=True, text=True, errors="replace", check=False)
    if result.returncode not in (0, 1, 2):
        sys.exit(f"{command} {arguments[0]} ended with {result.returncode}: {result.stderr}")
    return f"{result.stdout}{result.stderr}exit status {result.returncode}".splitlines()


def type_names(command):
    listed = "".join(output(command, "check", "--type", "?", "-"))
    return re.findall(r"([\w-]+),", listed.partition("is not one of")[2])


def corpus(command, folder, type_name, count):
    """The values, by their file's name. Not every type can be generated, or broken."""
    for kind, options in ("sound", []), ("broken", ["--broken"]):
        output(command, "corpus", "--type", type_name, "--count", str(count), *options, folder / kind)
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.der")}


def write_damaged(folder, values):
    """One octet of each value is changed, which reaches the decoders in ways that the corpus does not plan."""
    chance = random.Random(1)
    folder.mkdir()
    for index, value in enumerate(values):
        damaged = bytearray(value)
        if damaged:
            damaged[chance.randrange(min(len(damaged), 300))] ^= 1 << chance.randrange(8)
        (folder / f"{index}.der").write_bytes(damaged)


def compare(commands, folder, type_name, count):
    """Gives the number of files."""
    first, second = (corpus(command, folder / str(index), type_name, count) for index, command in enumerate(commands))
    if first != second:
        sys.exit(f"the builds write different corpora of {type_name}")
    if not first:
        return 0
    write_damaged(folder / "0/damaged", [first[name] for name in sorted(first)])
    files, sound = (sorted(folder.glob(f"0/{kind}/*.der")) for kind in ("*", "sound"))
    for calls, inputs in (CALLS, files), (CALLS_ON_SOUND_FILES, sound):
        for call in calls:
            said = [output(command, *call, "--type", type_name, *inputs) for command in commands]
            if said[0] != said[1] or said[0][-1] == "exit status 2":
                sys.exit("\n".join([f"{' '.join(call)} on {type_name}:", *said[0][-2:],
                                    *difflib.unified_diff(*said, *commands, n=0, lineterm="")][:40]))
    return len(files)


def main():
    commands, count = sys.argv[1:3], int(sys.argv[3]) if len(sys.argv) > 3 else 100
    with tempfile.TemporaryDirectory() as folder:
        counts = [compare(commands, Path(folder, name), name, count) for name in type_names(commands[0])]
    if sum(counts) < 10 * count:
        sys.exit(f"only {sum(counts)} files were written")
    print(f"The builds give the same results on {sum(counts)} files of {sum(map(bool, counts))} types.")


if __name__ == "__main__":
    main()
