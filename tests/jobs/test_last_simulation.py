import shutil
from pathlib import Path

import pytest

import gatesmith
from gatesmith import Status, spice
from gatesmith.circuits.designs import BUILT_IN as DESIGNS
from gatesmith.jobs import digest as digests
from gatesmith.jobs.load import Request, load
from gatesmith.library.loader import BUILT_IN
from gatesmith.spice.ngspice import Exit, Ngspice
from tests.jobs.workspace import design_file, workspace, write  # noqa: F401

pytestmark = pytest.mark.ngspice

DECKS = Path("outputs/my/spice")
FOLLOWER = """
from gatesmith import Design, Transient, steps, voltage

class Follower(Design):
    def build(self):
        rail = self.rail(self.named_net("VCC"), self.named_net("GND"), 5, external=True, capacity=1)
        start, out = self.net("in"), self.net("out")
        self.part("amp", "TLV9002").unit("A").wire(INP=start, INN=out, OUT=out, VP=rail.net, VN=rail.ret)
        bench = self.bench("step", "Step", Transient(1e-4, 1e-6))
        bench.voltage("step", start, rail.ret, {step})
        bench.check("level", voltage(out, rail.ret).at(9e-5), "V", "Output", min=1.9, max=2.1)
"""


@pytest.fixture
def runs(monkeypatch):
    """One entry for each time that the decks were made."""
    calls, original = [], spice.simulate
    monkeypatch.setattr(spice, "simulate", lambda *given: calls.append(1) or original(*given))
    return calls


def verified(body="", **options):
    return gatesmith.verify(design_file(body), **options)


def status(result, name):
    return next(check.status for check in result.checks if check.name == name)


@pytest.mark.parametrize("options", [{}, {"corners": True, "monte_carlo": 12, "write_samples": [2]}])
def test_a_repeat_makes_no_deck_and_gives_what_a_run_without_cache_gives(runs, options):
    fresh = verified(cache=False, **options)
    verified(**options)
    again = verified(jobs=1, **options)
    assert len(runs) == 2
    assert (again.checks, again.files, again.to_json()) == (fresh.checks, fresh.files, fresh.to_json())
    assert any(check.traces for check in again.checks)


@pytest.mark.parametrize("edit", ["set: {series: 22k}", "values: {filter_v.c: 220n}", "limits: {delay: {max: 1us}}"])
def test_an_edit_that_breaks_a_check_is_seen(edit):
    assert verified().passed
    assert any(check.name == "delay" and check.status is Status.FAIL for check in verified(edit).checks)


def test_an_edit_to_a_bench_is_seen():
    assert verified().passed
    write("demo.py", Path("demo.py").read_text().replace("max=6", "max=4.0"))
    assert status(verified(), "peak") is Status.FAIL


def test_a_waiver_is_not_kept(runs):
    slow = "set: {series: 22k}\n"
    assert status(verified(slow + "waive: [{check: delay, reason: Known., value: 2ms}]"), "delay") is Status.WAIVED
    assert (status(verified(slow), "delay"), len(runs)) == (Status.FAIL, 1)


@pytest.mark.parametrize("options", [{"corners": True}, {"only": ["peak"]}, {"monte_carlo": 5}, {"cache": False}])
def test_other_options_make_the_decks_again(runs, options):
    verified()
    verified(**options)
    assert len(runs) == 2


def test_another_simulator_or_release_makes_the_decks_again(runs, monkeypatch):
    verified()
    monkeypatch.setattr(Ngspice, "version", lambda *_: "ngspice-99")
    verified()
    monkeypatch.setattr(digests, "_package_digest", lambda: "another release")
    verified()
    assert len(runs) == 3


def test_the_decks_are_put_in_order_again():
    verified()
    edited, deleted, *_ = sorted(DECKS.glob("*.cir"))
    text = edited.read_text()
    edited.write_text("* mine")
    verified()
    assert edited.read_text() == text
    deleted.unlink()
    verified()
    assert deleted.exists()
    stale = Path(shutil.copy(edited, DECKS / "stale.cir"))
    verified()
    assert not stale.exists()


def test_a_damaged_note_counts_as_absent(runs):
    first, note = verified(), DECKS / ".cache" / "simulation"
    note.write_bytes(note.read_bytes()[:-5])
    assert (verified().checks, len(runs)) == (first.checks, 2)


def test_an_error_is_not_kept(monkeypatch):
    original = Ngspice.run
    with monkeypatch.context() as broken:
        broken.setattr(Ngspice, "run", lambda *given: Exit("", "", 1) if "-b" in given[1] else original(*given))
        assert status(verified(), "delay") is Status.ERROR
    assert verified().passed


def test_a_model_of_the_users_is_seen_when_it_is_added_and_when_it_is_edited():
    write("amp.py", FOLLOWER.format(step="steps(0, (1e-5, 2))"))
    Path("parts").mkdir()

    def level():
        return status(gatesmith.verify("amp.py:Follower", library=["parts"]), "level")

    model = (BUILT_IN / "models" / "opamp.lib").read_text()
    offset = model.replace("v(inp,inn)", "(v(inp,inn)+1)")
    assert level() is Status.PASS
    for text, expected in ((offset, Status.FAIL), (model, Status.PASS), (offset, Status.FAIL)):
        write("parts/opamp.lib", text)
        assert level() is expected


def test_a_waveform_of_the_users_own_class_is_never_taken_as_unchanged():
    own = "\nfrom gatesmith import Sine\nclass Mine(Sine): ...\n"
    write("amp.py", FOLLOWER.format(step="Mine(1.0, 1e3)") + own)
    assert load(Request("amp.py:Follower")).digest is None


@pytest.mark.parametrize("design", DESIGNS)
def test_each_built_in_design_has_a_digest(design):
    assert load(Request(design)).digest
