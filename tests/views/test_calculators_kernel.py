"""The calculators under a kernel. Their agreement with the package is tested with the site's."""

import math

import numpy as np
import pytest

import rubberbook as rb
from rubberbook import calculators
from rubberbook.files import numerals
from rubberbook.views.calculators._evaluation import GREYED, machine_file, parse


@pytest.fixture(scope="module")
def mounts():
    return calculators.mounts()


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"bore": 0.06}, "bore must be less than the diameter"),
        ({"mass": float("nan")}, "mass"),
        ({"shape": "cone"}, "shape"),
        ({"weight": 3}, "weight"),
        ({"modulus": 1e6}, "modulus belongs to an option that is not chosen"),
        ({"diameter": 1e300}, "too extreme"),
    ],
)
def test_bad_input_is_named(mounts, inputs, message):
    with pytest.raises(ValueError, match=message):
        mounts.evaluate(**inputs)


def test_a_good_efficiency_on_a_mount_that_buckles_brings_a_warning(mounts):
    assert mounts.evaluate().notes == ()
    tall = mounts.evaluate(height=0.09)
    rubber = rb.Rubber.from_hardness(50)
    share = 300 * rb.units.GRAVITY / 4 / rb.bulging.buckling_load(rb.Cylinder(0.05, 0.09), rubber)
    assert tall.results["efficiency"] > 0.9
    assert tall.notes[0].endswith(f"buckling load is {rb.display.number(share)}.")
    with pytest.warns(rb.ValidityWarning, match="The part buckles"):
        mounts.table(height=0.09)


def test_the_widget_answers_converts_and_complains():
    _, system, row, answer, picture = calculators.hardness().widget().children
    field, message = row.children
    before, field.value = picture.value, "60,0"
    young = rb.rubber.modulus_from_hardness(60)
    assert f"{young / 1e6:.2f} MPa" in answer.value
    assert picture.value != before
    system.value = 1
    assert f"{young / 6894.757:.0f} psi" in answer.value
    field.value = "120"
    assert (message.value, answer.value) == ("must be less than 100", "")


def test_the_widget_offers_a_machine_file_that_loads(mounts, tmp_path):
    text = mounts.widget().children[-2].value.partition("<pre>")[2].partition("</pre>")[0]
    (tmp_path / "machine.toml").write_text(text, encoding="utf-8")
    assert rb.machine_file.read(tmp_path / "machine.toml").machine.mass == 300


@pytest.mark.parametrize("name", [name for name in calculators.__all__ if name.islower()])
def test_the_starting_values_bring_no_warning(name):
    assert getattr(calculators, name)().evaluate().notes == ()


@pytest.mark.parametrize("seed", range(16))
def test_mounts_that_fail_the_check_bring_a_warning(mounts, tmp_path, seed):
    """The reference is the check of the calculator's own machine file, by finite elements."""
    rng = np.random.default_rng(seed)
    given = {"mass": rng.uniform(150, 600), "speed": rng.uniform(12, 40)}
    if seed % 2:
        given |= {"mount": "data sheet", "rate": rng.uniform(1e5, 4e5)}
    else:
        given |= {"height": rng.uniform(0.02, 0.04), "hardness": rng.uniform(40, 70)}
    path = tmp_path / "machine.toml"
    path.write_text(machine_file(mounts._read(given)), encoding="utf-8")
    case = rb.machine_file.read(path)
    failed = rb.suspension.check(case.machine, case.mounts, case.requirements).failed
    notes = " ".join(mounts.evaluate(**given).notes)
    words = {"efficiency": "efficiency", "frequency_ratio": "frequency ratio", "load": "greatest"}
    words |= {"static_strain": "static strain", "static_stress": "static stress"}
    assert bool(notes) >= bool(failed)
    assert [one.name for one in failed if words.get(one.name, "") not in notes] == []


@pytest.mark.parametrize(
    ("inputs", "result", "value", "words"),
    [
        ({"mass": 510}, "strain", 0.17, "above the 15 % that is allowed"),  # Table 2 of paper D
        ({"speed": 14.6}, "frequency_ratio", 1.6, "less than you want"),
        ({"mass": 700}, "strain", 0.22, "for this shape ends at 20.0 %."),
    ],
)
def test_a_limit_that_is_passed_is_named(mounts, inputs, result, value, words):
    answer = mounts.evaluate(**inputs)
    assert answer.results[result] == pytest.approx(value, rel=0.05)
    assert words in " ".join(answer.notes)


def test_no_damping_is_allowed(mounts):
    results = mounts.evaluate(loss_factor=0).results
    assert results["transmissibility"] == pytest.approx(1 / (results["frequency_ratio"] ** 2 - 1))


@pytest.mark.parametrize(
    ("name", "label", "text", "slip"),
    [
        ("heating", "Frequency", "1500", "frequency in rpm"),
        ("target", "Running speed", "25", "speed in Hz"),
        ("part", "Compressive load", "3000", "Check the load"),
        ("shock", "Duration", "0,011", "in seconds"),
        ("limits", "Height", "0.05", "far outside the range"),
    ],
)
def test_a_slip_of_units_greys_the_results(name, label, text, slip):
    _, _, *rows, answer, _ = getattr(calculators, name)().widget().children
    assert GREYED not in answer.value
    next(row.children[0] for row in rows if label in row.children[0].description).value = text
    assert GREYED in answer.value
    assert slip in answer.value


@pytest.mark.parametrize(
    "text",
    ["7,5", "7.5", "1 500", "12\u202f500,25", "1\xa0500", "0,125", ",5", "−3", "2e3", "1500"],
)
def test_a_field_reads_a_number_as_a_machine_file_does(text):
    assert parse(text) == numerals.leading(numerals.tidy(text)).certain


@pytest.mark.parametrize("text", ["1,500", "1 50", "7 5", "1,2,3", "", "nan", "1_0", "5 mm"])
def test_a_doubtful_number_is_refused(text):
    assert math.isnan(parse(text))
