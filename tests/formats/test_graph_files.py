import gzip
import json

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mcs
from generators.strategies import WIDE_WEIGHTS, dags
from mcs.formats import read_dimacs, read_graph_file
from tests.savings import BY_HAND, SAVINGS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

TEXT = "4\n3\n3\n0 0\n1 1\n2 1\n3 2\n0 1 2.5\n0 2 -1\n2 3 5\n"
CSV = "source;target;weight;color\nr;café;2.5;red\nr;b;-1;red\nb;c;5;blue\n"
DIMACS = "c a path\np edge 3 2\ne 1 2\ne 2 3\n"
NAMED = mcs.Instance({"r": "gray", "café": "red"}, [("r", "café", 2.5)], root="r")


@pytest.fixture
def read(tmp_path):
    def read(content, reader=mcs.read_graph, **options):
        path = tmp_path / "graph"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return reader(path, **options)

    return read


@pytest.mark.parametrize("suffix", ["txt", "json", "graphml", "csv", "tsv", "txt.gz", "json.gz"])
@settings(max_examples=40)
@given(instance=dags(weights=WIDE_WEIGHTS))
def test_what_is_written_is_read_back(tmp_path, suffix, instance):
    mcs.write_graph(instance, tmp_path / f"graph.{suffix}")
    assert mcs.read_graph(tmp_path / f"graph.{suffix}") == instance


@pytest.mark.parametrize("suffix", ["json", "graphml", "csv"])
@pytest.mark.parametrize("name", ["=1+1", "<b>&amp;", 'a "b", c', "@x", "名前", "007"])
def test_names_stay_text(tmp_path, suffix, name):
    instance = mcs.Instance({"r": "gray", name: name}, [("r", name, 1)], root="r")
    mcs.write_graph(instance, path := tmp_path / f"graph.{suffix}")
    assert mcs.read_graph(path) == instance
    assert suffix != "csv" or not any(f",{sign}" in path.read_text() for sign in "=@")


def test_networkx_and_we_read_each_others_files(tmp_path, read):
    for suffix, theirs in {
        "graphml": nx.read_graphml,
        "json": lambda path: nx.node_link_graph(json.loads(path.read_bytes()), edges="edges"),
    }.items():
        mcs.write_graph(NAMED, tmp_path / f"ours.{suffix}")
        assert mcs.Instance.from_networkx(theirs(tmp_path / f"ours.{suffix}")) == NAMED
    assert read("\n".join(nx.generate_graphml(NAMED.to_networkx()))) == NAMED
    assert read(json.dumps(nx.node_link_data(NAMED.to_networkx(), edges="links"))) == NAMED


@pytest.mark.parametrize("saving", SAVINGS | BY_HAND)
@pytest.mark.parametrize("text", [TEXT, CSV], ids=["text", "csv"])
def test_however_a_table_was_saved(read, text, saving):
    assert read((SAVINGS | BY_HAND)[saving](text)) == read(text)


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("suffix", ["json", "graphml"])
def test_however_a_document_was_saved(tmp_path, read, suffix, saving):
    mcs.write_graph(NAMED, path := tmp_path / f"clean.{suffix}")
    assert read(SAVINGS[saving](path.read_text(encoding="utf-8"))) == NAMED


@pytest.mark.parametrize("saving", SAVINGS | BY_HAND)
def test_however_dimacs_was_saved(read, saving):
    graph = read((SAVINGS | BY_HAND)[saving](DIMACS.upper()), read_dimacs)
    assert list(graph.edges) == [(1, 2), (2, 3)]


def test_letter_case_in_a_header(read):
    assert read(CSV.replace("source;target;weight;color", "From;TO;Weight;Colour")) == read(CSV)


@pytest.mark.parametrize("line", ["4", "4.0 + 3.1"])
def test_the_optimum_line(read, line):
    file = read(TEXT.replace("0 0\n", f"{line}\n0 0\n"), read_graph_file)
    assert (file.instance, file.optimum) == (read(TEXT), 4)


def test_a_root_that_shares_its_color(read):
    text = "2\n1\n1\n0 0\n1 0\n0 1 2\n"
    with pytest.warns(UserWarning, match="--own-root-color"):
        assert mcs.solve(read(text), "dp").weight == 0
    assert mcs.solve(read(text, own_root_color=True), "dp").weight == 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (TEXT.replace("0 1 2.5", "3 2 1"), "lines 8, 10: the graph has a cycle"),
        (TEXT.replace("2 3 5", "2 4 5"), "line 10: unknown vertex 4"),
        (TEXT.replace("2 3 5", "2 3 nan"), "line 10: edge 2 -> 3 has weight nan"),
        (TEXT.replace("2 3 5", "0 1 5"), "lines 8, 10: edge 0 -> 1 has two weights"),
        (TEXT.replace("2 3 5\n", ""), "after 2 of its 3 edges"),
        (TEXT + "0 3 1\n", "line 11: there are more edges"),
        (TEXT.replace("1 1\n", "0 1\n"), "lines 4, 5: vertex 0 is listed twice"),
        ("4\n99999999999\n3\n", "line 2: .* over the limit"),
        ("99999999\n1\n3\n", "line 1: .* over the limit"),
        (CSV.replace("-1", "x"), "line 3: a weight must be a number"),
        (CSV + "c;b;1;red\n", "lines 4, 5: the graph has a cycle"),
        (CSV + "c;b", "line 5: .* truncated"),
        ('{"nodes": [\n{"id": 1', "line 2: .* truncated"),
        ('{"version": 2, "nodes": []}', "has version 2"),
        ("<graphml>\n<graph>", "line 2: .* truncated"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "DOCTYPE"),
        (DIMACS, "`reduce` makes an instance"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-12], "truncated"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ],
)
def test_bad_input_names_the_file_the_line_and_the_cause(read, content, message):
    with pytest.raises(mcs.InputError, match=f"graph.*{message}"):
        read(content)


@pytest.mark.parametrize("suffix", ["txt", "json", "graphml", "csv"])
@given(data=st.data())
def test_damage_gives_an_instance_or_an_input_error(tmp_path, read, suffix, data):
    mcs.write_graph(read(CSV), path := tmp_path / f"clean.{suffix}")
    content = path.read_bytes()
    start = data.draw(st.integers(0, len(content)))
    junk, end = data.draw(st.binary(max_size=3)), start + data.draw(st.integers(0, 20))
    try:
        outcome = read(content[:start] + junk + content[end:])
    except mcs.InputError as error:
        outcome = str(error)
    assert isinstance(outcome, mcs.Instance) or "graph" in outcome


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (path := tmp_path / "graph.csv").write_text("old")
    with pytest.raises(mcs.InputError, match="cannot tell"):
        mcs.write_graph(mcs.Instance({1: 0, "1": 1}, [(1, "1", 1)], root=1), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
