from xml.etree import ElementTree

import gfarrow


def shown(dataset):
    page = ElementTree.fromstring(f"<body>{dataset._repr_html_()}</body>")
    return page, [(row[0].text, row[1].text) for row in page.findall(".//tbody/tr")]


def test_format_tables_and_counts(file):
    path = file(b"".join(b"S\t%d\tA\n" % number for number in range(1200)), "<img src=x onerror='1'>&$a$.gfa")
    page, rows = shown(gfarrow.read(path))
    assert "".join(page.find(".//p").itertext()) == f"{path}: GFA1"
    assert {("segments", "1,200"), ("links", "0")} <= set(rows)
    assert not [name for name, _ in rows if name.startswith("_")]


def test_alignments_show_their_graph_too(file):
    reads = file(b"r\t4\t0\t4\t+\t>1\t4\t0\t4\t4\t4\t60\n")
    _, rows = shown(gfarrow.read(reads, graph=file(b"S\t1\tACGT\n")))
    assert {("alignments", "1"), ("segments", "1")} <= set(rows)
