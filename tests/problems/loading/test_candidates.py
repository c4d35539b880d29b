"""From a network to a problem file."""

import pytest

from dndp_bench.problems import InputError, assign, load_problem, write_candidates

from helpers import write

LINKS = """
    from,to,capacity,free_flow_time,length,name
    1,2,1000,10,4,"Quote "" Street"
    2,1,1000,10,4,
    2,3,1000,10,1,Short Road
    3,4,9000,10,1,Wide Road
    1,4,1000,99,1,Empty Road
"""


def test_the_roads_that_save_most_for_their_cost_come_first_with_both_directions():
    files = write("net/links.csv", LINKS), write("net/trips.csv", "o,d,trips\n1,4,1500\n2,1,900\n")
    projects = write_candidates(*files, "out/city.toml", top=2, cost_per_length=10)
    assert [(p["links"], p["cost"]) for p in projects] == [([[2, 3]], 10), ([[1, 2], [2, 1]], 80)]
    problem = load_problem("out/city.toml")
    assert problem.project_names == ["Short Road (2→3)", 'Quote " Street (1↔2)']
    assert problem.score((0, 0)) == pytest.approx(assign(*files).total_time)
    with pytest.raises(InputError, match="may hold your edits"):
        write_candidates(*files, "out/city.toml")
    assert len(write_candidates(*files, "out/city.toml", top=9, overwrite=True)) == 3


@pytest.mark.parametrize(("capacity", "is_warned"), [(1, True), (1000, False)])
def test_a_lane_that_dwarfs_its_road_is_warned_of(caplog, capacity, is_warned):
    links = write("links.csv", f"from,to,capacity,free_flow_time\n1,2,{capacity},10\n")
    write_candidates(links, write("trips.csv", f"o,d,trips\n1,2,{capacity}\n"), "city.toml", top=1)
    assert ("--lane-capacity" in caplog.text) == is_warned
