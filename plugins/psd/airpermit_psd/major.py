"""Whether the source is a major stationary source."""

import attrs

from airpermit.plugin import (
    STATIONARY,
    Determination,
    InputError,
    Release,
    Reliance,
    Rule,
    RuleContext,
    add,
    gravest,
    setting,
)
from airpermit_psd import DATA

_CATEGORY = "site.listed_category (whether the source is in one of the categories of 40 CFR 52.21(b)(1)(i)(a))"
EXISTING = "site.psd.existing_major (whether the source is major for PSD before the project)"


@attrs.frozen(kw_only=True)
class SiteSettings:
    existing_major: bool | None = setting("Major for PSD before the project", default=None)


def existing_major(context: RuleContext) -> bool | None:
    """Whether the project changes a source that is already major. None if the project does not say."""
    stated: bool | None = context.settings.existing_major
    return stated if stated is not None or context.project.action == "modification" or _seems_major(context) else False


def _seems_major(context: RuleContext) -> bool:
    """Whether the rest of the facility reaches the threshold, if all that it emits counts."""
    if not (rest := context.site.other_potential):
        return False
    level = DATA["major"].input("other" if context.site.listed_category is False else "listed")
    return any(amount >= level for id in DATA["significant"] if (amount := context.among(rest, id)))


def _listed(context: RuleContext) -> bool | None:
    """Whether the source is in a listed category. Its own boilers can put in doubt that it is not."""
    boilers = [each for each in context.inventory.sources if each.facts.get("equipment") == "boiler"]
    heat = [each.facts["heat_input"] * each.count_input for each in boilers if "heat_input" in each.facts]
    if context.site.listed_category is False and heat and add(heat) > (most := DATA["categories"].input("boilers")):
        context.warn(f"Fossil fuel boilers above {most} together are a listed category. Check site.listed_category.")
        return None
    return context.site.listed_category


def _rows(context: RuleContext, *, listed: bool, fugitives: bool) -> list[Determination]:
    threshold = DATA["major"].threshold("listed" if listed else "other")
    releases: tuple[Release, ...] = STATIONARY if listed or fugitives else ("stack",)
    return [
        context.compare(context.increase(id, existing="potential", releases=releases), threshold, pollutant=id)
        for id in (*DATA["significant"], *DATA["any_rate"])
    ]


def _decide(context: RuleContext) -> list[Determination]:
    if context.settings.existing_major and not context.has_other_sources:
        message = 'is for a modification. Set action = "modification" under [project].'
        raise InputError(message, field="site.psd.existing_major")
    if existing_major(context):
        return [context.answer("triggered", "The project states that the existing source is major.")]
    if context.settings.existing_major is False and _seems_major(context):
        context.warn("By site.other_potential the existing source may be major. Check site.psd.existing_major.")
    listed, fugitives = _listed(context), context.regulated_by_1980
    rows = _rows(context, listed=listed is not False, fugitives=fugitives)
    level = DATA["major"].input("other" if listed is False else "listed")
    if listed is None:
        others = _rows(context, listed=False, fugitives=fugitives)
        rows = [
            gravest([row.only_if(context.needs(_CATEGORY)), other]) for row, other in zip(rows, others, strict=True)
        ]
    counted = "fugitives included" if listed is not False or fugitives else "fugitives not counted"
    changes = context.project.action == "modification"
    measure = "rise in potential" if changes else "potential"
    answer = context.overall(rows, clear=f"No regulated pollutant's {measure} reaches {level}, {counted}.")
    if existing_major(context) is None:
        answer = gravest([context.needs(EXISTING), answer])
    if answer.outcome == "not_triggered":
        conditions = [
            "the existing source is not major" if changes else "the project is not part of an existing major source"
        ]
        if listed is False:
            conditions.append("the source is not in a listed category")
            if any(row.outcome == "triggered" for row in _rows(context, listed=False, fugitives=True)):
                context.warn(
                    "With its fugitives the source would be major for PSD. They count if a section 111 or 112 "
                    "standard covered its category by August 7, 1980: then set regulated_by_1980 under [site]."
                )
        answer = answer.amend(relies_on=tuple(Reliance(None, "assumption", text) for text in conditions))
    return [answer, *rows]


MAJOR = Rule(
    id="psd.major",
    title="PSD major source",
    citation="40 CFR 52.21(b)(1)",
    requirement="",
    description=(
        "A source is major if its potential to emit any one regulated pollutant reaches the threshold, which is lower "
        "for the listed categories. Fugitives count for those, and for categories under a section 111 or 112 standard "
        "as of August 7, 1980. Greenhouse gases and mobile sources never count. A change at a minor source is major "
        "only if it reaches the threshold by itself."
    ),
    decide=_decide,
)
