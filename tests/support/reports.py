"""Small inputs for reports, and the result of examining one."""

import os

from gfarrow.core.settings import Settings
from gfarrow.reporting.inputs import find_inputs
from gfarrow.reporting.job import Job, examine
from gfarrow.validation.runner import Checks
from tests.support import ROOT

DUPLICATE = "S a ACGT\nS a ACGT"
AGP = """
    ##agp-version 2.1
    chr1 1 400 1 W a 1 400 +
    chr1 401 500 2 U 100 scaffold yes map
    chr1 501 700 3 W b 1 200 +
    chr1 701 750 4 N 50 centromere no na
    chr1 751 1000 5 W c 1 250 +
    chr2 1 500 1 W d 1 500 +
"""


def job(path, findings=os.devnull):
    [found], _ = find_inputs([str(path)], ROOT / "nowhere")
    return Job(found, None, Checks(), Settings.of(1), str(findings))


def examined(path):
    return examine(job(path))
