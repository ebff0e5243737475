"""Federal Prevention of Significant Deterioration, 40 CFR 52.21."""

from airpermit.plugin import Jurisdiction, hookimpl
from airpermit_psd.major import MAJOR, SiteSettings
from airpermit_psd.review import REVIEW
from airpermit_psd.significant import SIGNIFICANT
from airpermit_psd.tables import PATHS

api_version = 1


@hookimpl
def airpermit_jurisdictions() -> list[Jurisdiction]:
    title = "Prevention of Significant Deterioration"
    return [
        Jurisdiction(id="psd", title=title, rules=(MAJOR, SIGNIFICANT, REVIEW), site_settings=SiteSettings, data=PATHS)
    ]
