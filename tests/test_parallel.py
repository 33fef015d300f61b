"""The process pool gives what a loop gives, and leaves no process."""

import multiprocessing
import os
import signal
import sys

import pytest

from epiaudit._errors import EpiauditError, InputError, Located
from epiaudit._parallel import _Queues, available_cores, in_parallel

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.mark.parametrize("cores", [1, 2, 5])
@pytest.mark.parametrize("count", [0, 1, 40])
def test_results_come_in_order_from_closures(cores, count):
    items = [lambda k=k: k * k for k in range(count)]
    assert list(in_parallel(lambda item: item() + count, items, cores)) == [k * k + count for k in range(count)]
    assert not multiprocessing.active_children()


@on_linux
def test_each_core_gets_a_process_that_starts_no_other():
    found = list(in_parallel(lambda _: set(in_parallel(lambda _: os.getpid(), "ab", 2)), "abc", 3))
    assert [len(processes) for processes in found] == [1, 1, 1]
    assert len(set.union(*found) - {os.getpid()}) == 3


def test_the_first_error_is_raised_in_its_turn_with_its_place():
    def check(line):
        if line > 2:
            raise InputError.at(Located("x", f"claims.yaml:{line}"), "wrong")
        return line

    results = in_parallel(check, range(9), 2)
    assert [next(results) for _ in range(3)] == [0, 1, 2]
    with pytest.raises(InputError, match=r"claims\.yaml:3: wrong") as raised:
        next(results)
    assert raised.value.located
    assert not multiprocessing.active_children()


@on_linux
def test_busy_workers_end_when_the_results_are_abandoned():
    results = in_parallel(lambda forever: forever and signal.pause(), [False, True, True], 2)
    next(results)
    results.close()
    assert not multiprocessing.active_children()


@on_linux
def test_a_worker_that_dies_is_an_error():
    with pytest.raises(EpiauditError, match="fewer cores"):
        list(in_parallel(os._exit, [1, 1], 2))
    assert not multiprocessing.active_children()


@on_linux
def test_only_the_cores_that_are_allowed_count():
    allowed = os.sched_getaffinity(0)
    try:
        os.sched_setaffinity(0, [min(allowed)])
        assert available_cores() == 1
    finally:
        os.sched_setaffinity(0, allowed)


@pytest.mark.parametrize("cores", [1, 2, 5])
def test_runs_keep_the_order_and_each_result_is_announced_once(cores):
    arrived = []
    squares = list(in_parallel(lambda k: k * k, range(23), cores, in_runs=True, arrived=arrived.append))
    assert squares == sorted(arrived) == [k * k for k in range(23)]


def test_in_runs_the_first_error_is_still_the_one_raised():
    with pytest.raises(ValueError, match="first"):
        list(in_parallel(float, ["1", "2", "first", "second", "5", "6"], 2, in_runs=True))


def test_a_worker_that_is_done_takes_the_far_half_of_another_run():
    queues = _Queues(12, 2)
    assert [queues.next_for(1) for _ in range(9)] == [6, 7, 8, 9, 10, 11, 3, 4, 5]
    assert [queues.next_for(0) for _ in range(4)] == [0, 1, 2, None]
