import gc

import matplotlib
import pint
import pytest

from rubberbook.handbook.extra import skip_unused_grammar

matplotlib.use("Agg")
# With the default, a long run spends seconds in looking for cycles among objects that all survive.
gc.set_threshold(50_000)
skip_unused_grammar()


@pytest.fixture(scope="session")
def quantity():
    return pint.UnitRegistry().Quantity
