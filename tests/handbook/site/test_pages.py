"""Every page of the built site, in Chromium, with no network."""

import re
from pathlib import Path

import jupytext
import pytest
from playwright.sync_api import expect

from rubberbook.views.explorers._declaration import position

pytestmark = [pytest.mark.site, pytest.mark.xdist_group("site")]

ROOT = Path(__file__).resolve().parents[3]
SOURCES = [p for p in sorted((ROOT / "book").rglob("*.md")) if ".ipynb_checkpoints" not in p.parts]
PAGES = [path.relative_to(ROOT).with_suffix(".html").as_posix() for path in SOURCES]
OTHER_PAGES = ["genindex.html", "search.html"]

INSPECT = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const text = (node) => node.textContent.slice(0, 80);
  const prose = (document.querySelector("article") ?? document.body).cloneNode(true);
  prose.querySelectorAll("pre, code, script, .math").forEach((node) => node.remove());
  return [
    ...all(".math").filter((m) => !m.querySelector("mjx-container")).map((m) => `raw: ${text(m)}`),
    ...all("mjx-merror, mjx-mtext[style*='red']").map((m) => `bad formula: ${text(m)}`),
    ...(prose.textContent.match(/\\$|\\\\[a-z]{2,}|\\{(ref|eq|cite|func)\\}|:[a-z]+:`/g) ?? [])
      .map((markup) => `markup in the text: ${markup}`),
    ...all(".output.stderr, .output.traceback, .problematic").map((o) => `error: ${text(o)}`),
    ...all(".output.text_plain").map((o) => `raw object: ${text(o)}`),
    ...all("article img").filter((i) => !i.naturalWidth).map((i) => `broken image: ${i.src}`),
    ...all("article img").filter((i) => !i.alt.includes(" ")).map((i) => `no alt text: ${i.src}`),
    ...all(".cell_output img").filter((i) => !i.closest("figure")).map((i) => `bare: ${i.alt}`),
    ...all(".rb-fallback").map((i) => `explorer did not start: ${i.alt}`),
    ...all("article table.table").filter((t) => !t.querySelector("caption .caption-number"))
      .map((t) => `no caption: ${text(t)}`),
    ...all(".rb-example").map((e) => `calculator did not start: ${text(e)}`),
  ];
}"""

DRAWING = """(explorer) =>
  [...explorer.querySelectorAll(".rb-marks")].map((marks) => marks.innerHTML).join()"""


def test_the_list_of_pages_is_complete(site):
    built = {path.relative_to(site).as_posix() for path in site.rglob("*.html")}
    assert {name for name in built if name[0] != "_"} == {*PAGES, *OTHER_PAGES, "index.html"}


@pytest.mark.parametrize("name", PAGES + OTHER_PAGES)
def test_page_works_offline_and_every_slider_moves_its_drawing(visit, name):
    page = visit(name)
    assert page.evaluate(INSPECT) == []
    source = ROOT / Path(name).with_suffix(".md")
    declared = source.read_text(encoding="utf-8").count("Explorer(") if name in PAGES else 0
    explorers = page.locator(".rb-explorer").all()
    assert len(explorers) == declared or "api" in name
    for explorer in explorers:
        for slider in explorer.locator("input[type=range]").all():
            before, start = explorer.evaluate(DRAWING), slider.input_value()
            at_end = start == slider.get_attribute("max")
            slider.press("ArrowLeft" if at_end else "ArrowRight")
            assert explorer.evaluate(DRAWING) != before, slider.get_attribute("name")
            slider.press("ArrowRight" if at_end else "ArrowLeft")
            assert explorer.evaluate(DRAWING) == before
    page.set_viewport_size({"width": 375, "height": 700})
    page.wait_for_function("document.documentElement.scrollWidth <= innerWidth", timeout=5000)
    assert page.faults == []


def test_no_page_or_notebook_names_a_layer(site):
    layer = re.compile(r"\b(?:rubberbook|rb)\.(?:core|models|workflows|views|files|handbook)\b.*")
    paths = [
        *site.glob("book/**/*.html"),
        *site.glob("notebooks/**/*.ipynb"),
        site / "genindex.html",
    ]
    assert {path.suffix for path in paths} == {".html", ".ipynb"}
    texts = {path: re.sub(r"<\/?span[^>]*>", "", path.read_text("utf-8")) for path in paths}
    assert [(p.name, use[:80]) for p, text in texts.items() for use in layer.findall(text)] == []


def test_a_law_is_linked_by_either_of_its_names(site):
    page = (site / "book/api/workflows/service_life.html").read_text("utf-8")
    assert "damage.html#rubberbook.damage.AgeingLaw.pace" in page


def test_a_click_on_a_solutions_title_unfolds_it(visit):
    page = visit("book/bulging.html")
    solution, address = page.locator(".admonition.solution").first, page.url
    expect(solution).to_have_class(re.compile("toggle-hidden"))
    assert solution.locator(".admonition-title a").count() == 0
    solution.locator(".admonition-title").click()
    expect(solution).not_to_have_class(re.compile("toggle-hidden"))
    assert page.url == address


def test_the_front_page_leads_to_the_welcome(visit):
    page = visit("index.html")
    page.wait_for_url(re.compile("welcome.html"))
    assert "Rubberbook" in page.locator("article h1").inner_text()


def test_the_menu_works_at_phone_width(visit):
    page = visit("book/welcome.html", width=375, has_touch=True, is_mobile=True)
    link = page.locator("nav.bd-docs-nav a", has_text="Vibration isolation")
    assert not link.is_visible() or link.bounding_box()["x"] < 0
    page.locator("button.primary-toggle:visible").tap()
    link.tap()
    page.wait_for_url(re.compile("isolation.html"))
    assert "Vibration isolation" in page.locator("article h1").inner_text()


@pytest.fixture(scope="module")
def mixer():
    """The chapter's own explorer, from running its cells here."""
    namespace = {}
    for cell in jupytext.read(ROOT / "book" / "isolation.md").cells:
        if cell.cell_type == "code" and "mixer_explorer" not in namespace:
            exec(cell.source, namespace)
    return namespace["mixer_explorer"]


def test_the_site_shows_what_python_computes(visit, mixer):
    box = visit("book/isolation.html").get_by_role("group", name=mixer.title)
    for share in (0, 0.3, 1):
        compare_at(share, box, mixer)


def compare_at(share, box, mixer):
    settings = {}
    for number, slider in enumerate(mixer.sliders):
        # Alternate ends, so that sliders taken in the wrong order would show.
        index = round(abs(number % 2 - share) * (len(slider.values) - 1))
        box.get_by_label(slider.label, exact=True).fill(str(index))
        settings[slider.name] = slider.values[index]
    frame = mixer.evaluate(**settings)
    labels = box.locator(".rb-readouts span").all_text_contents()
    values = box.locator(".rb-readouts b").all_text_contents()
    assert dict(zip(labels, values, strict=True)) == frame.readouts

    point = next(mark for mark in frame.marks if type(mark).__name__ == "Points")
    area = box.locator(".rb-axes path").evaluate(
        "p => { const b = p.getBBox(); return [b.x, b.y, b.width, b.height] }"
    )
    circle = box.locator(".rb-marks circle").first
    x = area[0] + area[2] * position(mixer.x, point.x[0])
    y = area[1] + area[3] * (1 - position(mixer.y, point.y[0]))
    assert float(circle.get_attribute("cx")) == pytest.approx(x, abs=0.2)
    assert float(circle.get_attribute("cy")) == pytest.approx(y, abs=0.2)


def test_a_slider_answers_to_touch_and_resets(visit, mixer):
    page = visit("book/isolation.html", width=375, has_touch=True, is_mobile=True)
    box = page.get_by_role("group", name=mixer.title)
    before = box.evaluate(DRAWING)
    box.locator("input").first.tap(position={"x": 12, "y": 16})
    assert box.evaluate(DRAWING) != before
    box.get_by_role("button", name="Reset").tap()
    assert box.evaluate(DRAWING) == before


def test_without_javascript_an_explorer_is_a_picture(visit, mixer):
    box = visit("book/isolation.html", java_script_enabled=False).get_by_label(mixer.title).first
    assert box.locator("img").bounding_box()["height"] > 200
    assert box.locator("input").count() == 0


@pytest.mark.parametrize(
    ("words", "chapter"),
    [
        ("shape factor", "End effects"),
        ("Payne", "Rubber as an"),
        ("B10", "Reliability from failure"),
    ],
)
def test_search_finds_the_chapter(visit, words, chapter):
    _, links = search(visit, words)
    expect(links.filter(has_text=chapter).first).to_be_visible()


def search(visit, words):
    page = visit("search.html")
    page.locator("input[name=q]:visible").first.fill(words)
    page.keyboard.press("Enter")
    expect(page.locator(".search-summary")).to_contain_text("finished", timeout=30_000)
    return page, page.locator("#search-results li > a")


@pytest.mark.parametrize(
    "words", ["shape factor", "transmissibility", "creep", "neoprene", "durometer"]
)
def test_search_leads_to_a_section_or_a_term_first_and_the_reference_last(visit, words):
    page, links = search(visit, words)
    addresses = links.evaluate_all("links => links.map((link) => link.href)")
    in_reference = ["/api/" in address for address in addresses]
    assert "#" in addresses[0]
    assert words in links.first.inner_text().rpartition(" > ")[2].lower()
    assert in_reference == sorted(in_reference)
    assert page.faults == []


def test_a_side_topic_opens_for_a_link_a_search_and_the_printer(visit):
    page = visit("book/isolation.html")
    folds, opened = page.locator(".rb-side"), page.locator(".rb-side[open]")
    assert folds.count() > opened.count() == 0
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert opened.count() == folds.count()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    for target in ("section:has(> .rb-side)", ".rb-side .math[id]"):
        folds.evaluate_all("folds => folds.forEach((fold) => { fold.open = false })")
        page.evaluate("id => { location.hash = id }", page.locator(target).last.get_attribute("id"))
        expect(opened).to_have_count(1)

    page, links = search(visit, "Rabotnov")
    links.filter(has_text=re.compile("Vibration isolation$")).click()
    expect(page.locator(".rb-side[open]")).to_contain_text("Rabotnov")
    page.reload()
    expect(page.locator(".rb-side[open]")).to_have_count(0)


def test_the_opening_slider_and_its_plot_are_on_a_laptops_first_screen(visit):
    page = visit("book/welcome.html", width=1366, height=650)
    slider = page.locator(".rb-slider input").bounding_box()
    assert slider["y"] + slider["height"] <= 650


def test_a_control_is_named_by_the_words_on_it(visit):
    controls = visit("book/isolation.html").locator(":is(a, button, summary)[aria-label]")
    names = controls.evaluate_all("all => all.map((one) => [one.innerText.trim(), one.ariaLabel])")
    assert names
    assert [(seen, name) for seen, name in names if seen.lower() not in name.lower()] == []


def test_the_icons_need_no_script(visit, site):
    assert (site / "_static/scripts/fontawesome.js").stat().st_size < 1000
    page = visit("book/welcome.html")
    page.evaluate("document.fonts.ready")
    assert page.locator(".fa-magnifying-glass:visible").first.bounding_box()["width"] > 8


def test_only_the_search_page_loads_the_search_index(site):
    pages = [name for name in PAGES + OTHER_PAGES if b"searchindex" in (site / name).read_bytes()]
    assert pages == ["search.html"]


def test_a_search_can_start_from_any_page(visit):
    page = visit("book/install.html")
    page.locator(".search-button-field:visible").first.click()
    page.locator("input[name=q]:visible").first.fill("creep")
    page.keyboard.press("Enter")
    expect(page.locator(".search-summary")).to_contain_text("finished", timeout=30_000)
    assert page.locator("#search-results li").count() > 1
    assert page.faults == []
