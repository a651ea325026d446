"""The client, and how it connects to a shared server."""

import ipaddress
import ssl
from pathlib import Path
from typing import Self

import grpc

from ._bicliques import BicliqueCommands
from ._errors import ArgumentError
from ._graphs import GraphCommands
from ._options import PathName, Seconds, seconds
from ._quasi import QuasiBicliqueCommands
from ._session import Session
from ._subnetworks import SubnetworkCommands
from ._transport import BundledTransport, RemoteTransport, Transport


class Client(BicliqueCommands, SubnetworkCommands, QuasiBicliqueCommands, GraphCommands):
    """The package's functions, on the server that `connect` has reached. Threads may share a client."""

    def __init__(self, transport: Transport) -> None:
        self._session = Session(transport)

    def close(self) -> None:
        """Ends the connection and every call on it."""
        self._session.transport.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> str:
        """Lets the package's functions go to another process, where they use that one's own server."""
        if self is not bundled_client:
            raise TypeError("a client cannot be pickled; call connect() in each process")
        return "bundled_client"


bundled_client = Client(BundledTransport())


def connect(
    address: str,
    *,
    token: str | None = None,
    token_file: PathName | None = None,
    tls: bool = False,
    tls_ca: PathName | None = None,
    tls_cert: PathName | None = None,
    tls_key: PathName | None = None,
    insecure: bool = False,
    gzip: bool = False,
    retry_for: Seconds = 60,
) -> Client:
    """Connects to a shared server. One that does not answer is an error at once.

    Args:
        address: HOST:PORT, or unix:PATH for a socket.
        token: A bearer token.
        token_file: A file of tokens, of which the first is sent.
        tls: Use TLS, trusting the system's authorities. Any of the next three implies TLS.
        tls_ca: The file of the authority to trust in their place.
        tls_cert, tls_key: The files of a certificate to present, and of its private key.
        insecure: Send a token without TLS even beyond this machine.
        gzip: Compress what travels to and from the server.
        retry_for: The seconds after which a call gives up on a lost or busy server; 0 is at once.
    """
    token = _checked_token(token, token_file)
    is_local = _is_on_this_machine(address)
    credentials = None
    if tls or tls_ca or tls_cert or tls_key:
        credentials = _credentials(tls_ca, tls_cert, tls_key)
    elif token is not None and not is_local and not insecure:
        raise ArgumentError(
            f"a token would travel to {address} in the clear; add tls=True, or insecure=True to allow that"
        )
    transport = RemoteTransport(
        address,
        credentials=credentials,
        token=token,
        gzip=gzip,
        is_local=is_local,
        retry_for=seconds("retry_for", retry_for),
    )
    transport.check_reachable()
    return Client(transport)


def _checked_token(token: str | None, token_file: PathName | None) -> str | None:
    if token_file is not None:
        if token is not None:
            raise ArgumentError("token does not go with token_file")
        lines = [line.strip() for line in Path(token_file).read_text(encoding="utf-8-sig").splitlines()]
        token = next((line for line in lines if line and not line.startswith("#")), "")
    if token is None:
        return None
    token = token.strip()
    is_one_word = token.isascii() and token.isprintable() and " " not in token
    if not token or not is_one_word:
        raise ArgumentError("a token must be one word of ASCII characters")
    return token


def _is_on_this_machine(address: str) -> bool:
    """Judges an address as written, without a lookup whose answer could change."""
    if address.startswith("unix:"):
        return True
    host, _, port = address.rpartition(":")
    if not port.isdecimal():
        return False
    try:
        return host == "localhost" or ipaddress.ip_address(host.removeprefix("[").removesuffix("]")).is_loopback
    except ValueError:
        return False


def _credentials(
    authority: PathName | None, certificate: PathName | None, key: PathName | None
) -> grpc.ChannelCredentials:
    if (certificate is None) != (key is None):
        raise ArgumentError("tls_cert and tls_key go together")
    # Where the system has no file of authorities, gRPC uses its own.
    trusted = authority or ssl.get_default_verify_paths().cafile
    return grpc.ssl_channel_credentials(
        root_certificates=_read_pem("tls_ca", trusted),
        private_key=_read_pem("tls_key", key),
        certificate_chain=_read_pem("tls_cert", certificate),
    )


def _read_pem(argument: str, path: PathName | None) -> bytes | None:
    if path is None:
        return None
    content = Path(path).read_bytes()
    if b"-----BEGIN " not in content:
        raise ArgumentError(f"{argument}: {path} is not a PEM file")
    return content
