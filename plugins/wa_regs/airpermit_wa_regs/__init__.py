"""Washington State's air rules."""

from pathlib import Path

from airpermit.plugin import DataFile, Jurisdiction, hookimpl

api_version = 1

_PATH = Path(__file__).parent / "data" / "rules.toml"
DATA = DataFile(_PATH)


@hookimpl
def airpermit_jurisdictions() -> list[Jurisdiction]:
    rules, settings = f"{__name__}.rules:RULES", f"{__name__}.exemptions:SourceSettings"
    return [Jurisdiction(id="wa", title="Washington State", rules=rules, source_settings=settings, data=(_PATH,))]
