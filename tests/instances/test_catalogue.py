import pytest

import instances
import mcs
from generators import random_instance


def test_the_generated_datasets_have_their_stated_sizes():
    random, hard, large = map(instances.get_dataset, ("random", "hard", "hard-large"))
    assert [entry.name for entry in random.entries] == [f"random-{k}" for k in range(20, 101, 5)]
    assert [entry.optimum for entry in hard.entries] == [4, 5, 6, 7, 8, 10, 12, 14, 17, 20]
    assert [entry.optimum for entry in large.entries] == [22, 25, 30]


@pytest.mark.parametrize("seed", [0, 1])
def test_hards_optimum_holds_for_any_seed(seed):
    entry = instances.get_dataset("hard", seed).entries[0]
    assert mcs.solve(entry.build(), "brute-force").weight == entry.optimum


def test_an_optimum_is_tied_to_the_content(tmp_path):
    stored = [instances.known_optimum(instance) for _, instance in instances.get_dataset("random")]
    assert None not in stored
    mcs.write_graph(random_instance(20), tmp_path / "renamed.json")
    assert instances.known_optimum(mcs.read_graph(tmp_path / "renamed.json")) == stored[0]
    assert instances.known_optimum(instances.get_dataset("random", 1).entries[0].build()) is None


def test_a_folder_gives_its_graph_files(tmp_path):
    for name in ("b.txt", "a.json.gz", "sub/b.txt", ".hidden.txt", "README.md", "rows.jsonl"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    names = [entry.name for entry in instances.get_dataset(tmp_path).entries]
    assert names == ["a.json.gz", "b.txt", "sub/b.txt"]


def test_an_empty_folder_is_refused(tmp_path):
    with pytest.raises(mcs.InputError, match="holds no graph files"):
        instances.get_dataset(tmp_path)


@pytest.mark.parametrize("name", ["speedy", "orbitrap", "micromass", "qstar"])
def test_without_its_files_a_dataset_says_how_to_get_them(name, tmp_path, monkeypatch):
    monkeypatch.setenv("MCS_DATA", str(tmp_path))
    dataset = instances.get_dataset(name)
    assert all(f.url.startswith("https://raw.githubusercontent.com/") for f in dataset.downloads)
    with pytest.raises(mcs.InputError, match=f"python -m harness fetch {name}"):
        iter(dataset)


def test_speedy_has_nine_graphs_with_known_optima(data):
    optima = {
        name: instances.known_optimum(graph) for name, graph in instances.get_dataset("speedy")
    }
    assert len(optima) == 9
    assert None not in optima.values()
    assert optima["pos44247C22H40N7O12.txt"] == 33.429167596
