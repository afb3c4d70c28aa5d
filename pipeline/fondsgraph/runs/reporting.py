"""Leaves a run's report in a folder."""

from contextlib import suppress
from pathlib import Path

from fondsgraph.checks.report import Report
from fondsgraph.files.writing import write_whole
from fondsgraph.model.findings import REPORT_FILES


def write_report(report: Report, folder: Path) -> None:
    json_path, page_path = (folder / name for name in REPORT_FILES)
    content = report.to_json().encode(errors="replace")
    with suppress(OSError):
        if report.unchanged == len(report.sources) and page_path.exists() and json_path.read_bytes() == content:
            return
    from fondsgraph.checks.report_page import to_html  # which workers have no use for

    write_whole(page_path, to_html(report).encode(errors="replace"))
    write_whole(json_path, content)
