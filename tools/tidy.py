"""Runs clang-tidy on C++ files, many at a time: tools/tidy.py BUILD FILE...

Most of clang-tidy's time goes into the standard library's headers, again for each file. So the files of one target are
included into a few joint sources. A file whose private names clash with another's moves on to the next of them.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MOST_FILES = 24
Flags = tuple[str, ...]


def flags_by_file(build: Path) -> dict[Path, Flags]:
    """Without warnings, which the compilers report, and without what sets one target apart from its like."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        kept = [word for word in words if word.startswith(("-I", "-D", "-isystem", "-std", "-m")) and word[-2:] != ".p"]
        flags[(build / entry["file"]).resolve()] = (*kept, "-w")
    return flags


def run_joined(command: list[str], files: list[Path], flags: Flags, build: Path) -> subprocess.CompletedProcess[str]:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", dir=build) as joint:
        joint.writelines(f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n' for file in files)
        joint.flush()
        source = joint.name if len(files) > 1 else str(files[0])
        return subprocess.run([command[0], source, *command[1:], *flags], cwd=build, capture_output=True, text=True,
                              errors="replace", check=False)


def tidy(files: list[Path], flags: Flags, build: Path) -> bool:
    passed = True
    while files:
        errors = "" if len(files) == 1 else run_joined(["clang++", "-fsyntax-only", "-ferror-limit=0"], files, flags,
                                                       build).stderr
        later = [file for file in files[1:] if re.search(rf"^{re.escape(str(file))}:\S+ error", errors, re.MULTILINE)]
        now = [file for file in files if file not in later]
        result = run_joined(["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", "--"], now, flags, build)
        if "[clang-diagnostic-error]" in result.stdout and len(now) > 1:
            passed &= tidy(now[::2], flags, build) & tidy(now[1::2], flags, build)
        elif result.returncode != 0:
            print(result.stdout or result.stderr, flush=True)
            passed = False
        files = later
    return passed


def main() -> int:
    build, *files = (Path(name).resolve() for name in sys.argv[1:])
    known = flags_by_file(build)
    targets: dict[Flags, list[Path]] = defaultdict(list)
    for file in files:
        # The build has no rule for the programs that stand for an embedder's.
        targets[known.get(file, ("-std=c++20", f"-I{ROOT / 'src/include'}"))].append(file)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        jobs = [pool.submit(tidy, group[start:start + MOST_FILES], flags, build)
                for flags, group in targets.items() for start in range(0, len(group), MOST_FILES)]
    return int(not all(job.result() for job in jobs))


if __name__ == "__main__":
    sys.exit(main())
