"""Files are read once, a few at a time, and nothing of them outlives its owner."""

import gc
import time
import weakref

import psutil

from shrimpcore.reading import Question
from shrimpui.frame.uploads import jobs
from shrimpui.frame.uploads.desk import Desk, File
from shrimpui.frame.uploads.jobs import Job

LARGE = b"species,length_mm\n" + b"brown,101\nwhite,113\n" * 20_000


def readers():
    return [child for child in psutil.Process().children() if jobs.worker.__name__ in " ".join(child.cmdline())]


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_process_brings_back_a_question_and_then_the_table():
    question = Job(LARGE, "length_frequency", {}).outcome(within=60)
    assert isinstance(question, Question)
    assert question.understood.groups[0].values == ("brown", "white")
    job = Job(LARGE, "length_frequency", question.answer("white", {}))
    assert job.outcome(within=60).frame.to_numpy().tolist() == [[113, 20_000, "single"]]
    assert job.progress > 0.5


def test_large_files_wait_their_turn_but_small_ones_do_not():
    for _ in range(jobs.AT_ONCE):
        jobs._LARGE_SLOTS.acquire()
    try:
        waiting = Job(LARGE, "length_frequency", {})
        assert len(Job(b"length\n101", "length_frequency", {}).outcome(within=60).frame) == 1
        assert (waiting.progress, readers()) == (None, [])
    finally:
        for _ in range(jobs.AT_ONCE):
            jobs._LARGE_SLOTS.release()
    assert waiting.outcome(within=60)


def test_a_dropped_desk_stops_its_reading_and_frees_its_file_without_a_collection():
    gc.disable()
    try:
        desk = Desk("length_frequency", file=File("a.csv", LARGE), job=Job(LARGE, "length_frequency", {}))
        file, work = weakref.ref(desk.file), desk.job._work
        until(lambda: work.process)
        del desk
        until(work.done.is_set)
    finally:
        gc.enable()
    assert file() is None
    assert "stopped before its end" in str(work.outcome)
    assert readers() == []
