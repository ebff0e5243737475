"""What a step's factors leave unsaid. Unknown is not zero."""

from collections.abc import Collection, Iterator

from airpermit.calculation import Step
from airpermit.emissions import Gap
from airpermit.formula import ONE
from airpermit.overrides import Recipe
from airpermit.pollutants import Pollutants

#: Each holds the next. A step that has one has them all.
SIZES = ("PM", "PM10", "PM2.5")
CHROMIUM, CHROMIUM_VI = "7440-47-3", "18540-29-9"


def count_organics(recipe: Recipe, pollutants: Pollutants) -> bool:
    """Where a step has organic compounds and no VOC, make VOC their sum. Says whether it did."""
    emitted = [*recipe.factors, *recipe.shares]
    organics = [
        id
        for id in emitted
        if pollutants[id].voc
        and not any(pollutants[group].voc for group in pollutants.ancestors(id) if group in emitted)
    ]
    if "VOC" in emitted or not organics:
        return False
    recipe.shares["VOC"] = dict.fromkeys(organics, ONE)
    return True


def gaps_of(step: Step, emitted: Collection[str], pollutants: Pollutants) -> Iterator[Gap]:
    """The pollutants that a step must be emitting, though nothing gives their amount."""
    yield from (Gap(id) for id in step.unknown if id not in emitted)
    if any(size in emitted for size in SIZES):
        larger = None
        for size in SIZES:
            if size in emitted:
                larger = size
            elif size not in step.unknown:
                yield Gap(size, larger)
    if CHROMIUM in emitted and not any(id == CHROMIUM_VI or CHROMIUM_VI in pollutants.ancestors(id) for id in emitted):
        yield Gap(CHROMIUM_VI, CHROMIUM)
