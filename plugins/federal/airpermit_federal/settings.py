"""The tables [site.federal], and `federal` in a source."""

from datetime import date
from typing import Literal

import attrs

from airpermit.plugin import Input, PollutantId, quantity, setting

Area = Literal[
    "ozone",
    "ozone_transport",
    "ozone_serious",
    "ozone_severe",
    "ozone_extreme",
    "CO",
    "CO_serious",
    "PM10",
    "PM10_serious",
    "PM2.5",
    "PM2.5_serious",
    "SO2",
    "NO2",
    "lead",
]


@attrs.frozen(kw_only=True)
class SiteSettings:
    nonattainment: tuple[Area, ...] | None = setting("Nonattainment area", default=None)
    existing_major: tuple[PollutantId, ...] | None = setting("Major before the project for", default=None)
    ghg_category: Literal["none", "table_a3", "table_a4"] | None = setting("Category in 40 CFR 98", default=None)
    other_heat_input: Input | None = quantity("Heat input of the rest of the facility", "MMBtu/hr", default=None)
    other_crushers: Input | None = quantity("Initial crushers of the rest of the plant", "ton/hr", default=None)
    portable_plant: bool = setting("The crushing plant is portable", default=False)
    mineral: Literal["stone", "clay_or_pumice", "other"] | None = setting("Mineral", default=None)
    institutional: bool = setting("Residential, commercial or institutional site", default=False)


@attrs.frozen(kw_only=True)
class SourceSettings:
    ordered: date | None = setting("Ordered, or construction begun", default=None)
    built: date | None = setting("Engine manufactured", default=None)
    modified: date | None = setting("Last modified or reconstructed", default=None)
    heat_input: Input | None = quantity("Rated heat input", "MMBtu/hr", symbol="Q", default=None)
    ignition: Literal["compression", "spark"] | None = setting("Ignition", default=None)
    fire_pump: bool = setting("Certified fire pump engine", default=False)
    initial_crusher: bool | None = setting("Takes uncrushed material", default=None)
    exempt: Literal["test_cell", "temporary", "wet_process", "other_subpart"] | None = setting(
        "Exemption claimed", default=None
    )
