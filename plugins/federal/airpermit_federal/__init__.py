"""Federal rules other than PSD: Title V, HAPs, greenhouse gases, nonattainment review, and standards for units."""

from pathlib import Path

from airpermit.plugin import DataFile, Jurisdiction, hookimpl

api_version = 1

_PATHS = tuple(Path(__file__).parent / "data" / f"{name}.toml" for name in ("facility", "nonattainment", "units"))
FACILITY, NONATTAINMENT, UNITS = map(DataFile, _PATHS)


@hookimpl
def airpermit_jurisdictions() -> list[Jurisdiction]:
    return [
        Jurisdiction(
            id="federal",
            title="Federal rules other than PSD",
            rules=f"{__name__}.rules:RULES",
            site_settings=f"{__name__}.settings:SiteSettings",
            source_settings=f"{__name__}.settings:SourceSettings",
            data=_PATHS,
        )
    ]
