"""The words in dates and times, from CLDR through Babel. Each tier is loaded only if needed."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from statistics import mode
from typing import TYPE_CHECKING, NamedTuple

from platematch.reading.times import zones

if TYPE_CHECKING:
    from babel import Locale

MONTH, WEEKDAY, HALF, ZONE, OFFSET, FILLER = "month", "weekday", "half", "zone", "offset", "filler"
AM, PM = (0, 12), (12, 24)
TIERS = range(5)  # no names; English; with zones; widely used languages; every language

# With their variants whose names differ. Croatian is here as its months clash with Polish ones.
_WIDELY_USED = (
    "ar ar_SY bg ca cs da de de_AT el en_AU en_GB en_IN es es_MX fa fi fr fr_CA he hi hr hu id it "
    "ja ko ms nb nl pl pt pt_PT ro ru sk sl sv th tr uk vi zh zh_Hant"
)
# What joins a date to a time. CLDR has these, but Babel does not give them.
_JOINING = "t at on of the um a alas ala as alle ore om klo kl"
_UNITS = "st nd rd th er h hr hrs hours m min s 年 月 日 时 時 点 分 秒"  # that follow a number
_SHORTEST_OPENING = 3  # letters of a name, as in Sept or Thurs


class Meaning(NamedTuple):
    """`cost` counts against a reading that leans on fillers, or on names cut short."""

    role: str
    value: object = None
    cost: int = 0


Vocabulary = Mapping[str, frozenset[Meaning]]


def folded(text: str) -> str:
    """In lower case, with plain spaces, digits and minus signs, and no invisible marks."""
    if text.isascii():
        return text.lower()
    text = unicodedata.normalize("NFKC", text).lower()
    changes: dict[int, str] = {0x2212: "-"}
    for character in set(text):
        if character.isdecimal():
            changes[ord(character)] = str(int(character))
        elif unicodedata.category(character) == "Cf":
            changes[ord(character)] = ""
    return text.translate(changes)


def is_letter(character: str) -> bool:
    """Letters, and the marks that many scripts write their vowels with."""
    return unicodedata.category(character)[0] in "LM"


def key_of(text: str) -> str:
    """The letters alone, without the accents that people leave off."""
    letters = "".join(filter(is_letter, unicodedata.normalize("NFD", folded(text))))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))


@cache
def vocabularies(tier: int) -> Sequence[Vocabulary]:
    """One for each language of the tier. English may be mixed with any of them."""
    words = [(word, Meaning(FILLER, cost=1)) for word in f"{_JOINING} {_UNITS}".split()]
    words += [("am", Meaning(HALF, AM)), ("pm", Meaning(HALF, PM))]
    words += [(word, Meaning(OFFSET, 0.0)) for word in ("z", "utc")]
    words += [("gmt", Meaning(ZONE, "GMT"))]
    if tier == 0:
        return [_gathered(words)]
    from babel import Locale, localedata

    words += _words_of(Locale("en"))
    if tier == 1:
        return [_gathered(words)]
    words += _zone_words(Locale("en"))
    words += [(name, Meaning(ZONE, name)) for name in zones.abbreviations() if name != "UTC"]
    shared = _gathered(words)
    if tier == 2:
        return [shared]
    every = [n for n in localedata.locale_identifiers() if re.fullmatch("[a-z]+(_[A-Z][a-z]+)?", n)]
    names = _WIDELY_USED.split() if tier == 3 else sorted(every)
    locales = (Locale.parse(name) for name in names if name != "root")
    own = (_gathered([*_words_of(x), *(_zone_words(x) if tier == 3 else ())]) for x in locales)
    return [{**shared, **{k: v | shared.get(k, frozenset()) for k, v in o.items()}} for o in own]


def _gathered(words: Sequence[tuple[str, Meaning]]) -> Vocabulary:
    found = defaultdict[str, set[Meaning]](set)
    for word, meaning in words:
        found[key_of(word)].add(meaning)
    return {key: frozenset(meanings) for key, meanings in found.items() if key}


def _words_of(locale: "Locale") -> Iterator[tuple[str, Meaning]]:
    for role, names in ((MONTH, locale.months), (WEEKDAY, locale.days)):
        for context in ("format", "stand-alone"):
            for width in ("wide", "abbreviated", "short")[: 2 + (role == WEEKDAY)]:
                for number, name in names[context].get(width, {}).items():
                    yield from _named(name, Meaning(role, number), is_whole=width == "wide")
    if locale.language == "de":
        yield "mrz", Meaning(MONTH, 3)  # as Windows writes it
    yield from _halves(locale)

    formats = locale.date_formats, locale.time_formats, locale.datetime_formats
    patterns = [getattr(each, "pattern", each) for kind in formats for each in kind.values()]
    patterns += [locale.datetime_skeletons[key].pattern for key in ("H", "Hm", "yMMMd")]
    for pattern in patterns:
        literal = re.sub("'([^']*)'|[A-Za-z]+|{.}", lambda found: found[1] or " ", pattern)
        yield from ((word, Meaning(FILLER, cost=1)) for word in literal.split())
    yield locale.eras["abbreviated"].get(1, ""), Meaning(FILLER, cost=1)


def _named(name: str, meaning: Meaning, is_whole: bool) -> Iterator[tuple[str, Meaning]]:
    if not re.search(r"\d", name):
        yield name, meaning
        for end in range(_SHORTEST_OPENING, len(name) * is_whole):
            yield name[:end], meaning._replace(cost=1)
    elif meaning.role == MONTH:  # as in "thg 3", whose number is read with the others
        yield from ((word, Meaning(FILLER, cost=1)) for word in re.split(r"\d+", name))


def _halves(locale: "Locale") -> Iterator[tuple[str, Meaning]]:
    """Morning and afternoon, and finer parts of the day, each with the hours that it covers."""
    hours = {"am": AM, "pm": PM}
    for period, (rule, *_) in locale.day_period_rules.get(None, {}).items():
        start, end = (rule.get(edge, rule.get("at", 0)) // 3600 for edge in ("from", "before"))
        hours.setdefault(period, (start, end + (start == end)))
    for width in ("wide", "abbreviated"):
        for period, name in locale.day_periods["format"].get(width, {}).items():
            if period in hours:
                yield name, Meaning(HALF, hours[period], cost=period not in ("am", "pm"))


def _zone_words(locale: "Locale") -> Iterator[tuple[str, Meaning]]:
    for family, widths in locale.meta_zones.items():
        for names in widths.values():
            for season, name in names.items():
                if season != "generic" and (offsets := _seasons().get(family)):
                    yield name, Meaning(OFFSET, offsets[season == "daylight"], cost=1)
    yield locale.time_zones["Etc/UTC"]["long"]["standard"], Meaning(OFFSET, 0.0)


@cache
def _seasons() -> Mapping[str, tuple[float, ...]]:
    """The standard and summer offsets of each of CLDR's families of zones."""
    from babel.core import get_global

    found = defaultdict[str, list[float]](list)
    for place, family in get_global("meta_zones").items():
        if place.lower() in zones.places():
            found[family].append(zones.seasons_at(place)[0])
    return {family: (mode(each), mode(each) + 3600) for family, each in found.items()}
