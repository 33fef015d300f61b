"""The five ledgers group their differences, and type no number that the engine could compute."""

import re

import pytest
from textbook import NAMES, PAPERS

from epiaudit.claims._embedding import PLACEHOLDER
from epiaudit.paper._paper import read_paper

NUMBER = re.compile(r"(?<![\w.])(?:\d+\.\d+|\d{1,3}(?:,\d{3})+|\d{3,}|\d+(?=%))")
PLACE = re.compile(
    r"(?:Fig|Figure|Section|Table|Theorem|Lemma|Chapter)s?\.? [\d.]+(?:(?:,| and| to|–) ?[\d.]+)*|\(\d+\.\d+\)"
)
PROSE = {"cause", "undetermined"}


def numbers_in(text):
    return {float(number.replace(",", "")) for number in NUMBER.findall(text)}


@pytest.mark.parametrize("name", NAMES)
def test_a_typed_number_is_one_that_the_paper_prints_or_that_we_set(name):
    file = read_paper(PAPERS / name).ledger.file
    inputs = [(PAPERS / name / part).read_text(encoding="utf-8") for part in ("model.yaml", "figures.yaml")]
    inputs += [str(entry.model_dump(exclude=PROSE)) for entry in (*file.claims, *file.numbers.values())]
    given = numbers_in(" ".join([*inputs, *file.let.values()]))
    texts = [getattr(claim, key) for claim in file.claims for key in PROSE]
    texts += [text for finding in file.findings.values() for text in (finding.says, finding.cause)]
    typed = {text.place: numbers_in(PLACE.sub("", PLACEHOLDER.sub("", text))) - given for text in texts if text}
    assert not {place: numbers for place, numbers in typed.items() if numbers}


@pytest.mark.parametrize("name", NAMES)
def test_every_difference_names_its_finding_and_every_finding_has_one(name):
    file = read_paper(PAPERS / name).ledger.file
    named = {claim.id: claim.finding for claim in file.claims if "differs" in str(claim.expect)}
    assert not [claim for claim, finding in named.items() if finding is None]
    assert set(named.values()) == set(file.findings)
