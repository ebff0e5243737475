"""Title V operating permits."""

from collections.abc import Iterator
from functools import partial

from airpermit.plugin import Determination, Release, Rule, RuleContext
from airpermit_federal import FACILITY
from airpermit_federal.areas import by_category, facility_total, folded, in_each_area

_TOTAL_PM = "whether the agency counts total PM for Title V, as EPA's policy is recalled not to"


def _decide(context: RuleContext) -> list[Determination]:
    table = FACILITY["title_v"]

    def general(id: str, releases: tuple[Release, ...]) -> Determination:
        return context.compare(facility_total(context, id, releases), table.threshold("major"), pollutant=id)

    def lower(area: str) -> Iterator[Determination]:
        for name in (name for name in FACILITY if name == f"title_v_{area}"):
            for id in FACILITY[name]:
                subject = f"{context.inventory.pollutants.label(id)} ({area.replace('_', ', ')})"
                total = facility_total(context, id)
                yield context.compare(total, FACILITY[name].threshold(id), pollutant=id, subject=subject)

    tests = [by_category(context, partial(general, id)) for id in table.get("pollutants")]
    tests = [test.only_if(context.needs(_TOTAL_PM)) if test.pollutant == "PM" else test for test in tests]
    rows = folded([*tests, *in_each_area(context, lower)])
    hap = context.earlier("federal.hap")[0]
    clear = "The facility is not a major source of any regulated pollutant, or of HAPs."
    return [context.overall([*rows, hap], clear=clear), *rows]


TITLE_V = Rule(
    id="federal.title_v",
    title="Title V major source",
    citation="40 CFR 70.2",
    requirement="Title V operating permit",
    description=(
        "The whole facility's potential is held against the major source threshold, with fugitives in the listed "
        "categories, and against the lower thresholds of nonattainment areas, with fugitives always. A major source of "
        "HAPs needs the permit too. Greenhouse gases alone never do. Not decided: the sources that need it whatever "
        "they emit, such as acid rain units and waste incinerators."
    ),
    decide=_decide,
)
