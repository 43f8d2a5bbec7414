import pytest

import mcs
from tests.savings import SAVINGS

NAMES = ["a b", 7, "7", ("x", 1), "#", 'q"\\', "café"]
STAR = mcs.Instance({v: v for v in ["r", *NAMES]}, [("r", v, 1.5) for v in NAMES], root="r")


@pytest.mark.filterwarnings("ignore:.*Windows-1252")
@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("suffix", ["txt", "json"])
def test_a_tree_and_its_claims_are_read_back(tmp_path, suffix, saving):
    result, path = mcs.solve(STAR, "dp"), tmp_path / f"tree.{suffix}"
    mcs.write_tree(result, path)
    path.write_bytes(SAVINGS[saving](path.read_text(encoding="utf-8")))
    file = mcs.read_tree(path)
    assert (file.edges, file.weight, file.status) == (result.edges, 10.5, "optimal")


def test_a_json_file_states_its_version(tmp_path):
    mcs.write_tree([(0, 1)], tmp_path / "tree.json")
    assert (tmp_path / "tree.json").read_text() == '{"version": 1, "edges": [[0, 1]]}\n'


def test_dot_quotes_names(tmp_path):
    mcs.write_tree([("r", 'q"\\')], tmp_path / "tree.dot")
    assert 'v1 [label="q\\"\\\\"];' in (tmp_path / "tree.dot").read_text()


def test_a_bad_line_is_named(tmp_path):
    (tmp_path / "tree.txt").write_text("0 1\n0 1 2\n")
    with pytest.raises(mcs.InputError, match=r"tree\.txt, line 2: expected 'parent child'"):
        mcs.read_tree(tmp_path / "tree.txt")
