"""Files as people save them give the clean file's result, or a message that names the cause."""

import re

import pytest

from dndp_bench.problems import InputError, assign, load_problem

from helpers import write

LINKS = "from,to,capacity,free_flow_time\n1,2,900.5,4\n2,3,900,5.25\n1,3,400,8\n"
TRIPS = "origin,destination,demand\n1,3,1200.5\n1,2,300\n"
NET = (
    "<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n"
    "~ init_node term_node capacity length free_flow_time b power speed toll link_type ;\n"
    "1 2 900.5 1 4 0.15 4 0 0 1 ;\n2 3 900 1 5.25 0.15 4 0 0 1 ;\n1 3 400 1 8 0.15 4 0 0 1 ;\n"
)
DEMAND = "<TOTAL OD FLOW> 1500.5\n<END OF METADATA>\nOrigin 1\n2 : 300; 3 : 1200.5;\n"
PROBLEM = """
[network]
links = "links"
trips = "trips"
[design]
budget = 0.3
[[design.project]]
links = [[1, 2]]
cost = 0.1
lane_capacity = 500
[[design.project]]
links = [[2, 3]]
cost = 0.2
lane_capacity = 500
"""


def solve(links, trips, tmp_path):
    for name, content in (("links", links), ("trips", trips)):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return assign("links", "trips")


SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "upper case": str.upper,
    "blank rows": lambda text: text.replace("\n", "\n\n"),
    "a title": lambda text: "Roads of Malmö, 2024\n" + text,
    "a legacy code page": lambda text: ("Malmö\n" + text).encode("cp1252"),
    "comments": lambda text: text + "# 1,2,3\n#2,1,9,9\n#to be checked\n",
    "no last line end": str.rstrip,
}


@pytest.mark.parametrize("files", [(LINKS, TRIPS), (NET, DEMAND)], ids=["csv", "tntp"])
@pytest.mark.parametrize("way", SAVED)
def test_ways_of_saving(tmp_path, files, way):
    clean = solve(LINKS, TRIPS, tmp_path).beckmann
    assert solve(*map(SAVED[way], files), tmp_path).beckmann == clean


@pytest.mark.parametrize(
    "files",
    [
        [text.replace(",", ";").replace(".", ",") for text in (LINKS, TRIPS)],
        [text.replace(",", "\t") for text in (LINKS, TRIPS)],
        [text.replace(";", "") for text in (NET, DEMAND)],
        [re.sub(r"(?m)^[<~].*\n", "", text) for text in (NET, DEMAND)],
        [re.sub(r"\b3,", "7000,", text) for text in (LINKS, TRIPS)],
        [NET.replace("~ init", "~ links: init"), DEMAND],
    ],
    ids=["decimal commas", "tabs", "no semicolons", "no headers", "node gaps", "stray title"],
)
def test_dialects(tmp_path, files):
    assert solve(*files, tmp_path).beckmann == solve(LINKS, TRIPS, tmp_path).beckmann


@pytest.mark.parametrize(
    ("links", "trips", "message"),
    [
        (TRIPS, LINKS, "links: holds trips.*swapped"),
        (DEMAND, NET, "links: holds trips.*swapped"),
        (NET[:-30], DEMAND, "links, line .*cut off"),
        (NET[:-10], DEMAND, "links, line 8.*cut off"),
        (NET, DEMAND[:-6], "trips, line 1.*cut off"),
        (LINKS[:-4], TRIPS, "links, line 4.*cut off"),
        (LINKS.replace("400", "-400"), TRIPS, "links, line 4: capacity '-400' is negative"),
        (LINKS, TRIPS.replace("300", "NaN"), "trips, line 3: demand 'NaN' is not a finite"),
        (LINKS.replace("400", "0"), TRIPS, "line 4: capacity '0' is zero on a congestible link"),
        (LINKS, TRIPS + "#N/A,2,5\n", "trips, line 4: origin '#N/A' is not a finite number"),
        (
            NET.replace("\n2 3", "\n#REF! 3"),
            DEMAND,
            "links, line 7: init_node '#REF!' is not a finite",
        ),
        (NET, DEMAND[24:] + "#REF! : 5;\n", "trips, line 4: destination '#REF!' is not a finite"),
        (LINKS, TRIPS + "3,1,5\n", "trips, line 4: 5 trips from 3 to 1 have no path"),
        (LINKS, TRIPS + "1,9,5\n", "trips, line 4: destination '9' has trips but no path"),
        (LINKS, TRIPS + "1,2,5\n", "line 4: this origin and destination already stood on line 3"),
        (LINKS.replace("capacity", "capcity"), TRIPS, "line 1: .*did you mean 'capacity'"),
        (NET.replace("NODES> 3", "NODES> 1000000000"), DEMAND, "line 2: .*beyond the limit"),
        (LINKS, "origin;destination;demand\n1;3;1.200\n", "line 2: '1.200' could be a decimal"),
        (b"\x01\x02\0\0binary", TRIPS, "links: we cannot read this kind of file"),
        ("", TRIPS, "links: the file is empty"),
    ],
)
def test_faults_name_the_file_the_line_and_the_cause(tmp_path, links, trips, message):
    with pytest.raises(InputError, match=message):
        solve(links, trips, tmp_path)


def test_trips_within_a_zone_are_reported(tmp_path):
    assert solve(LINKS, TRIPS + "2,2,70\n", tmp_path).intrazonal_trips == 70


def test_a_problem_is_its_content_not_its_files(tmp_path):
    solve(LINKS, TRIPS, tmp_path)
    first = load_problem(write("a.toml", PROBLEM))
    assert first.space.size == 4  # 0.1 + 0.2 fits 0.3
    (tmp_path / "b.toml").write_text("# again\n" + PROBLEM.replace("cost", "Cost"), "utf-16")
    assert load_problem("b.toml").fingerprint == first.fingerprint
    solve(LINKS.replace("400", "401"), TRIPS, tmp_path)
    assert load_problem("a.toml").fingerprint != first.fingerprint


def test_demand_scale_multiplies_the_trips(tmp_path):
    doubled = solve(LINKS, "o,d,trips\n1,3,2401\n1,2,600\n", tmp_path).total_time
    solve(LINKS, TRIPS, tmp_path)
    scaled = load_problem(
        write("a.toml", PROBLEM.replace("[design]", "demand_scale = 2\n[design]"))
    )
    assert scaled.evaluate((0, 0)).value == pytest.approx(doubled)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("budget", "budgit", r"a.toml: design: unknown key 'budgit'; did you mean 'budget'"),
        ("[[2, 3]]", "[[3, 2]]", r"design.project\[2\]: the network has no link from 3 to 2"),
        ("cost = 0.2", "cost = -1", r"design.project\[2\].cost: input should be greater"),
        ("cost = 0.2", "cost = nan", r"design.project\[2\].cost: .*finite"),
        ("0.3", '"half"', "design.budget: must be a number"),
        ('"trips"', '"gone.csv"', "gone.csv: cannot be read"),
        ("[design]", "[design", "a.toml: not valid TOML.*line 4"),
    ],
)
def test_faults_in_a_problem_file_name_the_key(tmp_path, old, new, message):
    solve(LINKS, TRIPS, tmp_path)
    with pytest.raises(InputError, match=message):
        load_problem(write("a.toml", PROBLEM.replace(old, new)))
