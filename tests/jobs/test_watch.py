import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from gatesmith.cli import main
from gatesmith.jobs.load import Request
from gatesmith.jobs.saved_files import SavedFiles
from gatesmith.jobs.watch import watch
from gatesmith.readers.python_file import forget_modules
from gatesmith.spice import Options
from tests.jobs.workspace import DEMO, design_file, workspace, write  # noqa: F401

CAPACITOR = "name: C0603\nbased_on: C0603\nmodel: leaky\n"
LEAKY = ".subckt leaky 1 2 value=1n\nC1 1 2 {{value}}\nR1 1 2 {ohms}\n.ends\n"


@pytest.fixture
def watching():
    """Starts a watch. The alarm is no measure of speed: it keeps a missed save from hanging the suite."""
    started = []

    def start(design, options=None, **request):
        started.append(watch(Request(design, **request), options))
        return started[-1]

    before = signal.signal(signal.SIGALRM, lambda *_: pytest.fail("the save was not noticed"))
    signal.alarm(60)
    yield start
    signal.alarm(0)
    signal.signal(signal.SIGALRM, before)
    for updates in started:
        updates.close()
    forget_modules(["sizes", "deep", "deep.limits"])


def changed(update):
    return {it.id: it.after and it.after.status for it in update.difference.checks if it.change != "same"}


def edit(name, old, new):
    write(name, Path(name).read_text().replace(old, new))


def test_a_save_by_rename_is_seen_each_time(watching):
    updates = watching(design_file(""))
    first = next(updates)
    assert (first.outcome.passed, first.difference, first.more) == (True, None, False)
    assert first.outcome.partial
    for value, status in (("1k", "fail"), ("9k", "pass")):
        stamp = Path("my.yaml").stat().st_mtime_ns
        os.utime(design_file(f"values: {{R1: {value}}}", "draft"), ns=(stamp, stamp))
        Path("draft").replace("my.yaml")
        update = next(updates)
        assert (update.saved, changed(update)["filter_u:inrush"]) == ((Path("my.yaml"),), status)
        assert [part.path for part in update.difference.parts] == ["filter_u.r"]


@pytest.mark.parametrize(
    ("name", "broken", "said"),
    [("my.yaml", "set: [", "not valid YAML"), ("demo.py", "def (", "SyntaxError"), ("my.yaml", None, "no such file")],
)
def test_it_outlives_a_broken_file_and_compares_with_the_last_good_one(watching, name, broken, said):
    updates = watching(design_file(""))
    next(updates)
    good = Path(name).read_text()
    write(name, broken) if broken else Path(name).unlink()
    assert said in str(next(updates).outcome)
    write(name, good)
    assert changed(next(updates)) == {}


def test_a_neighbour_that_the_design_imports_is_read_again(watching):
    edit("demo.py", "max=1e-3, parts=[series])\n\n", "max=MOST, parts=[series])\n\n")
    edit("demo.py", "from typing", "from sizes import MOST\nfrom typing")
    updates = watching(DEMO)
    assert "sizes" in str(next(updates).outcome)
    write("deep/limits.py", "MOST = unknown")
    write("sizes.py", "from deep.limits import MOST")
    assert "limits.py:1: NameError" in str(next(updates).outcome)
    for most, passed in (("1e-3", True), ("1e-4", False)):
        write("deep/limits.py", f"MOST = {most}")
        assert next(updates).outcome.passed is passed


def test_a_part_file_that_comes_later_is_found(watching):
    Path("parts").mkdir()
    updates = watching(design_file("library: parts\nvalues: {R1: MINE}"))
    assert "MINE" in str(next(updates).outcome)
    write("parts/deep/mine.yaml", "name: MINE\nbased_on: R0603")
    assert next(updates).outcome.passed
    write("parts/deep/mine.yaml", "name: MINE\nbased_on: R0603\nratings: {power: {unit: W, max: 1u}}")
    assert changed(next(updates)) == {"filter_u.r:power_rating": "fail"}


