"""Servers, proxies and commands for the tests. All of them stay on this machine."""

import contextlib
import json
import os
import socket
import subprocess
import sys
import textwrap
import threading
import time
from pathlib import Path

from graphseam._schema import BUNDLED

REPOSITORY = Path(__file__).resolve().parents[3]
PROGRAM = BUNDLED / "graphseam"
PATHWAYS = "docs/samples/pathways.gmt"
COMPLEX = "docs/samples/complex.tsv"
TISSUES = "docs/samples/tissues.tsv"
TUMOURS = "docs/samples/tumours.tsv"

ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("GRAPHSEAM_")}


def crown(size):
    """Has 2**size - 2 maximal bicliques."""
    return {f"set{i}": [f"gene{j}" for j in range(size) if j != i] for i in range(size)}


def sides(results):
    return sorted((sorted(result.left), sorted(result.right)) for result in results)


def command_line(*arguments):
    printed = subprocess.run([PROGRAM, *arguments], env=ENVIRONMENT, capture_output=True, check=True).stdout
    return [json.loads(line) for line in printed.splitlines()]


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@contextlib.contextmanager
def python(source, **environment):
    """Runs a script as a shell runs a job: in a process group of its own."""
    with subprocess.Popen(
        [sys.executable, "-u", "-c", textwrap.dedent(source)],
        env={**ENVIRONMENT, **environment},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def output_of(source, **environment):
    with python(source, **environment) as process:
        printed, complaints = process.communicate(timeout=120)
    assert process.returncode == 0, complaints
    return printed, complaints


class RunningServer:
    def __init__(self, *flags):
        self._flags = flags
        self.address = "127.0.0.1:0"
        self.start()

    def start(self):
        command = [PROGRAM, "serve", "--stop-with-stdin", "--listen", self.address, *self._flags]
        self._process = subprocess.Popen(command, env=ENVIRONMENT, stdin=subprocess.PIPE, stderr=subprocess.PIPE)
        self.address = json.loads(self._process.stderr.readline())["address"]
        self.log = []
        self._reader = threading.Thread(target=self._read_log)
        self._reader.start()

    def _read_log(self):
        for line in self._process.stderr:
            self.log.append(line.decode())

    def restart(self):
        self.close()
        self.start()

    def close(self):
        self._process.kill()
        self._process.wait()
        self._reader.join()
        self._process.stdin.close()
        self._process.stderr.close()


class CuttingProxy:
    """Breaks a connection once it has carried `down` bytes from the server, or `up` bytes to it."""

    def __init__(self, target):
        host, port = target.split(":")
        self._target = (host, int(port))
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self._listener.getsockname()[1]}"
        self.down = self.up = self.most_cuts = float("inf")
        self.cuts = 0
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                threading.Thread(target=self._serve, args=(client,), daemon=True).start()

    def _serve(self, client):
        with client, socket.create_connection(self._target) as server:
            upward = threading.Thread(target=self._carry, args=(client, server, "up"), daemon=True)
            upward.start()
            self._carry(server, client, "down")
            upward.join()

    def _carry(self, source, sink, direction):
        carried = 0
        with contextlib.suppress(OSError):
            while data := source.recv(4096):
                room = getattr(self, direction) - carried
                if len(data) > room and self.cuts < self.most_cuts:
                    self.cuts += 1
                    sink.sendall(data[: max(room, 0)])
                    break
                sink.sendall(data)
                carried += len(data)
        for end in (source, sink):
            with contextlib.suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    def close(self):
        with contextlib.suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()
