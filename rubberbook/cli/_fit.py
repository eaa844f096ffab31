"""``rubberbook fit``: its options. The work loads only when it is run, to keep help quick."""

from pathlib import Path
from typing import Any

import click

from . import _options

_DISTRIBUTIONS = ("weibull", "exponential", "normal", "lognormal", "gamma")


@click.command()
@click.argument("file", type=Path)
@click.option(
    "--distribution",
    type=click.Choice(_DISTRIBUTIONS, case_sensitive=False),
    default="weibull",
    help="The distribution to fit (default: weibull).",
)
@click.option("--compare", is_flag=True, help="Also rank all the distributions by AIC.")
@click.option("--shape", type=float, help="Fix the Weibull shape.")
@click.option("--confidence", default=0.9, help="Of the two-sided bounds: 0.9 (default) or 90.")
@click.option(
    "--bounds",
    type=click.Choice(["likelihood", "wald"], case_sensitive=False),
    default="likelihood",
    help="Likelihood-ratio (default) or log-Wald bounds.",
)
@click.option(
    "--at", type=float, multiple=True, metavar="TIME", help="Give the reliability at this time."
)
@click.option("--plot", type=Path, metavar="FILE", help="Draw the fit as PNG, SVG or PDF.")
@click.option(
    "--inspected-every",
    type=float,
    metavar="TIME",
    help="Take the failures as found at inspections this far apart.",
)
@click.option("--only", multiple=True, metavar="NAME=VALUE", help="Fit only the rows with this.")
@_options.as_json
@_options.column
@click.option("--time-column", hidden=True)
@click.option("--status-column", hidden=True)
@click.option("--count-column", hidden=True)
@click.option("--last-sound-column", hidden=True)
@click.option("--fitted-column", hidden=True)
@click.option("--failed-value", multiple=True, metavar="VALUE", help="The status of a failure.")
@click.option("--survivor-value", multiple=True, metavar="VALUE", help="That of a survivor.")
@click.option(
    "--survivor-counts",
    type=click.Choice(["withdrawn", "remaining", "at-risk"]),
    help="What a count of survivors means.",
)
@click.option("--running-until", metavar="END", help="The date or meter for parts still running.")
@click.option("--date-order", type=click.Choice(["dmy", "mdy"]), help="Day or month first.")
@_options.decimal
@_options.sheet
@_options.encoding
def fit(
    file: Path,
    distribution: str,
    compare: bool,
    shape: float | None,
    confidence: float,
    bounds: str,
    at: tuple[float, ...],
    plot: Path | None,
    only: tuple[str, ...],
    column: tuple[str, ...],
    as_json: bool,
    **reading: Any,
) -> None:
    """Fit a life distribution to the failure records in FILE.

    FILE is CSV, TSV, XLSX, XLS or ODS, up to 100 MB, with columns of time, status (failed or
    survived) and perhaps count. Dates or meter readings at fitting and removal may stand for the
    time. The options from --column on are needed only when a message asks for them. The roles of
    columns are time, status, count, fitted, last_sound, failures and survivors.
    """
    from rubberbook.core.notes import noting
    from rubberbook.files import tables

    from . import _fit_result, _fit_text, _output

    level = confidence / 100 if 50 <= confidence < 100 else confidence
    if not 0 < level < 1:
        raise ValueError(f"--confidence must be like 0.9 or 90, got {confidence:g}")
    if shape is not None and distribution != "weibull":
        raise ValueError(f"--shape fixes a Weibull shape, so it cannot go with {distribution}")
    if not all(0 <= time < float("inf") for time in at):
        raise ValueError(f"--at must be a time of zero or more, got {', '.join(map(str, at))}")
    if plot:
        _output.check(plot, (".png", ".svg", ".pdf"))
    reading["only"] = _options.pairs("--only", only, last=True)
    reading["columns"] = _options.pairs("--column", column)
    with noting() as doubts:
        records = tables.read_failures(file, intervals=True, **reading)
    sound = records.times if records.last_sound is None else records.last_sound
    asked = _fit_result.Result(
        file=str(file),
        failures=records.failures,
        survivors=records.survivors,
        found_at_inspections=int(records.counts[sound < records.times].sum()),
        unit=records.unit,
        time_range=(float(records.times.min()), float(records.times.max())),
        distribution=distribution,
        shape=shape,
        fixed_shape=shape is not None,
        confidence=level,
        bounds_method=bounds,
        plot=str(plot) if plot else None,
        understood=records.understood,
        notes=records.notes,
        warnings=tuple(doubts),
    )
    result = _fit_result.answer(asked, records, at, compare)
    click.echo(_fit_text.as_json(result) if as_json else _fit_text.summary(result))
