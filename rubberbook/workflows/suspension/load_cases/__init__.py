"""The load cases. Each gives every mount's compression, tension and shear, and its own gaps."""

from .case import LoadCase, Name
from .coast_down import coast_down
from .random_vibration import random_vibration
from .running import running
from .scenario import Age, Scenario
from .shock import shock


def load_cases(name: Name, scenario: Scenario) -> list[LoadCase]:
    """None if the event does not apply, and two for a transient that is taken new and aged."""
    conditions = scenario.inputs.conditions
    ages: tuple[Age, ...] = (0, -1) if scenario.ages else (0,)
    if name == "running" and scenario.running:
        return [running(scenario)]
    if name == "coast-down" and scenario.running:  # The unbalance may grow on ageless rubber too.
        ages = (0, -1) if scenario.inputs.life else (0,)
        return [coast_down(scenario, age) for age in ages]
    if name == "shock" and conditions.shock:
        return [shock(scenario, age, conditions.shock) for age in ages]
    if name == "random vibration" and conditions.random:
        return [random_vibration(scenario, age, conditions.random) for age in ages]
    return [scenario.standing] if name == "standing" else []
