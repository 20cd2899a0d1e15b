import multiprocessing
import os
import subprocess
import sys
import threading

import pytest

from liningcalc.study.pool import Pool


def test_a_pool_that_is_stopped_early_leaves_no_thread_to_race_with_the_interpreters_exit():
    before = set(threading.enumerate())
    answers = Pool(2).map(abs, range(-100, 0), 100)
    assert next(answers) == 100
    answers.close()
    assert set(threading.enumerate()) <= before and not multiprocessing.active_children()


@pytest.mark.skipif(os.name == "nt", reason="a Windows pipe carries whole messages")
def test_a_worker_that_is_stopped_halfway_through_its_answer_hangs_nothing():
    script = (
        "from liningcalc.study.pool import Pool\n"
        "for _ in range(5):\n"
        "    answers = Pool(2).map(bytes, [8_000_000] * 40, 40)\n"
        "    next(answers), next(answers), answers.close()"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
