import csv
import gzip
import random
import re
import shutil
import subprocess
from itertools import pairwise

import pytest

import gfarrow
from gfarrow.core.settings import Settings
from gfarrow.kernels import alleles
from gfarrow.kernels.reference import default_reference
from tests.support import CORPUS, ROUNDS, needs_corpus, read_with, rows, tabbed
from tests.support.graphs import BUBBLE
from tests.support.reference_variants import gfa_text, random_pangenome, traversals, turned, walk_bases

TWO_PATHS = BUBBLE + "P ref#0#c 1+,2+,4+ *\nP s#1#c 1+,3+,4+ *\n"
LPA = "chm13__LPA__tig00000001"


def linked(text):
    """With an L line for each pair of steps of the P lines."""
    pairs = {
        pair for steps in re.findall(r"P \S+ (\S+)", text) for pair in pairwise(steps.split(",")) if ";" not in steps
    }
    links = "".join(f"L {a[:-1]} {a[-1]} {b[:-1]} {b[-1]} 0M\n" for a, b in sorted(pairs))
    return (tabbed(text) + links.replace(" ", "\t")).encode()


def segments(sequences):
    return "".join(f"S {name} {sequence}\n" for name, sequence in enumerate(sequences.split(), 1))


def records(text):
    return [line for line in text.splitlines() if not line.startswith("##")]


@pytest.fixture
def vcf(file, cli):
    """The column names and the records, without QUAL and FILTER and with spaces for tabs."""

    def convert(content, reference="ref"):
        status, out, err = cli("convert", file(content), "-", "--to", "vcf", "--reference", reference)
        assert status == 0, err
        return [line.replace("\t60\t.\t", "\t").replace("\t", " ") for line in records(out)]

    return convert


def test_kinds_of_site(vcf):
    graph = segments("AC g T CA GG TTA ACC C AG T") + (
        "P ref#0#c 1+,2+,4+,6+,7+,8+,9+,10+ *\n"
        "P b#2#c 1+,3+,4+,5+,6+,7-,8+,9+,9+,10+ *\n"
        "P b#1#c 10-,8-,7-,6-,4-,2-,1- *\n"
        "P a#1#c 1+,3+,4+ *\n"
    )
    assert vcf(linked(graph)) == [
        "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b",
        "ref#0#c 3 >1>4 G T AC=2;AF=0.666667;AN=3;AT=>1>2>4,>1>3>4;NS=2 GT 1 0|1",
        "ref#0#c 5 >4>6 A AGG AC=1;AF=0.5;AN=2;AT=>4>6,>4>5>6;NS=1 GT . 0|1",
        "ref#0#c 9 >6>8 ACC GGT AC=1;AF=0.5;AN=2;AT=>6>7>8,>6<7>8;NS=1 GT . 0|1",
        "ref#0#c 12 >8>10 CAG C,CAGAG AC=1,1;AF=0.5,0.5;AN=2;AT=>8>9>10,>8>10,>8>9>9>10;NS=1 GT . 1|2",
    ]


def test_walks_with_the_same_bases_are_one_allele(vcf):
    graph = segments("A CG c g T CG AA") + "P ref 1+,2+,5+ *\nP x 1+,3+,4+,5+ *\nP y 1+,6-,5+ *\nP z 1+,7+,5+ *\n"
    assert vcf(linked(graph))[1:] == ["ref 2 >1>5 CG AA AC=1;AF=0.333333;AN=3;AT=>1>2>5,>1>7>5;NS=3 GT 0 0 1"]


def test_conflicts(vcf):
    walks = {"ref": 2, "a#1#x": 2, "a#1#y": 3, "b#1#x": 2, "b#1#y": 3, "b#2#x": 3, "c#1#x": 3, "c#1#y": 3}
    walks |= {"d#1#x": 2, "d#1#y": 3, "d#2#x": 5}
    graph = segments("A C G T A") + "".join(f"P {name} 1+,{middle}+,4+ *\n" for name, middle in walks.items())
    assert vcf(linked(graph))[1].endswith("AN=2;AT=>1>2>4,>1>3>4,>1>5>4;CONFLICT=a,b,d;NS=2 GT . .|1 1 .|.")


def test_many_alleles_and_spilled_traversals(file, tmp_path, monkeypatch):
    monkeypatch.setattr(Settings, "scratch_memory", 100)
    sequences = ["A", "T", *("G" * length for length in range(1, 121))]
    walks = [[0, 2 * segment, 2] for segment in range(2, len(sequences))]
    links = [pair for walk in walks for pair in pairwise(walk)]
    source = file(gfa_text(sequences, links, [(f"p{number:03}", walk) for number, walk in enumerate(walks)]))
    gfarrow.read(source).write(tmp_path / "out.vcf", reference="p000")
    fields = records((tmp_path / "out.vcf").read_text())[1].split("\t")
    assert fields[4].split(",") == [f"A{sequence}" for sequence in sequences[3:]]
    assert fields[9:] == [str(allele) for allele in range(1, 120)]


