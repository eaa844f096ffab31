"""What the book needs of Sphinx beyond Jupyter Book."""

import os
import pkgutil
import re
from importlib import import_module
from pathlib import Path
from typing import Any

from docutils import nodes
from pybtex.backends import plaintext
from pybtex.plugin import register_plugin
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from rubberbook import __version__
from rubberbook.core.paths import LAYER_OF
from rubberbook.handbook.citations import CitationStyle
from rubberbook.views.figures import BUILD_VARIABLE

from . import _formulas, _latex, _numbering, _pages

_LOGGER = logging.getLogger(__name__)


def register(app: Sphinx) -> dict[str, object]:
    register_plugin("pybtex.style.formatting", "rubberbook", CitationStyle)
    # Otherwise every citation looks for this one among all the installed packages.
    register_plugin("pybtex.backends", "plaintext", plaintext.Backend, force=True)
    _formulas.register(app)
    _numbering.register(app)
    app.connect("config-inited", _pages.enable_launch_buttons)
    app.connect("config-inited", _add_own_files)
    app.connect("builder-inited", _prepare)
    app.connect("env-get-outdated", _everything)
    app.connect("env-before-read-docs", _share_out)
    app.connect("source-read", _pages.give_address)
    app.connect("doctree-read", _refuse_error_output)
    app.connect("doctree-read", _pages.keep_numbers_whole)
    app.connect("doctree-read", _adopt_nodes, priority=900)
    app.connect("doctree-resolved", _pages.keep_punctuation_with_mathematics)
    app.connect("doctree-resolved", _pages.fold_side_topics)
    app.connect("doctree-resolved", _pages.offer_notebook)
    app.connect("doctree-resolved", _latex.fit_tables)
    app.connect("doctree-resolved", _latex.centre_explorers)
    app.connect("doctree-resolved", _latex.unlink_captions)
    app.connect("doctree-resolved", _latex.link_exercises)
    app.connect("autodoc-process-docstring", _keep_first_line, priority=100)
    app.connect("autodoc-process-docstring", _drop_types, priority=900)
    app.connect("autodoc-process-signature", _drop_private_signature)
    app.connect("missing-reference", _link_by_any_name)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", _drop_unused_files)
    for name in ("book", "explorer", "calculator"):
        app.add_css_file(f"{name}.css")
        app.add_js_file(f"{name}.js")
    return {"version": __version__, "parallel_read_safe": True, "parallel_write_safe": True}


def _add_own_files(app: Sphinx, config: Config) -> None:
    config.html_static_path.append(str(Path(__file__).parent / "static"))
    config.templates_path.append(str(Path(__file__).parent / "templates"))


def _prepare(app: Sphinx) -> None:
    # The kernels inherit this, and it tells figures and explorers which form to take.
    os.environ[BUILD_VARIABLE] = app.builder.format or app.builder.name


def _everything(app: Sphinx, env: BuildEnvironment, *_changes: set[str]) -> list[str]:
    """Sphinx cannot see an edit to the package, so every page is run again on every build."""
    return list(env.found_docs)


def _share_out(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    """Let chapters run side by side. Sphinx hands each worker a run of the list of pages."""
    # These two keep no state while pages are read, but do not say so.
    for name in {"sphinx_multitoc_numbering", "sphinx-mathjax-offline"} & app.extensions.keys():
        app.extensions[name].parallel_read_safe = True
    # Each run gets an even share of the chapters, which are slow, and of the two quicker kinds.
    reference = [page for page in pages if "/api/" in page]
    appendices = [page for page in pages if "/appendices/" in page]
    chapters = [page for page in pages if page not in reference + appendices]
    kinds = reference, appendices, chapters
    place = {page: i / len(kind) for kind in kinds for i, page in enumerate(kind)}
    pages.sort(key=place.__getitem__)
    if reference:  # Otherwise each worker would import the whole package anew to describe it.
        for name in LAYER_OF:
            import_module(f"rubberbook.{name}")


def _adopt_nodes(app: Sphinx, doctree: nodes.document) -> None:
    """Nodes from ``eval-rst`` keep a document of their own, and with it the whole environment.

    Sphinx would store that with every page, and load it again for every reference.
    """
    for node in doctree.findall():
        node.document = doctree


def _refuse_error_output(app: Sphinx, doctree: nodes.document) -> None:
    """A cell succeeds although it warns, or although an object fails to display itself."""
    for block in doctree.findall(nodes.literal_block):
        if {"traceback", "stderr"} & set(block["classes"]):
            text = re.sub(r"\x1b\[[\d;]*m", "", block.astext()).strip()
            _LOGGER.warning("a cell printed: %s", text[-600:], location=block)


def _keep_first_line(
    app: Sphinx, what: str, name: str, obj: object, options: object, lines: list[str]
) -> None:
    """Napoleon takes whatever precedes a colon in a value's first line for the value's type."""
    if what in ("attribute", "data", "property") and lines and ":" in lines[0]:
        lines[:0] = ["..", ""]  # An empty comment becomes the first line.


def _drop_types(
    app: Sphinx, what: str, name: str, obj: object, options: object, lines: list[str]
) -> None:
    """Napoleon spells out each dataclass field's annotation, which for an array fills a line."""
    lines[:] = [line for line in lines if not line.startswith(":type ")]


def _drop_private_signature(
    app: Sphinx, what: str, name: str, obj: object, options: object, *texts: str | None
) -> tuple[str, None] | None:
    """A result with private fields is made by the package, so its constructor is not shown."""
    return ("", None) if what == "class" and re.search(r"[( ]_\w", texts[0] or "") else None


def _link_by_any_name(
    app: Sphinx, env: BuildEnvironment, node: pending_xref, text: nodes.Element
) -> nodes.Element | None:
    """A law has two public names and one description, which Sphinx also files under its source."""
    if node.get("refdomain") != "py" or not node["reftarget"].startswith("rubberbook."):
        return None
    try:
        found = pkgutil.resolve_name(node["reftarget"])
        owner, dot, member = found.__qualname__.partition(".")
        domain = env.get_domain("py")
        entry = domain.data["objects"][f"{found.__module__}.{owner}"]
    except (AttributeError, ImportError, KeyError):
        return None
    name = f"{entry.node_id}{dot}{member}"
    return domain.resolve_xref(env, node["refdoc"], app.builder, "obj", name, node, text)


def _drop_thebe(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Thebe is not used, and its scripts throw on every page because they are added twice."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body', '')}".lower()
    ]


def _drop_unused_files(app: Sphinx, error: Exception | None) -> None:
    """Source maps, second copies of the icon fonts, and builds of MathJax that no page loads."""
    for pattern in ("**/*.map", "vendor/fontawesome/**/*.ttf", "mathjax/*.js"):
        for path in Path(app.outdir, "_static").glob(pattern):
            if path.name != "tex-chtml.js":
                path.unlink()
