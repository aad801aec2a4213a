"""The workflows for GitHub Actions, against the schema that check-jsonschema brings."""

from clients import ROOT, python


def test_the_workflows_are_well_formed():
    workflows = sorted(ROOT.glob(".github/workflows/*.yml"))
    assert [it.stem for it in workflows] == ["package", "site"]
    python("-m", "check_jsonschema", "--builtin-schema", "vendor.github-workflows", *workflows)
