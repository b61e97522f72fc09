"""index.html, as a browser shows it."""

import json
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import gfarrow
from gfarrow.reporting import page
from gfarrow.reporting.outliers import find_outliers
from tests.support import TINY
from tests.support.browser import CHROMIUM, Browser
from tests.support.reports import AGP, DUPLICATE, GRAPH, PANGENOME, READS, examined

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
    """Each chart's marks by its title. Printing draws those that are out of view."""
    browser.value("dispatchEvent(new Event('beforeprint'))")
    return browser.value(
        """Object.fromEntries([...document.querySelectorAll('figure')].map((figure) => [
            figure.querySelector('h4').firstChild.textContent.trim(),
            figure.querySelector('.plot:has(.marks > *)').chart.figure.marks.map(({x, y, x0}) => ({x, y, x0}))]))"""
    )


def place(browser, x, y):
    """Where a point of the first chart is in the window, going by the labels of its axes."""
    ticks = browser.value(
        """(plot => (plot.scrollIntoView({block: 'center'}), ['x', 'y'].map((axis) =>
            [...plot.querySelectorAll(`.${axis}tick`)].map((tick) => (box =>
                [+tick.textContent, axis === 'x' ? box.x + box.width / 2 : box.y + box.height / 2]
            )(tick.getBoundingClientRect())))))(document.querySelector('.plot'))"""
    )
    return [a[1] + (b[1] - a[1]) * (at - a[0]) / (b[0] - a[0]) for at, (a, *_, b) in zip((x, y), ticks, strict=True)]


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
    assert list(drawn) == [
        "Graph",
        "Nx",
        "Segment lengths",
        "Growth",
        "Path depth",
        "Read coverage",
        "Degrees",
        "Components",
    ]
    assert [mark["y"] for mark in drawn["Growth"]] == [[6, 8], [6, 5]]
    assert drawn["Degrees"][0]["y"] == [1, 2]


def test_an_agp_file_has_its_gaps_drawn_in_place(browser, show, file):
    show([examined(file(AGP))])
    spans = [(mark["x0"], mark["x"]) for mark in charts(browser)["Scaffolds and gaps"]]
    assert spans == [([0], [1000]), ([0], [500]), ([400], [500]), ([700], [750])]


def test_a_drawn_segment_can_be_pointed_at_and_zoomed_into(browser, show, file):
    show([examined(file("S <b>long * LN:i:9000 DP:f:10\nS short * LN:i:3000 DP:f:80\nS none * LN:i:1000"))])
    charts(browser)

    def segments():
        return browser.value(
            """[...document.querySelectorAll('.graph .marks path:not(.links)')].map((path) =>
                ({...path.getBoundingClientRect().toJSON(), colour: path.getAttribute('stroke')}))"""
        )

    long, short, none = segments()
    assert long["width"] / short["width"] == pytest.approx(3, rel=0.05)
    assert len({long["colour"], short["colour"], none["colour"]}) == 3
    assert browser.texts(".graph .key") == ["Read coverage", "5×", "10×", "80×"]  # noqa: RUF001
    browser.mouse("mouseMoved", (long["x"] + 100, long["y"]))
    assert browser.texts(".tip") == ["<b>long9 kb, 10×"]  # noqa: RUF001
    browser.drag((long["x"], long["y"] - 5), (long["x"] + 100, long["y"] + 5))
    assert segments()[0]["width"] > 3 * long["width"]


def test_the_page_says_what_is_not_drawn(browser, show, file):
    graph = file(f"{GRAPH}\nS d ACG")
    show([examined(graph, drawn_segments=2)])
    [caption] = browser.texts(".graph figcaption p")
    assert "Left out to stay within 2 segments and 8 links: 1 component, the largest, with 20 bp." in caption
    show([examined(file(GRAPH), drawn_segments=2)])
    assert browser.texts("figure.wide p")[0].startswith("Not drawn: no component fits in 2 segments")


def test_the_page_says_what_was_paired(browser, show, file):
    result = examined(file(AGP))
    unpaired = replace(result, name="b.agp", notes=["not checked against b.fa: why"])
    show([replace(result, name="a.agp", paired={"objects": "<i>.fa"}), unpaired], "#file-1")
    assert browser.texts("dialog .note") == ["Checked against <i>.fa, as its objects."]
    assert {"<i>.fa objects", "no file that fits"} <= set(browser.texts(".files td"))


