"""The steps of the calculation in which a bush differs from a stack of layers."""

from ._quantities import Quantities
from ._working import Step


def for_a_bush(steps: list[Step], known: Quantities) -> list[Step]:
    by_title = {step.title: step for step in steps if step.title != "Buckling"}
    axial = known.result.mounts.loading == "axial"
    sharing = "" if known.result.mount_loads else "share the weight equally, and "

    def amend(title: str, equations: list[str], words: str = "", rows: str = "") -> None:
        if step := by_title.get(title):
            found = [known.rows[symbol] for symbol in rows.split()] or step.rows
            by_title[title] = Step(title, words or step.words, equations, found, step.checks)

    def replace(title: str, new: dict[str, str]) -> None:
        """Each equation whose left side is named."""
        if step := by_title.get(title):
            amend(title, [new.get(one.partition(" =")[0], one) for one in step.equations])

    amend(
        "Under the weight",
        [
            r"k_s = N\beta\,GL",
            r"\Delta = \dfrac{mg}{k_s}",
            r"\gamma = \dfrac{\Delta}{H_\gamma}",
            r"A = \pi dL" if axial else "A = dL",
            r"\sigma = \dfrac{mg}{NA}",
        ],
        f"The bushes {sharing}are linear. The factor $β$ is fitted to finite "
        "elements. The strain $γ$ is the greatest shear strain, "
        + ("$σ/G$ at the inner sleeve. " if axial else "also from finite elements. ")
        + "Creep adds an equal share of $Δ$ in each decade of time after the first minute.",
        "mg β k_s Δ H_γ A",
    )
    replace("Isolation", {"k′": r"k′ = a\,\dfrac{G′}{G}\,k_s"})
    replace("While running", {r"\hat\varepsilon": r"\hat\gamma = \dfrac{\hat u}{H_\gamma}"})
    amend("Debonding", [], "There is no criterion for the bond of a bush, which needs a test.")
    if known.speed is None:
        return list(by_title.values())
    amend(
        "Self-heating",
        [
            r"q = \dfrac{\omega\,k′\psi\,\hat u^2}{\pi^2 N L\,(D^2 - d^2)}",
            r"\kappa\nabla^2\theta + q = 0",
            r"T = T_a + \theta",
        ],
        "All the dissipated power becomes heat, and crosses the wall to the two sleeves, which "
        "are cooled by $h_e$. The free ends are given no credit. "
        + (
            "The source falls with the square of the radius."
            if axial
            else "All the rubber is taken to work as its most strained point does."
        ),
    )
    return list(by_title.values())
