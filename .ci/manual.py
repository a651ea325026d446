"""Runs the manual's commands as on a terminal, and compares the output that it shows.

In a `console` block, a line that starts with "$ " is a command, and the lines below it are its output.
The commands of an `sh` block only have to succeed. With --update, the pages get the real output.
"""

import argparse
import contextlib
import difflib
import os
import pty
import re
import subprocess
import sys
import tempfile
import termios
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parent.parent
# The README comes first, because it installs the command. Pages that need a server have other checks.
PAGES = ["README.md", "docs/guide.md", "docs/command-line.md", "docs/outputs.md", "docs/formats.md"]
# .ci/run has the first, and .ci/python the second.
RUN_ELSEWHERE = {"go test ./...", "pip install ./client/python"}
TERMINAL_SIZE = (50, 130)

BLOCK = re.compile(r"^```(sh|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
SEARCH_TIME = re.compile(r" in [0-9.]+(ns|µs|ms|s)\b")


class Terminal:
    """Runs commands in a folder."""

    def __init__(self, folder: Path, binaries: Path) -> None:
        self.folder = folder
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("GRAPHSEAM_")}
        self.environment.pop("COLUMNS", None)
        self.environment["GOBIN"] = str(binaries)
        self.environment["PATH"] = f"{binaries}{os.pathsep}{os.environ['PATH']}"

    def run(self, command: str) -> tuple[int, str]:
        """Returns the exit status, and what stays on the screen."""
        screen, device = pty.openpty()
        termios.tcsetwinsize(device, TERMINAL_SIZE)
        process = subprocess.Popen(
            ["bash", "-euo", "pipefail", "-c", command],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=device,
            stderr=device,
        )
        os.close(device)
        written = b""
        # Reading ends with an error once the command has closed its end.
        with contextlib.suppress(OSError):
            while chunk := os.read(screen, 4096):
                written += chunk
        os.close(screen)
        return process.wait(), visible(written.decode())


def visible(written: str) -> str:
    """Drops what a carriage return has made way for, such as a progress bar."""
    lines = re.split(r"\r+\n", written)
    return "\n".join(line.rpartition("\r")[2].rstrip() for line in lines)


def without_times(text: str) -> str:
    return SEARCH_TIME.sub(" in TIME", text)


def run_script(terminal: Terminal, script: str) -> None:
    lines = [line for line in script.splitlines() if line not in RUN_ELSEWHERE]
    status, output = terminal.run("\n".join(lines))
    if status != 0:
        sys.exit(f"this failed:\n{script}{output}")


def replay(terminal: Terminal, session: str) -> str:
    """Returns a console block with the real output. It keeps the times that the block shows."""
    before, *pieces = COMMAND.split(session)
    if before or not pieces:
        sys.exit(f"a console block must start with a command:\n{session}")
    replayed = ""
    for command, shown in zip(pieces[::2], pieces[1::2], strict=True):
        status, output = terminal.run(command)
        shows_an_error = "graphseam: " in shown
        if status != 0 and not shows_an_error:
            sys.exit(f"this failed:\n{command}\n{output}")
        if without_times(output) == without_times(shown):
            output = shown
        replayed += f"$ {command}\n{output}"
    return replayed


def with_real_output(terminal: Terminal, page: str) -> str:
    def run_block(block: re.Match[str]) -> str:
        language, text = block.groups()
        if language == "sh":
            run_script(terminal, text)
            return block.group()
        return f"```console\n{replay(terminal, text)}```"

    return BLOCK.sub(run_block, page)


def terminal_for(page: str, scratch: Path) -> Terminal:
    """The README needs the module. Other pages write files, so each gets a folder that has only the docs."""
    binaries = scratch / "bin"
    if page == "README.md":
        return Terminal(REPOSITORY, binaries)
    folder = scratch / Path(page).stem
    folder.mkdir()
    (folder / "docs").symlink_to(REPOSITORY / "docs")
    return Terminal(folder, binaries)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="write the real output into the pages")
    should_update = parser.parse_args().update
    differences: list[str] = []
    with tempfile.TemporaryDirectory() as scratch:
        for page in PAGES:
            path = REPOSITORY / page
            shown = path.read_text(encoding="utf-8")
            real = with_real_output(terminal_for(page, Path(scratch)), shown)
            if should_update:
                path.write_text(real, encoding="utf-8")
            else:
                differences += difflib.unified_diff(shown.splitlines(), real.splitlines(), page, "real", lineterm="")
    if differences:
        sys.exit("\n".join([*differences, 'If the real output is right, run "make manual".']))


if __name__ == "__main__":
    main()
