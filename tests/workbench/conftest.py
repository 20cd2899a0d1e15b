import shutil
import threading
from pathlib import Path

import httpx
import pytest

from liningcalc.workbench.serving import Workbench

CASES = Path(__file__).parents[2] / "cases"


@pytest.fixture(scope="module")
def workbench(tmp_path_factory):
    """One server and its warm worker for a whole module, in a folder that has a neighbour."""
    folder = tmp_path_factory.mktemp("outer") / "設計"
    folder.mkdir()
    served = Workbench(None, folder, 0, "en")
    thread = threading.Thread(target=served.run)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONSAFEPATH", "1")  # `run` sets it, and it is put back afterwards
        thread.start()
        yield served
        served.stop()
        thread.join()


@pytest.fixture
def folder(workbench):
    yield (root := workbench.folder.root)
    for path in root.iterdir():
        shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()


@pytest.fixture
def sample(folder):
    def copy(*names):
        return next(iter([Path(shutil.copy(CASES / name, folder)) for name in names]))

    return copy


@pytest.fixture
def client(workbench):
    with httpx.Client(base_url=workbench.link, timeout=120, trust_env=False) as client:
        yield client
