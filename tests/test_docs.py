import doctest
import re

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/audit.md", "docs/journeys.md"])
def test_python_examples_give_what_is_shown(root, page):
    result = doctest.testfile(str(root / page), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 0) == (0, True)


def test_links_lead_somewhere(root):
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_every_warning_is_documented(root):
    source = "".join(path.read_text(encoding="utf-8") for path in root.glob("platematch/**/*.py"))
    raised = set(re.findall(r'(?:Notice|_verdict)\(\s*"(\w+)"', source))
    table = (root / "docs" / "models.md").read_text(encoding="utf-8").partition("## Warnings")[2]
    assert raised == set(re.findall(r"`(\w+)`", table))
