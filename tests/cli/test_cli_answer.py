"""What `check` and `design` answer, and in how few lines."""

import json
import re
from dataclasses import replace
from pathlib import Path

import click
import pytest

import rubberbook as rb
from rubberbook.cli import main

MACHINES = Path(__file__).parents[1] / "workflows/machines"


def path(name):
    own = MACHINES / f"{name}.toml"
    return own if own.exists() else rb.examples.path(f"{name}.toml")


@pytest.fixture
def run(capsys):
    def command(name, *options, verb="check"):
        status = main([verb, str(name if isinstance(name, Path) else path(name)), *options])
        return status, *capsys.readouterr()

    return command


@pytest.mark.parametrize(
    ("name", "verdict", "status", "strict"),
    [
        ("bobbins", "passes", 0, 0),
        ("cool-room", "open", 0, 1),
        ("estimates-fail", "likely fails", 0, 1),
        ("shock-over-limit", "likely fails", 0, 1),
        ("roof-fan", "fails", 1, 1),
    ],
)
def test_the_verdict_comes_first_everywhere(run, name, verdict, status, strict):
    found, out, _ = run(name)
    assert (found, run(name, "--strict")[0]) == (status, strict)
    assert out.partition(": ")[2].startswith(verdict.upper())
    assert json.loads(run(name, "--json")[1])["verdict"] == verdict
    result = rb.machine_file.read(path(name)).check()
    assert verdict.upper() in result._repr_markdown_().partition("\n")[0]


@pytest.mark.parametrize(
    ("name", "most"),
    [("mixer", 30), ("fan", 30), ("natural-fan", 30), ("roof-fan", 30), ("compressor", 42)],
)
def test_an_answer_fits_one_screen_and_the_details_have_everything(run, name, most):
    lines = run(name)[1].splitlines()
    assert len(lines) <= most
    assert max(map(len, lines)) <= 100
    details = " ".join(run(name, "--details")[1].split())
    result = rb.machine_file.read(path(name)).check()
    titles = [one.criterion.title for one in result.checks]
    for words in (*result.assumptions, *result.warnings, *result.questions, *titles):
        assert " ".join(words.split()) in details


@pytest.mark.parametrize("needs", [{"efficiency": 0.9}, {"natural_frequency": 7}])
def test_the_rate_that_is_advised_passes_and_is_not_far_too_soft(needs):
    def checked(rate):
        sheet = rb.DataSheet(stiffness=rate, dynamic_ratio=1.3, loss_factor=0.1)
        fan = rb.Machine(200, 24, unbalance=0.002)
        return rb.suspension.check(fan, rb.Mounts(4, sheet), rb.suspension.Requirements(**needs))

    rate = 1e3 * float(re.search(r"softer than (\S+) N/mm", str(checked(150e3)))[1])
    assert checked(rate).passed
    assert not checked(1.05 * rate).passed


def test_an_open_check_names_its_key_and_its_break_even_value(run):
    out = " ".join(run("cool-room")[1].split())
    assert "sweep in [rubber]" in out
    assert re.search(r"stiffens the rubber by under \S+ %", out)
    assert "bond_strength in [conditions]" in run("mixer")[1]


def test_a_value_of_which_no_limit_was_asked_is_a_result():
    bobbins = rb.machine_file.read(path("bobbins"))
    result = replace(bobbins, requirements=rb.suspension.Requirements()).check()
    assert (result.verdict, result["efficiency"].verdict) == ("passes", "not checked")
    assert re.search(r"Efficiency.* result", str(result))


def test_failures_are_coloured_in_a_terminal_only(run, monkeypatch):
    assert "\x1b" not in run("crusher")[1]
    monkeypatch.setattr(click.utils, "should_strip_ansi", lambda *_: False)
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert click.style("FAIL", fg="red", bold=True) in run("crusher")[1]
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in run("crusher")[1]


def test_an_unknown_dynamic_ratio_gives_both_materials(run):
    out = " ".join(run("known-rate-stiffened")[1].split())
    # By hand: √(4 × 300 kN/m ÷ 100 kg)/2π, and √1.5 times that.
    for words in ("about 21.4 Hz", "17.4 Hz and an efficiency of 62.3 %", "dynamic_ratio in"):
        assert words in out


