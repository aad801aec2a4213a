"""The tour and the lectures run, and what they store is what they give today."""

import nbformat
import pytest

from refresh_notebooks import paths, refreshed


def gist(cell):
    """A cell's outputs as text."""
    return [
        output.get("text") or output.get("evalue") or output.data["text/plain"]
        for output in cell.get("outputs", [])
    ]


@pytest.mark.parametrize("path", paths(), ids=lambda path: path.stem)
def test_stored_results_are_current(path):
    stored = nbformat.read(path, as_version=4)
    for old, new in zip(stored.cells, refreshed(path).cells, strict=True):
        assert gist(old) == gist(new), "run install/tools/refresh_notebooks.py"
        failed = any(output.output_type == "error" for output in new.get("outputs", []))
        notes = [
            line
            for output in new.get("outputs", [])
            if output.get("metadata", {}).get("stackbook", {}).get("view") == "notes"
            for line in output.data["text/plain"].splitlines()
        ]
        tags = new.metadata.get("tags", [])
        # One lecture is about the notes.
        if not failed and "undefined" not in path.stem:
            assert any("%more" not in line for line in notes) == ("shows-notes" in tags), notes
        assert failed == ("raises-exception" in tags), new.source
    assert path.stat().st_size < 200_000
