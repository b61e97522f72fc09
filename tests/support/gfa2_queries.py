"""What the tests of GFA2's views and of its conversions both ask of a graph."""

from tests.support import ROOT, rows

EXAMPLE = ROOT / "examples" / "tiny.gfa2"
FROM, TO = (f"{side}_name || if({side}_reverse, '-', '+')" for side in ("from", "to"))


def walks(dataset):
    query = """
        SELECT paths.name, list((names.name || if(reverse, '-', '+'), jump) ORDER BY step)
        FROM paths JOIN steps USING (path_id) JOIN segment_names AS names USING (segment_id) GROUP BY ALL
    """
    return dict(rows(dataset, query))
