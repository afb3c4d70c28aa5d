"""A workbook's cells are read as they are shown, and those that cannot be trusted are named."""

import datetime
import io
import zipfile
from typing import NamedTuple

import openpyxl
import pytest
import xlwt

import fondsgraph
from fondsgraph.files.sheets import workbook_grids
from fondsgraph.model.errors import SourceError
from fondsgraph.model.limits import Limits
from support import kinds, write

HEADER = ["legacyId", "parentId", "identifier", "title", "eventDates", "publicationStatus"]
FONDS = [1, None, "A", "Sanglaget"]
MAY_17_1965 = 23879


class Formatted(NamedTuple):
    value: object
    code: str


def xlsx(sheets, merged=(), epoch=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    book.epoch = epoch or book.epoch
    for name, rows in (sheets if isinstance(sheets, dict) else {"Ark1": sheets}).items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, given in enumerate(row, 1):
                value, code = given if isinstance(given, Formatted) else (given, None)
                cell = sheet.cell(line, column, value)
                cell.number_format = code or cell.number_format
        for cells in merged:
            sheet.merged_cells.add(cells)
    book.save(content)
    return content.getvalue()


def xls(rows, merged=()):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Ark1", cell_overwrite_ok=True)
    for corners in merged:
        sheet.merge(*corners)
    for line, row in enumerate(rows):
        for column, given in enumerate(row):
            value, code = given if isinstance(given, Formatted) else (given, "General")
            if value == "#REF!":
                sheet.row(line).set_cell_error(column, value)
            elif value is not None:
                sheet.write(line, column, value, xlwt.easyxf(num_format_str=code))
    book.save(content)
    return content.getvalue()


def ods(rows, styles="", columns=""):
    names = {"office": "office", "table": "table", "text": "text", "style": "style", "number": "datastyle"}
    declared = " ".join(
        f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for key, name in names.items()
    )
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    return zipped({
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f"<office:document-content {declared}><office:automatic-styles>{styles}"
        '</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="Ark1">'
        f"{columns}{body}</table:table></office:spreadsheet></office:body></office:document-content>",
    })  # fmt: skip


def ods_cell(shown, attributes='office:value-type="string"'):
    return f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as packed:
        for name, text in parts.items():
            packed.writestr(name, text)
    return content.getvalue()


def edited(data, old, new, part="xl/worksheets/sheet1.xml"):
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        parts = {name: packed.read(name).decode() for name in packed.namelist()}
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def texts(data):
    return [cells for _, cells in next(workbook_grids(data, Limits())).rows]


def converted(folder, data, name="in.xlsx"):
    report = fondsgraph.convert(write(folder / name, data), folder / "rdf")
    assert report.ok, report.findings
    return report, (folder / "rdf" / "in.ttl").read_text(encoding="utf-8")


def objects(report, name):
    return sorted(str(value) for _, each, value in report.graph() if each.endswith(f"#{name}"))


SHOWN = [
    (12, "0000", "0012"),
    (1.1, "0.00", "1.10"),
    (0.125, "0.0%", "12.5%"),
    (1234567, "#,##0", "1,234,567"),
    (12, "[$-414]0000", "0012"),
    (12.5, "[$kr-414]\\ #,##0.00", "kr 12.50"),
    (-3, '0;[Red](0);"ingen"', "(3)"),
    (0, '0;[Red](0);"ingen"', "ingen"),
    (5, '[<10]"A"0;"B"0', "A5"),
    (196512, '0000"/"00', "1965/12"),
    (196512, "0000\\/00", "1965/12"),
    (1.5, "# ?/?", "1 1/2"),
    (2.5, '0.0" hm"', "2.5 hm"),
    (12, "_(* #,##0_)", "12"),
    (9788200000001, "General", "9788200000001"),
    (0.1 + 0.2, "General", "0.3"),
    (True, "General", "TRUE"),
    ("12", '"Sak "@', "Sak 12"),
    (1, ";;;", "1"),
    ("Draft", ";;;", "Draft"),
    (MAY_17_1965, "mm/dd/yy", "1965-05-17"),
    (MAY_17_1965 + 0.5, "dd.mm.yyyy", "1965-05-17"),
    (MAY_17_1965 + 0.5, "dd.mm.yyyy hh:mm", "1965-05-17T12:00:00"),
    (MAY_17_1965, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", "1965-05-17"),
    (MAY_17_1965, "[$-414]mmm\\-yy;@", "1965-05"),
    (MAY_17_1965, "yy", "1965"),
    (MAY_17_1965, '"ca. "yyyy', "ca. 1965"),
    (MAY_17_1965, "d-mmm", "17-May"),
    (15, "yyyy-mm-dd", "1900-01-15"),
    (-31273, "yyyy-mm-dd", "1814-05-17"),
    (0.5, "h:mm", "12:00"),
    (1.5, "[h]:mm", "36:00"),
]


@pytest.mark.parametrize("saved_as", [xlsx, xls])
def test_a_cell_is_read_as_it_is_shown(saved_as):
    rows = [[Formatted(value, code)] for value, code, _ in SHOWN]
    assert texts(saved_as(rows)) == [[shown] for _, _, shown in SHOWN]


def test_a_workbook_that_counts_from_1904():
    rows = [[Formatted(datetime.date(1965, 5, 17), "d.m.yy")]]
    assert texts(xlsx(rows, epoch=datetime.datetime(1904, 1, 1))) == [["1965-05-17"]]


@pytest.mark.parametrize(("saved_as", "name"), [(xlsx, "in.xlsx"), (xlsx, "in.xlsm"), (xls, "in.xls")])
def test_codes_and_dates_reach_the_graph_and_doubtful_cells_are_named(tmp_path, saved_as, name):
    rows = [
        HEADER,
        FONDS,
        [2, 1, Formatted(12, "0000"), "Brev"],
        [3, 1, Formatted(46024, "d-mmm"), "Noter"],
        [4, 1, Formatted(1.1, "0.00"), "Bilder", Formatted(500, "mmm-yy")],
        [5, 1, "M", "Program", Formatted(23863, "mmm-yy")],
        [6, 1, "Y", "Regnskap", Formatted(23743, "yyyy")],
        [7, 1, "E", "#REF!"],
        [8, 1, Formatted(37653, "dd.mm.yyyy"), "Plakater", Formatted(23834, "mm/dd/yy")],
    ]
    report, turtle = converted(tmp_path, saved_as(rows), name)
    assert {"0012", "1.10", "2-Jan"} <= set(objects(report, "identifier"))
    assert objects(report, "normalizedDateValue") == ["1901-05", "1965", "1965-04-02", "1965-05"]
    assert ("#REF!" in turtle, "2026" in turtle) == (False, False)
    named = [each for each in report.findings if "of the sheet 'Ark1'" in each.message]
    assert [(each.kind, each.line, each.message.split()[2]) for each in named] == [
        ("code-became-date", 4, "C4"),
        ("error-cell", 8, "D8"),
        ("code-became-date", 9, "C9"),
    ]
    assert not any(word in each.message for each in named for word in ("Jan", "2003", "REF"))


@pytest.mark.parametrize(("status", "kind"), [("#N/A", "error-cell"), ("=Z1", "formula-without-result")])
def test_a_status_that_has_no_value_withholds(tmp_path, status, kind):
    report, turtle = converted(tmp_path, xlsx([HEADER, FONDS, [2, 1, "B", "zqlukket", None, status]]))
    assert (kind in kinds(report), "zqlukket" in turtle, report.withheld["units"]) == (True, False, 1)


def test_a_formula_is_read_by_its_saved_result():
    data = xlsx([["=1", "=2", Formatted("=3", "000")]])
    data = edited(data, '<c r="A1"><f>1</f><v></v>', '<c r="A1" t="str"><f>1</f><v>Brev</v>')
    data = edited(edited(data, '<c r="B1">', '<c r="B1" t="str">'), "<f>3</f><v></v>", "<f>3</f><v>3</v>")
    assert texts(data) == [["Brev", "", "003"]]


@pytest.mark.parametrize(("saved_as", "name", "merged"), [(xlsx, "in.xlsx", "F3:F5"), (xls, "in.xls", (2, 4, 5, 5))])
def test_a_status_merged_over_rows_withholds_them_all(tmp_path, saved_as, name, merged):
    rows = [HEADER, FONDS, [2, 1, "B", "zqen", None, "Draft"], [], [3, 1, "C", "zqto"], [4, 1, "D", "Åpen"]]
    report, turtle = converted(tmp_path, saved_as(rows, [merged]), name)
    assert ("zq" in turtle, "Åpen" in turtle, report.withheld["units"]) == (False, True, 2)


@pytest.mark.parametrize(("key", "parent"), [(Formatted(2, "0000"), 2), (2, Formatted(2, "0.00"))])
def test_a_part_stays_under_its_draft_when_the_formats_differ(tmp_path, key, parent):
    rows = [HEADER, FONDS, [key, 1, "B", "zqen", None, "Draft"], [3, parent, "C", "zqto"]]
    report, turtle = converted(tmp_path, xlsx(rows))
    assert ("zq" in turtle, "unknown-parent" in kinds(report)) == (False, False)


def test_a_sheet_that_is_not_read_gives_no_warning(tmp_path):
    report, _ = converted(tmp_path, xlsx({"Ark1": [["#REF!"], HEADER, FONDS], "Budsjett": [["#DIV/0!"]]}))
    assert "error-cell" not in kinds(report)


def test_an_ods_workbook():
    styles = "".join(
        f'<number:{sort}-style style:name="N{name}">{parts}</number:{sort}-style>'
        f'<style:style style:name="{name}" style:family="table-cell" style:data-style-name="N{name}"/>'
        for name, sort, parts in [
            ("code", "number", '<number:number number:decimal-places="0" number:min-integer-digits="4"/>'),
            ("month", "date", "<number:month/><number:text>.</number:text><number:year/>"),
            ("month-or-text", "text", '<number:text-content/><style:map style:apply-style-name="Nmonth"/>'),
            ("day", "date", "<number:day/><number:text>.</number:text><number:month/>"),
        ]
    )
    date = 'office:value-type="date" office:date-value="1965-05-17"'
    rows = [
        ods_cell("0012", 'office:value-type="float" office:value="12"')
        + ods_cell("1,5", 'office:value-type="float" office:value="1.5"')
        + ods_cell("Draft", 'office:value-type="string" table:number-rows-spanned="2"'),
        ods_cell("05.65", f'table:style-name="month-or-text" {date}') + ods_cell("05/17/65", date),
        ods_cell("17.05", f'table:style-name="day" {date}')
        + ods_cell("#REF!", 'table:formula="of:=#REF!" office:value-type="float" office:value="0"')
        + '<table:table-cell table:formula="of:=1"/>',
    ]
    data = ods(rows, styles, '<table:table-column table:default-cell-style-name="code"/>')
    assert texts(data) == [["0012", "1.5", "Draft"], ["1965-05", "1965-05-17", "Draft"], ["17.05", "#REF!", "#N/A"]]
    cells = next(workbook_grids(data, Limits())).cells
    assert [cells[3, position].sort for position in range(3)] == ["date without year", "error", "no result"]


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (edited(xlsx([["a", "b"]]), 'r="B1"', 'r="XFD1048576"'), "past-limit"),
        (ods([ods_cell("1", 'office:value-type="string" table:number-columns-repeated="999999999"')]), "past-limit"),
        (edited(xlsx([["a"]]), "</sheetData>", ""), "unreadable"),
        (edited(xlsx([["a"]]), 'r="A1"', 'r="?"'), "unreadable"),
        (xls([["a"]])[:1500], "unreadable"),
    ],
    ids=range(5),
)
def test_a_boundless_or_damaged_workbook_is_refused(data, kind):
    with pytest.raises(SourceError) as refusal:
        texts(data)
    assert refusal.value.kind == kind