def test_a_lone_modulus_is_static_if_nothing_vibrates_and_overrides_a_hardness():
    pads = rb.machine_file.read(path("shear-modulus-is-dynamic")).check()
    # Fh/GA is 3.61 mm, and the free ends of the pads add a little.
    assert pads.static_deflection == pytest.approx(3.67e-3, rel=0.01)
    bearing = rb.machine_file.read(path("hardness-and-modulus")).check()
    assert bearing.case.rubber.static_shear_modulus == 1.18e6


def test_one_pad_is_open_on_standing_and_does_not_buckle(run):
    result = rb.machine_file.read(path("single-pad-buckles")).check()
    assert (result["buckling"].verdict, result["standing"].verdict) == ("pass", "not checked")
    assert "cannot topple" in run("toppling-factor")[1]


@pytest.mark.parametrize("name", ["design-none-passes", "design-with-count"])
def test_a_design_looks_between_the_preferred_sizes(run, name):
    status, out, _ = run(name, "--json", verb="design")
    (best,) = json.loads(out)["candidates"]
    assert (status, best["count"], best["verdict"]) == (0, 4, "open")
    assert best["height"] <= 1.2 * best["diameter"]


def test_a_nearest_miss_is_near_and_says_what_to_try(run):
    status, out, _ = run("nearest-miss", verb="design")
    assert status == 1
    assert "4 mounts, Ø20" in " ".join(out.split())
    assert re.search(r"softer than about \S+ N/mm.*more layers", " ".join(out.split()))


def test_units_of_the_workshop():
    # A foot-pound is 0.3048 m × 4.4482 N.
    assert rb.machine_file.read(path("torque-ft-lb")).machine.torque == pytest.approx(54.23, 1e-3)
    grams = rb.machine_file.read(path("grams"))
    assert grams.machine.unbalance == pytest.approx(2e-3)
    assert "grams" in grams.warnings[0]


@pytest.mark.parametrize(
    ("name", "words"),
    [("drop-height", "rb.shock.impact"), ("slope-db-per-octave", "level at each corner")],
)
def test_a_refusal_says_what_to_do(run, name, words):
    status, _, err = run(name)
    assert status == 2
    assert words in err


def test_every_fault_of_a_file_is_named_at_once(run, tmp_path):
    file = tmp_path / "faulty.toml"
    file.write_text(
        '[machine]\nmass = "-3 t"\nspeed = "1450 mm"\n[requirements]\nefficiensy = 0.8\n'
        '[mounts]\ncount = 4\nbore = "0 mm"\n[shock]\nshape = "sawtooth"\n'
    )
    status, _, err = run(file)
    assert (status, err.count("\n")) == (2, 1)
    for words in ("-3 t", "1450 mm", "efficiensy", "diameter and height", "peak and duration"):
        assert words in err


def test_two_limits_out_of_range_in_one_table_are_both_named(run, tmp_path):
    file = tmp_path / "faulty.toml"
    file.write_text('[machine]\nmass = "3 t"\n[requirements]\nbuckling_safety = 0\nlife = "0 h"\n')
    assert re.search("buckling_safety.*life", run(file)[2])


def test_a_count_and_a_grade_with_no_part_bound_a_design(tmp_path):
    file = tmp_path / "open.toml"
    file.write_text('[machine]\nmass = "3 t"\n[mounts]\ncount = 6\ngrade = "2959"\n')
    search = rb.machine_file.read(file).search
    assert (search.count, search.rubbers) == ((6, 6), (rb.grade("2959"),))


def test_a_grade_with_no_part_can_be_amended_and_describes_a_catalogue(tmp_path):
    file, head = (
        tmp_path / "open.toml",
        '[machine]\nmass = "3 t"\n[mounts]\ncount = 6\ngrade = "2959"\n',
    )
    file.write_text(head + '[rubber]\nconductivity = "0.2 W/(m K)"\n')
    (rubber,) = rb.machine_file.read(file).search.rubbers
    assert rubber == rb.grade("2959").replace(conductivity=0.2)
    file.write_text(head)
    search = rb.machine_file.read(file, parts=rb.examples.path("illustrative-bobbins.csv")).search
    assert search.count == (6, 6)
    assert {part.rubber.name for part in search.parts} == {"2959"}