def test_a_reference_in_contigs_and_fragments(file, cli):
    graph = BUBBLE + "S 5 AA\nS 6 C\nS 7 TG\nS 8 G\nS 9 T\nS 10 A\nL 5 + 6 + 0M\nL 6 + 7 + 0M\nL 5 + 7 + 0M\n"
    graph += "L 8 + 9 + 0M\nL 9 + 10 + 0M\nL 8 + 10 + 0M\n"
    graph += "W ref 0 z 1000 1011 >1>2>4\nW ref 0 z 50 55 <7<6<5\nP ref#0#y:11-13 8+,9+,10+ *\n"
    graph += "W s 1 k 0 11 >1>3>4\nW s 1 k 20 24 >5>7\nP s#1#m 8+,10+ *\n"
    text = cli("convert", file(graph), "-", "--to", "vcf", "--reference", "ref").out
    assert re.findall("##contig=<(.*)>", text) == ["ID=ref#0#y,length=13", "ID=ref#0#z,length=1011"]
    assert [line.split("\t")[:5] for line in records(text)[1:]] == [
        ["ref#0#y", "11", ">8>10", "GT", "G"],
        ["ref#0#z", "52", "<7<5", "AG", "A"],
        ["ref#0#z", "1006", ">1>4", "C", "G"],
    ]


def test_a_circle_and_several_passes(vcf):
    graph = segments("AA C G TT") + "P ref 1+,2+,4+,1+,3+,4+ *\nP x 1+,2+,4+ *\n"
    assert vcf(linked(graph))[1:] == [
        "ref 3 >1>4 C G AC=0;AF=0;AN=1;AT=>1>2>4,>1>3>4;NS=1 GT 0",
        "ref 8 >1>4 G C AC=1;AF=1;AN=1;AT=>1>3>4,>1>2>4;NS=1 GT 1",
    ]


def test_a_reference_that_turns_back_has_the_other_strand(vcf):
    graph = segments("AA C AG TT") + "P ref 1+,2+,4+,4-,2-,1- *\nP x 1+,3+,4+ *\n"
    assert [line.split()[1:5] for line in vcf(linked(graph))[1:]] == [
        ["2", ">1>4", "AC", "AAG"],
        ["7", "<4<1", "AG", "ACT"],
    ]


def test_a_side_branch_of_the_reference_is_inside_a_site(vcf):
    graph = segments("A C G T") + "P ref 1+,2+,3+,2-,4+ *\nP x 1+,4+ *\nL 2 + 2 - 0M\nL 1 + 2 + 0M\n"
    assert [line.split()[1:5] for line in vcf(linked(graph))[1:]] == [["1", ">1>4", "ACGG", "A"]]


def test_a_reference_that_ends_inside_a_site_has_the_sites_that_it_crosses(vcf):
    graph = segments("A C G T A C") + "P ref 1+,2+,3+,5+ *\nP x 1+,2+,4+,5+,6+ *\nP y 1+,6+ *\n"
    assert vcf(linked(graph))[1:] == ["ref 3 >2>5 G T AC=1;AF=1;AN=1;AT=>2>3>5,>2>4>5;NS=1 GT 1 ."]


def test_ragged_ends_do_not_hide_the_sites_between_them(vcf):
    graph = segments("A C G T A C G") + "P ref 1+,2+,3+,5+,6+,7+ *\nP x 2+,4+,5+ *\nP y 2+ *\nL 1 + 6 + 0M\n"
    assert vcf(linked(graph))[1:] == ["ref 3 >2>5 G T AC=1;AF=1;AN=1;AT=>2>3>5,>2>4>5;NS=1 GT 1 ."]


def test_a_jump_has_a_length_on_the_reference_and_breaks_a_traversal(vcf):
    graph = BUBBLE + "S 5 AA\nJ 5 + 1 + 10\nJ 3 + 4 + 2\nP ref 5+;1+,2+,4+ *\nP x 1+,3+,4+ *\nP y 1+,3+;4+ *"
    assert vcf(graph)[1:] == ["ref 18 >1>4 C G AC=1;AF=1;AN=1;AT=>1>2>4,>1>3>4;NS=1 GT 1 ."]