def test_variants_are_shown_by_type_and_size(browser, show, file):
    result = examined(file(PANGENOME))
    show([result])
    assert [mark["y"] for mark in charts(browser)["Variants"]] == [[0, 0, 1, 0], [1, 0], [0, 0, 1, 0]]
    assert "3 alleles differing from CHM13." in browser.texts("figcaption p")
    show([result, examined(TINY), result])
    assert charts(browser)["Variants"][-1]["y"] == [0, 0, 1, 0, 1, 0, 0, 0, 1, 0]


def test_alignments_have_their_own_table_and_charts(browser, show, file):
    result = examined(file(READS, "reads.gaf"), file(GRAPH))
    show([result, result])
    assert list(charts(browser)) == ["Identity", "Mapping quality", "Read lengths", "Graph covered", "Graph of"]
    row = dict(zip(browser.texts(".files th"), browser.texts(".files tbody tr:first-child td"), strict=True))
    assert (row["Reads"], row["Mean identity"], row["Covered share"]) == ("3", "96.67%", "75.0%")


def test_findings_come_with_lines_and_advice(browser, show, file):
    show([examined(TINY), examined(file(DUPLICATE, "twice.gfa")), examined(file(b"", "empty.gfa"))])
    assert browser.texts("h1") == ["2 of 3 files are broken"]
    assert browser.texts(".attention .trouble") == ["the file is empty", "duplicate-segment"]
    [fix] = [rule["fix"] for rule in gfarrow.rules().to_pylist() if rule["rule"] == "duplicate-segment"][:1]
    assert fix.replace("`", "") in browser.texts("#findings dd")
    assert browser.texts("#findings .line") == ["line 2"]


def test_a_thousand_files_can_be_sorted_filtered_and_opened(browser, show, file):
    valid, broken = examined(TINY), examined(file(DUPLICATE))
    results = [replace(valid, name=f"d/{n}.gfa", stats=valid.stats | {"segments": 5000 + n}) for n in range(1000)]
    results[700] = replace(results[700], stats=results[700].stats | {"total_length": 9000})
    results[900] = replace(results[900], rules=broken.rules, advice=broken.advice)
    show(results)
    assert browser.texts(NAMES)[:3] == ["900.gfa", "700.gfa", "0.gfa"]
    assert len(browser.texts(NAMES)) == 15
    assert browser.texts(".files mark.high") == ["9 kb"]
    assert sum(len(mark["x"]) for mark in charts(browser)["Nx"]) == 1000 * 101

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
    assert browser.texts("dialog .wide .ytick") == ["chr1", "<b>2</b>&amp;"]
    assert markup in browser.texts(NAMES)
    assert any(markup[:20] in text for text in browser.texts(".examples code"))
    assert browser.value("[window.ran ?? 0, document.querySelectorAll('img, a[href=x]').length]") == [0, 0]


def test_a_curve_can_be_pointed_at_zoomed_into_and_opened(browser, show, file):
    show([examined(file(f"S a {'A' * length}", f"{length}.gfa")) for length in (10, 50)])
    charts(browser)
    ticks = "figure:first-child .xtick"
    whole = browser.texts(ticks)
    browser.mouse("mouseMoved", place(browser, 40, 50))
    assert browser.texts(".tip") == ["50.gfaN40: 50 bp"]

    browser.drag(place(browser, 29.5, 30), place(browser, 40.5, 30))
    assert (browser.texts(ticks)[0], browser.texts(ticks)[-1], browser.texts("dialog h1")) == ("30", "40", [])
    browser.click(".tools button", "Reset")
    assert browser.texts(ticks) == whole

    browser.drag(*[place(browser, 70, 10)] * 2)
    assert browser.texts("dialog h1") == ["10.gfa"]


def test_files_of_very_different_sizes_get_a_log_axis(browser, show, file):
    show([examined(file(f"S a * LN:i:{length}")) for length in (10, 100_000)])
    charts(browser)
    assert browser.texts("figure:first-child .ytick") == ["10", "100", "1k", "10k", "100k"]


def test_a_chart_can_be_saved(browser, show, tmp_path):
    show([examined(TINY)])
    charts(browser)
    saved = browser.download(tmp_path, lambda: browser.click("figure:not(.graph) .tools button", "Save"))
    assert saved.name == "Variants.svg"
    assert "Size (bp)" in ElementTree.parse(saved).getroot().itertext()