def test_a_workbook_cannot_draw_in_another_file(tmp_path):
    entity = f'<!DOCTYPE worksheet [<!ENTITY other SYSTEM "{write(tmp_path / "other.txt", "zqannen").as_uri()}">]>'
    data = edited(xlsx([HEADER, [*FONDS, "#REF!"]]), "<worksheet", f"{entity}<worksheet")
    report = fondsgraph.convert(write(tmp_path / "in.xlsx", edited(data, "#REF!", "&other;")), tmp_path / "rdf")
    assert report.findings
    assert "zqannen" not in report.to_json() + report.graph().serialize()


def planned(folder, rows, merged=()):
    for name in ("0012", "1.10", "Åpen"):
        write(folder / "disk" / name / ("Brev" if name == "Åpen" else "zqlukket") / "a.txt", "x")
    plan = write(folder / "plan.xlsx", xlsx([["path", "level", "title", "leave_out", "internal"], *rows], merged))
    return fondsgraph.convert(folder / "disk", folder / "rdf", plan=plan)


def test_a_plan_is_read_as_it_is_shown(tmp_path):
    rows = [[Formatted(12, "0000"), None, None, None, "x"], [Formatted(1.1, "0.00")], ["Åpen", None, "#REF!"]]
    report = planned(tmp_path, rows, ["E2:E3"])
    turtle = report.graph().serialize()
    assert ("zqlukket" in turtle, "#REF!" in turtle, "Brev" in turtle) == (False, False, True)
    assert kinds(report) == ["error-cell", "day-of-copying"]


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        (["0012", None, None, None, "#REF!"], "E2"),
        (["0012", None, None, "=Z1"], "D2"),
        ([Formatted(46296, "d.m"), None, None, None, "x"], "A2"),
    ],
)
def test_a_plan_whose_mark_may_be_lost_is_refused(tmp_path, row, cell):
    with pytest.raises(fondsgraph.UsageError, match=f"cell {cell} of the sheet 'Ark1'"):
        planned(tmp_path, [row])