@pytest.mark.parametrize("reference", ["s#1", "s#1#c", "s#1#c:0-11"])
def test_a_haplotype_or_a_path_as_the_reference(vcf, reference):
    graph = BUBBLE + "W s 1 c 0 11 >1>2>4\nW s 2 c 0 11 >1>2>4\nW t 1 c 0 11 >1>3>4"
    assert vcf(graph, reference)[1:] == ["s#1#c 6 >1>4 C G AC=1;AF=1;AN=1;AT=>1>2>4,>1>3>4;NS=1 GT 1"]


def test_haplotypes_in_words_and_paths_of_no_genome(read):
    graph = TWO_PATHS + "P t#pat#c 1+,3+,4+ *\nP t#mat#c 1+,2+,4+ *\nP u 1+ *\nL 1 + 4 + 0M\nP Consensus_1 1+,4+ *"
    dataset = read(graph)
    assert rows(dataset, "FROM variants('ref')") == [(0, "ref#0#c", 6, ">1>4", "C", ["G"], [2], 3)]
    assert rows(dataset, "FROM genotypes('ref')") == [(0, "s", 1, 1), (0, "t", 1, 0), (0, "t", 2, 1), (0, "u", 0, None)]


def test_names_cannot_break_a_line(vcf):
    graph = "S a;b A\nS x=1 C\nS y G\nS z T\nP r<1> a;b+,x=1+,z+ *\nP s;#1#c a;b+,y+,z+ *\nP s;#1#d a;b+,x=1+,z+ *\n"
    graph += "L a;b + x=1 + 0M\nL a;b + y + 0M\nL x=1 + z + 0M\nL y + z + 0M"
    expected = "r%3C1%3E 2 >a%3Bb>z C G AC=0;AF=0;AN=0;AT=>a%3Bb>x%3D1>z,>a%3Bb>y>z;CONFLICT=s%3B;NS=0 GT ."
    assert vcf(graph, "r<1>")[1:] == [expected]


@pytest.mark.parametrize(
    ("graph", "reference", "message"),
    [
        (TWO_PATHS, "nobody", "no sample or path is 'nobody'; the samples are ref, s"),
        (TWO_PATHS, None, "VCF needs --reference, a sample or a path; the samples are ref, s"),
        (BUBBLE, "ref", "the graph has none"),
        (TWO_PATHS.replace("S 3 G", "S 3 *"), "ref", ":3: segment 3 has no sequence"),
        (TWO_PATHS.replace("S 3 G", "S 3 A,C"), "ref", ":3: the sequence of segment 3 is not all letters"),
        (TWO_PATHS.replace("3 + 0M", "3 + 1M"), "ref", ":6: this link has the overlap 1M"),
        (TWO_PATHS.replace("3+,4+ *", "3+,4+ 0M,1M"), "ref", ":10: path s#1#c has overlaps"),
        (TWO_PATHS.replace("3+,4+", "9+,4+"), "ref", ":10: path s#1#c visits a segment that no line defines"),
        (TWO_PATHS.replace("2+,4+", "9+,4+"), "ref", ":9: path ref#0#c visits a segment that no line defines"),
        (TWO_PATHS.replace("2+,4+", "4+"), "ref", ":9: path ref#0#c takes a step that no link allows"),
    ],
)
def test_refusals(file, tmp_path, graph, reference, message):
    with pytest.raises(gfarrow.GfarrowError, match=re.escape(message)):
        gfarrow.convert(file(graph), tmp_path / "out.vcf", reference=reference)
    assert not (tmp_path / "out.vcf").exists()


@pytest.mark.parametrize(("steps", "cause"), [("1+,2+,4+", "no path that crosses a site"), ("1+", "crosses no site")])
def test_an_empty_file_says_why(file, cli, steps, cause):
    status, out, err = cli("convert", file(BUBBLE + f"P ref {steps} *"), "-", "--to", "vcf", "--reference", "ref")
    assert status == 0 and cause in err
    assert records(out) == ["#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO"]


@pytest.mark.parametrize("name", ["g.bfa", "g.gfa2", "g.parquet", "compact.parquet"])
def test_other_forms_of_a_graph_give_the_same_file(file, tmp_path, name):
    source = file(TWO_PATHS)
    gfarrow.convert(source, tmp_path / name, compact=name.startswith("compact"))
    for graph, target in ((source, "one.vcf"), (tmp_path / name, "other.vcf")):
        gfarrow.convert(graph, tmp_path / target, reference="ref")
    assert (tmp_path / "one.vcf").read_text() == (tmp_path / "other.vcf").read_text()
    assert rows(gfarrow.read(tmp_path / name), "SELECT count(*) FROM bubbles, variants('ref')") == [(1,)]


