import gc

import matplotlib
import pint
import pytest

matplotlib.use("Agg")
# With the default, a long run spends seconds in looking for cycles among objects that all survive.
gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def quantity():
    return pint.UnitRegistry().Quantity
