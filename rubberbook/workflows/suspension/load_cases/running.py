"""The machine at its running speed, at the worst time in the required life."""

from dataclasses import replace

from .case import Excursion, Load, LoadCase
from .scenario import Scenario


def running(scenario: Scenario) -> LoadCase:
    suspension, history, gaps = scenario.suspension, scenario.history, scenario.gaps
    motion = suspension.running_motion(history)
    dynamic_ratio = suspension.stiffness(history.frequency_ratio.min(0)) / suspension.spring
    reached = Excursion(motion.along, motion.along)
    case = scenario.superposed("running", motion, reached, dynamic_ratio)
    # Unlike a spring's force at the peak of its travel, this includes the damping force.
    force = scenario.standing.compression.force + history.force.max(0) / suspension.count
    return replace(
        case,
        compression=Load(case.compression.displacement, force),
        gaps=gaps.aged + gaps.sway if scenario.inputs.life else gaps.motion,
    )
