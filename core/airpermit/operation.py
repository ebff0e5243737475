"""How much a source runs in its worst hour, its worst day and its year."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from airpermit.calculation import Calculation
from airpermit.errors import InputError
from airpermit.formula import ONE, Formula, Input, constant, maximum, minimum
from airpermit.model import PERIODS, Period, Source
from airpermit.units import Unit, unit

Caps = dict[str, list[Formula]]
#: Activity per period, or None where it is unknown.
Amounts = Mapping[Period, Formula | None]

_CALENDAR = {"hr/day": constant(24, "hr/day"), "day/yr": constant(365, "day/yr"), "hr/yr": constant(8760, "hr/yr")}
_PERIOD_NAMES = {"hr": "in the worst hour", "day": "on the worst day", "yr": "in the year"}


class Operation(NamedTuple):
    """The activity of one unit. The uncontrolled and potential bases share the same."""

    potential: Amounts
    planned: Amounts
    #: Whether planned operation stands in for the potential, for want of a capacity.
    stands_in: bool


def _schedule_kind(cap: Formula) -> str | None:
    return next((kind for kind in _CALENDAR if cap.unit.fits(kind)), None)


def _least(caps: Caps, kind: str) -> Formula | None:
    return minimum(*caps[kind]) if kind in caps else None


def _min(*operands: Formula | None) -> Formula:
    return minimum(*(operand for operand in operands if operand))


def _merged(*groups: Caps) -> Caps:
    merged: Caps = {}
    for group in groups:
        for kind, caps in group.items():
            merged[kind] = merged.get(kind, []) + caps
    return merged


def within(amount: Formula | None, period: Period, other: Period) -> Formula | None:
    """The whole amount of one period, as a bound on another."""
    return amount and amount.per(unit(other) / unit(period))


class _Schedule:
    """The time caps of a basis, closed by the calendar."""

    def __init__(self, caps: Caps) -> None:
        self.stated_hours_a_day = _least(caps, "hr/day")
        self.stated_days = _least(caps, "day/yr")
        self.stated_hours = _least(caps, "hr/yr")
        self.hours_a_day = self.stated_hours_a_day or _CALENDAR["hr/day"]
        self.days = self.stated_days or _CALENDAR["day/yr"]
        by_day = self.hours_a_day * self.days if self.stated_hours_a_day or self.stated_days else None
        self.hours = _min(self.stated_hours, by_day) if self.stated_hours or by_day else _CALENDAR["hr/yr"]


def per_year(source: Source, rate: Formula) -> Formula:
    """A rate per hour, day or year as one per year, by the source's planned schedule."""
    caps: Caps = {}
    for cap in source.limit + source.planned:
        if kind := _schedule_kind(cap):
            caps.setdefault(kind, []).append(cap.to(kind))
    schedule = _Schedule(caps)
    powers = dict(rate.unit.dimension)
    if "year" in powers:
        return rate
    return rate * (schedule.days if "day" in powers else schedule.hours)


def _classify(cap: Formula, calculation: Calculation) -> tuple[str, Formula]:
    """A cap's kind ("hr/day" and the like, or the period of an amount), and the cap in that kind's unit."""
    if kind := _schedule_kind(cap):
        if cap > _CALENDAR[kind]:
            raise InputError(f"{cap} is more than the calendar has. Give at most {_CALENDAR[kind]}.")
        return kind, cap.to(kind)
    activity = unit(calculation.activity)
    for period in PERIODS:
        wanted = activity / unit(period)
        if cap.unit.fits(wanted) and not (period == "hr" and activity.fits("hr")):
            return period, cap.to(wanted)
        for measure in calculation.cap_measures:
            if (cap.unit / measure.unit).fits(wanted):
                return period, (cap / measure).to(wanted)
    measures = [activity, *(measure.unit * activity for measure in calculation.cap_measures)]
    amounts = " or ".join(each.text for each in measures if each.text not in PERIODS)
    other = f", or in {amounts} per hr, day or yr" if amounts else ""
    raise InputError(f"{cap} does not fit this source. Give a cap in hr/day, day/yr or hr/yr{other}.")


def _sorted(caps: Iterable[Formula], field: str, calculation: Calculation, faults: list[InputError]) -> Caps:
    found: Caps = {}
    for number, cap in enumerate(caps, 1):
        try:
            kind, converted = _classify(cap, calculation)
            found.setdefault(kind, []).append(converted)
        except InputError as error:
            faults.append(InputError(error.message, field=f"{field}[{number}]"))
    return found


def _at_rate(rate: Formula, caps: Caps, utilization: Formula = ONE) -> Amounts:
    """Activity when the hourly rate is known: the tightest cap wins."""
    schedule = _Schedule(caps)
    hourly, daily, yearly = (_least(caps, period) for period in PERIODS)
    peak = _min(rate, hourly)
    average = peak if utilization is ONE else _min(rate * utilization, hourly)
    by_day = daily * schedule.days if daily else None
    year = _min(average * schedule.hours, by_day, yearly)
    # A yearly average load does not make the worst day any lighter.
    most = year if utilization is ONE else _min(peak * schedule.hours, by_day, yearly)
    day = _min(peak * schedule.hours_a_day, daily, within(most, "yr", "day"))
    year = year if utilization is ONE else at_least_a_day(year, day)
    return {"hr": _min(peak, within(day, "day", "hr")), "day": day, "yr": year}


