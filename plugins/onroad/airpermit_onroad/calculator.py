"""The fields and the calculation of an `onroad` source."""

from typing import Literal

import attrs

from airpermit.plugin import (
    Calculation,
    DataFile,
    Factor,
    Formula,
    Input,
    InputError,
    SourceContext,
    Step,
    constant,
    quantity,
    setting,
)
from airpermit_onroad import DATA

_TABLES = DataFile(DATA)


@attrs.frozen(kw_only=True)
class Trips:
    vehicle_class: Literal["passenger", "delivery_truck", "heavy_heavy_diesel"] | None = setting(
        "Vehicle class", default=None
    )
    trips: Input = quantity("Trips", "trip/day", "trip/yr", "trip/hr", symbol="n")
    trip_length: Input = quantity("Length of a trip", "mi", symbol="L", positive=True)


def calculate(trips: Trips, context: SourceContext) -> Calculation:
    """One step, per vehicle mile."""
    if not trips.vehicle_class and not context.stated_factors:
        raise InputError("is missing. Give a class, or the vehicles' own factors.", field="vehicle_class")
    factors = _TABLES[trips.vehicle_class].factors(context.pollutants.label) if trips.vehicle_class else {}
    shares: dict[str, dict[str, Formula]] = {
        "PM": {"PM10": constant(1)},
        "HAP": {"VOC": _TABLES["toxics"].input("HAP")},
    }
    step = Step(
        id="travel",
        title="Travel",
        release="mobile",
        factors={id: Factor(factor) for id, factor in factors.items()},
        shares=shares,
        unknown=("VOC", "HAP") if trips.vehicle_class else (),
    )
    method = (
        "Emissions are a factor per mile times the distance driven. Road dust is not included.",
        f"Unless the factor table shows otherwise, PM equals PM10, and HAP is {shares['HAP']['VOC']} of VOC.",
        "On-road vehicles are listed as mobile, and left out of stationary-source tests.",
    )
    period = next(period for period in ("hr", "day", "yr") if trips.trips.unit.fits(f"trip/{period}"))
    distance = (trips.trips * trips.trip_length.per("trip")).to(f"VMT/{period}").named("VMT", "Distance driven")
    return Calculation(
        activity="VMT", steps=(step,), throughput=distance, facts={"equipment": "vehicle"}, method=method
    )
