"""The unpaved road calculation."""

from pathlib import Path

from airpermit.plugin import (
    Calculation,
    DataFile,
    Factor,
    Formula,
    InputError,
    SourceContext,
    Step,
    add,
    constant,
    maximum,
)
from airpermit_unpaved_roads.inputs import Road, Vehicle

_DATA = DataFile(Path(__file__).parent / "data" / "ap42_13_2_2.toml")
_YEAR = constant(365, "day/yr")


def calculate(road: Road, context: SourceContext) -> Calculation:
    """One step, per vehicle mile, with one factor for the whole fleet."""
    distances = _distances(road.vehicles, context)
    traffic = add(distances).named("VMT", "Distance travelled")
    weights = [_weight(vehicle) for vehicle in road.vehicles]
    mean = weights[0]
    if len(weights) > 1:
        if not traffic.value:
            raise InputError("leaves no traffic to weigh. Give the road some days and hours.", field="planned")
        mean = add(weight * distance for weight, distance in zip(weights, distances, strict=True)) / traffic
    mean = mean.to("ton").named("W", "Mean vehicle weight")

    public = road.road == "public"
    factors = {
        size: Factor((_public(road, size) if public else _industrial(road, mean, size)).named("EF", f"{size} factor"))
        for size in ("PM", "PM10", "PM2.5")
    }
    method = [
        f"Dust follows AP-42 Section 13.2.2, Eq. {'1b for public' if public else '1a for industrial'} roads.",
        "A road's mean vehicle weight is weighted by the distance that each vehicle travels.",
    ]
    credit = None
    if wet_days := context.site.wet_days:
        credit = ((_YEAR - wet_days) / _YEAR).named("f_dry", "Share of dry days")
        method.append("Wet days lower the year's dust by Eq. 2. The worst hour and day are dry.")
    else:
        method.append("No credit is taken for rain, since the site's wet_days are not given.")
    ranges = _DATA[f"{road.road}_ranges"]
    given = {"silt": road.silt, "weight": mean, "speed": road.speed, "moisture": road.moisture}
    return Calculation(
        activity="VMT",
        steps=(Step(id="traffic", title="Traffic", release="fugitive", factors=factors, annual_credit=credit),),
        throughput=traffic,
        facts={"equipment": "road"},
        method=tuple(method),
        warnings=tuple(text for key, value in given.items() if value for text in ranges.out_of_range(key, value)),
    )


def _distances(vehicles: tuple[Vehicle, ...], context: SourceContext) -> list[Formula]:
    """Each vehicle's distance per the period of its trips, or per year if their periods differ."""
    periods = [
        next(period for period in ("hr", "day", "yr") if vehicle.trips.unit.fits(f"trip/{period}"))
        for vehicle in vehicles
    ]
    mixed = len(set(periods)) > 1
    distances: list[Formula] = []
    for number, (vehicle, period) in enumerate(zip(vehicles, periods, strict=True), 1):
        trips = context.per_year(vehicle.trips) if mixed else vehicle.trips
        distance = (trips * vehicle.trip_length.per("trip")).to(f"VMT/{'yr' if mixed else period}")
        distances.append(distance.named(f"d_{number}", f"Distance, {vehicle.name}") if len(vehicles) > 1 else distance)
    return distances


def _weight(vehicle: Vehicle) -> Formula:
    if vehicle.empty and vehicle.loaded:
        return (vehicle.empty + vehicle.loaded) / 2
    assert vehicle.weight
    return vehicle.weight


def _constant(road: Road, size: str, symbol: str) -> Formula:
    return _DATA[road.road].input(f"{size}_{symbol}", symbol, f"Constant {symbol} for {size}")


def _industrial(road: Road, weight: Formula, size: str) -> Formula:
    table = _DATA["industrial"]
    k, a, b = (_constant(road, size, symbol) for symbol in "kab")
    return k * (road.silt / table.input("silt")) ** a * (weight / table.input("weight")) ** b


def _public(road: Road, size: str) -> Formula:
    assert road.speed
    assert road.moisture
    table = _DATA["public"]
    k, a, c, d, exhaust = (_constant(road, size, symbol) for symbol in "kacdC")
    dust = k * (road.silt / table.input("silt")) ** a * (road.speed / table.input("speed")) ** d
    return maximum(dust / (road.moisture / table.input("moisture")) ** c - exhaust, constant(0, "lb/VMT"))
