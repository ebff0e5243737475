"""Whether the project is a major stationary source."""

import attrs

from airpermit.plugin import STATIONARY, Determination, Release, Reliance, Rule, RuleContext, gravest, setting
from airpermit_psd.tables import DATA

_CATEGORY = "site.listed_category (whether the source is in one of the categories of 40 CFR 52.21(b)(1)(i)(a))"
_EXISTING = "the existing source's potential and the netting, which airpermit does not compute for a modification"


@attrs.frozen(kw_only=True)
class SiteSettings:
    fugitives_count: bool = setting("In a category under section 111 or 112 as of August 7, 1980", default=False)


def _rows(context: RuleContext, *, listed: bool, fugitives: bool) -> list[Determination]:
    threshold = DATA["major"].threshold("listed" if listed else "other")
    releases: tuple[Release, ...] = STATIONARY if listed or fugitives else ("stack",)
    return [
        context.compare(context.inventory.total(id, "potential", releases=releases), threshold, pollutant=id)
        for id in (*DATA["significant"], *DATA["any_rate"])
    ]


def _decide(context: RuleContext) -> list[Determination]:
    listed, sources = context.site.listed_category, context.inventory.sources
    fugitives = context.settings.fugitives_count or any(source.facts.get("regulated_by_1980") for source in sources)
    rows = _rows(context, listed=listed is not False, fugitives=fugitives)
    level = DATA["major"].input("other" if listed is False else "listed")
    if listed is None:
        others = _rows(context, listed=False, fugitives=fugitives)
        rows = [
            gravest([row.only_if(context.needs(_CATEGORY)), other]) for row, other in zip(rows, others, strict=True)
        ]
    counted = "fugitives included" if listed is not False or fugitives else "fugitives not counted"
    answer = context.overall(rows, clear=f"No regulated pollutant's potential reaches {level}, {counted}.")
    if context.project.action == "modification":
        answer = gravest([context.needs(_EXISTING), answer])
    if answer.outcome == "not_triggered":
        conditions = ["the project is not part of an existing major source"]
        if listed is False:
            conditions.append("the source is not in a listed category")
            if any(row.outcome == "triggered" for row in _rows(context, listed=False, fugitives=True)):
                context.warn(
                    "With its fugitives the source would be major for PSD. They count if a section 111 or 112 "
                    "standard covered its category by August 7, 1980: then set fugitives_count under [site.psd]."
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
        "as of August 7, 1980. Greenhouse gases and mobile sources never count."
    ),
    decide=_decide,
)
