"""What to say of a key or a table that a machine file does not have.

A wrong hint is worse than none, since obeying it gives a file that loads. So only a slip of
spelling, or a word known to mean the same, is pointed to one key.
"""

from collections.abc import Collection, Mapping
from difflib import SequenceMatcher, get_close_matches

_Tables = Mapping[str, Collection[str]]

# For each key, the words that people reach for, which spelling alone would not lead to it.
_SYNONYMS = {
    "speed": "frequency rpm",
    "mass": "weight",
    "count": "number quantity",
    "height": "thickness",
    "bore": "inner_diameter",
    "diameter": "outer_diameter",
    "grade": "material rubber",
    "grades": "rubbers",
    "name": "title",
    "centre_of_gravity": "center_of_gravity cg cog",
    "shock_acceleration": "fragility",
    "spectrum": "psd",
    "hardness": "shore durometer",
    "loss_factor": "tan_delta",
    "damping_capacity": "psi",
    "sweep": "master_curve dma",
    "side_cooling": "cooling",
    "ambient": "ambient_temperature temperature",
    "shear_modulus": "dynamic_shear_modulus",
    "young_modulus": "dynamic_young_modulus",
    "family": "polymer",
    "unbalance": "imbalance",
    "efficiency": "isolation decibels",
    "stiffness": "rate spring_rate spring_constant static_stiffness",
    "shear_stiffness": "shear_rate",
    "greatest_load": "max_load maximum_load",
    "greatest_travel": "max_travel travel max_deflection",
    "run_down": "coast_down",
    "lean": "inclination",
    "damping_ratio": "zeta",
    "rated_deflection": "deflection",
    "parts": "catalogue catalog",
}
_MEANT = {word: key for key, words in _SYNONYMS.items() for word in words.split()}
# Words whose value would be wrong under the key that they resemble.
_ADVICE = {
    "transmissibility": "give efficiency in [requirements], which is 1 less the transmissibility",
    "radius": "give diameter, which is twice the radius",
    "damping": "say which it is: damping_ratio, loss_factor, loss_angle or damping_capacity",
    "dynamic_stiffness": "give the static stiffness, and dynamic_ratio for the dynamic over it",
    "load": "the whole weight is mass in [machine], and one mount's rating is greatest_load",
    "modulus": "say which it is: static_shear_modulus, static_young_modulus, or a dynamic one",
    "stroke": 'give amplitude in [machine], marked as peak to peak: "5 mm p-p"',
    **dict.fromkeys(
        ("drop", "drop_height", "velocity_change", "impact_speed"),
        "a check takes a pulse's peak and duration; for a drop, call rb.shock.impact in Python",
    ),
    "eccentricity": "give unbalance in [machine], which is the rotor's mass times it",
}
_ELSEWHERE = {"format_version": "above the first table", "ageing": "in [rubber.ageing]"}


def stray_table(name: str, tables: _Tables) -> str:
    said = f"unknown table [{repr(name[:40])[1:-1]}]"
    short = {table.split(".")[-1]: table for table in tables}
    if close := get_close_matches(name.lower()[:40], short, n=1, cutoff=0.7):
        return f"{said}; the nearest is [{short[close[0]]}]"
    return f"{said}; the tables are {', '.join(f'[{table}]' for table in tables)}"


def stray_key(name: str, table: str | None, tables: _Tables) -> str:
    where = f"in [{table}]" if table else "above the first table"
    said, word = f"unknown key {name!r:.40} {where}", name[:40].lower().replace("-", "_")
    own = tables.get(table or "", ())
    if word in _ADVICE:
        return f"{said}; {_ADVICE[word]}"
    if (word, table) == ("frequency", "requirements"):
        return f"{said}; give natural_frequency or frequency_ratio, or speed in [machine]"
    for key in (_MEANT.get(word), f"{word}s"):
        if key in own:
            return f"{said}; the nearest is {key}"
    if homes := _homes(name, tables):
        return f"{name} belongs {homes}, not {where}"
    every = [*_ELSEWHERE, *(key for keys in tables.values() for key in keys)]
    for keys in (own, every):
        words = {one: key for one, key in _MEANT.items() if key in keys} | {k: k for k in keys}
        for close in get_close_matches(word, words, cutoff=0.7):
            if _misspelt(word, close):
                key = words[close]
                home = "" if key in own else f", {_homes(key, tables)}"
                return f"{said}; the nearest is {key}{home}"
    return f"{said}; its keys are {', '.join(own)}" if own else f"{said}; put it under a table"


def _misspelt(typed: str, key: str) -> bool:
    """Word for word, since one shared word makes static_load look like rated_load."""
    ours, theirs = key.split("_"), typed.split("_")
    if len(ours) != len(theirs):
        return "".join(ours) == "".join(theirs)
    pairs = zip(ours, theirs, strict=True)
    return all(SequenceMatcher(None, *pair).ratio() >= 0.75 for pair in pairs)


def _homes(name: str, tables: _Tables) -> str:
    homes = " or ".join(f"[{table}]" for table, keys in tables.items() if name in keys)
    return _ELSEWHERE.get(name, homes and f"in {homes}")
