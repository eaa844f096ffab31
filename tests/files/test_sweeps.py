"""Sweeps at several temperatures, as people head them."""

import pytest
from rubberbook.tables import read_sweeps

import rubberbook as rb


@pytest.mark.parametrize(
    ("head", "cold", "warm"),
    [
        ("T (°C)", "-40", "20"),
        ("Temperature [K]", "233.15", "293.15"),
        ("temp_F", "-40", "68"),
        ("T_C", "−40", "20"),
        ("Температура, °С", "-40", "20"),
        ("T", "-40 °C", "20 °C"),
    ],
)
def test_each_scale_gives_kelvins(saved, head, cold, warm):
    text = f"t (s);{head};f (Hz);G' (MPa);tan delta\n5;{cold};1;9;0.5\n9;{warm};1;1;0.1\n"
    data = read_sweeps(saved(text))
    assert data.temperature == pytest.approx([233.15, 293.15])
    assert data.loss_modulus == pytest.approx([4.5e6, 1e5])


def test_a_row_of_units_may_hold_a_bare_letter(saved):
    data = read_sweeps(saved("f,G',G'',T\nHz, MPa, MPa, C\n1,2,0.2,-40\n"))
    assert data.temperature == pytest.approx([233.15])


def test_no_scale_is_guessed(saved):
    text = "{},f (Hz),G' (MPa),tan delta\n-40,1,9,0.5\n".format
    assert read_sweeps(saved(text("T")), units={"temperature": "°C"}).temperature == pytest.approx(
        233.15
    )
    for head, units, words in (
        ("T", {}, "no unit"),
        ("T (K)", {}, "row 2.*absolute zero"),
        ("T (°C)", {"temperature": "K"}, "not K"),
        ("t (s)", {}, "needs a temperature"),
    ):
        with pytest.raises(ValueError, match=words):
            read_sweeps(saved(text(head)), units=units)


BLOCK = "{}\nf (Hz),G' (MPa),tan delta\n1,9,0.5\n".format


@pytest.mark.parametrize(
    ("written", "celsius"),
    [("–20", -20), ("−20", -20), ("- 20", -20), ("25 ± 1", 25), ("25+/-0.5", 25), ("2.5E+01", 25)],
)
def test_a_blocks_temperature_is_the_one_that_a_person_reads(saved, written, celsius):
    data = read_sweeps(saved(BLOCK(f"Temperature: {written} °C")))
    assert data.temperature == pytest.approx([273.15 + celsius])


@pytest.mark.parametrize("span", ["-20 to 40", "10–20", "-20 … 40"])
def test_the_end_of_a_range_is_not_a_blocks_temperature(saved, span):
    with pytest.raises(ValueError, match="needs a temperature"):
        read_sweeps(saved(BLOCK(f"Sweep {span} °C")))


def test_a_machine_file_tells_what_was_assumed_of_its_sweeps(saved):
    rows = rb.examples.path("illustrative-sweeps.csv").read_text(encoding="utf-8")
    saved(rows.replace("shear ", ""), name="illustrative-sweeps.csv")
    text = rb.examples.path("roof-fan.toml").read_text(encoding="utf-8")
    (warning,) = rb.machine_file.read(saved(text, name="fan.toml")).warnings
    assert "taken to be in shear" in warning
    assert not rb.machine_file.read(rb.examples.path("roof-fan.toml")).warnings
