import openpyxl
import pytest


@pytest.fixture
def saved(tmp_path):
    """Saves text, bytes, or the rows of each sheet of a workbook, and gives the path."""

    def save(content, encoding="utf-8", name="table"):
        path = tmp_path / name
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save
