"""A quick slice of the claims whose truth is known. `make bench ONLY=verdicts` runs thousands."""

import json
from functools import cache

import pytest
from known_verdicts import FAMILIES, MOST_UNDETERMINED, generate, judge
from textbook import ROOT

# One on each side of the threshold.
SEEDS = (0, 1)
SHARE_OF_CLAIMS = 0.2
# Enough to meet every regime and every choice of words, where no engine is run.
MANY_SEEDS = range(6)


def quick_paper(family, seed, disguise=1):
    return generate(family, seed, disguise).thin(SHARE_OF_CLAIMS)


def verdicts(results):
    return {result.claim: result.verdict for result in results}


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    """The results for a family and a seed, computed once for all tests."""

    @cache
    def results(family, seed):
        return judge(quick_paper(family, seed), tmp_path_factory.mktemp(family))

    return results


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("family", FAMILIES)
def test_no_verdict_is_wrong(judged, family, seed):
    assert [str(result) for result in judged(family, seed) if result.score == "wrong"] == []


def test_few_verdicts_are_undetermined(judged):
    results = [result for family in FAMILIES for seed in SEEDS for result in judged(family, seed)]
    undetermined = [str(result) for result in results if result.score == "undetermined"]
    assert len(undetermined) <= MOST_UNDETERMINED * len(results), "\n".join(undetermined)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_disguise_changes_no_verdict(judged, tmp_path, family):
    """The second disguise types the model as equations, where the first has flows."""
    in_another_disguise = judge(quick_paper(family, 0, disguise=2), tmp_path)
    assert verdicts(in_another_disguise) == verdicts(judged(family, 0))


@pytest.mark.parametrize("family", FAMILIES)
def test_a_claim_alone_has_the_verdict_that_it_has_in_company(judged, tmp_path, family):
    for in_company in judged(family, 1)[:2]:
        [alone] = judge(quick_paper(family, 1), tmp_path, only=[in_company.claim])
        assert alone.verdict == in_company.verdict, in_company.claim


@pytest.mark.parametrize("family", FAMILIES)
def test_a_paper_has_the_same_pairs_of_twins_in_every_disguise(family):
    for seed in MANY_SEEDS:
        plain, disguised = ([claim["id"] for claim in generate(family, seed, number).claims] for number in (0, 1))
        assert plain == disguised
        assert len(set(plain)) == len(plain)
        assert [name.replace("true-", "false-", 1) for name in plain[::2]] == plain[1::2]


def test_every_kind_and_every_printed_word_is_generated_as_true_and_as_false():
    schema = json.loads((ROOT / "docs" / "schemas" / "claims.schema.json").read_text(encoding="utf-8"))
    sections = [section.get("properties", {}) for section in schema["$defs"].values()]
    words = {keys["kind"]["const"]: keys["printed"].get("enum", []) for keys in sections if "kind" in keys}
    words.pop("picture", None)  # drawn_plots.py generates its twins
    words.pop("fit")  # it needs data, and tests/fits has its true and false cases
    words["theorem"] = ["exists", "unique", "absent", "stable", "unstable", "attracts"]
    claims = [claim for family in FAMILIES for seed in MANY_SEEDS for claim in generate(family, seed).claims]

    for truth in ("true-", "false-"):
        for kind, wanted in words.items():
            printed = [claim["printed"] for claim in claims if claim["kind"] == kind and claim["id"].startswith(truth)]
            assert printed, (truth, kind)
            for word in wanted:
                assert any(word in (said if isinstance(said, list) else [said]) for said in printed), (truth, word)
