import datetime
import zipfile

import openpyxl
import pandas as pd
import pytest
import xlwt
from surveys import EXPECTED, LONG, SITES, WIDE, plates_of, tally

from platematch import read_survey
from platematch.reading.files import workbooks


@pytest.fixture(params=["xlsx", "xls", "ods"])
def workbook(request, tmp_path):
    def write(sheets):
        path = tmp_path / f"survey.{request.param}"
        if request.param == "xls":
            book = xlwt.Workbook()
            for name, rows in sheets.items():
                sheet = book.add_sheet(name)
                for r, row in enumerate(rows):
                    for c, value in enumerate(row):
                        dated = isinstance(value, datetime.date)
                        sheet.write(
                            r, c, value, xlwt.easyxf(num_format_str="D-MMM" if dated else "General")
                        )
            book.save(str(path))
        else:
            with pd.ExcelWriter(path) as writer:
                for name, rows in sheets.items():
                    pd.DataFrame([dict(enumerate(row)) for row in rows], dtype=object).to_excel(
                        writer, sheet_name=name, header=False, index=False
                    )
        return path

    return write


@pytest.mark.parametrize(
    "sheets",
    [
        {"Data": LONG},
        {"Data": [["June survey"], [], *WIDE], "Empty": []},
        {"Notes": [["Counted in the rain on the third of June"]], "Data": LONG},
        {site: [[plate] for plate in plates] for site, plates in SITES.items()},
        {site: [["Time", "Reg"], *(["8:00", p] for p in plates)] for site, plates in SITES.items()},
    ],
    ids=["long", "wide", "notes", "lists", "tables"],
)
def test_layouts(workbook, sheets):
    assert tally(read_survey(workbook(sheets))) == EXPECTED


def test_sheets_can_be_chosen(workbook):
    path = workbook({"Mon": WIDE, "Tue": WIDE})
    assert tally(read_survey(path, sheets=["tue"])) == EXPECTED
    assert read_survey(path, site_columns=["column", "sheet"]).sites[-1] == "East Tue"
    with pytest.raises(ValueError, match="no sheet named 'Wed'"):
        read_survey(path, sheets=["Wed"])


def test_numeric_cells_get_their_zeros_back(workbook):
    survey = read_survey(
        workbook({"S": [["site", "plate"], [1, "007"], [1, "1E4"], [2, 7], [2, 123]]})
    )
    assert plates_of(survey) == {"1": ["007", "1E4"], "2": ["007", "123"]}
    assert "Restored leading zeros" in survey.reading[-1]


@pytest.mark.parametrize("value", [datetime.date(2026, 3, 1), 1e4, 1.2e35, 0.5])
def test_a_converted_plate_names_its_cell(workbook, value):
    with pytest.raises(ValueError, match=r"sheet 'S', cell B5.*turned into"):
        read_survey(workbook({"S": [["title"], [], ["site", "plate"], ["A", "1F4"], ["A", value]]}))


def test_a_truncated_workbook(workbook):
    path = workbook({"Data": LONG})
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(ValueError, match="truncated"):
        read_survey(path)


def test_the_size_limit(workbook, monkeypatch):
    monkeypatch.setattr(workbooks, "FILE_LIMIT", 100)
    with pytest.raises(ValueError, match="over the limit"):
        read_survey(workbook({"Data": LONG}))


def test_a_far_cell_is_refused_before_it_exhausts_memory(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "plate", "A1"
    book.save(tmp_path / "far.xlsx")
    with pytest.raises(ValueError, match="stray far cell"):
        read_survey(tmp_path / "far.xlsx")


def test_errors_are_unread_and_an_absurd_duration_does_no_harm(tmp_path):
    book = openpyxl.Workbook()
    for row in (["plate"], ["A123"], ["#N/A"], ["B456"], ["#REF!"]):
        book.active.append(row)
    other = book.create_sheet("Other")
    for row in (["plate", "wait"], ["A123", 1.7e12]):
        other.append(row)
    other["B2"].number_format = "[h]:mm:ss"
    book.save(tmp_path / "errors.xlsx")
    survey = read_survey(tmp_path / "errors.xlsx")
    assert (survey.sightings.tolist(), survey.unread) == ([2, 1], (2, 0))


def rewritten(path, old, new):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    assert old in members["content.xml"]
    members["content.xml"] = members["content.xml"].replace(old, new)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def test_a_far_cell_is_named_in_either_format(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["AX900000"] = "plate", "A1"
    book.save(tmp_path / "far.xlsx")
    pd.DataFrame({"plate": ["A123"]}).to_excel(tmp_path / "far.ods", index=False, engine="odf")
    far = (
        b'<table:table-row table:number-rows-repeated="899997"><table:table-cell/>'
        b"</table:table-row>"
        b'<table:table-row><table:table-cell table:number-columns-repeated="49"/>'
        b'<table:table-cell office:value-type="string"/></table:table-row></table:table>'
    )
    for path in (tmp_path / "far.xlsx", rewritten(tmp_path / "far.ods", b"</table:table>", far)):
        with pytest.raises(ValueError, match="row 900,000 and column AX"):
            read_survey(path)
