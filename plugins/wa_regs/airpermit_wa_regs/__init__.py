"""Washington State's air rules."""

from airpermit.plugin import Jurisdiction, hookimpl
from airpermit_wa_regs import ghg, nonroad, nsr, toxics
from airpermit_wa_regs.exemptions import SourceSettings
from airpermit_wa_regs.tables import PATH

api_version = 1


@hookimpl
def airpermit_jurisdictions() -> list[Jurisdiction]:
    rules = (nsr.NSR, toxics.DE_MINIMIS, toxics.SQER, nsr.PLANNED, nonroad.NONROAD, ghg.GHG)
    return [Jurisdiction(id="wa", title="Washington State", rules=rules, source_settings=SourceSettings, data=(PATH,))]
