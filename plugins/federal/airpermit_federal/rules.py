"""The rules, in the order in which they are decided."""

from airpermit_federal import boilers, engines, ghg, hap, minerals, nonattainment, title_v

RULES = (
    hap.HAP,
    title_v.TITLE_V,
    nonattainment.NNSR,
    ghg.GHG,
    engines.IIII,
    engines.JJJJ,
    engines.ZZZZ,
    minerals.OOO,
    boilers.DC,
)
