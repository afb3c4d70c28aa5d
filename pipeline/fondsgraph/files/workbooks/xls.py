"""The formats, errors and merged cells of an `.xls` workbook."""

import io

import xlrd

from fondsgraph.files.workbooks.cells import Cell, Details
from fondsgraph.files.workbooks.formats import GENERAL, changes_text, number_cell


def read_details(data: bytes) -> dict[str, Details]:
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except Exception as error:  # a damaged file can raise almost anything there
        raise ValueError(str(error) or "it is damaged") from None
    by_number = {number: each.format_str for number, each in book.format_map.items()}
    codes = {style: by_number.get(each.format_key) or GENERAL for style, each in enumerate(book.xf_list)}
    return {sheet.name: _sheet(sheet, codes, bool(book.datemode)) for sheet in book.sheets()}


def _sheet(sheet: xlrd.sheet.Sheet, codes: dict[int, str], from_1904: bool) -> Details:
    details = Details(merged=[((top + 1, left), below) for top, below, left, _ in sheet.merged_cells])
    for line, row in enumerate(sheet.get_rows(), 1):
        for position, cell in enumerate(row):
            place, code = (line, position), codes.get(cell.xf_index or 0, GENERAL)
            if cell.ctype in {xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE}:
                details.cells[place] = number_cell(float(cell.value), code, from_1904)
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                details.cells[place] = Cell(xlrd.error_text_from_code.get(int(cell.value), "#N/A"), "error")
            elif cell.ctype == xlrd.XL_CELL_TEXT and changes_text(code):
                details.text_formats[place] = code
    return details
