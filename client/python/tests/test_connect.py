import concurrent.futures
import datetime
import ipaddress
import itertools
import warnings

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from support import PATHWAYS, crown, eventually, output_of, sides

import graphseam
from graphseam import _client, _patience

pytestmark = pytest.mark.filterwarnings("ignore:(trying again|waiting):graphseam.NoticeWarning")

COUNT = 2**5 - 2


def certify(folder, name):
    """Writes a certificate for loopback that is its own authority, and its key."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    now = datetime.datetime.now(datetime.UTC)
    day = datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(subject, subject, key.public_key(), 1, now - day, now + day)
    loopback = x509.IPAddress(ipaddress.ip_address("127.0.0.1"))
    builder = builder.add_extension(x509.SubjectAlternativeName([loopback]), critical=False)
    builder = builder.add_extension(x509.BasicConstraints(ca=True, path_length=None), critical=True)

    pem = serialization.Encoding.PEM
    certificate_file = folder / f"{name}.pem"
    certificate_file.write_bytes(builder.sign(key, hashes.SHA256()).public_bytes(pem))
    key_file = folder / f"{name}.key"
    key_file.write_bytes(key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()))
    return certificate_file, key_file


def count_through(address, **arguments):
    with graphseam.connect(address, **arguments) as client:
        return client.bicliques(crown(5), count=True)


def test_tls_with_a_token(serve, tmp_path):
    certificate, key = certify(tmp_path, "server")
    tokens = tmp_path / "tokens"
    tokens.write_text("# lab\n\nsecret\nother\n")
    address = serve("--tls-cert", certificate, "--tls-key", key, "--token-file", tokens).address

    assert count_through(address, tls_ca=certificate, token="secret", gzip=True) == COUNT
    assert count_through(address, tls_ca=certificate, token_file=tokens) == COUNT
    for token in (None, "wrong"):
        with pytest.raises(graphseam.AuthenticationError):
            count_through(address, tls_ca=certificate, token=token)
    with pytest.raises(graphseam.UnavailableError, match="add tls=True"):
        graphseam.connect(address)
    with pytest.raises(graphseam.UnavailableError, match="tls_ca"):
        graphseam.connect(address, tls=True)


def test_mutual_tls(serve, tmp_path):
    certificate, key = certify(tmp_path, "server")
    own_certificate, own_key = certify(tmp_path, "client")
    address = serve("--tls-cert", certificate, "--tls-key", key, "--tls-client-ca", own_certificate).address

    assert count_through(address, tls_ca=certificate, tls_cert=own_certificate, tls_key=own_key) == COUNT
    with pytest.raises(graphseam.UnavailableError, match="tls_cert"):
        graphseam.connect(address, tls_ca=certificate)
    with pytest.raises(graphseam.ArgumentError, match="go together"):
        graphseam.connect(address, tls_cert=own_certificate)


@pytest.mark.parametrize(
    ("address", "is_allowed"),
    [
        ("127.0.0.1:1", True),
        ("localhost:1", True),
        ("[::1]:1", True),
        ("unix:/socket", True),
        ("host.invalid:1", False),
        ("localhost.invalid:1", False),
        ("192.0.2.1:1", False),
    ],
)
def test_a_token_in_the_clear_stays_on_this_machine(monkeypatch, address, is_allowed):
    class Dialled(Exception):
        pass

    def dial(*arguments, **settings):
        raise Dialled

    monkeypatch.setattr(_client, "RemoteTransport", dial)
    with pytest.raises(Dialled if is_allowed else graphseam.ArgumentError):
        graphseam.connect(address, token="secret")
    for permission in ({"insecure": True}, {"tls": True}):
        with pytest.raises(Dialled):
            graphseam.connect(address, token="secret", **permission)


def test_a_server_that_never_answered_is_an_error_at_once(tmp_path):
    with pytest.raises(graphseam.UnavailableError, match="did not answer"):
        graphseam.connect(f"unix:{tmp_path}/absent")


def test_a_client_serves_a_forked_child_too(serve):
    script = f"""
        import os, graphseam
        client = graphseam.connect({serve().address!r})
        child = os.fork()
        if child != 0:
            os.waitpid(child, 0)
        print(client.bicliques({crown(5)}, count=True))
    """
    assert output_of(script)[0].split() == [str(COUNT)] * 2


def test_a_limit_is_named_as_the_servers(serve):
    with pytest.raises(graphseam.LimitError, match="the server's --max-edges"):
        count_through(serve("--max-edges", "3").address)


@pytest.mark.parametrize("limit", [None, 100_000])
def test_an_enumeration_resumes_exactly(proxy, limit):
    proxy.down = 2_500_000
    with graphseam.connect(proxy.address) as client:
        results = client.bicliques(crown(17), limit=limit)
        with pytest.warns(graphseam.NoticeWarning, match="trying again"):
            found = [tuple(b.left) for b in results]
    assert proxy.cuts >= 2
    assert len(found) == len(set(found)) == results.summary.results == (limit or 2**17 - 2)


@pytest.mark.parametrize(
    ("function", "graph", "arguments", "cut_after"),
    [
        ("hierarchy", crown(15), {}, 2_000_000),
        ("subnetworks", [list(itertools.combinations("abcdefghij", 2))], {"edges": 6, "top": 40_000}, 1_500_000),
        ("hierarchy", crown(7), {"significance": True, "resamples": 3000}, 700),
    ],
    ids=["by position", "by identity", "last answers"],
)
def test_another_search_starts_again_and_repeats_nothing(proxy, function, graph, arguments, cut_after):
    proxy.down = cut_after
    proxy.most_cuts = 1
    expected = getattr(graphseam, function)(graph, ordered=True, **arguments).to_arrow()
    with graphseam.connect(proxy.address) as client:
        assert getattr(client, function)(graph, ordered=True, **arguments).to_arrow() == expected
    assert proxy.cuts == 1


def test_a_broken_upload_or_export_is_repeated(proxy, tmp_path):
    graph = {"set": [f"gene{i}" for i in range(200_000)]}
    proxy.up = proxy.down = 1_000_000
    proxy.most_cuts = 1
    with graphseam.connect(proxy.address) as client:
        stored = client.upload_graph(graph)
        proxy.most_cuts = 2
        proxy.up = float("inf")
        client.convert(stored, tmp_path / "edges.tsv")
    assert proxy.cuts == 2
    assert graphseam.upload_graph(tmp_path / "edges.tsv").id == stored.id


def test_a_failed_loop_leaves_a_token_for_the_rest(proxy):
    proxy.down = 2_500_000
    found = []
    with graphseam.connect(proxy.address, retry_for=0.001) as client:
        results = client.bicliques(crown(16))
        with pytest.raises(graphseam.UnavailableError, match="gave up"):
            for b in results:
                found.append(tuple(b.left))
    assert results.summary is None
    found += [tuple(b.left) for b in graphseam.bicliques(crown(16), resume_token=results.resume_token)]
    assert len(found) == len(set(found)) == 2**16 - 2


def test_a_search_outlasts_a_restart(serve):
    server = serve()
    with graphseam.connect(server.address) as client:
        results = iter(client.bicliques(crown(20), members="left"))
        found = [" ".join(next(results).left)]
        server.restart()
        with pytest.warns(graphseam.NoticeWarning, match="trying again"):
            found += [" ".join(b.left) for b in results]
    assert len(found) == len(set(found)) == 2**20 - 2


def test_a_lost_graph_is_uploaded_again_unless_its_file_has_changed(serve, tmp_path):
    server = serve()
    path = tmp_path / "edges.tsv"
    path.write_text("a\tx\nb\tx\n")
    with graphseam.connect(server.address) as client:
        graph = client.upload_graph(path)
        server.restart()
        assert sides(client.bicliques(graph)) == [(["a", "b"], ["x"])]

        path.write_text("a\tx\nc\tx\n")
        server.restart()
        with pytest.raises(graphseam.InputError, match="files have changed"):
            client.bicliques(graph).to_arrow()


def test_a_file_that_goes_during_an_upload_stores_nothing(serve, tmp_path):
    path = tmp_path / "edges.tsv"
    path.write_text("a\tx\n")
    server = serve()
    with graphseam.connect(server.address) as client:
        results = client.bicliques([PATHWAYS, path])
        path.unlink()
        with pytest.raises(FileNotFoundError):
            results.to_arrow()
        assert client.list_graphs() == []
    assert not any("UploadGraph" in line and '"OK"' in line for line in server.log)


def test_a_lost_server_is_given_up(serve):
    server = serve()
    with graphseam.connect(server.address, retry_for=0.5) as client:
        server.close()
        with pytest.raises(graphseam.UnavailableError, match="gave up on the server"):
            client.list_graphs()


def test_calls_wait_for_a_busy_server(serve):
    server = serve("--max-jobs", "1", "--max-waiting-jobs", "1")
    with (
        graphseam.connect(server.address) as client,
        concurrent.futures.ThreadPoolExecutor() as pool,
        warnings.catch_warnings(record=True) as warned,
    ):
        warnings.simplefilter("always")
        occupant = iter(client.bicliques(crown(60)))
        next(occupant)
        counts = [pool.submit(client.bicliques, crown(5), count=True) for _ in range(2)]
        for words in ("waiting for a turn", "trying again after: the server is busy"):
            eventually(lambda words=words: any(words in str(warning.message) for warning in warned))
        occupant.close()
        assert [count.result() for count in counts] == [COUNT, COUNT]


def test_progress_renews_patience_ten_times_and_results_always():
    patience = _patience.Patience()
    lost = graphseam.UnavailableError()
    renewals = [patience.record(_patience.Course(was_served=True), lost) for _ in range(12)]
    assert renewals == [True] * 11 + [False]
    assert patience.record(_patience.Course(has_advanced=True), lost)
    assert not patience.record(_patience.Course(), lost)
