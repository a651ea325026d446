import contextlib

import pytest
from support import REPOSITORY, CuttingProxy, RunningServer


@pytest.fixture(autouse=True)
def in_repository(monkeypatch):
    monkeypatch.chdir(REPOSITORY)


@pytest.fixture
def serve():
    with contextlib.ExitStack() as stack:
        yield lambda *flags: stack.enter_context(contextlib.closing(RunningServer(*flags)))


@pytest.fixture
def proxy(serve):
    with contextlib.closing(CuttingProxy(serve().address)) as running:
        yield running
