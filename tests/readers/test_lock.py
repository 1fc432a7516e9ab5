import pytest

from gatesmith.model.errors import InputError
from gatesmith.readers.lock import LOCK_NAME, Lock, read_lock, read_references


def test_a_lock_is_read_back_as_written_whatever_the_encoding(tmp_path):
    assert read_references(tmp_path / "absent") == {}
    lock = Lock({"power.r": "R7", "a.c": "C1"}, {"power/power.net": "00ff"})
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        (tmp_path / LOCK_NAME).write_text(lock.text(), encoding=encoding, newline="\r\n")
        assert read_lock(tmp_path) == lock


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "damaged"),
        (b'{\n<<<<<<< HEAD\n"format": 1}', "gatesmith.lock:2: the lock file is damaged"),
        (b"\xff\xff\xff", "it is not JSON"),
        (b"[" * 100_000, "it is not JSON"),
        (b"[]", "it has no format"),
        (b'{"format": 2}', "has format 2, and this Gatesmith reads format 1"),
        (b'{"format": 1, "references": {"a": 1}, "files": {}}', "references must map names to text"),
        (b'{"format": 1, "references": {"a": "R1", "b": "R1"}, "files": {}}', "'R1' is given to two parts"),
        (b'{"format": 1, "references": {"a": "R"}, "files": {}}', "'R' is not a reference"),
    ],
    ids=range(9),
)
def test_a_damaged_lock_is_refused_rather_than_ignored(tmp_path, content, reason):
    (tmp_path / LOCK_NAME).write_bytes(content)
    with pytest.raises(InputError) as error:
        read_references(tmp_path)
    assert reason in str(error.value)
