"""Each question, from the drop to the download."""

import json
import shlex
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from platematch.examples import EXAMPLES, JOURNEY_EXAMPLES

TOWN = JOURNEY_EXAMPLES["town"]


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("needs Debian's chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser, server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # `drop` leaves copies there, for the command that is shown
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page, problems = context.new_page(), []
        page.on("console", lambda said: "Policy" in said.text and problems.append(said.text))
        page.goto(server.address)
        yield page
        assert not problems


def drop(page, *surveys, counts=None):
    page.get_by_label("Survey", exact=True).set_input_files(surveys)
    if counts:
        page.get_by_label("Traffic counts").set_input_files(counts)
    page.get_by_role("button", name="Read the survey").click()
    page.wait_for_selector("[name=question]")
    for path in filter(None, (*surveys, counts)):
        Path(path.name).write_bytes(path.read_bytes())


def tick(page, group, *names):
    for name in names:
        page.get_by_role("group", name=group, exact=True).get_by_label(name, exact=True).check()


def answer(page, cli):
    """The JSON that is downloaded, which must be what the command shown prints."""
    page.get_by_role("button", name="Work it out").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="JSON").click()
    record = json.loads(download.value.path().read_text())
    expect(page.frame_locator("iframe").locator(".answer")).to_contain_text("vehicles")
    assert cli(*shlex.split(page.locator("pre").inner_text())[1:-2]).json == record
    assert page.evaluate("document.documentElement.scrollWidth") <= 1280
    return record


def test_seen_on_every_day(page, cli):
    drop(page, EXAMPLES["flights"].path)
    expect(page.get_by_role("group", name="Entries")).to_be_hidden()
    page.get_by_label("Possible plates").fill("4096")
    found = answer(page, cli)["expanded"]
    assert found["low"] < EXAMPLES["flights"].truth < found["high"]
    for link, start in {"report": b"<!DOC", "workbook": b"PK", "CSV": b"\xef\xbb\xbf"}.items():
        with page.expect_download() as download:
            page.get_by_role("link", name=link, exact=True).click()
        assert download.value.path().read_bytes().startswith(start)


def test_through_traffic_after_a_wrong_guess_is_put_right(page, cli):
    drop(page, TOWN.path, counts=TOWN.options["counts"])
    expect(page.get_by_role("group", name="Sites", exact=True)).not_to_contain_text("North In")
    tick(page, "Sites are named by", "Site", "Direction")
    page.get_by_role("button", name="Read it again").click()
    page.get_by_label("How much traffic").check()
    tick(page, "Entries", "North In", "South In", "East In")
    tick(page, "Exits", "North Out", "South Out", "East Out")
    page.get_by_label("Longest journey").fill("15min")
    total = answer(page, cli)["total"]
    assert total["low"] < TOWN.truth < total["high"]


def test_a_car_park_after_a_refusal(page, cli):
    drop(page, JOURNEY_EXAMPLES["car-park"].path)
    page.get_by_label("How was a car park").check()
    tick(page, "Entries", "Entry")
    tick(page, "Exits", "Exit")
    page.get_by_label("Spaces").fill("200")
    page.get_by_label("Longest journey").fill("all day")
    page.get_by_role("button", name="Work it out").click()
    beside = page.locator(".field", has=page.get_by_label("Longest journey")).get_by_role("alert")
    expect(beside).to_contain_text("“Longest journey or stay” needs a length", timeout=30_000)
    expect(page.get_by_label("Spaces")).to_have_value("200")
    page.get_by_label("Longest journey").fill("12h")
    assert answer(page, cli)["parking"]["turnover"] == pytest.approx(3, abs=0.1)


def test_a_beat_from_an_example_by_keyboard(page, cli):
    cli("example", "beat", "--save")
    page.get_by_role("button", name="beat").press("Enter")
    expect(page.get_by_label("How long did vehicles park")).to_be_checked()
    unlabelled = "[...document.forms[0].elements].filter(x => x.name && x.labels?.length === 0)"
    assert page.evaluate(f"{unlabelled}.map(x => x.name)") == ["run"]
    assert answer(page, cli)["parking"]["vehicles"]["value"] == pytest.approx(400, abs=10)


def test_before_and_after(page, cli, save):
    words = "journeys", JOURNEY_EXAMPLES["cordon"].path, "--json", "--within"
    drop(
        page,
        save(cli(*words, "5min").out, "it's old.json"),
        save(cli(*words, "15min").out, "b.json"),
    )
    assert answer(page, cli)["total"]["clear"]


def test_a_job_can_be_cancelled(page, save):
    rows = (f"S{n % 24},{n * 7919 % 100_003:06}\n" for n in range(40_000))
    drop(page, save("".join(["site,plate\n", *rows])))
    page.get_by_role("button", name="Work it out").click()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("alert")).to_contain_text("cancelled", timeout=30_000)
