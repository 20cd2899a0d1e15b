import gc
import os

import pytest
from hypothesis import settings

for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
os.environ["LININGCALC_LANG"] = "en"

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


def pytest_collection_finish():
    """A calculation makes many small objects, and each sweep for garbage would walk every test module too."""
    gc.freeze()
    gc.set_threshold(1_000_000, 20, 20)


@pytest.fixture(scope="module", autouse=True)
def _earlier_modules_left_out_of_sweeps():
    """A volume sweeps after each of its parts, and would walk all that the earlier tests imported and cached."""
    gc.collect()
    gc.freeze()


def _without_skips_in_ci(report):
    """CI installs every outside program, so a skip there would hide a test that never runs."""
    if report.skipped and os.environ.get("CI") == "true" and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"Skipped in CI: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _without_skips_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _without_skips_in_ci((yield))


@pytest.fixture(autouse=True)
def _no_shared_records_under_a_patch(request):
    """A test that changes the program must neither get a record from before nor leave one behind."""
    from cases_in_memory import calculated  # Not at the top: numpy must find the variables set above.

    if "monkeypatch" in request.fixturenames:
        calculated.cache_clear()
        request.addfinalizer(calculated.cache_clear)
