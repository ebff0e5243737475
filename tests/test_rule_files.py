"""Jurisdictions that are only tables: the three states, and a file that a project names."""

from datetime import date

import pytest
import tomli_w

from helpers import HEAD, ROOT, RULE, around, custom, warned, yearly

BELOW_AT_ABOVE = ["not_triggered", "triggered", "triggered"]
ABOVE = ["not_triggered", "not_triggered", "triggered"]
OREGON = {"CO": 100, "NOx": 40, "PM": 25, "PM10": 15, "PM2.5": 10, "SO2": 40, "VOC": 40, "Lead": 0.6, "ODS": 100}
TEXAS = {"CO": 250, "NOx": 250, "VOC": 25, "SO2": 25, "PM": 25, "PM10": 15, "PM2.5": 10, "Ammonia": 25}
MINNESOTA = {"Lead": 0.5, "SO2": 50, "PM10": 25, "VOC": 100}


@pytest.mark.parametrize(
    ("rule", "pollutant", "tons", "expected"),
    [("oregon.significant", *each, BELOW_AT_ABOVE) for each in (OREGON | {"CO2e": 75_000}).items()]
    + [("texas.permit_by_rule", *each, ABOVE) for each in TEXAS.items()]
    + [("minnesota.state_permit", *each, BELOW_AT_ABOVE) for each in MINNESOTA.items()],
)
def test_the_states(check, rule, pollutant, tons, expected):
    settings = {"rules": [rule.split(".")[0]], "site": {"oregon": {"areas": []}}}
    results = [check(yearly(pollutant, each, release="fugitive"), **settings) for each in around(tons)]
    assert [result.answer(rule, pollutant).outcome for result in results] == expected
    assert warned(results[0], "does not decide")


def test_oregon_areas(check, refusal):
    def outcome(pounds, **site):
        unit = custom({"PM10": f"{pounds} lb/day", "PM2.5": "0 lb/day", "PM": f"{pounds} lb/day"}, limit=["9 day/yr"])
        return check(unit, rules=["oregon"], site={"oregon": site}).answer("oregon.significant").outcome

    assert [outcome(each, areas=["Medford_Ashland"]) for each in around(50)] == BELOW_AT_ABOVE
    assert [outcome(50), outcome(50, areas=[])] == ["undetermined", "not_triggered"]
    assert "Medford_Ashland" in refusal(yearly("CO", 1), rules=["oregon"], site={"oregon": {"areas": ["Medford"]}})


def test_texas_takes_actual_emissions_and_no_greenhouse_gas(check):
    sources = yearly("VOC", 40, planned=["0.5 item/yr"]), yearly("CH4", 900, "b"), yearly("NO2", 30, "c")
    assert check(*sources, rules=["texas"]).answer("texas.permit_by_rule").outcome == "not_triggered"


def test_minnesota_takes_the_whole_facility(check):
    result = check(yearly("SO2", 1), rules=["minnesota"], site={"other_potential": {"SO2": "49 ton/yr"}})
    assert result.answer("minnesota.state_permit").outcome == "triggered"


def test_comparisons_alone_never_read_as_no_permit_needed(cli, write):
    assert "do not say whether a permit is needed" in cli("check", write(yearly("CO", 1), rules=["oregon"]))[1]


def test_core_names_no_state():
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "core").rglob("*.py")).lower()
    assert [name for name in ("oregon", "texas", "minnesota", "washington") if name in text] == []


@pytest.fixture
def district(write, cli, check):
    def district(rule=None, head=None, tons=5, **settings):
        table = {key: each for key, each in (RULE | (rule or {})).items() if each is not None}
        write().with_name("district.toml").write_text(tomli_w.dumps(HEAD | {"permit": table} | (head or {})))
        return {"sources": [yearly("CO", tons)], "rules": ["district.toml"], **settings}

    return district


def outcome(check, settings):
    return check(*settings.pop("sources"), **settings).answer("district.permit").outcome


def test_a_project_names_a_file(check, district):
    assert [outcome(check, district(tons=each)) for each in around(5)] == BELOW_AT_ABOVE
    assert check(yearly("CO", 1), rules=["district.toml"]).to_dict()["versions"]["district.toml"].startswith("SHA-256 ")


def test_rounding_and_releases(check, district):
    assert [outcome(check, district({"digits": 2}, tons=each)) for each in (4.9499, 4.95)] == BELOW_AT_ABOVE[:2]
    assert outcome(check, district({"releases": ["fugitive"]})) == "not_triggered"


def test_editions_go_by_date(check, district):
    later = {
        "part_of": "permit",
        "effective": date(2024, 1, 1),
        "until": date(2025, 12, 31),
        "values": {"CO": "9 ton/yr"},
    }
    days = [date(2023, 12, 31), date(2024, 1, 1), date(2025, 12, 31), date(2026, 1, 1)]
    found = [outcome(check, district(head={"later": later}, as_of=day)) for day in days]
    assert found == ["triggered", "not_triggered", "not_triggered", "triggered"]
    assert outcome(check, district({"until": date(2025, 1, 1)})) == "undetermined"
    assert (
        outcome(check, district(head={"later": later | {"values": {"Lead": "1 ton/yr"}}}, as_of=days[1])) == "triggered"
    )


@pytest.mark.parametrize(
    ("rule", "head", "message"),
    [
        ({"citation": None}, {}, "permit.citation: is missing"),
        ({"does_not_decide": None}, {}, "permit.does_not_decide: is missing"),
        ({"operator": "__import__('os')"}, {}, "permit.operator:"),
        ({"bases": "planned"}, {}, 'Did you mean "basis"'),
        ({"values": {"CO": "5 lb/hr"}}, {}, "permit.values.CO: must be a mass per yr"),
        ({"values": {"CO": 5}}, {}, "needs its unit"),
        ({"values": {"Benzine": "1 ton/yr"}}, {}, '"Benzene"'),
        ({"values": None}, {}, "permit.values: is missing"),
        ({"part_of": "other"}, {}, "has no rule"),
        ({"scope": "facility", "basis": "planned"}, {}, "the potential per yr"),
        ({}, {"id": "wa"}, '"wa" is taken'),
        ({}, {"api_version": 2}, "api_version: must be 1"),
    ],
)
def test_faults_name_the_rule_file(refusal, district, rule, head, message):
    district(rule, head)
    text = refusal(yearly("CO", 1), rules=["district.toml"])
    assert "district.toml: " in text
    assert message in text


def test_only_toml_is_ever_opened(refusal):
    assert "is not installed" in refusal(yearly("CO", 1), rules=["os:system", "rules.py"])
    assert "none.toml: cannot be read" in refusal(yearly("CO", 1), rules=["none.toml"])


@pytest.mark.parametrize("other", [{"releases": ["fugitive"]}, {"scope": "facility"}])
def test_a_later_table_for_another_test_replaces_nothing(check, district, other):
    later = {"part_of": "permit", "effective": date(2024, 1, 1), "values": {"CO": "100 ton/yr"}, **other}
    assert outcome(check, district(head={"later": later})) == "triggered"


def test_a_group_may_hide_a_member_with_a_threshold(check, district):
    settings = [
        district({"values": {"Benzene": "1 ton/yr"}}) | {"sources": [yearly("HAP", each)]} for each in around(1)
    ]
    assert [outcome(check, each) for each in settings] == ["not_triggered", "undetermined", "undetermined"]
