"""The state's rules, in the order in which they are decided."""

from airpermit_wa_regs import comment, emergency, ghg, impacts, nonroad, nsr, toxics

RULES = (
    nsr.NSR,
    toxics.DE_MINIMIS,
    toxics.TBACT,
    toxics.SQER,
    impacts.ASIL,
    impacts.IMPACT,
    nsr.PLANNED,
    comment.COMMENT,
    emergency.EMERGENCY,
    nonroad.NONROAD,
    ghg.GHG,
    ghg.CAP_AND_INVEST,
)
