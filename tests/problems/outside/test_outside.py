"""Users' own simulators."""

import json
from pathlib import Path

import numpy as np
import pytest

from dndp_bench.problems import InputError, SimulationError, load_problem

from helpers import ROOT, function_problem, write


def command_problem(code, command='["{python}", "model.py", "{design}", "{seed}"]'):
    write("model.py", "import json, os, sys, time\n" + code)
    tables = f"[simulator]\ncommand = {command}\ntimeout_seconds = 2\n"
    return load_problem(write("c.toml", tables + "[design]\nbudget = 1\nproject = [{ cost = 1 }]"))


def test_both_examples_give_the_same_values():
    folder = ROOT / "examples/own-simulator"
    function, command = (load_problem(folder / f"{kind}.toml") for kind in ("function", "command"))
    result = function.evaluate((2, 1, 3), seed=4)
    assert result == command.evaluate((2, 1, 3), seed=4)
    assert len(set(result.replications)) == 3


def test_a_command_is_given_the_design_and_seed_without_a_shell():
    code = "json.dump([sys.argv[1:], json.load(sys.stdin)], open('seen', 'w')); print('log\\n2.5')"
    problem = command_problem(code, '["{python}", "model.py", "{design}", "{seed}", "$HOME; x"]')
    assert problem.evaluate([1]).value == 2.5
    arguments, request = json.loads(Path("seen").read_text())
    assert arguments == ["1", str(request["seed"]), "$HOME; x"] and request["design"] == [1]


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("sys.exit('no licence')", "exited with status 1: no licence"),
        ("os.abort()", "killed by signal 6"),
        ("time.sleep(600)", "timed out after 2 s"),
        ("print('nan')", "gave 'nan', not a finite number"),
        ("print('done')", "gave 'done', not a finite number"),
    ],
)
def test_a_commands_failures_are_named(code, cause):
    with pytest.raises(SimulationError, match=cause):
        command_problem(code).evaluate([1])


def test_a_commands_scripts_are_part_of_its_identity_and_its_log_is_not(tmp_path_factory):
    script = write(tmp_path_factory.mktemp("elsewhere") / "tool.py", "print(1)")
    line = f'["{{python}}", "{script}", "model.py", "calls.log"]'
    first = command_problem("", line).fingerprint
    write("calls.log", "one call")
    assert command_problem("", line).fingerprint == first
    assert command_problem("# edited", line).fingerprint != first
    write(script, "print(2)")
    assert command_problem("", line).fingerprint != first


def test_a_shell_string_is_refused():
    with pytest.raises(InputError, match=r"simulator\.command: must be a list"):
        command_problem("", '"python model.py"')


def test_a_function_may_crash_hang_or_give_nothing_and_then_work():
    body = """
        if design[0] == 1: os.abort()
        if design[0] == 2: time.sleep(600)
        if design[0] == 3: return None
    """
    problem = load_problem(function_problem(body, simulator="timeout_seconds = 1"))
    for lanes, cause in enumerate(["signal 6", "timed out after 1 s", "gave None"], 1):
        with pytest.raises(SimulationError, match=cause):
            problem.evaluate((lanes, 0, 0, 0))
    assert problem.evaluate((0, 2, 3, 0)).value == pytest.approx(10 + 8 / 7)


def test_a_simulator_may_report_its_traffic():
    problem = load_problem(ROOT / "examples/own-simulator/corridor.toml")
    traffic = problem.evaluate((1, 0)).traffic
    assert traffic.flow.tolist() == [1500, 1400]
    assert traffic.time == pytest.approx(
        problem.roads.travel_time(traffic.flow, np.array([1600, 800]))
    )


@pytest.mark.parametrize(
    ("answer", "fault"),
    [
        ('{"value": 3, "flow": [1000]}', ""),
        ("3", "must give"),
        ('{"value": 3, "flow": [1, 2]}', "2 numbers as flow, and there are 1 links"),
        ('{"value": 3, "flow": [-1]}', "negative or not finite"),
    ],
)
def test_a_command_reports_its_traffic_as_json(answer, fault):
    write("links.csv", "from,to,capacity,free_flow_time\n1,2,1000,10\n")
    line = json.dumps(["{python}", "-c", f"print({answer!r})"])
    project = "{ links = [[1, 2]], lane_capacity = 1, cost = 1 }"
    text = f'simulator = {{ command = {line}, links = "links.csv" }}\n'
    problem = load_problem(
        write("p.toml", f"{text}design = {{ budget = 1, project = [{project}] }}")
    )
    if fault:
        with pytest.raises(SimulationError, match=fault):
            problem.evaluate([0])
    else:
        assert problem.evaluate([0]).traffic.time.tolist() == [11.5]
