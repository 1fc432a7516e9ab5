import pytest

from gatesmith.generators.output_folder import BACKUPS, OutputFolder
from gatesmith.model.errors import InputError
from gatesmith.readers.lock import LOCK_NAME, read_references


def commit(root, files, references=None, force=False):
    folder = OutputFolder(root, generated=files)
    folder.commit(references or {}, force)
    return folder.notes


def contents(root):
    files = (file for file in root.rglob("*") if file.is_file() and file.name != LOCK_NAME)
    return {file.relative_to(root).as_posix(): file.read_text() for file in files}


def test_unedited_files_are_replaced_and_unchanged_ones_left_alone(tmp_path):
    commit(tmp_path, {"a/one": "1\n", "a/two": "2\n", "a/three": "3\n"})
    inode = (tmp_path / "a/one").stat().st_ino
    (tmp_path / "a/two").write_bytes(b"2\r\n")  # As git checks it out on Windows.
    (tmp_path / "a/three").unlink()
    assert commit(tmp_path, {"a/one": "1\n", "a/two": "new", "a/three": "3\n"}) == []
    assert contents(tmp_path) == {"a/one": "1\n", "a/two": "new", "a/three": "3\n"}
    assert (tmp_path / "a/one").stat().st_ino == inode


def test_an_edit_stops_the_whole_build_until_it_is_forced_and_is_then_kept(tmp_path):
    commit(tmp_path, {"one": "1", "two": "2", "old": "0"})
    (tmp_path / "two").write_text("mine")
    (tmp_path / "three").write_text("also mine")
    before, new = contents(tmp_path), {"one": "I", "two": "II", "three": "III"}
    with pytest.raises(InputError) as error:
        commit(tmp_path, new, {"r": "R1"})
    assert str(error.value).splitlines() == [
        f"{tmp_path / 'two'}: has been edited since it was generated",
        f"{tmp_path / 'three'}: was not written by a build here",
        f"Nothing was written. --force replaces such files and keeps copies in {tmp_path / BACKUPS}.",
    ]
    assert (contents(tmp_path), read_references(tmp_path)) == (before, {})
    assert len(commit(tmp_path, new, force=True)) == 2
    assert sorted(contents(tmp_path / BACKUPS).values()) == ["also mine", "mine"]
    assert new.items() < contents(tmp_path).items()


def test_stale_files_go_unless_they_were_edited(tmp_path):
    commit(tmp_path, {"a/b/gone": "1", "a/edited": "2", "kept": "3"})
    (tmp_path / "a/edited").write_text("mine")
    (tmp_path / "notes").write_text("mine too")
    notes = commit(tmp_path, {"kept": "3"}, force=True)
    assert contents(tmp_path) == {"a/edited": "mine", "notes": "mine too", "kept": "3"}
    assert not (tmp_path / "a/b").exists()
    assert notes == [f"{tmp_path / 'a/edited'} is no longer generated. You have edited it, so it stays."]


def test_a_netlist_and_bom_from_git_need_no_lock_and_are_not_lost(tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "b/b.net").write_text("same")
    (tmp_path / "b/bom.csv").write_text("committed")
    commit(tmp_path, {"b/b.net": "same", "b/bom.csv": "resized"})
    assert contents(tmp_path / "b") == {"b.net": "same", "bom.csv": "resized"}
    assert list(contents(tmp_path / BACKUPS).values()) == ["committed"]
    (tmp_path / "b/bom.csv").write_text("with prices")
    with pytest.raises(InputError, match="has been edited"):
        commit(tmp_path, {"b/b.net": "same", "b/bom.csv": "resized"})


def test_the_references_of_parts_that_have_gone_are_remembered(tmp_path):
    commit(tmp_path, {}, {"a": "R1", "b": "R2"})
    commit(tmp_path, {}, {"b": "R2", "c": "R3"})
    assert read_references(tmp_path) == {"a": "R1", "b": "R2", "c": "R3"}


@pytest.mark.parametrize("name", ["../beside/x", "a/../../beside/x", "..\\beside\\x", "link/x", "{beside}/x", ""])
def test_no_name_writes_outside_the_folder(tmp_path, name):
    root, beside = tmp_path / "out", tmp_path / "beside"
    root.mkdir()
    beside.mkdir()
    (root / "link").symlink_to(beside)
    with pytest.raises(InputError, match="would lie outside the output folder"):
        commit(root, {"fine": "", name.format(beside=beside): "x"}, force=True)
    assert contents(tmp_path) == {}
