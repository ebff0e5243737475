"""The traffic on a road."""

import attrs

from airpermit.plugin import Formula, Input, InputError, SourceContext, add, constant, quantity, setting

YEAR = constant(365, "day/yr")
MEAN_WEIGHT = "A road's mean vehicle weight is weighted by the distance that each vehicle travels."


@attrs.frozen(kw_only=True)
class Vehicle:
    name: str = setting("Name", default="Vehicle")
    weight: Input | None = quantity(
        "Weight", "ton", symbol="w", usual=("0.5 ton", "800 ton"), positive=True, default=None
    )
    empty: Input | None = quantity(
        "Empty weight", "ton", symbol="w_empty", usual=("0.5 ton", "800 ton"), positive=True, default=None
    )
    loaded: Input | None = quantity(
        "Loaded weight", "ton", symbol="w_loaded", usual=("0.5 ton", "800 ton"), positive=True, default=None
    )
    trips: Input = quantity("Trips", "trip/day", "trip/yr", "trip/hr", symbol="n")
    trip_length: Input = quantity("Round-trip length", "mi", symbol="L", usual=("0.001 mi", "200 mi"), positive=True)

    def __attrs_post_init__(self) -> None:
        if self.weight and (self.empty or self.loaded):
            raise InputError("stands beside empty or loaded. Give weight, or those two.", field="weight")
        if not self.weight and not (self.empty and self.loaded):
            raise InputError('is missing. Give it, such as "20 ton", or both empty and loaded.', field="weight")
        if self.empty and self.loaded and self.loaded < self.empty:
            message = f"{self.loaded} is less than empty. Give the weight of vehicle and load together."
            raise InputError(message, field="loaded")


def check_traffic(vehicles: tuple[Vehicle, ...]) -> None:
    """Refuse a road that nothing drives on."""
    if not any(vehicle.trips.value for vehicle in vehicles):
        raise InputError("has no traffic. List at least one vehicle that makes trips.", field="vehicles")


def traffic_and_weight(vehicles: tuple[Vehicle, ...], context: SourceContext) -> tuple[Formula, Formula]:
    """The distance that the fleet travels, and its mean weight by that distance."""
    distances = _distances(vehicles, context)
    traffic = add(distances).named("VMT", "Distance travelled")
    weights = [_weight(vehicle) for vehicle in vehicles]
    mean = weights[0]
    if len(weights) > 1:
        if not traffic.value:
            raise InputError("leaves no traffic to weigh. Give the road some days and hours.", field="planned")
        mean = add(weight * distance for weight, distance in zip(weights, distances, strict=True)) / traffic
    return traffic, mean.to("ton").named("W", "Mean vehicle weight")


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
