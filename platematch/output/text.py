"""The terminal summary."""

from platematch.analysis.record import EstimateRecord
from platematch.output import wording
from platematch.output.shown import shown_breakdown, stays
from platematch.output.terminal import paragraph, table
from platematch.output.wording import interval, number

_HAS_TIMES = "This survey has times: `platematch journeys` counts and times its journeys."


def summary(result: EstimateRecord) -> str:
    """The answer first, then what stands behind it. Warnings are counted here, not spelt out."""
    lead = wording.headline(result), wording.answer_width(result)
    losses = wording.misreads(result), wording.capture(result.sites)
    is_beat = wording.parked_vehicles(result) is not None
    blocks = [
        _lines(*lead, wording.warning_codes(result.warnings)),
        _stays(result) if is_beat else _chain(result),
        _lines(*losses),
        table(wording.site_table(result.sites)),
        "" if is_beat else _estimators(result),
        paragraph(wording.plate_model(result.model) if is_beat else wording.model(result)),
        _lines(*result.notes[: 1 if is_beat else None]),
        "\n".join(paragraph(line, "- ") for line in result.survey.reading),
        _HAS_TIMES * result.survey.has_times,
    ]
    return "\n\n".join(filter(None, blocks))


def _lines(*sentences: str) -> str:
    return "\n".join(map(paragraph, filter(None, sentences)))


def _chain(result: EstimateRecord) -> str:
    steps = wording.chain(result)
    return table(steps) if steps else paragraph(wording.raw_counts(result))


def _stays(result: EstimateRecord) -> str:
    rows = [
        (str(k), number(n, 0), f"{share:.0%}") for k, n, share in stays(shown_breakdown(result))
    ]
    return table([("Rounds parked", "vehicles", "share"), *rows])


def _estimators(result: EstimateRecord) -> str:
    rows = [
        (name, number(each.value, 2), number(each.se), interval(each), standing)
        for name, each, standing in wording.compared(result)
    ]
    heading = ("Before losses", "vehicles", "std error", "95% interval", "")
    said = paragraph(wording.recommendation(result))
    return f"{table([heading, *rows])}\n{said}" if rows else said
