"""Review: one doubt at a time. The decisions are those of review.csv, in the same ledger."""

from fractions import Fraction

from flask import Response, abort, g, render_template, request, url_for
from msgspec import DecodeError, json
from msgspec.structs import replace

from graders.intake import Intake, open_intake
from graders.results import ReviewItem
from graders.review.listing import to_decide
from graders.submissions import Decision
from question_bank.authoring.answer_cells import join_entries
from question_bank.records.errors import StepmarkError
from stepmark.desk.doubts import SHARES, Doubt, doubt_about, open_doubts, points_of, tally_of
from stepmark.desk.jobs import go
from stepmark.desk.screens import exam_pages, this_class, this_folder, this_grading
from stepmark.desk.state import this_desk

pages = exam_pages("review")


@pages.get("/review")
def show() -> str:
    """`at` is a place in the list. `student` and `box` name any box, doubtful or not."""
    grading, asked = this_grading(), request.args
    # Scanned readings have a screen of their own, which does not show the key.
    doubts = [item for item in open_doubts(grading) if item.kind != "scanned"]
    at = max(0, asked.get("at", 0, int))
    subjects = [word and word.subject for word in map(to_decide, doubts)]
    subject = (asked.get("student", ""), asked.get("box", ""))
    at = subjects.index(subject) if subject in subjects else at if at < len(doubts) else 0
    doubt: Doubt | None = None
    if subject not in subjects and subject[0] and subject[1][:1].isdigit():
        doubt = doubt_about(ReviewItem("changed", "", *subject), grading, listed=False)
    elif doubts:
        doubt = doubt_about(doubts[at], grading)
    history = this_desk().decided.get(this_folder())
    return render_template(
        "desk/review/page.html",
        grading=grading,
        students=this_class(),
        doubt=doubt,
        at=at,
        count=len(doubts),
        last=history[-1][1] if history else None,
        boxes={(r.student.id, box.box): box for r in grading.students for box in r.boxes},
    )


@pages.post("/review")
def decide() -> Response:
    form, about = request.form, _about()
    marks, meant, comment = "", "", form.get("comment", "").strip()
    match form.get("as", "").partition(":"):
        case "share", _, share if share in SHARES:
            marks = str(SHARES[share] * _worth(about))
        case "points", _, _:
            earned = [
                point.marks * SHARES.get(form.get(f"point-{number}", ""), 0)
                for number, point in enumerate(points_of(about.student, about.box), 1)
            ]
            marks = str(sum(earned))
            if len(earned) > 1 and any(earned):
                comment = f"{tally_of(earned)} {comment}"
        case "marks", _, _:
            marks = _needed("marks", "Type the marks first.")
        case "meant", _, option:
            meant = option or _needed("meant", "Type what is meant first.")
        case "entries", _, _:
            meant = join_entries(form.getlist("entries"))
        case "comment", _, given:
            comment = given or comment
        case "undecided", _, _:
            comment = ""
        case _:
            abort(400)
    with open_intake(this_folder()) as intake:
        before = _standing(intake, about)
        intake.decide(about, marks, meant, comment)
        after = _standing(intake, about)
    this_desk().decided.setdefault(this_folder(), []).append((before, after))
    if form.get("then") == "student" and about.student:
        return go(url_for("results.student", student=about.student, _anchor=f"box-{about.box}"))
    if form.get("then") == "decisions":
        return go(url_for(".decisions"))
    return go(url_for(".show", at=form.get("at", 0, int)))


@pages.post("/review/undo")
def undo() -> Response:
    history = this_desk().decided.get(this_folder())
    if not history:
        raise StepmarkError("There is nothing to undo. “Your decisions” lists the earlier ones.")
    before, after = history[-1]
    with open_intake(this_folder()) as intake:
        now = _standing(intake, after)
        if now == after:
            intake.ledger.decide(before)
        else:
            this_desk().tell("warning", "That has since been decided elsewhere, and is left so.")
    history.pop()
    student, box = before.subject
    return go(url_for(".show", student=student, box=box))


@pages.get("/review/decisions")
def decisions() -> str:
    grading = this_grading()
    return render_template(
        "desk/review/decisions.html",
        decisions=grading.decisions,
        students=this_class(),
        boxes={(r.student.id, box.box): box for r in grading.students for box in r.boxes},
    )


def _about() -> Decision:
    """What the teacher was shown, so that the decision lapses if the answer has since changed."""
    try:
        return json.decode(request.form["about"], type=Decision)
    except DecodeError:
        abort(400)


def _standing(intake: Intake, about: Decision) -> Decision:
    """The decision on this subject, whichever way it was made; an empty one if there is none."""
    intake.read_review()
    held = (word for word in intake.ledger.decisions() if word.subject == about.subject)
    return next(held, replace(about, marks="", meant="", comment=""))


def _worth(about: Decision) -> Fraction:
    worths: dict[str, Fraction] = {b: w for slot in g.exam.slots for b, w in slot.boxes.items()}
    return worths.get(about.box) or abort(400)


def _needed(field: str, otherwise: str) -> str:
    if text := request.form.get(field, "").strip():
        return text
    raise StepmarkError(otherwise)
