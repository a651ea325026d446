"""The private server's life. These tests look at processes through Linux's /proc."""

import os
import signal
import stat
import sys
import tempfile
import textwrap
from pathlib import Path

import pytest
from support import PATHWAYS, crown, eventually, output_of, python

import graphseam
from graphseam import _server

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

START = """
import os, sys, graphseam
graph = {"a": ["x", "y"], "b": ["x"]}
assert graphseam.bicliques(graph, count=True) == 2
def server():
    return graphseam._bundled_client._session.transport._running[0]
"""


def after_start(source):
    return START + textwrap.dedent(source)


def process_facts(pid):
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()


def is_running(pid):
    try:
        return process_facts(pid)[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def own_server():
    graphseam.list_graphs()
    return graphseam._bundled_client._session.transport._running[0]


@pytest.fixture
def scratch():
    """A folder whose path is short enough for a socket, and has characters that a URL would not."""
    with tempfile.TemporaryDirectory(dir="/tmp", prefix="a %41?#é") as folder:
        yield Path(folder)


def test_it_is_private_and_quiet_and_leaves_nothing(scratch):
    script = """
        for _ in range(300):
            graphseam.bicliques(graph, count=True)
        print(server()._process.pid, os.stat(server()._folder).st_mode, server()._folder)
    """
    printed, complaints = output_of(after_start(script), TMPDIR=str(scratch), PYTHONWARNINGS="error")
    pid, mode, folder = printed.strip().split(maxsplit=2)
    assert complaints == ""
    assert stat.S_IMODE(int(mode)) == 0o700
    assert Path(folder).parent == scratch
    assert not is_running(pid)
    assert list(scratch.iterdir()) == []


def test_a_long_temporary_path(scratch):
    deep = scratch / ("deep" * 30)
    deep.mkdir()
    printed, _ = output_of(after_start("print(server()._folder)"), TMPDIR=str(deep))
    assert not Path(printed.strip()).exists()
    assert list(deep.iterdir()) == []


def test_it_ends_with_a_killed_python_whose_fork_lives_on(scratch):
    script = """
        if os.fork() != 0:
            print(server()._process.pid)
        sys.stdin.read()
    """
    with python(after_start(script), TMPDIR=str(scratch)) as process:
        pid = int(process.stdout.readline())
        assert is_running(pid)
        process.kill()
        eventually(lambda: not is_running(pid))
        eventually(lambda: list(scratch.iterdir()) == [])


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_have_servers_of_their_own(scratch, method):
    script = f"""
        import functools, multiprocessing
        first = server()
        count = functools.partial(graphseam.bicliques, count=True)
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            print(pool.map(count, [{crown(3)}] * 4))
        assert graphseam.bicliques(graph, count=True) == 2
        assert server() is first
    """
    printed, _ = output_of(after_start(script), TMPDIR=str(scratch))
    assert printed == "[6, 6, 6, 6]\n"
    eventually(lambda: list(scratch.iterdir()) == [])


def test_ctrl_c_cancels_the_search_and_spares_the_server():
    script = f"""
        import signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        first = server()
        try:
            graphseam.bicliques({crown(60)}, count=True, progress=True)
        except KeyboardInterrupt:
            print(first._process.pid)
        sys.stdin.readline()
        assert graphseam.bicliques(graph, count=True) == 2
        assert server() is first
    """
    with python(after_start(script)) as process:
        shown = ""
        while "% done" not in shown:
            shown += process.stderr.read(1) or pytest.fail(shown)
        os.killpg(process.pid, signal.SIGINT)
        pid = int(process.stdout.readline())

        user_times = []

        def is_idle():
            user_times.append(process_facts(pid)[11])
            return user_times[-20:] == user_times[-1:] * 20

        eventually(is_idle)
        _, complaints = process.communicate("\n")
        assert process.returncode == 0, complaints


def test_the_users_variables_do_not_reach_it(scratch):
    variables = {
        "GRAPHSEAM_TOKEN": "secret",
        "GRAPHSEAM_MAX_EDGES": "1",
        "GRAPHSEAM_DATA_DIR": str(scratch / "data"),
        "GRAPHSEAM_METRICS_LISTEN": "127.0.0.1:0",
    }
    script = "print(open(f'/proc/{server()._process.pid}/environ').read())"
    printed, _ = output_of(after_start(script), **variables)
    assert "GRAPHSEAM_" not in printed
    assert list(scratch.iterdir()) == []


def test_a_dead_server_is_replaced_and_gets_its_graphs_back():
    graph = graphseam.upload_graph(crown(6))
    first = own_server()
    with pytest.raises(graphseam.UnavailableError, match="killed by signal 9; the next call starts another"):
        for _ in graphseam.bicliques(crown(60)):
            first._process.kill()
    assert graphseam.get_graph(graph).edges == 30
    assert graphseam.bicliques(graph, count=True) == 2**6 - 2
    assert own_server() is not first
    assert not Path(first._folder).exists()


def test_without_sockets_it_needs_a_token():
    script = """
        import graphseam
        graphseam._server._HAS_UNIX_SOCKETS = False
        assert graphseam.bicliques({"a": ["x"]}, count=True) == 1
        address = graphseam._bundled_client._session.transport._running[0].address
        assert address.startswith("127.0.0.1:")
        try:
            graphseam.connect(address).list_graphs()
        except graphseam.AuthenticationError:
            print("refused")
    """
    assert output_of(script)[0] == "refused\n"


def test_a_server_that_cannot_start_says_why(monkeypatch, scratch):
    monkeypatch.setattr(_server, "BUNDLED", scratch)
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    with pytest.raises(graphseam.UnavailableError, match="cannot start the bundled server.*No such file"):
        _server.Server()

    program = scratch / "graphseam"
    program.write_text("#!/bin/sh\necho 'graphseam: no room' >&2\nexit 1\n")
    program.chmod(0o700)
    with pytest.raises(graphseam.UnavailableError, match="status 1\ngraphseam: no room"):
        _server.Server()
    assert list(scratch.iterdir()) == [program]


def test_a_users_own_stubs_still_work(scratch):
    (scratch / "graphseam/v1").mkdir(parents=True)
    stub = """
        from google.protobuf import descriptor_pb2, descriptor_pool
        file = descriptor_pb2.FileDescriptorProto(name="graphseam/v1/graph.proto", package="graphseam.v1")
        file.message_type.add(name="GraphSource")
        DESCRIPTOR = descriptor_pool.Default().AddSerializedFile(file.SerializeToString())
    """
    (scratch / "graphseam/v1/graph_pb2.py").write_text(textwrap.dedent(stub))
    script = f"""
        from graphseam.v1 import graph_pb2
        import graphseam
        print(graph_pb2.DESCRIPTOR.package, graphseam.degrees({PATHWAYS!r}).to_arrow().num_rows)
    """
    assert output_of(script, PYTHONPATH=str(scratch))[0] == "graphseam.v1 33\n"
