"""One module for each `kind` of case: `kind = "beam-test"` is the class `Case` in `beam_test.py`."""
