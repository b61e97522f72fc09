"""index.html, as a browser shows it."""

import json
from dataclasses import replace

import pytest

import gfarrow
from gfarrow.reporting import page
from gfarrow.reporting.outliers import find_outliers
from tests.reporting.test_report import AGP, DUPLICATE, examined
from tests.support import TINY
from tests.support.browser import CHROMIUM, Browser

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH")
NAMES = ".files td.name"


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    browser = Browser(tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()


@pytest.fixture
def browser(chromium):
    yield chromium
    assert chromium.complaints() == []


@pytest.fixture
def show(browser, tmp_path):
    def write_and_open(results, fragment=""):
        page.write(results, find_outliers(results), [], tmp_path)
        browser.open(tmp_path / "index.html", fragment)

    return write_and_open


def charts(browser):
    """Each chart's traces by its title. Printing draws those that are out of view."""
    browser.value("dispatchEvent(new Event('beforeprint'))")
    return browser.value(
        """Object.fromEntries([...document.querySelectorAll('figure')].map((figure) => [
            figure.querySelector('h4').firstChild.textContent,
            figure.querySelector('.plot:has(svg .trace)').data.map(({x, y, base}) => ({x, y, base}))]))"""
    )


def type_filter(browser, text):
    browser.value(
        f"(f => (f.value = {json.dumps(text)}, f.dispatchEvent(new Event('input'))))(document.querySelector('input'))"
    )


def test_one_graph_shows_its_verdict_statistics_and_charts(browser, file, tmp_path):
    graph = file("S a AAAAA DP:f:12\nS b CCC DP:f:30\nS c GG DP:f:30\nL a + b + 0M\nP x a+,b+ *\nP y a+ *", "g.gfa")
    gfarrow.report(graph, tmp_path / "out")
    browser.open(tmp_path / "out" / "index.html")
    assert browser.texts("h1, .verdict .badge") == ["g.gfa", "Pass"]
    assert browser.texts(".statistics div")[:3] == ["Total length10 bp", "Segments3", "N505 bp"]
    drawn = charts(browser)
    assert list(drawn) == ["Nx", "Segment lengths", "Growth", "Path depth", "Read coverage", "Degrees", "Components"]
    assert [trace["y"] for trace in drawn["Growth"]] == [[6, 8], [6, 5]]
    assert drawn["Degrees"][0]["y"] == [1, 2]


def test_an_agp_file_has_its_gaps_drawn_in_place(browser, show, file):
    show([examined(file(AGP))])
    whole, within, between = charts(browser)["Scaffolds and gaps"]
    assert whole["x"] == [1000, 500]
    assert (within["base"], within["x"], between["base"], between["x"]) == ([400], [100], [700], [50])


def test_findings_come_with_lines_and_advice(browser, show, file):
    show([examined(TINY), examined(file(DUPLICATE, "twice.gfa")), examined(file(b"", "empty.gfa"))])
    assert browser.texts("h1") == ["2 of 3 files are broken"]
    assert browser.texts(".attention .trouble") == ["the file is empty", "duplicate-segment"]
    [fix] = [rule["fix"] for rule in gfarrow.rules().to_pylist() if rule["rule"] == "duplicate-segment"][:1]
    assert fix.replace("`", "") in browser.texts("#findings dd")
    assert browser.texts("#findings .line") == ["line 2"]


def test_a_thousand_files_can_be_sorted_filtered_and_opened(browser, show, file):
    sound, broken = examined(TINY), examined(file(DUPLICATE))
    results = [replace(sound, name=f"d/{n}.gfa", stats=sound.stats | {"segments": 5000 + n}) for n in range(1000)]
    results[700] = replace(results[700], stats=results[700].stats | {"total_length": 9000})
    results[900] = replace(results[900], rules=broken.rules, advice=broken.advice)
    show(results)
    assert browser.texts(NAMES)[:3] == ["900.gfa", "700.gfa", "0.gfa"]
    assert len(browser.texts(NAMES)) == 15
    assert browser.texts(".files mark.high") == ["9 kb"]
    assert sum(len(trace["x"]) for trace in charts(browser)["Nx"]) == 1000 * 102

    browser.click("th button", "Segments")
    assert browser.texts(NAMES)[0] == "999.gfa"
    browser.click("th button", "Segments")
    assert browser.texts(NAMES)[0] == "0.gfa"
    browser.click(".more button", "more")
    assert len(browser.texts(NAMES)) == 215

    type_filter(browser, "DUPLICATE-seg")
    assert browser.texts(NAMES) == ["900.gfa"]
    browser.click("nav button", "Show all")
    browser.click(".tile", "outliers")
    assert browser.texts(NAMES) == ["700.gfa"]
    assert browser.texts("#findings details") == []
    browser.click(".files tbody tr")
    assert browser.texts("dialog h1, dialog .median") == ["700.gfa", "median 41 bp"]


def test_names_stay_text(browser, show, file):
    markup = "</script><!--<img/src=x/onerror=window.ran=1><a/href='x'>$data&amp;%{x}"
    graph, agp = examined(file(f"S {markup} A\nS {markup} A")), examined(file(AGP.replace("chr2", "<b>2</b>&amp;")))
    show([replace(graph, name=markup), replace(graph, name="=1+1"), replace(agp, name="a")], "#file-3")
    assert "Scaffolds and gaps" in charts(browser)
    assert browser.texts("dialog .ytick")[-2:] == ["chr1", "<b>2</b>&amp;"]
    assert markup in browser.texts(NAMES)
    assert any(markup[:20] in text for text in browser.texts(".examples code"))
    assert browser.value("[window.ran ?? 0, document.querySelectorAll('img, a[href=x]').length]") == [0, 0]
