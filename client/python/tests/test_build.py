import importlib.util
from pathlib import Path

import pytest
from support import REPOSITORY

specification = importlib.util.spec_from_file_location("hatch_build", REPOSITORY / "client/python/hatch_build.py")
hatch_build = importlib.util.module_from_spec(specification)
specification.loader.exec_module(hatch_build)


def test_each_platform_of_a_release_has_a_tag():
    [line] = [line for line in Path("Makefile").read_text().splitlines() if line.startswith("PLATFORMS :=")]
    assert line.split()[2:] == list(hatch_build.PLATFORM_TAGS)


def test_a_build_without_go_says_so(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match="Install Go"):
        hatch_build.compile_server(REPOSITORY, tmp_path, "", "0")
