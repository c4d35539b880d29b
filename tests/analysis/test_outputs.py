"""What a report writes, read back by the programs that people use."""

import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest

from dndp_bench.analysis.pages.report import write_report
from dndp_bench.analysis.tables.text import Table, markdown

from helpers import rows
from made_up import made_up_results

AWKWARD = r'=_a<script>x()</script>&"|$\frac{$ 5% #[x](y)'
RUNS = {
    AWKWARD: [[150, 120, 100], [150, 101, 140, 140, 140]],
    "_b": [[150, 100], [100]],
    "zebra": [[160] * 5, [170, 160]],
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    write_report(made_up_results(RUNS, {("zebra", 1)}, name=AWKWARD, cause=AWKWARD), folder, 3.0)
    return folder


def test_figures_come_as_png_and_pdf(folder):
    for stem in ("figure1", "figure2", "time-vs-cost", "ecdf", "critical-difference"):
        assert (folder / f"{stem}.png").read_bytes().startswith(b"\x89PNG")
        assert (folder / f"{stem}.pdf").read_bytes().startswith(b"%PDF")


def test_names_are_not_formulas_in_a_spreadsheet(folder):
    assert rows(folder / "summary.csv")[0]["solver"] == f"'{AWKWARD}"
    for path in folder.glob("*.csv"):
        cells = [cell for row in rows(path) for pair in row.items() for cell in pair]
        assert cells and not any(cell.startswith("=") for cell in cells), path


def test_names_stay_text_in_markdown(folder):
    from markdown_it import MarkdownIt  # comes with Rich

    reader = MarkdownIt().enable("table")
    [inline] = [token for token in reader.parse(markdown(AWKWARD)) if token.children]
    assert [(child.type, child.content) for child in inline.children] == [("text", AWKWARD)]
    assert reader.render((folder / "table3.md").read_text()).count("</th>") == 4


def test_a_table_fits_the_terminal_and_loses_no_word(monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    rows = [["Evaluations to the optimum (east to west)", "15.8 (14.9 to 16.6)"]]
    assert Table(["Measure", "Ours"], rows).terminal().splitlines() == [
        "Measure                          Ours",
        "--------------------------  ---------",
        "Evaluations to the optimum       15.8",
        " (east to west)             14.9-16.6",
    ]


def test_the_latex_table_compiles(folder):
    table = (folder / "table3.tex").read_text()
    assert r"=\_a\textless{}script" in table and r"\$\textbackslash{}frac\{\$ 5\% \#" in table
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    Path("a.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}")
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], check=True, capture_output=True)


def test_the_page_is_self_contained_and_names_stay_text(folder):
    class Reader(HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.append(tag)
            links.extend(value for name, value in attributes if name in ("src", "href"))

        def handle_data(self, text):
            texts.append(text)

    tags, links, texts = [], [], []
    Reader().feed((folder / "index.html").read_text())
    assert tags.count("script") == 1 and AWKWARD in texts
    assert links and all(link.startswith(("data:", "#")) for link in links)


def test_the_ranking_sorts_in_a_browser_and_fits_a_phone(folder):
    if not (browser := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("no Chromium on the PATH")
    probe = """<script>
        const table = document.querySelector("#ranking + div table");
        for (const twice of [1, 2]) table.querySelectorAll("th button")[2].click();
        document.documentElement.style.width = "360px";
        const fits = document.body.scrollWidth <= 360;
        document.title = `${table.tBodies[0].rows[0].cells[1].textContent} ${fits}`;
    </script>"""
    Path("page.html").write_text((folder / "index.html").read_text() + probe)
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update"]
    flags += ["--user-data-dir=profile", "--dump-dom"] + ["--no-sandbox"] * (os.geteuid() == 0)
    page = Path("page.html").absolute().as_uri()
    dom = subprocess.run([browser, *flags, page], capture_output=True, text=True, timeout=90).stdout
    assert re.search("<title>(.*?)</title>", dom)[1] == "zebra true"


def test_iohinspector_reads_the_export(folder):
    import iohinspector

    manager = iohinspector.DataManager()
    manager.add_folder(str(folder / "iohprofiler"))
    assert {algorithm.name for algorithm in manager.algorithms} == set(RUNS)
    table = manager.select(algorithms=[AWKWARD]).load(monotonic=False, include_meta_data=True)
    assert sorted(table.select("instance", "evaluations", "raw_y").rows()) == [
        (0, 1, 150), (0, 2, 120), (0, 3, 100), (1, 1, 150), (1, 2, 101), (1, 5, 101),
    ]  # fmt: skip
