"""The fields of an `unpaved_road` source."""

from typing import Literal

import attrs

from airpermit.plugin import Input, InputError, proportion, quantity, setting


@attrs.frozen(kw_only=True)
class Vehicle:
    name: str = setting("Name", default="Vehicle")
    weight: Input | None = quantity("Weight", "ton", symbol="w", positive=True, default=None)
    empty: Input | None = quantity("Empty weight", "ton", symbol="w_empty", positive=True, default=None)
    loaded: Input | None = quantity("Loaded weight", "ton", symbol="w_loaded", positive=True, default=None)
    trips: Input = quantity("Trips", "trip/day", "trip/yr", "trip/hr", symbol="n")
    trip_length: Input = quantity("Round-trip length", "mi", symbol="L", positive=True)

    def __attrs_post_init__(self) -> None:
        if self.weight and (self.empty or self.loaded):
            raise InputError("stands beside empty or loaded. Give weight, or those two.", field="weight")
        if not self.weight and not (self.empty and self.loaded):
            raise InputError('is missing. Give it, such as "20 ton", or both empty and loaded.', field="weight")
        if self.empty and self.loaded and self.loaded < self.empty:
            message = f"{self.loaded} is less than empty. Give the weight of vehicle and load together."
            raise InputError(message, field="loaded")


@attrs.frozen(kw_only=True)
class Road:
    road: Literal["industrial", "public"] = setting("Kind of road", default="industrial")
    silt: Input = proportion("Silt content", symbol="s", positive=True)
    speed: Input | None = quantity("Mean speed", "mph", symbol="S", positive=True, default=None)
    moisture: Input | None = proportion("Surface moisture", symbol="M", positive=True, default=None)
    vehicles: tuple[Vehicle, ...] = setting("Vehicle")

    def __attrs_post_init__(self) -> None:
        if not any(vehicle.trips.value for vehicle in self.vehicles):
            raise InputError("has no traffic. List at least one vehicle that makes trips.", field="vehicles")
        if self.road == "public" and not (self.speed and self.moisture):
            message = 'is missing. A public road needs speed and moisture, such as "25 mph" and "0.5 %".'
            raise InputError(message, field="moisture" if self.speed else "speed")
