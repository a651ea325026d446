"""The way to a server: a shared one, or the bundled one."""

import abc
import atexit
import functools
import os
import sys
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple

import grpc

from ._errors import Error, UnavailableError
from ._server import Server

_CONNECT_SECONDS = 20

_CHANNEL_OPTIONS = [
    # A dead server must be noticed, and a restarted one found soon, for a stream to resume.
    ("grpc.keepalive_time_ms", 20_000),
    ("grpc.keepalive_timeout_ms", 20_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 3_000),
    # A new client must not inherit the failures of an earlier one.
    ("grpc.use_local_subchannel_pool", 1),
]
_NO_PROXY = ("grpc.enable_http_proxy", 0)


class Link(NamedTuple):
    channel: grpc.Channel
    token: str | None

    @property
    def metadata(self) -> tuple[tuple[str, str], ...]:
        if self.token is None:
            return ()
        return (("authorization", f"Bearer {self.token}"),)


class Transport(abc.ABC):
    retry_for = 0.0
    has_lost_server = False
    """True once the server may have restarted, and so forgotten its graphs."""

    @abc.abstractmethod
    def link(self) -> Link: ...

    @abc.abstractmethod
    def explain(self, failure: UnavailableError) -> Error:
        """Gives the error to raise when a call gives up."""

    @abc.abstractmethod
    def close(self) -> None: ...


class RemoteTransport(Transport):
    def __init__(
        self,
        address: str,
        *,
        credentials: grpc.ChannelCredentials | None,
        token: str | None,
        gzip: bool,
        is_local: bool,
        retry_for: float,
    ) -> None:
        self.retry_for = retry_for
        self._address = address
        self._is_encrypted = credentials is not None
        self._is_closed = False

        # A proxy would take what is meant for this machine elsewhere, perhaps with a token in the clear.
        options: Sequence[tuple[str, Any]] = [*_CHANNEL_OPTIONS, _NO_PROXY] if is_local else _CHANNEL_OPTIONS
        compression = grpc.Compression.Gzip if gzip else None
        if credentials is None:
            self._dial = functools.partial(grpc.insecure_channel, address, options, compression)
        else:
            self._dial = functools.partial(grpc.secure_channel, address, credentials, options, compression)
        self._token = token
        # A forked child must not share its parent's connection.
        self._links_by_process: dict[int, Link] = {}

    def check_reachable(self) -> None:
        """Without a first sign of life, the address is more likely wrong than the server restarting."""
        check: Any = self.link().channel.unary_unary("/grpc.health.v1.Health/Check")
        try:
            check(b"", timeout=_CONNECT_SECONDS)
        except grpc.RpcError as failure:
            if failure.code() not in (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.DEADLINE_EXCEEDED):
                return
            self.close()
            if self._is_encrypted:
                advice = "check that it uses TLS, that tls_ca vouches for it, and whether it needs tls_cert and tls_key"
            else:
                advice = "if it uses TLS, add tls=True or tls_ca"
            message = f"the server at {self._address} did not answer ({failure.details()}); {advice}"
            raise UnavailableError(message) from None

    def link(self) -> Link:
        if self._is_closed:
            raise Error("the client is closed")
        process = os.getpid()
        if process not in self._links_by_process:
            self._links_by_process[process] = Link(self._dial(), self._token)
        return self._links_by_process[process]

    def explain(self, failure: UnavailableError) -> Error:
        failure.args = (f"gave up on the server at {self._address}: {failure}",)
        return failure

    def close(self) -> None:
        self._is_closed = True
        if link := self._links_by_process.pop(os.getpid(), None):
            link.channel.close()


class BundledTransport(Transport):
    """Starts a server when one is needed. Nothing is retried: a job that killed it would do so again."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._running: tuple[Server, Link] | None = None
        # A channel that a fork has copied must be neither used nor closed.
        self._inherited: list[Link] = []
        atexit.register(self.close)
        if sys.platform != "win32":
            os.register_at_fork(
                before=lambda: self._lock.acquire(),
                after_in_parent=lambda: self._lock.release(),
                after_in_child=self._leave_to_parent,
            )

    def link(self) -> Link:
        with self._lock:
            if self._running is not None and not self._running[0].is_running():
                self.close()
            if self._running is None:
                server = Server()
                options = [*_CHANNEL_OPTIONS, _NO_PROXY, ("grpc.default_authority", "localhost")]
                self._running = server, Link(grpc.insecure_channel(server.address, options), server.token)
            return self._running[1]

    def explain(self, failure: UnavailableError) -> Error:
        running = self._running
        if running is None or failure.reason == "BUSY":
            return failure
        ending = running[0].describe_end()
        if ending is None:
            return failure
        return UnavailableError(f"{ending}; the next call starts another")

    def close(self) -> None:
        with self._lock:
            if self._running is None:
                return
            server, link = self._running
            self._running = None
            self.has_lost_server = True
            link.channel.close()
            server.stop()

    def _leave_to_parent(self) -> None:
        self._lock = threading.RLock()
        if self._running is None:
            return
        server, link = self._running
        self._running = None
        self.has_lost_server = True
        self._inherited.append(link)
        server.disown()
