"""The installed completions, in real shells on a terminal."""
import os
import pty
import re
import select

import pytest
from programs import run

START = {
    "bash": (["bash", "--norc", "-i"], "source {share}/bash-completion/completions/pkixkey"),
    "zsh": (["zsh", "-f", "-i"], "fpath=({share}/zsh/site-functions $fpath); autoload compinit; compinit -u -D"),
}
# What is typed before the tab key, and the words that the shell then has.
LINES = {
    "finger": "fingerprint",
    "check --warn": "check --warnings-as-errors",
    "check --profile cab": "check --profile cabf-tls",
    "check --profile=rfc5": "check --profile=rfc5480",
    "convert --point unc": "convert --point uncompressed",
    "convert -o only": "convert -o only-file.pem",
    "check --json only": "check --json only-file.pem",
    "check --passin pass:x only": "check --passin pass:x only-file.pem",
    "check --jobs only": "check --jobs only",
    "check --allow-curve P-256,brainpoolP512r": "check --allow-curve P-256,brainpoolP512r1",
    "check --allow-algorithm rsaEnc": "check --allow-algorithm rsaEncryption",
    "check --ignore schema.frag": "check --ignore schema.fragment",
    "corpus --type rsa-pub": "corpus --type rsa-public-key",
}


def read_until(terminal, pattern):
    seen = ""
    while not (found := re.search(pattern, seen)):
        assert select.select([terminal], [], [], 120)[0], seen
        seen += os.read(terminal, 4096).decode(errors="replace")
    return found


@pytest.mark.parametrize("shell", START)
def test_the_tab_key_completes(install, tmp_path, shell):
    (tmp_path / "only-file.pem").touch()
    command, start = START[shell]
    child, terminal = pty.fork()
    if child == 0:
        os.chdir(tmp_path)
        os.execvpe(command[0], command, {"PATH": f"{install.prefix}/bin:{os.environ['PATH']}", "TERM": "vt100",
                                         "HOME": str(tmp_path), "PS1": "ready> "})
    completed = {}
    try:
        read_until(terminal, "ready> ")
        os.write(terminal, f"{start.format(share=install.prefix / 'share')}; echo got$((1))\n".encode())
        read_until(terminal, r"(?s)got1.*ready> ")
        for typed in LINES:
            # Ctrl-A goes to the start of the completed line, which is then printed and not run.
            os.write(terminal, f"pkixkey {typed}\t\x01echo got$((1)) \n".encode())
            completed[typed] = read_until(terminal, r"(?s)got1 pkixkey (.*?)\r\n.*ready> ")[1]
    finally:
        os.close(terminal)
        os.waitpid(child, 0)
    assert completed == LINES


def test_every_subcommand_and_option_of_the_help_is_offered(install):
    def offered(*words):
        return {line.split("\t")[0] for line in run(command, "__complete", *words).splitlines()}

    command = install.prefix / "bin/pkixkey"
    listed = re.search(r"(?is)subcommands:\n(.*?)\n\n", run(command, "--help"))[1]
    subcommands = set(re.findall(r"(?m)^  (\w+)", listed))
    assert "check" in subcommands and offered() == subcommands | {"--help", "--version"}
    for name in subcommands:
        assert offered(name) == set(re.findall(r"(?m)^ +(?:-\w, *)?(--[\w-]+)", run(command, name, "--help")))
