import multiprocessing
import os
import subprocess
import sys
import threading
import time

import pytest

from liningcalc.study.pool import Pool
from liningcalc.trace.problems import Refusal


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


def test_a_pool_that_is_stopped_does_not_wait_for_the_jobs_under_way():
    answers = Pool(2).map(time.sleep, [0, 3600, 3600, 3600], 4)
    next(answers), answers.close()
    assert not multiprocessing.active_children()


def test_answers_come_in_order_and_a_jobs_error_comes_in_its_turn():
    answers = Pool(3).map(int, [*map(str, range(200)), "x", "1"], 202)
    assert [next(answers) for _ in range(200)] == list(range(200))
    with pytest.raises(ValueError, match="'x'"):
        next(answers)


def test_a_worker_that_dies_is_a_refusal():
    with pytest.raises(Refusal):
        list(Pool(2).map(os._exit, [1, 1, 1], 3))
    assert not multiprocessing.active_children()
