import os
from itertools import count, islice

import pytest

from question_bank.records.errors import StepmarkError
from question_bank.system.parallel import in_order


def test_results_come_in_order_and_an_endless_supply_is_read_lazily():
    supply = count()
    results = in_order(str, supply, jobs=2)
    assert list(islice(results, 30)) == [str(n) for n in range(30)]
    results.close()
    assert next(supply) < 50


def test_one_job_stays_in_this_process():
    assert list(in_order(lambda _: os.getpid(), [1], jobs=1)) == [os.getpid()]


def test_a_fault_in_the_work_is_raised_as_it_is():
    with pytest.raises(ValueError, match="'two'"):
        list(in_order(int, ["1", "two"], jobs=2))


def test_a_worker_that_dies_is_reported():
    with pytest.raises(StepmarkError, match="worker process stopped"):
        list(in_order(os._exit, [1, 1], jobs=2))
