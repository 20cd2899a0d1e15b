"""From an edit in the workbench to its verdict: all that the server and its warm worker do for one keystroke."""

import itertools
import json
import shutil
import tempfile
from pathlib import Path

from measuring import MAIN_CASE, Row, calls_side_by_side

from liningcalc.jobs.editing import Edit
from liningcalc.workbench.actions import Actions
from liningcalc.workbench.drafts import Draft, Store
from liningcalc.workbench.folder import Folder
from liningcalc.workbench.tasks import Tasks


def rows():
    with tempfile.TemporaryDirectory() as place:
        store = Store(Folder(Path(place).resolve()))
        name = Path(shutil.copy(MAIN_CASE, place)).name
        actions, tasks, thicknesses = Actions(store, "ja"), Tasks(store), itertools.count(401)
        opened = actions.open(name)

        def edit():
            """A new value each time, since the worker remembers its last records."""
            change = Edit("set", ("lining", "thickness"), f"{next(thicknesses)} mm")
            return Draft(name, actions.edit(Draft(name, opened["texts"], opened["bases"]), (change,))["texts"])

        def verdict():
            assert json.loads(json.dumps(tasks.calculate(edit())))["result"]["verdict"] == "OK"

        whole, editing = calls_side_by_side(verdict, edit, rounds=20)
    beside = f"changing the text and keeping its draft, {editing:.3f} s"
    yield Row(
        "`open`: from an edit of the main case to its verdict", f"{whole:.2f} s", beside, "", "0.25 s", whole <= 0.25
    )
