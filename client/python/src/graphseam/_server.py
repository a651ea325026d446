"""Runs the server that the wheel brings along, for this process alone."""

import collections
import contextlib
import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
import urllib.parse
from typing import Any

from ._errors import UnavailableError
from ._schema import BUNDLED

_HAS_UNIX_SOCKETS = sys.platform != "win32"
# macOS has room for 103 bytes, and Linux for 107.
_LONGEST_SOCKET_PATH = 100
_SOCKET_NAME = "socket"
_START_SECONDS = 60


class Server:
    """A server process. It stops when its lifeline closes: a pipe that only this process holds open."""

    address: str
    token: str | None = None

    def __init__(self) -> None:
        self._folder: str | None = None
        self._children: list[subprocess.Popen[bytes]] = []
        self._complaints: collections.deque[str] = collections.deque(maxlen=5)
        self._has_spoken = threading.Event()
        self._listening_at: str | None = None

        far_end, self._lifeline = os.pipe()
        try:
            self._start(far_end)
        except BaseException as failure:
            self.stop()
            if isinstance(failure, OSError) and not isinstance(failure, UnavailableError):
                raise UnavailableError(f"cannot start the bundled server: {failure}") from failure
            raise
        finally:
            os.close(far_end)

    def is_running(self) -> bool:
        return self._process.poll() is None

    def describe_end(self) -> str | None:
        """Says how the server has ended, if it has or is about to."""
        try:
            status = self._process.wait(timeout=1)
        except subprocess.TimeoutExpired:
            return None
        self._log_reader.join(timeout=1)
        ending = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        return "\n".join([f"the bundled server {ending}", *self._complaints])

    def stop(self) -> None:
        """Ends the server at once, since it has nothing to save."""
        # The folder goes before its sweeper, in case this process is killed meanwhile.
        if self._folder is not None:
            shutil.rmtree(self._folder, ignore_errors=True)
        for child in self._children:
            child.kill()
            child.wait()
        os.close(self._lifeline)

    def disown(self) -> None:
        """Leaves the server to the parent, in a forked child."""
        os.close(self._lifeline)
        for child in self._children:
            # This finds that they are not ours, and so spares the warning that they still run.
            child.poll()

    def _start(self, lifeline: int) -> None:
        # Each flag is also a variable, and those of the user are meant for another server.
        environment = {name: value for name, value in os.environ.items() if not name.startswith("GRAPHSEAM_")}
        if _HAS_UNIX_SOCKETS:
            self._folder = _private_folder()
            self._start_sweeper(self._folder, lifeline)
            listen = f"unix:{os.path.join(self._folder, _SOCKET_NAME)}"
        else:
            self.token = secrets.token_urlsafe(32)
            environment["GRAPHSEAM_TOKEN"] = self.token
            listen = "127.0.0.1:0"

        program = BUNDLED / ("graphseam.exe" if sys.platform == "win32" else "graphseam")
        command = [str(program), "serve", "--listen", listen, "--stop-with-stdin"]
        self._process = self._spawn(command, stdin=lifeline, stderr=subprocess.PIPE, env=environment)
        self._log_reader = threading.Thread(target=self._read_log, name="graphseam-log", daemon=True)
        self._log_reader.start()

        self._has_spoken.wait(_START_SECONDS)
        if self._listening_at is None:
            raise UnavailableError(self.describe_end() or f"the bundled server did not start in {_START_SECONDS} s")
        if _HAS_UNIX_SOCKETS:
            self.address = f"unix:{urllib.parse.quote(self._listening_at)}"
        else:
            self.address = self._listening_at

    def _start_sweeper(self, folder: str, lifeline: int) -> None:
        """Has a shell remove the folder if Python is killed. Without a shell, an empty folder then stays."""
        script = 'read -r nothing; rm -rf -- "$1"'
        with contextlib.suppress(OSError):
            self._spawn(
                ["/bin/sh", "-c", script, "graphseam-sweeper", folder], stdin=lifeline, env={"PATH": os.defpath}
            )

    def _spawn(self, command: list[str], **settings: Any) -> subprocess.Popen[bytes]:
        # Apart from the terminal, the child does not get its Ctrl-C.
        if sys.platform == "win32":
            settings["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        else:
            settings["start_new_session"] = True
        settings.setdefault("stderr", subprocess.DEVNULL)
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=os.path.abspath(os.sep), **settings)
        self._children.append(child)
        return child

    def _read_log(self) -> None:
        """Keeps the pipe empty, and notes the address and what may explain a crash."""
        assert self._process.stderr is not None
        with self._process.stderr as log:
            for line in log:
                self._note(line.decode(errors="replace").rstrip())
        self._has_spoken.set()

    def _note(self, line: str) -> None:
        if line.startswith(("graphseam:", "panic:", "fatal error:")):
            self._complaints.append(line)
        elif self._listening_at is None and '"msg":"listening"' in line:
            self._listening_at = json.loads(line)["address"]
            self._has_spoken.set()


def _private_folder() -> str:
    """Makes a folder that only this user can enter, with a path that is short enough for a socket."""
    folder = tempfile.mkdtemp(prefix="graphseam-")
    if len(os.fsencode(os.path.join(folder, _SOCKET_NAME))) <= _LONGEST_SOCKET_PATH:
        return os.path.abspath(folder)
    os.rmdir(folder)
    return tempfile.mkdtemp(prefix="graphseam-", dir="/tmp")