def test_outputs_logs_and_backups_in_a_library_are_no_saves():
    files = SavedFiles()
    files.add([], [Path()], read_since=2**63)
    files.leave_out(Path("outputs/my"))
    for name in ("outputs/my/spice/step.cir", "log.txt", "demo.py~", ".demo.py.swp", ".#demo.py"):
        write(name, "")
    assert not files.poll()
    write("diode.lib", "")
    assert files.take() == [Path("diode.lib").absolute()]


def test_a_file_that_changed_while_it_was_first_read_counts_as_saved():
    files = SavedFiles()
    files.add([Path("demo.py")], read_since=Path("demo.py").stat().st_ctime_ns)
    assert files.poll()


@pytest.mark.ngspice
def test_a_file_that_a_model_includes_from_outside_the_library_is_watched(watching):
    write("parts/c.yaml", CAPACITOR)
    write("parts/leaky.lib", ".include ../elsewhere/far.txt\n")
    write("elsewhere/far.txt", LEAKY.format(ohms="1e9"))
    updates = watching(design_file("library: parts"), Options(jobs=1))
    assert [next(updates).outcome.passed for _ in range(2)] == [True, True]
    write("elsewhere/far.txt", LEAKY.format(ohms="1e3"))
    assert [next(updates).outcome.passed for _ in range(2)] == [True, False]


@pytest.mark.ngspice
def test_only_the_decks_that_an_edit_touches_are_run(watching):
    write("parts/c.yaml", CAPACITOR)
    write("parts/leaky.lib", LEAKY.format(ohms="1e9"))
    updates = watching(design_file("library: parts"), Options(jobs=1))

    def simulated():
        static, update = next(updates), next(updates)
        assert (static.stage, static.more, update.stage, update.outcome.partial) == ("static", True, "simulated", None)
        return update

    assert simulated().outcome.passed
    design_file("library: parts\nvalues: {R2: 47k}")
    update = simulated()
    assert update.decks_run == ("filter_v_step",)
    assert changed(update) == {"filter_v:delay": "fail", "filter_v:peak": "pass"}
    design_file("library: parts\nvalues: {R2: 47k}\nlimits: {peak: {max: 4}}")
    update = simulated()
    assert (update.decks_run, changed(update)["filter_u:peak"]) == ((), "fail")
    edit("parts/leaky.lib", "1e9", "30k")
    assert changed(simulated())["filter_u:peak"] == "pass"


@pytest.mark.ngspice
def test_a_save_during_the_simulations_starts_over_and_leaves_no_error(watching):
    updates = watching(design_file(""), Options(jobs=1))
    next(updates)
    design_file("set: {series: 47k}")
    static, simulated = next(updates), next(updates)
    assert (static.stage, static.saved) == ("static", (Path("my.yaml"),))
    assert [check.status for check in simulated.outcome.select("delay")] == ["fail"] * 3


def test_without_a_file_to_watch_it_ends(capsys):
    assert main(["watch", "absent.yaml"]) == 2
    assert "no such file" in capsys.readouterr().err
    assert main(["watch", "irams-filter", "--no-simulation"]) == 0
    assert "(partial)" in capsys.readouterr().out


@pytest.mark.usefixtures("watching")
def test_the_command_prints_a_line_of_json_for_each_update_until_ctrl_c():
    write("demo.py", Path("demo.py").read_text() + "\nprint('hello')\n")
    command = [sys.executable, "-m", "gatesmith", "watch", design_file(""), "--json", "--no-simulation"]
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}  # A background job ignores it.
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **heeding) as process:
        try:
            documents = [json.loads(process.stdout.readline())]
            for body in ("set: {seriess: 1k}", "set: {series: 1k}"):
                Path(design_file(body, "draft")).replace("my.yaml")
                documents.append(json.loads(process.stdout.readline()))
            process.send_signal(signal.SIGINT)
            assert process.wait() == 130
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()
    assert [document["status"] for document in documents] == ["pass", "error", "fail"]
    assert "filter_u:inrush" in [change["id"] for change in documents[2]["changes"]["checks"]]
