import doctest
import re

import pytest


@pytest.mark.parametrize(
    "page",
    ["README.md", "docs/audit.md", "docs/generator.md", "docs/journeys.md", "docs/python.md"],
)
def test_python_examples_give_what_is_shown(root, page):
    result = doctest.testfile(str(root / page), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 0) == (0, True)


def test_links_lead_somewhere(root):
    for page in [root / "README.md", *root.glob("docs/**/*.md")]:
        links = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
        for name, anchor in links:
            target = page.parent / (name or page.name)
            assert target.exists(), (page.name, name)
            assert not anchor or anchor in anchors(target), (page.name, name, anchor)


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_index_lists_every_page(root):
    index = (root / "docs" / "README.md").read_text(encoding="utf-8")
    pages = {page.relative_to(root / "docs").as_posix() for page in root.glob("docs/**/*.md")}
    assert pages - set(re.findall(r"\]\(([^)]+)\)", index)) == {"README.md"}


def test_every_warning_is_documented(root):
    source = "".join(path.read_text(encoding="utf-8") for path in root.glob("platematch/**/*.py"))
    raised = set(re.findall(r'(?:Notice|_verdict)\(\s*"(\w+)"', source))
    table = (root / "docs" / "models.md").read_text(encoding="utf-8").partition("## Warnings")[2]
    documented = set(re.findall(r"`(\w+)`", table))
    assert raised <= documented
    assert all(f'"{code}"' in source for code in documented)
