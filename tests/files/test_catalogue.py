"""A table of bought mounts. Expected values are the definitions of the units."""

import json

import openpyxl
import pytest
from rubberbook.tables import read_catalogue

import rubberbook as rb
from rubberbook.cli import main

G = 9.80665


@pytest.fixture
def read(saved):
    return lambda text: read_catalogue(saved(text, name="parts.csv"))


@pytest.mark.parametrize(
    ("text", "rate", "rating"),
    [
        ("name,stiffness (N/mm),max load (N),price\nA,150,600,4.5", 150e3, 600),
        ("Part no.;Spring rate N/mm;Max. load, daN;Price (€)\nA;150;60;4,50", 150e3, 600),
        ("name,stiffness_N_per_mm,max_load_kg,price\nA,150,60,$4.50", 150e3, 60 * G),
        ("Model,Max load [kg],Deflection [mm],Cost\nA,60 kg,4 mm,4.5", 15e3 * G, 60 * G),
        ("name,load,deflection,price\n,kg,mm,EUR\nA,60,4,4.5", 15e3 * G, 60 * G),
        ("Название;Нагрузка, кгс;Осадка, мм;Цена\nA;60;4;4,5", 15e3 * G, 60 * G),
        ("name,rate (lb/in),load (lb),deflection (in),price\nA,100,50,-,4.5", 17512.68, 222.411),
    ],
)
def test_layouts(read, text, rate, rating):
    (part,) = read(text).parts
    assert (part.name, part.price) == ("A", 4.5)
    assert (part.rate, part.rating) == pytest.approx((rate, rating), rel=1e-6)


def test_a_workbook_with_both_rates(tmp_path):
    book = openpyxl.Workbook()
    header = ["Type", "Dynamic stiffness (N/mm)", "Static stiffness (N/mm)", "Damping ratio (%)"]
    for row in (["Our mounts"], header, ["Soft series"], ["A", 195, 150, 5]):
        book.active.append(row)
    book.save(tmp_path / "parts.xlsx")
    (part,) = read_catalogue(tmp_path / "parts.xlsx").parts
    assert (part.rate, part.dynamic_ratio, part.loss_factor) == pytest.approx(
        (150e3, 1.3, 0.1), rel=2e-3
    )


def test_a_remark_below_the_header_is_no_figure(read):
    (part,) = read("stiffness (N/mm),name\nTested at: 20 °C\n150,A").parts
    assert part.rate == pytest.approx(150e3)


def test_two_rates_that_disagree_are_noted(read):
    found = read("name,stiffness (N/mm),load (N),deflection (mm)\nA,150,600,2")
    assert "300 N/mm" in found.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,stiffness\nA,150", "no unit"),
        ("name,stiffness (mm)\nA,150", "something else"),
        ("name,stiffness (N/mm),price\nA,150,2\nB,,3", "row 3.*needs a stiffness"),
        ("name,stiffness (N/mm)\nA,-150", "row 2.*positive"),
        ("name,stiffness (N/mm)\nA,~150\nB,200", "row 2.*not a number"),
        ("name,stiffness (N/mm)\nA,approx. 150\nB,200", "row 2.*not a number"),
        ("name,price\nA,2", "a stiffness, or a load"),
    ],
)
def test_a_fault_is_named(read, text, words):
    with pytest.raises(ValueError, match=words):
        read(text)


def test_design_chooses_from_the_example(capsys):
    fan, parts = (str(rb.examples.path(n)) for n in ("bobbins.toml", "illustrative-bobbins.csv"))
    assert main(["design", fan, "--parts", parts, "--json"]) == 0
    best = json.loads(capsys.readouterr().out)["candidates"][0]
    # By hand: four of any cheaper part are overloaded, and 4 × 3.90 is less than 8 × 2.40.
    assert (best["data_sheet"]["name"], best["count"], best["price"]) == ("B40-55", 4, 15.6)


def test_a_machine_file_names_its_parts_and_their_rubber(tmp_path, read):
    read("name,rate (N/mm),dynamic ratio\nrubber,100,\nsteel,100,1")
    text = '[machine]\nmass = "1 t"\n[rubber]\nfamily = "CR"\n[search]\nparts = "parts.csv"'
    (tmp_path / "a.toml").write_text(text)
    rubber, steel = rb.machine_file.read(tmp_path / "a.toml").search.parts
    assert (rubber.rubber.family, steel.steel) == ("CR", True)


def test_a_row_of_units_that_contradicts_the_header_is_warned_of(read, saved):
    with pytest.warns(rb.errors.ReadingWarning, match="is read in N/mm, and not lb/in"):
        (part,) = read("name,stiffness (N/mm),max load (kg)\n,lb/in,kg\nA,80,40").parts
    assert part.rate == 80e3
    with pytest.warns(rb.errors.ReadingWarning, match="is read in min, and not h"):
        assert rb.tables.read_failures(saved("time (h),status\nmin,-\n5,F\n7,S")).unit == "min"
