"""What a simulation is asked to watch."""

from dataclasses import dataclass

from rubberbook.core import validate


@dataclass(frozen=True, kw_only=True)
class Limits:
    """What the machine's owner allows. A limit left as ``None`` is not assessed.

    Parameters
    ----------
    stiffening
        The greatest change of the modulus by ageing, up or down, as a fraction.
    damping_capacity
        The least ψ, at small strain.
    permanent_set
        The greatest lasting loss of height, as a fraction.
    force
        The greatest amplitude of the force on the floor, N.
    temperature
        The greatest in the rubber, K. The default is 80 °C, the cautious end of the 80 to 90 °C
        in paper :cite:p:`paperA`.

    Examples
    --------
    >>> from rubberbook.service_life import Limits
    >>> Limits(stiffening=0.25).temperature
    353.15
    """

    stiffening: float | None = None
    damping_capacity: float | None = None
    permanent_set: float | None = None
    force: float | None = None
    temperature: float | None = 353.15

    def __post_init__(self) -> None:
        validate.optional(
            self, validate.positive, stiffening="", damping_capacity="", permanent_set="", force="N"
        )
        validate.optional(self, validate.temperature, temperature="K")
        for name, high in (("stiffening", 5), ("damping_capacity", 5), ("permanent_set", 0.99)):
            validate.plausible(name, getattr(self, name) or 0, "", "per cent", high=high)