def at_least_a_day(year: Formula, day: Formula | None) -> Formula:
    """No yearly average can bring the year below its own worst day."""
    floor = within(day, "day", "yr")
    return maximum(year, floor) if floor else year


def _positive(amount: Formula) -> bool:
    return amount > constant(0, amount.unit)


def _spread(caps: Caps, hours: Caps) -> Amounts:
    """Activity when only amounts are known: the hour and day come from the stated `hours`."""
    if hourly := _least(caps, "hr"):
        return _at_rate(hourly, caps)
    own, stated = _Schedule(caps), _Schedule(hours)
    daily, yearly = _least(caps, "day"), _least(caps, "yr")
    by_hours = None
    if daily and own.stated_hours and own.stated_hours_a_day and _positive(own.hours_a_day):
        by_hours = daily / own.hours_a_day * own.stated_hours
    year = _min(daily * own.days if daily else None, by_hours, yearly)
    if not _positive(own.hours):
        return {"hr": within(year * 0, "yr", "hr"), "day": within(year * 0, "yr", "day"), "yr": year * 0}
    if not _positive(stated.hours):
        return _spread(caps, caps)

    hour = None
    if daily and stated.stated_hours_a_day:
        hour = daily / stated.hours_a_day
    elif stated.stated_hours or stated.stated_hours_a_day:
        hour = year / stated.hours
        hour = maximum(hour, daily / stated.hours_a_day) if daily else hour
    day = daily or (hour * stated.hours_a_day if hour else None)
    if not day and stated.stated_days:
        day = year / stated.days
    if day:
        day = _min(day, within(year, "yr", "day"))
    return {"hr": hour and _min(hour, within(day, "day", "hr")), "day": day, "yr": year}


def _finished(amounts: Amounts, activity: Unit, basis: str) -> Amounts:
    def finish(period: Period, amount: Formula) -> Formula:
        # An hour's hours would cancel to a bare number.
        per = unit("hr/hr") if activity.text == period == "hr" else activity / unit(period)
        return amount.to(per).named(f"A_{period}", f"{basis} activity {_PERIOD_NAMES[period]}")

    return {period: amount and finish(period, amount) for period, amount in amounts.items()}


def operate(source: Source, calculation: Calculation, faults: list[InputError]) -> Operation | None:
    """A source's operation, or None with the reasons added to `faults`."""
    before = len(faults)
    limits = _sorted(source.limit, "limit", calculation, faults)
    plans = _sorted(source.planned, "planned", calculation, faults)
    assumed = _sorted(filter(None, [calculation.assumed_limit]), "limit", calculation, faults)
    for kind, caps in (assumed | limits).items():
        if kind in plans and minimum(*plans[kind]) > minimum(*caps):
            plan, cap = min(plans[kind]), min(caps)
            what = f"the limit of {cap}" if kind in limits else f"the {cap} assumed as its potential"
            remedy = "Lower it, or " + ("raise the limit." if kind in limits else "state a higher limit.")
            faults.append(InputError(f"{plan} is above {what}. {remedy}", field="planned"))
    if len(faults) > before:
        return None

    activity = unit(calculation.activity)
    limits = assumed | limits
    planned = _merged(limits, plans)
    if calculation.throughput:
        planned = _merged(planned, dict([_throughput(calculation.throughput, activity)]))
    capacity = ONE if activity is unit("hr") else calculation.capacity
    if capacity:
        rate = capacity.to(activity / unit("hr"))
        potential, expected = _at_rate(rate, limits), _at_rate(rate, planned, calculation.utilization or ONE)
        return Operation(
            _finished(potential, activity, "Potential"), _finished(expected, activity, "Planned"), stands_in=False
        )

    if not planned.keys() & set(PERIODS):
        message = f'gives no amount. Add one, such as "1000 {activity}/yr", or give the capacity.'
        faults.append(InputError(message, field="planned"))
        return None
    expected = _finished(_spread(planned, planned), activity, "Planned")
    if not limits.keys() & set(PERIODS):
        return Operation(expected, expected, stands_in=True)
    # An enforceable amount bounds the potential even without a capacity.
    limited = _spread(limits, planned)
    potential = {period: _larger(limited[period], expected[period]) for period in PERIODS}
    return Operation(_finished(potential, activity, "Potential"), expected, stands_in=False)


def _throughput(stated: Formula, activity: Unit) -> tuple[str, list[Formula]]:
    period = next(period for period in PERIODS if stated.unit.fits(activity / unit(period)))
    return period, [stated.to(activity / unit(period))]


def _larger(limited: Formula | None, planned: Formula | None) -> Formula | None:
    return maximum(limited, planned) if limited and planned else limited or planned


def caps_of(source: Source, calculation: Calculation) -> dict[Input, str]:
    """Each cap that is tighter than the calendar, and whether it is a "limit", an "assumption" or "planned"."""
    assumed = {calculation.assumed_limit: "assumption"} if calculation.assumed_limit else {}
    caps = assumed | dict.fromkeys(source.limit, "limit") | dict.fromkeys(source.planned, "planned")
    return {
        cap: role for cap, role in caps.items() if not (kind := _schedule_kind(cap)) or _CALENDAR[kind].exceeds(cap)
    }
