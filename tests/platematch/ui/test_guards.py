"""Each guard, on a server that the test starts."""

import signal
import stat
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

from platematch.ui.views import UPLOAD_LIMIT

SURVEY = "site,plate\n<b>A</b>,AB12\nB,AB12\n"


def ask(server, path="/", method="GET", body=None, key=True, **headers):
    address = urlsplit(server.address)
    connection = HTTPConnection(address.netloc, timeout=30)
    path += f"{'&' if '?' in path else '?'}{address.query}" * key
    connection.request(method, path, body, {k.replace("_", "-"): v for k, v in headers.items()})
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def upload(server, name="s.csv", content=SURVEY, **fields):
    parts = [f'name="{key}"\r\n\r\n{value}' for key, value in fields.items()]
    parts.append(f'name="survey"; filename="{name}"\r\n\r\n{content}')
    body = "".join(f"--x\r\nContent-Disposition: form-data; {p}\r\n" for p in parts) + "--x--\r\n"
    kind = "multipart/form-data; boundary=x"
    return ask(server, "/jobs", "POST", body.encode(), Content_Type=kind).headers["Location"]


def finished(server, job):
    while "<h1>Working" in (page := ask(server, job).text):
        pass
    return page


def test_every_request_needs_the_key_or_its_cookie(server):
    for path in ("/", "/static/page.css", "/?key=wrong", "/?key=%C3%A9", upload(server)):
        assert ask(server, path, key=False).status == 403
    cookie = ask(server).headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=Strict" in cookie
    assert ask(server, key=False, Cookie=cookie.partition(";")[0]).status == 200


@pytest.mark.parametrize(
    "header",
    [
        {"Host": "other.invalid"},
        {"Origin": "http://other.invalid"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "same-site"},
    ],
)
def test_another_host_or_origin_is_refused(server, header):
    form = {"Content_Type": "application/x-www-form-urlencoded"}
    assert ask(server, "/jobs", "POST", "example=beat", **form).status == 303
    refused = ask(server, "/jobs", "POST", "example=beat", **form, **header)
    assert (refused.status, refused.headers["Set-Cookie"]) == (403, None)


def test_a_large_upload_is_refused_before_it_is_sent(server):
    assert ask(server, "/jobs", "POST", Content_Length=str(UPLOAD_LIMIT + 1)).status == 413
    assert f"{UPLOAD_LIMIT // 10**6} MB" in ask(server).text


def test_names_stay_text(server):
    page = ask(server, upload(server, "<i>x.csv"))
    assert "&lt;b&gt;A" in page.text
    assert "&lt;i&gt;x.csv" in page.text
    assert "<b>" not in page.text
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]


def test_a_request_cannot_name_a_path(server, tmp_path):
    (outside := tmp_path / "outside.json").write_text("{}")
    job = upload(
        server, f"../..{tmp_path}/new.csv", run=1, counts=outside, keep=f"--shares={outside}"
    )
    assert "first:4" in finished(server, job)
    assert list(tmp_path.iterdir()) == [outside]
    job = upload(server, run=1, question="change", before=outside, after=outside)
    assert "Choose saved results" in finished(server, job)
    assert ask(server, f"{job}/s.csv").status == 404


def test_an_upload_is_never_imported_and_a_failed_job_harms_no_other(server):
    good = upload(server, "numpy.py", run=1, classes=1000)
    assert 'class="refusal"' in finished(server, upload(server, content="", run=1))
    assert "The result" in finished(server, good)


def test_two_tabs_on_one_survey_keep_their_own_options(server):
    earlier, form = upload(server).rpartition("/")[2], "application/x-www-form-urlencoded"
    bodies = (urlencode({"earlier": earlier, "classes": n, "run": 1}) for n in (100, 200))
    jobs = [ask(server, "/jobs", "POST", b, Content_Type=form).headers["Location"] for b in bodies]
    assert ["--classes 100" in finished(server, job) for job in jobs] == [True, False]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_uploads_are_private_and_are_removed(own_server, number):
    upload(own_server, run=1)
    (folder,) = own_server.temporary.iterdir()
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    assert list(folder.glob("*/s.csv"))
    own_server.process.send_signal(number)
    own_server.process.wait(30)
    assert not list(own_server.temporary.iterdir())


def test_no_other_command_loads_flask(python):
    code = (
        "import sys; from platematch.cli import _parser; _parser(''); print('flask' in sys.modules)"
    )
    assert python("-c", code).stdout == "False\n"
