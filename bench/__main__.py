import tempfile
from importlib import import_module
from pathlib import Path

import click

from bench.harness import Bench

SUITES = sorted(path.stem for path in (Path(__file__).parent / "suites").glob("[a-z]*.py"))
# These need gigabytes of disk and many minutes, so they run only when named.
ON_REQUEST = ("huge",)


@click.command()
@click.argument("suites", nargs=-1, type=click.Choice(SUITES))
@click.option("--scale", default=10.0, show_default=True, help="The targets are stated at 10, about 500 MB a file.")
@click.option("--repeats", default=5, show_default=True, help="Runs of each command; the median counts.")
@click.option("--data", type=click.Path(path_type=Path), help="Keep the workloads here for the next run.")
@click.option("--real", type=click.Path(True, path_type=Path), help="A folder with the mosaic's two public graphs.")
@click.option("--slow-peers", is_flag=True, help="Also run gfastats and Bandage, which take minutes.")
def main(
    suites: tuple[str, ...], scale: float, repeats: int, data: Path | None, real: Path | None, slow_peers: bool
) -> None:
    """Print a Markdown table of wall time and peak memory. Exits with 1 if a target is missed."""
    with tempfile.TemporaryDirectory(prefix="gfarrow-bench-") as scratch:
        bench = Bench(data or Path(scratch), scale, repeats, real, slow_peers)
        bench.folder.mkdir(parents=True, exist_ok=True)
        print("| Job | Input | gfarrow | Beside | Figure | Target |\n|---|---|---|---|---|---|")
        for name in suites or [name for name in SUITES if name not in ON_REQUEST]:
            import_module(f"bench.suites.{name}").run(bench)
    raise SystemExit(bool(bench.missed))


if __name__ == "__main__":
    main()
