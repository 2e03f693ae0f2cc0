import io

import openpyxl
import pytest

from shrimpcore.reading import Question, lengths, read


def _load(content, kind, **options):
    return read(io.BytesIO(content.encode() if isinstance(content, str) else content), kind, **options)


def lines(text):
    return text.replace(" / ", "\n")


def rows(reading):
    frame = reading.frame
    return (lengths.pooled(frame) if "count" in frame else frame).to_numpy().tolist()


def make_workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _answer(content, kind, *answers):
    options = {}
    for words in answers:
        with pytest.raises(Question) as caught:
            _load(content, kind, **options)
        labels = [label for label in caught.value.choices if words in label]
        assert labels, (str(caught.value), list(caught.value.choices))
        options = caught.value.answer(labels[0], options)
    return _load(content, kind, **options)


@pytest.fixture(scope="session")
def load():
    """Read text or bytes."""
    return _load


@pytest.fixture(scope="session")
def workbook():
    """The bytes of a workbook, from each sheet's rows."""
    return make_workbook


@pytest.fixture(scope="session")
def answer():
    """Expect one question for each answer, pick the choice that has those words, and read."""
    return _answer
