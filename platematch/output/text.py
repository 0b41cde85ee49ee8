"""The terminal summary."""

from platematch.output import wording
from platematch.output.terminal import paragraph, table
from platematch.output.wording import interval, number
from platematch.result import Result

_HAS_TIMES = "This survey has times: `platematch journeys` counts and times its journeys."


def summary(result: Result) -> str:
    """The answer first, then what stands behind it. Warnings are counted here, not spelt out."""
    lead = [wording.headline(result), wording.recommendation(result), wording.width(result.answer)]
    lead.append(wording.warning_codes(result.warnings))
    estimates = [("Corrected count", "vehicles", "std error", "95% interval", "")] + [
        (
            wording.METHOD_NAMES[m],
            number(e.value, 2),
            number(e.se),
            interval(e),
            wording.status(result, m),
        )
        for m, e in result.estimates.items()
    ]
    sites = [("Site", "sightings", "distinct", "unread", "read rate")] + [
        (
            s.name,
            f"{s.sightings:,}",
            f"{s.distinct:,}",
            f"{s.unread:,}",
            wording.read_rate(s.read_rate),
        )
        for s in result.sites
    ]
    blocks = [
        "\n".join(map(paragraph, filter(None, lead))),
        table(steps) if (steps := wording.chain(result)) else paragraph(wording.raw_counts(result)),
        table(estimates) if result.estimates else "",
        paragraph(wording.scaled_for_unread(result)),
        paragraph(wording.misreads(result)),
        table(sites),
        paragraph(wording.model(result)),
        "\n".join(map(paragraph, result.notes)),
        "\n".join(paragraph(line, "- ") for line in result.survey.reading),
        _HAS_TIMES * result.survey.has_times,
    ]
    return "\n\n".join(filter(None, blocks))
