import random

import pytest

import gfarrow
from gfarrow import GfarrowError, GfarrowWarning, LossError
from tests.support import CORPUS, ROUNDS, needs_corpus, tabbed
from tests.support.graphs import errors
from tests.support.random_graphs import random_graph
from tests.support.reference_views import Graph

SEGMENTS = "S 1 ACG\nS 2 T\nL 1 + 2 - 0M\n"


@pytest.fixture
def restyled(file, tmp_path):
    def write(text, kind, **options):
        gfarrow.convert(file(text.encode()), tmp_path / "out.gfa", path_lines=kind, force=True, **options)
        return (tmp_path / "out.gfa").read_text()

    return write


@pytest.mark.parametrize(
    ("path", "walk"),
    [
        ("P s#1#chr1:10-14 1+,2- * co:Z:x", "W s 1 chr1 10 14 >1<2 co:Z:x"),
        ("P s#1#chr1 1+,2- *", "W s 1 chr1 * * >1<2"),
        ("P plain 1+,2- * co:Z:x", "W plain 0 plain * * >1<2 co:Z:x pn:Z:plain"),
        ("P s#01#chr1 1+ *", "W s 1 chr1 * * >1 pn:Z:s#01#chr1"),
        ("P s#1#chr1:11-14 1+,2- *", "W s 1 chr1 10 14 >1<2 pn:Z:s#1#chr1:11-14"),
        ("P s#1#chr1:12-14 1+,2- *", "W s 1 chr1 * * >1<2 pn:Z:s#1#chr1:12-14"),
        ("P ref#chr1 1+ *", "W ref 0 chr1 * * >1 pn:Z:ref#chr1"),
        ("P cow#hap2#c 1+ *", "W cow 2 c * * >1 pn:Z:cow#hap2#c"),
        ("P s#1#c[200] 1+ *", "W s 1 c 200 203 >1 pn:Z:s#1#c[200]"),
        ("P s#1#c#7000[5-8] 1+ *", "W s 1 c 7005 7008 >1 pn:Z:s#1#c#7000[5-8]"),
        ("P chrX[50-53] 1+ *", "W chrX 0 chrX 50 53 >1 pn:Z:chrX[50-53]"),
        ("P seqA:0-3 1+ * co:Z:x ws:Z:*", "W * 0 seqA 0 3 >1 co:Z:x"),
        ("P seqA 1+ * ws:Z:*", "W * 0 seqA * * >1"),
        ("P a#1#c:0-3 1+ * ws:Z:*", "W * 0 a#1#c 0 3 >1"),
        ("P _gbwt_ref#0#seqA:0-3 1+ *", "W _gbwt_ref 0 seqA 0 3 >1"),
    ],
)
def test_a_path_becomes_a_walk_and_comes_back(path, walk, restyled):
    assert restyled(tabbed(SEGMENTS + path), "W") == tabbed(SEGMENTS + walk)
    assert restyled(tabbed(SEGMENTS + walk), "P") == tabbed(SEGMENTS + path)


def test_a_range_that_overlaps_another_stays_in_the_name(restyled):
    text = tabbed(SEGMENTS + "W s 1 c 2 5 >1\nP s#1#c:0-3 1+ *\nP s#1#c:5-8 1+ *")
    assert restyled(text, "W") == tabbed(SEGMENTS + "W s 1 c 2 5 >1\nW s 1 c * * >1 pn:Z:s#1#c:0-3\nW s 1 c 5 8 >1")


def test_haplotypes_in_words_get_numbers_of_their_own(restyled):
    text = tabbed(SEGMENTS + "P s#pat#c 1+ *\nP s#mat#c 1+ *\nP s#1#c 1+ *\nP s#pat#d 1+ *\nP t#pat#c 1+ *")
    walks = restyled(text, "W")
    assert [" ".join(line.split("\t")[1:3]) for line in walks.splitlines()[3:]] == ["s 3", "s 2", "s 1", "s 3", "t 1"]
    assert restyled(walks, "P") == text


def test_other_lines_stay_and_the_version_is_raised(restyled):
    text = tabbed("H VN:Z:1.0\n#·note\nP a#1#c 1+, \nA 1 0 + read\nS 1 A LN:i:01 \nW b 1 c 00 1 >1")
    assert restyled(text, "W") == text.replace("1.0", "1.1").replace("P\ta#1#c\t1+,\t", "W\ta\t1\tc\t*\t*\t>1")


@pytest.mark.parametrize(
    ("kind", "lines", "loss"),
    [
        ("W", "P p 1+;2+ *", "paths with jumps"),
        ("W", "P p 1+,1+ *\nL 1 + 1 + 1M", "paths with overlaps"),
        ("W", "P p a>b+ *\nS a>b A", "paths through segments with < or >"),
        ("P", "W a#2 1 c * * >1", "walks whose fields make no PanSN name"),
        ("P", "W a 1 c 5 * >1", "walks whose fields make no PanSN name"),
        ("P", "W kept 1 c * * >1", "walks with the name of another path"),
        ("P", "W a 1 c * * >a+;b\nS a+;b A", "walks through segments with a separator"),
    ],
)
def test_a_path_that_the_other_line_cannot_hold(kind, lines, loss, restyled):
    text = tabbed(f"{SEGMENTS}{lines}\nP kept#1#c 2+,1- *")
    with pytest.raises(LossError, match=f"{loss}.*: 1"):
        restyled(text, kind)
    with pytest.warns(GfarrowWarning, match=loss):
        [kept] = Graph(restyled(text, kind, lossy=True)).paths
    assert (kept.name, kept.nodes) == ("kept#1#c", [("2", "+"), ("1", "-")])


def test_unreadable_lines_go_only_with_lossy(restyled):
    text = tabbed(f"{SEGMENTS}L 1 +\nX custom\nnonsense")
    with pytest.warns(GfarrowWarning):
        assert restyled(text, "W", lossy=True) == tabbed(f"{SEGMENTS}X custom")


def test_an_unknown_kind_of_line(restyled):
    with pytest.raises(GfarrowError, match="'P' or 'W', not 'O'"):
        restyled(tabbed(SEGMENTS), "O")


@pytest.mark.parametrize("seed", range(5 * ROUNDS))
def test_random_paths_survive_both_ways(seed, restyled, file):
    def paths(text):
        return [(path.name, path.nodes) for path in Graph(text).paths]

    text = random_graph(random.Random(seed), blunt=True)
    walks = restyled(text, "W")
    assert "\nP\t" not in walks
    assert not errors(gfarrow.read(file(walks.encode())))
    assert paths(restyled(walks, "P")) == paths(text)


@needs_corpus
@pytest.mark.parametrize(("name", "there", "back"), [("minigraphcactus-micb-kir", "P", "W"), ("pggb-c4", "W", "P")])
def test_real_files_come_back_as_they_were(name, there, back, restyled):
    text = (CORPUS / "gfa" / f"{name}.gfa").read_text()
    changed = restyled(text, there)
    assert f"\n{back}\t" not in changed
    assert restyled(changed, back) == text.replace("VN:Z:1.0", "VN:Z:1.1")
