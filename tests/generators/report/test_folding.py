import gatesmith
from gatesmith.generators.report.comparison import Column, Comparison
from gatesmith.generators.report.folding import general, needing_attention, stages
from gatesmith.generators.report.wording import share, typeset
from gatesmith.model.checks import Check, Status
from tests.jobs.demo import Demo


def test_folding_loses_no_check_and_never_hides_a_failure_among_passes():
    result = gatesmith.check(Demo, values={"filter_v.r": "1k", "filter_w.r": "6k"})
    found = stages(result.checks, result.circuit)
    folds = [fold for stage in found for fold in stage.folds]
    assert sorted(check.id for fold in folds for check in fold.checks) == sorted(check.id for check in result.checks)
    inrush = [(fold.status, len(fold.checks), fold.worst.path) for fold in folds if fold.worst.name == "inrush"]
    assert inrush == [(Status.FAIL, 1, "filter_v"), (Status.PASS, 2, "filter_w")]
    assert needing_attention(found)[0].worst.id == "filter_v:inrush"
    assert [stage.name for stage in found] == ["design", "filter_*"]


def test_seven_gate_drivers_share_one_entry():
    result = gatesmith.check("tida-010025")
    folds = [fold for stage in stages(result.checks, result.circuit) for fold in stage.folds]
    assert 7 in {len(fold.checks) for fold in folds if fold.worst.name == "isolator_sides"}
    assert len(folds) < len(result.checks) * 0.6


def test_only_words_that_name_a_channel_are_starred():
    assert general("power.leg_u.high.r12") == "power.leg_*.*.r*"
    assert general("control.uvlo.follower") == "control.uvlo.follower"


def test_a_sweep_row_holds_the_worst_channel_and_failures_lead():
    def run(*values):
        peaks = [Check.judge(f"leg_{phase}:peak", value, max=3) for phase, value in zip("uv", values, strict=True)]
        return Column("", Status.PASS, [Check.judge(":same", 1, max=2), *peaks])

    compared = Comparison("", Status.FAIL, [run(1, 2), Column("refused", None), run(4, 1)])
    assert [(row.name, [check.value for check in row.cells]) for row in compared.telling_rows] == [
        ("leg_*:peak", [2, 4])
    ]


def test_a_small_miss_is_not_rounded_to_nothing():
    assert [share(margin) for margin in (-0.0004, 0.051, 0.31)] == ["-0.04 %", "5.1 %", "31 %"]
    assert typeset("4.7 kohm, 10 uF, 3 units, 85 degC") == "4.7 kΩ, 10 µF, 3 units, 85 °C"
