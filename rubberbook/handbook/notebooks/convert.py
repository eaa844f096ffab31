"""One chapter as a notebook."""

import re

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ._markdown import SOLUTION_END, SOLUTION_START, Converter
from .chapters import Book, Chapter, equations, figure

_FOLDED = {"hide-input", "remove-input", "remove-cell"}
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
_NEEDS = "*A chapter of Rubberbook. It needs the package that comes with the book: see its README.*"


def notebook(book: Book, chapter: Chapter, solutions: bool) -> bytes:
    converter = Converter(book, chapter)
    cells: list[NotebookNode] = []
    keeping = True
    for cell in chapter.notebook.cells:
        if cell.cell_type == "code":
            cells += _code(cell, book, converter) if keeping else []
            continue
        for piece in re.split(f"({SOLUTION_START}|{SOLUTION_END})", converter.convert(cell.source)):
            if piece == SOLUTION_START:
                cells.append(new_markdown_cell("**Solution**") if solutions else new_code_cell())
                keeping = solutions
            elif piece == SOLUTION_END:
                keeping = True
            elif keeping:
                sections = re.split(r"^(?=#{2,3} )", piece, flags=re.MULTILINE)
                cells += [new_markdown_cell(text.strip()) for text in sections if text.strip()]
    cells[0].source = re.sub(
        r"# (.+)", rf"# {chapter.number}. \1\n\n{_NEEDS}", cells[0].source, count=1
    )
    cells.append(new_markdown_cell(converter.references()))
    # Fixed identifiers make the same book give the same bytes, so that an edit can be told.
    for index, cell in enumerate(cells):
        cell.id = f"cell-{index}"
    return (nbformat.writes(new_notebook(cells=cells, metadata=_METADATA)) + "\n").encode()


def _code(cell: NotebookNode, book: Book, converter: Converter) -> list[NotebookNode]:
    folded = _FOLDED & set(cell.metadata.get("tags", ()))
    metadata = {"jupyter": {"source_hidden": True}} if folded else {}
    cells = [new_code_cell(cell.source.strip(), metadata=metadata)]
    if drawn := figure(cell):
        caption = f"**{book.targets[drawn['name']].text}** {drawn['caption']}"
        cells.append(new_markdown_cell(converter.convert(caption)))
    for label in equations(cell):
        cells.append(new_markdown_cell(f"**Equation {book.targets[label].text}**"))
    return cells
