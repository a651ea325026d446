import re

import pytest
from support import REPOSITORY


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_print_what_it_says(page, serve, tmp_path, monkeypatch, capsys):
    manual = (REPOSITORY / page).read_text()
    # An example must reach no server but this test's.
    assert set(re.findall(r"connect\(\"(.*?)\"", manual)) <= {"127.0.0.1:50051"}
    manual = manual.replace("127.0.0.1:50051", serve().address)
    (tmp_path / "docs").symlink_to(REPOSITORY / "docs")
    monkeypatch.chdir(tmp_path)

    examples = re.findall(r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?", manual, re.DOTALL)
    assert len(examples) == manual.count("```python") > 0
    names = {}
    for source, expected in examples:
        exec(source, names)  # noqa: S102
        assert capsys.readouterr().out == expected
