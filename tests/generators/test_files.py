import errno
import os

import pytest

from gatesmith.generators.files import write_atomically, write_together
from gatesmith.model.errors import InputError


def test_text_is_written_as_utf8_into_new_folders(tmp_path):
    write_atomically(tmp_path / "a b" / "c.txt", "4.7 kΩ\n")
    assert [file.read_bytes() for file in (tmp_path / "a b").iterdir()] == ["4.7 kΩ\n".encode()]


def test_a_full_disk_changes_no_file_and_leaves_no_scraps(tmp_path, monkeypatch):
    files = [tmp_path / "one", tmp_path / "two"]
    write_together(dict.fromkeys(files, "old"))
    room = [None]

    def sync(descriptor):
        if not room:
            raise OSError(errno.ENOSPC, "No space left on device")
        room.pop()

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(InputError, match="two: cannot be written: No space left on device"):
        write_together(dict.fromkeys(files, "new"))
    assert {file: file.read_text() for file in tmp_path.iterdir()} == dict.fromkeys(files, "old")


def test_a_file_in_place_of_a_folder_is_named(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(InputError, match="a file stands where its folder belongs"):
        write_atomically(tmp_path / "out" / "x", "")
