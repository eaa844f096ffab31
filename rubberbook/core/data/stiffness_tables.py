"""Tables 4 to 8 of paper :cite:p:`paperA`: stiffening factors, exactly as printed.

The misprints are kept, and :ref:`verification` marks them. For design, take the factors from
:mod:`rubberbook.end_effects` or :mod:`rubberbook.fem`.
"""

from dataclasses import dataclass

__all__ = ["TABLE_4", "TABLE_5", "TABLE_6", "TABLE_7", "TABLE_8", "PrintedTable"]


@dataclass(frozen=True)
class PrintedTable:
    """The cells of a published table. They are text, so that the printed digits survive.

    Parameters
    ----------
    number
        The table's number in the paper.
    row_variable, column_variable
        What the headings stand for, in this book's notation.
    rows, columns
        The headings, corrected where the paper's are wrong.
    cells
        One tuple for each row. A cell that the paper leaves blank is ``None``.

    Examples
    --------
    >>> from rubberbook.data.stiffness_tables import TABLE_7
    >>> TABLE_7.rows[0], TABLE_7.columns[0], TABLE_7.cells[0][0]
    ('0.1', '0.1', '9.219')
    """

    number: int
    row_variable: str
    column_variable: str
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    cells: tuple[tuple[str | None, ...], ...]


def _table(number: int, down: str, across: str, columns: str, text: str) -> PrintedTable:
    lines = [line.split() for line in text.strip().splitlines()]
    cells = tuple(tuple(None if cell == "-" else cell for cell in line[1:]) for line in lines)
    rows = tuple(line[0] for line in lines)
    return PrintedTable(number, down, across, rows, tuple(columns.split()), cells)


_TENTHS = "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1.0"

TABLE_4 = _table(
    4,
    "Load",
    "H/L",
    _TENTHS + " 5.0",
    """
    Compression 33.8 9.37 4.91 3.37 2.67 2.29 2.07 1.92 1.82 1.75 1.40
    Shear       0.98 0.95 0.93 0.91 0.88 0.86 0.84 0.81 0.79 0.76    -
    """,
)
"""A block in plane strain. The paper prints the two row labels the other way round."""

TABLE_5 = _table(
    5,
    "Method",
    "H/D",
    _TENTHS,
    """
    Exact      13.10 4.03 2.37 1.81 1.54 1.40 1.32 1.26 1.23 1.20
    Biderman   13.70 4.32 2.58 1.96 1.66 1.51 1.41 1.34 1.29 1.26
    Payne      11.32 3.58 2.15 1.65 1.41 1.29 1.21 1.16 1.13 1.10
    Lavendel   13.42 4.04 2.31 1.70 1.42 1.27 1.17 1.20 1.07 1.04
    Dymnikov   11.28 3.57 2.14 1.64 1.41 1.20 1.21 1.16 1.13 1.10
    Senchenkov 13.55 4.18 2.44 1.83 1.55 1.40 1.31 1.25 1.20 1.18
    """,
)
"""A solid cylinder in compression. The paper heads the formulas (69) to (72) and (68)."""

TABLE_6 = _table(
    6,
    "d/D",
    "D/H",
    "1 2 3 5 7 10",
    """
    0    0.723 0.875 0.920 0.952 0.966 0.975
    0.1  0.715 0.867 0.915 0.949 0.964 0.973
    0.3  0.670 0.828 0.890 0.935 0.955 0.967
    0.5  0.610 0.760 0.841 0.910 0.939 0.955
    0.7  0.552 0.651 0.736 0.845 0.898 0.927
    """,
)
"""A hollow cylinder in shear. The paper heads the columns 1 to 6."""

TABLE_7 = _table(
    7,
    "d/D",
    "H/D",
    _TENTHS,
    """
    0.1  9.219 3.488 2.239 1.757 1.523 1.392 1.311 1.258 1.220 1.192
    0.2  7.020 2.912 2.038 1.675 1.484 1.370 1.297 1.247 1.211 1.184
    0.3  5.526 2.495 1.865 1.594 1.442 1.345 1.279 1.233 1.200 1.175
    0.4  4.361 2.180 1.727 1.524 1.401 1.319 1.261 1.219 1.187 1.164
    0.5  3.427 1.934 1.615 1.463 1.363 1.292 1.240 1.202 1.174 1.152
    0.6  2.691 1.743 1.526 1.409 1.326 1.264 1.218 1.183 1.158 1.138
    0.7  2.135 1.596 1.450 1.358 1.288 1.233 1.191 1.160 1.138 1.121
    0.8  1.747 1.482 1.381 1.304 1.239 1.190 1.155 1.131 1.113 1.100
    0.9  1.492 1.374 1.291 1.215 1.160 1.126 1.104 1.090 1.080 1.073
    """,
)
"""A hollow cylinder in compression. The paper labels the columns as D/H."""

TABLE_8 = _table(
    8,
    "d/D",
    "D/H",
    "1 2 3 4 5 6 7 8 9 10",
    """
    0.01  1.20  1.54  2.12 22.94  4.01  5.32  6.86  8.65 10.70 12.90
    0.05  1.20  1.54  2.10  2.86  3.83  4.96  6.26  7.72  9.32 11.10
    0.10  1.19  1.52  2.03  2.70  3.49  4.40  5.42  6.56  7.83  9.22
    0.15  1.19  1.50  1.96  2.52  3.18  3.92  4.77  5.73  6.79  7.98
    0.20  1.18  1.48  1.89  2.36  2.91  3.54  4.26  5.08  6.00  7.02
    0.25  1.18  1.46  1.82  2.22  2.69  3.22  3.84  4.54  5.34  6.22
    0.30  1.18  1.44  1.75  2.10  2.50  2.95  3.48  4.08  4.76  5.53
    0.35  1.17  1.42  1.70  1.99  2.33  2.72  3.16  3.68  4.26  4.91
    0.40  1.16  1.40  1.64  1.90  2.18  2.51  2.89  3.32  3.81  4.36
    0.45  1.16  1.38  1.60  1.81  2.05  2.32  2.64  3.00  4.41  3.87
    0.50  1.15  1.36  1.56  1.74  1.93  2.16  2.42  2.72  3.05  3.43
    0.55  1.15  1.34  1.52  1.67  1.83  2.01  2.22  2.46  2.73  3.04
    0.60  1.14  1.33  1.48  1.61  1.74  1.89  2.05  2.24  2.45  2.69
    0.65  1.13  1.31  1.45  1.56  1.66  1.78  1.91  2.05  2.21  2.39
    0.70  1.12  1.29  1.42  1.51  1.60  1.68  1.78  1.88  2.00  2.14
    0.75  1.11  1.27  1.39  1.47  1.54  1.60  1.67  1.75  1.83  1.92
    0.80  1.10  1.24  1.35  1.43  1.48  1.53  1.58  1.63  1.89  1.75
    0.85  1.09  1.21  1.31  1.38  1.43  1.47  1.50  1.54  1.57  1.61
    0.90  1.07  1.16  1.26  1.32  1.37  1.41  1.40  1.44  1.47  1.49
    0.95  1.05  1.09  1.15  1.20  1.27  1.31  1.23  1.27  1.30  1.33
    """,
)
"""A hollow cylinder in compression, in finer steps of the bore."""
