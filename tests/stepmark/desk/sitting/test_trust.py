"""What a student can and cannot do."""

import math
import re

import pytest

from graders.collecting.sitting import Sitting
from stepmark.desk.sitting import wrong_codes
from tests.graders.sample import grade, totals, usual_exam


def test_a_code_owes_nothing_to_the_exam_and_is_too_long_to_guess(lab, tmp_path):
    twin = Sitting(usual_exam(tmp_path / "twin"))  # with the same seed and students
    codes = [seat.code for seat in twin.seat([*lab.codes, *map(str, range(100))])]
    twin.shut()
    assert len({*codes, *lab.codes.values()}) == len(codes) + len(lab.codes)
    assert min(map(len, codes)) * math.log2(len(set("".join(codes)))) > 56


def test_wrong_codes_are_slowed_and_the_class_is_not(lab, monkeypatch, wait):
    pauses = []
    monkeypatch.setattr(wrong_codes.time, "sleep", pauses.append)
    statuses = [lab.student.get(f"/s/WRONG{n}").status_code for n in range(15)]
    assert statuses == [404] * 10 + [429] * 5 and len(pauses) == 5
    assert lab.save("001", {"1": "B"}).status_code == 200  # from the very same address
    assert "Question for" in lab.page("002") and len(pauses) == 5
    neighbour = {"REMOTE_ADDR": "127.0.0.9"}
    assert lab.student.get("/s/WRONG", environ_base=neighbour).status_code == 404


def test_a_code_opens_one_paper_only(lab, exam):
    lab.save("002", {"2": "77.125"})
    page = lab.student.get(f"/s/{lab.codes['001']}?student=002").text
    assert "Sample Student 1" in page
    assert not any(other in page for other in ("Sample Student 2", "77.125", lab.codes["002"]))
    assert lab.save("001", {"1": "C"}, student="002").status_code == 400
    assert totals(grade(exam)) == {"002": 0}


@pytest.mark.parametrize(
    "path",
    ["/", "/exams/exam/sitting", "/exams/exam/sitting/slips", "/s/../exams/exam/sitting"],
)
def test_a_student_reaches_no_page_of_the_teachers(lab, path):
    assert lab.student.get(path).status_code in (403, 404)
    on_the_network = lab.hall.app.test_client()
    assert on_the_network.get(f"{path}?secret={lab.desk.secret}").status_code == 404
    assert lab.student.post("/exams/exam/sitting/close").status_code == 403


def test_nothing_of_the_key_is_told_before_release(lab, exam):
    def told(text):
        answer = lab.save("001", {"3a": text}).json
        return answer | {"now": 0, "cells": 0, "readings": answer["readings"]["3a"][1:]}

    assert told("x = 2.125") == told("x = 9.125")
    lab.save("001", {"3a": "0", "2": "-1.25"})
    grade(exam, feedback="html")  # the sheets are on the disk from now on
    secrets = ("2.125", "Working 1", "lost the minus", "seed")
    seen = lab.page("001")
    assert "no one can write" in lab.press("release")
    lab.press("close")
    seen += lab.page("001") + lab.save("001", {}).text
    assert not [secret for secret in secrets if secret in seen]

    assert not lab.press("release")
    assert all(secret in lab.page("001") for secret in secrets[:3])
    assert "Working" not in lab.page("002")
    assert "Withdraw" in lab.press("open") and "Withdraw" in lab.press("time", minutes="5")
    lab.press("withdraw")
    assert "Working 1" not in lab.page("001")


def test_no_paper_is_shown_before_the_opening(lab, tmp_path):
    room = lab.hall.let_in(usual_exam(tmp_path / "tomorrow"), "127.0.0.1", 80)
    page = lab.student.get(f"/s/{room.roll()[0][1].code}").text
    assert "has not begun" in page and "Question for" not in page


def test_nothing_is_saved_after_the_close(lab, exam):
    lab.save("001", {"1": "B"})
    lab.press("close")
    refused = lab.save("001", {"1": "A", "2": "1.25"})
    assert refused.status_code == 409 and refused.json["cells"].keys() == {"1"}
    assert lab.save("002", {}, finished=True).status_code == 409
    assert "Question for" not in lab.page("001")
    assert totals(grade(exam)) == {"001": 1}


@pytest.mark.parametrize(
    ("body", "status"),
    [
        (b'{"cells": {"2": ["%s", 1]}}' % (b"1" * 301), 400),
        (b'{"cells": {"2": ["1", 1]}}' + b" " * 300_000, 413),
        (b'{"cells": {"2": ["1", 1], "99": ["1", 1]}}', 400),
        (b'{"cells": {"1": ["AB", 1]}}', 400),
        (b'{"cells": {"2": ["\\ud800", 1]}}', 400),
        (b'{"cells": {"2": ["\xff", 1]}}', 400),
        (b'{"cells": {"2": [1, 1]}}', 400),
        (b"[" * 10_000, 400),
    ],
    ids=range(8),
)
def test_what_is_too_large_or_ill_formed_is_refused_whole(lab, body, status):
    answer = lab.student.post(f"/s/{lab.codes['001']}", data=body, content_type="application/json")
    assert answer.status_code == status and answer.json["error"]
    assert lab.save("001", {}).json["cells"] == {}


def test_another_sites_form_saves_nothing(lab):
    body = '{"cells": {"2": ["1", 1]}}'
    answer = lab.student.post(f"/s/{lab.codes['001']}", data=body, content_type="text/plain")
    assert answer.status_code == 415


def test_typed_text_stays_text(lab):
    typed = '"></script><img src=x> {{ 7*7 }} $\\input{x}$'
    assert lab.save("001", {"2": typed}).json["cells"]["2"][0] == typed
    page = lab.page("001")
    lab.press("close")
    assert not lab.press("release")
    assert not re.search("<img src=x", page + lab.page("001") + lab.screen())
    assert "{{ 7*7 }}" in page and "{{ 7*7 }}" in lab.page("001")
