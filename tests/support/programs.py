"""Runs programs for the tests of the build itself."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command, status=0, cwd=None, given=b"", **variables):
    """Gives all that the program printed. A status of None allows any."""
    result = subprocess.run(list(map(str, command)), cwd=cwd, input=given, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, env={**os.environ, **{k: str(v) for k, v in variables.items()}})
    output = result.stdout.decode(errors="replace")
    assert status in (None, result.returncode), f"{command} ended with {result.returncode}:\n{output[-6000:]}"
    return output
