"""Runs after `meson install`, so that programs on Linux find the shared libraries: refresh_loader.py LIBDIR"""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path


def is_searched(ldconfig: str, folder: Path) -> bool:
    """Whether the loader's cache covers this folder. The options make ldconfig list its folders and change nothing."""
    listing = subprocess.run([ldconfig, "-v", "-N", "-X"], capture_output=True, text=True, errors="replace",
                             check=False).stdout
    return any(Path(name).resolve() == folder.resolve() for name in re.findall(r"^(/.*?):", listing, re.MULTILINE))


def main() -> None:
    folder = Path(sys.argv[1])
    ldconfig = shutil.which("ldconfig", path=os.pathsep.join([*os.get_exec_path(), "/sbin", "/usr/sbin"]))
    # A staged install is not where it will run, and a loader without ldconfig has no cache.
    if os.environ.get("DESTDIR") or ldconfig is None:
        return
    if not is_searched(ldconfig, folder):
        print(f"The loader does not search {folder}. Link your programs with -Wl,-rpath,{folder}")
    elif subprocess.run([ldconfig], check=False).returncode != 0:
        print("Run ldconfig as root, or programs will not find the new libraries.")


if __name__ == "__main__":
    main()