def test_paths_with_no_steps(read):
    graph = read(TWO_PATHS.encode().replace(b" ", b"\t") + b"P\tnone\t\t*\n")
    assert rows(graph, "SELECT sample, allele FROM genotypes('ref')") == [("none", None), ("s", 1)]
    assert rows(graph, "FROM variants('none')") == rows(graph, "FROM genotypes('none')") == []


def test_the_default_reference_and_the_types(read):
    assert default_reference(read(BUBBLE + "P b 1+ *\nP a 1+ *")._catalog) == "b"
    assert default_reference(read(BUBBLE + "P b 1+ *\nP GRCh38#0#c 1+ *")._catalog) == "GRCh38"
    assert default_reference(read("H RS:Z:x·s\n" + TWO_PATHS)._catalog) == "s"
    assert default_reference(read(TWO_PATHS.replace("S 3 G", "S 3 *"))._catalog) is None
    graph = read(TWO_PATHS + "L 1 + 4 + 0M\nP t 1+,4+ *")
    assert rows(graph, "FROM _variant_types('ref')") == [("SNP", 1, 1), ("deletion", 1, 1)]


def test_a_loop_of_the_reference_does_not_cost_its_square(read):
    graph = read(gfa_text("ACGT", [(0, 2), (0, 4), (2, 6), (4, 6), (6, 0)], [("r", [0, 2, 6, 0, 4, 6] * 20_000)]))
    assert rows(graph, "SELECT count(*), max(pos) FROM variants('r')") == [(40_000, 119_999)]


