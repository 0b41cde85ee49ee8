"""Simulate a survey, or repeat one to see how well each estimator would do."""

import argparse
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from zlib import crc32

from platematch.cli.arguments import route, whole_number
from platematch.cli.outputs import add_force
from platematch.output import write_files
from platematch.output.replacing import check_outputs, is_simulated, is_truth, truth_path
from platematch.output.tables import sightings_csv
from platematch.output.terminal import paragraph, table
from platematch.output.wording import number
from platematch.registers import STYLES
from platematch.simulation import Design, Misreading, plate_source, stream_sightings
from platematch.trials import Trial, run_trial

EXAMPLES_OF_USE = (
    "--sizes 6x1000 --route 1-6:100 --classes 10000 --out survey.csv",
    "--sizes 2x2000 --route 1-2:400 --classes 1000,10000,100000 --runs 100",
    "--sizes 3x1000 --route 1-3:200 --register dated --keep last:3,last:4 --runs 20",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of `platematch simulate`."""
    parser.add_argument(
        "--sizes",
        required=True,
        type=_sizes,
        metavar="N,N,...",
        help="vehicles at each site; 6x1000 is six sites of 1000",
    )
    parser.add_argument(
        "--route",
        type=route,
        action="append",
        default=[],
        metavar="SITES:N",
        help="as in 1-6:100 or 1,3:50; repeat for each route",
    )
    plates = parser.add_mutually_exclusive_group(required=True)
    plates.add_argument("--classes", type=whole_number, metavar="N", help="N equally likely plates")
    plates.add_argument(
        "--year-letters",
        type=float,
        metavar="FALL",
        help="a year letter, each FALL times as common as the next newer one, and three digits",
    )
    plates.add_argument("--shares", metavar="FILE", help="draw plates by these shares")
    plates.add_argument(
        "--register", choices=list(STYLES), help="plates with the faults of a real register's"
    )
    parser.add_argument("--keep", metavar="PART", help="with --register, as in first:4 or last:3")
    parser.add_argument(
        "--misread-rate", metavar="RATE", help="misread plates as cameras do, as in 3%% or 2%%,5%%"
    )
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument(
        "--out",
        type=Path,
        metavar="OUT.csv",
        help="write one survey, and its true answer as OUT.truth.json",
    )
    task.add_argument(
        "--runs", type=whole_number, metavar="N", help="repeat, and report bias and spread"
    )
    parser.add_argument("--seed", type=whole_number, default=0)
    parser.add_argument(
        "--fit", action="store_true", help="with --runs, fit a plate model to each survey"
    )
    parser.add_argument("--json", action="store_true")
    add_force(parser)


def _sizes(text: str) -> list[int]:
    items = (item.rpartition("x") for item in text.split(","))
    return [
        whole_number(size)
        for times, _, size in items
        for _ in range(min(whole_number(times or "1"), 1000))
    ]


def run(arguments: argparse.Namespace) -> None:
    """Write one simulated survey, or print a trial of many."""
    routes: Counter[tuple[int, ...]] = Counter()
    for sites, vehicles in arguments.route:
        routes[sites] += vehicles
    given = ("classes", "year_letters", "shares", "register", "keep")
    plates = {name: getattr(arguments, name) for name in given}
    design, fleet = Design(arguments.sizes, routes), plate_source(**plates)
    misreading = Misreading.of(arguments.misread_rate, design)
    if arguments.out is None:
        trial = run_trial(
            design, fleet, arguments.runs, arguments.seed, fit=arguments.fit, misreading=misreading
        )
        print(json.dumps(asdict(trial), indent=2) if arguments.json else _trial_text(trial))
        return

    out, beside = arguments.out, truth_path(arguments.out)
    inputs = filter(None, [arguments.shares])
    check_outputs([(out, is_simulated), (beside, is_truth)], inputs, arguments.force)
    facts = {
        "simulated": True,
        "truth": design.truth,
        "sizes": arguments.sizes,
        "routes": [{"sites": sites, "vehicles": vehicles} for sites, vehicles in routes.items()],
        **plates,
        "misread_rates": misreading and misreading.rates,
        "seed": arguments.seed,
    }

    def rows() -> Iterator[str]:
        checksum, batches = 0, stream_sightings(design, fleet, arguments.seed)
        for piece in sightings_csv(
            misreading.streamed(batches, arguments.seed) if misreading else batches
        ):
            checksum = crc32(piece.encode(), checksum)
            yield piece
        facts["crc32"] = checksum

    def record() -> Iterator[str]:
        yield json.dumps(facts, indent=2) + "\n"

    write_files({out: rows(), beside: record()})  # in this order, so the record has the checksum
    sentence = (
        f"Wrote a simulated survey to {out}. Its true answer, {design.truth}, is in {beside}."
    )
    print(json.dumps(facts, indent=2) if arguments.json else paragraph(sentence))


def _trial_text(trial: Trial) -> str:
    rows = [["", "runs", "mean", "bias", "spread", "RMS error", "width", "covers"]]
    for name, each in {"raw matches": trial.raw, **trial.methods}.items():
        figures = map(number, (each.mean, each.bias, each.spread, each.rmse))
        interval = [number(each.mean_width), f"{each.coverage:.1%}"]
        rows.append(
            [name, str(each.runs), *figures, *(["", ""] if each is trial.raw else interval)]
        )
    lead = (
        f"{trial.runs:,} simulated surveys, in each of which {trial.truth:,} vehicles truly pass "
        "every site."
    )
    closing = (
        "Spread is the standard deviation, and width is that of the 95% interval. "
        f"{trial.warned:.1%} of the surveys drew a warning."
    )
    return "\n\n".join([paragraph(lead), table(rows), paragraph(closing)])
