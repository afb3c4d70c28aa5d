"""Times the workbench in Chromium on a tree of 10,000 folders: `python benchmarks/workbench.py`."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from support import machine


def make_tree(top: Path, folders: int) -> None:
    """Ten series, one of which has half of all the folders side by side."""
    for number in range(folders - 10):
        folder = top / f"{number % 2 and number // 2 % 9 + 1:02} Serie" / f"Mappe {number}"
        folder.mkdir(parents=True)
        (folder / "notat.txt").write_text("Notat", encoding="utf-8")


def shown_after(page: Page, button: str) -> float:
    """From the click until the next page is loaded, by the browser's own clock."""
    with page.expect_navigation():
        page.get_by_role("button", name=button).first.click()
    page.get_by_role("status").wait_for()
    return page.evaluate("performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd") / 1000


def correct(page: Page) -> dict[str, float]:
    """A folder among 5,000 siblings."""
    page.locator(".tree").get_by_role("link", name="Mappe 100 ").first.click()
    page.locator("#unit h2", has_text="Mappe 100").wait_for()
    dates = []
    for year in range(1920, 1930):
        page.get_by_role("textbox", name="Dates").fill(str(year))
        dates.append(shown_after(page, "Save"))
    times = {"a date, median of ten": median(dates), "a date, slowest of ten": max(dates)}
    times["a new place in the order"] = shown_after(page, "Up")
    times["undo"] = shown_after(page, "Undo")
    page.get_by_role("link", name="Move elsewhere").click()
    page.locator("#moving").wait_for()
    page.locator(".tree").get_by_role("link", name="01 Serie").click()
    page.get_by_role("button", name="Move into “01 Serie”").wait_for()
    return times | {"a move": shown_after(page, "Move into")}


def measure(page: Page, address: str) -> dict[str, float]:
    page.goto(address)
    start = time.perf_counter()
    page.get_by_role("button", name="Use tree").click()
    read = start
    while page.request.get(address.partition("?")[0] + "progress?job=read").json()["state"] == "running":
        read = time.perf_counter()
    page.locator("#recognised").wait_for()
    page.get_by_role("link", name="Next: Arrange").click()
    page.locator(".tree").wait_for()
    opened = time.perf_counter()
    page.locator(".tree").get_by_role("link", name="00 Serie").click()
    page.locator(".tree").get_by_role("link", name="Mappe 100 ").first.wait_for()
    times = {"reading": read - start, "from read to open": opened - read}
    times["opening the widest folder"] = time.perf_counter() - opened
    times |= correct(page)
    page.get_by_text("Mapping to RiC-O").click()
    page.get_by_role("link", name="Open the mapping").click()
    changes = []
    for target in ("rico:carrierExtent", "rico:note") * 5:
        start = time.perf_counter()
        page.locator("#field-extent select").select_option(target)
        page.wait_for_function("target => document.querySelector('#turtle').innerText.includes(target)", arg=target)
        changes.append(time.perf_counter() - start)
    return times | {"preview, slowest of ten": max(changes)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folders", type=int, default=10_000)
    parser.add_argument("--runs", type=int, default=3)
    options, runs = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        make_tree(Path(scratch, "in", "tree"), options.folders)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for run in range(options.runs):
            command = [sys.executable, "-m", "fondsgraph", "workbench", "in", "--work", f"work{run}", "--no-browser"]
            with subprocess.Popen(command, cwd=scratch, stderr=subprocess.PIPE, text=True) as server:
                try:
                    address = re.search(r"http://\S+", server.stderr.readline())[0]
                    runs.append(measure(browser.new_page(bypass_csp=True), address))
                finally:
                    server.terminate()
    print(f"{options.folders:,} folders, a file in each; medians of {options.runs} runs; {machine()}")
    for name in runs[0]:
        print(f"{name:28}{median(run[name] for run in runs):6.2f} s")


if __name__ == "__main__":
    main()