def random_chromosomes(rng, haplotypes, count):
    """Sequences, links, and for each chromosome the walks of the haplotypes."""
    sequences, links, chromosomes = [], [], []
    for _ in range(count):
        own_sequences, own_links, walks = random_pangenome(rng, haplotypes)
        links += [[handle + 2 * len(sequences) for handle in link] for link in own_links]
        chromosomes.append([[handle + 2 * len(sequences) for handle in walk] for walk in walks])
        sequences += own_sequences
    return sequences, links, chromosomes


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_genotypes_turn_the_reference_into_each_haplotype(file, tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(alleles, "BLOCK_BYTES", 20_000)
    sequences, links, chromosomes = random_chromosomes(rng, 7, 80)
    owners = ["ref#0", *(f"{sample}#{haplotype}" for sample in "abc" for haplotype in (1, 2))]
    paths = {}
    for number, walks in enumerate(chromosomes):
        paths |= {f"{o}#c{number}": rng.choice([w, turned(w)]) for o, w in zip(owners, walks, strict=True)}
    graph = read_with(file(gfa_text(sequences, links, rng.sample(list(paths.items()), len(paths)))), block_size=4096)
    query = """
        SELECT chrom, sample || '#' || haplotype, list((pos, ref, list_prepend(ref, alt)[allele + 1]) ORDER BY pos DESC,
            variant_id DESC)
        FROM variants('ref') JOIN genotypes('ref') USING (variant_id) GROUP BY ALL
    """
    changes = {(chrom, owner): found for chrom, owner, found in rows(graph, query)}
    for number, walks in enumerate(chromosomes):
        chrom = f"ref#0#c{number}"
        for owner, walk in zip(owners[1:], walks[1:], strict=True):
            bases = reference = walk_bases(sequences, paths[chrom])
            for pos, ref, allele in changes.get((chrom, owner), ()):
                assert reference[pos - 1 : pos - 1 + len(ref)] == ref
                bases = bases[: pos - 1] + allele + bases[pos - 1 + len(ref) :]
            assert bases == walk_bases(sequences, walk if paths[chrom] == walks[0] else turned(walk))

    graph.write(tmp_path / "out.vcf", reference="ref")
    written = [line.split("\t") for line in records((tmp_path / "out.vcf").read_text())[1:]]
    query = "SELECT chrom, pos::TEXT, id, ref, array_to_string(alt, ',') FROM variants('ref') ORDER BY variant_id"
    assert [tuple(fields[:5]) for fields in written] == rows(graph, query)
    query = "SELECT allele::TEXT FROM genotypes('ref') ORDER BY variant_id, sample, haplotype"
    assert [(allele,) for fields in written for allele in "|".join(fields[9:]).split("|")] == rows(graph, query)


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_fragments_have_the_alleles_of_their_traversals(read, seed):
    """The reference is a fragment too, which may begin in a repeat and so cross a site twice."""
    rng = random.Random(seed)
    sequences, links, chromosomes = random_chromosomes(rng, 5, 200)
    paths, fragments = [], {}
    for number, walks in enumerate(chromosomes):
        for sample, walk in zip(["ref", *"abcd"], walks, strict=True):
            cuts = [sorted(rng.sample(range(len(walk) + 1), 2)) for _ in range(1 if sample == "ref" else 3)]
            fragments[f"ref#0#c{number}.0", sample] = own = [rng.choice([w := walk[a:b], turned(w)]) for a, b in cuts]
            paths += [(f"{sample}#0#c{number}.{part}", fragment) for part, fragment in enumerate(own)]
    query = """
        SELECT chrom, pos, id, sample, list_prepend(ref, alt), allele
        FROM variants('ref') JOIN genotypes('ref') USING (variant_id)
    """
    graph, called = read(gfa_text(sequences, links, paths)), 0
    for chrom, pos, site, sample, texts, allele in rows(graph, query):
        entry, exit = (2 * int(name) - 2 + (sign == "<") for sign, name in re.findall(r"([<>])(\d+)", site))
        anchor = walk_bases(sequences, [entry])[-1] if len(set(map(len, texts))) > 1 else ""
        inner = (way for walk in fragments[chrom, sample] for way in traversals(walk, entry, exit))
        expected = {anchor + walk_bases(sequences, way) for way in inner}
        assert expected <= set(texts)
        assert allele == (texts.index(expected.pop()) if len(expected) == 1 else None)
        assert walk_bases(sequences, fragments[chrom, "ref"][0]).startswith(texts[0], pos - 1)
        called += allele is not None
    assert called > 100


@pytest.mark.skipif(not shutil.which("bcftools") or not shutil.which("tabix"), reason="bcftools or tabix is missing")
def test_bcftools_reads_and_indexes_it_and_finds_each_ref(file, tmp_path):
    sequences, links, chromosomes = random_chromosomes(random.Random(0), 4, 30)
    paths = [(f"s{h // 2}#{h % 2}#c{c}", walk) for c, walks in enumerate(chromosomes) for h, walk in enumerate(walks)]
    graph, target, fasta = (
        gfarrow.read(file(gfa_text(sequences, links, paths))),
        tmp_path / "x.vcf.gz",
        tmp_path / "x.fa",
    )
    graph.write(target, reference="s0#0")
    graph.write(fasta, paths=True)
    for command in (["tabix", target], ["bcftools", "norm", "--check-ref", "e", "-f", fasta, target]):
        subprocess.run(command, check=True, capture_output=True)
    shown = subprocess.run(["bcftools", "view", "-H", target, "s0#0#c3"], check=True, capture_output=True, text=True)
    assert not shown.stderr
    [(count,)] = rows(graph, "SELECT count(*) FROM variants('s0#0') WHERE chrom = 's0#0#c3'")
    assert len(shown.stdout.splitlines()) == count > 0


def corpus_records(name):
    return records(gzip.decompress((CORPUS / "variants" / name).read_bytes()).decode())


@needs_corpus
def test_mhc_has_the_records_of_vg(tmp_path):
    gfarrow.convert(CORPUS / "variants" / "mhc4.gfa.gz", tmp_path / "out.vcf", reference="CHM13")
    assert records((tmp_path / "out.vcf").read_text()) == corpus_records("mhc4.vg-deconstruct.vcf.gz")


@needs_corpus
def test_lpa_has_the_top_level_sites_of_vg():
    top = (line.split("\t") for line in corpus_records("lpa.vg-deconstruct.vcf.gz") if ";LV=0;" in line)
    expected = {site: (int(pos), ref, sorted(alt.split(","))) for _, pos, site, ref, alt, *_ in top}
    found = rows(gfarrow.read(CORPUS / "variants" / "lpa.gfa.gz"), f"SELECT id, pos, ref, alt FROM variants('{LPA}')")
    assert {site: (pos, ref, sorted(alt)) for site, pos, ref, alt in found} == expected
    assert len(expected[">1545>2713"][1]) > 130_000


@needs_corpus
def test_micb_has_the_top_level_snarls_of_vg():
    snarls = csv.DictReader((CORPUS / "variants" / "micb.vg-snarls.tsv").read_text().splitlines(), delimiter="\t")
    top = (snarl for snarl in snarls if snarl["depth"] == "0" and snarl["has_segments"] == "1")
    found = rows(gfarrow.read(CORPUS / "alignments" / "micb.gfa.gz"), "SELECT id FROM variants('GRCh38')")
    assert {frozenset(re.findall(r"\d+", site)) for (site,) in found} == {
        frozenset([snarl["start"][1:], snarl["end"][1:]]) for snarl in top
    }
