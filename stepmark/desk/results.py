"""Results: the marks as they stand, what has changed, and the files to hand on."""

from flask import Response, abort, g, render_template, request, url_for

from graders.collecting.ledger import open_ledger
from graders.intake import open_intake
from graders.reports.right_answers import right_answer
from question_bank.records.store import Store
from question_bank.system.filenames import file_names
from stepmark import grading
from stepmark.desk.doubts import open_doubts
from stepmark.desk.jobs import go, start
from stepmark.desk.screens import exam_pages, this_class, this_folder, this_grading
from stepmark.desk.state import this_desk

pages = exam_pages("results")


@pages.get("/results")
def show() -> str:
    """Looking writes nothing, so a change stays in sight until the teacher saves the marks."""
    graded = this_grading()
    with open_ledger(this_folder()) as ledger:
        rulings, trial = ledger.rules().questions, bool(ledger.trials())
    return render_template(
        "desk/results.html",
        grading=graded,
        students=this_class(),
        stems=file_names(this_class()),
        doubts=len(open_doubts(graded)),
        rulings=rulings,
        trial=trial,
        saved=graded.is_written and (this_folder() / "marks.xlsx").exists(),
    )


@pages.post("/results")
def write() -> Response:
    desk, folder = this_desk(), this_folder()
    seen = set(request.form.getlist("seen"))
    # PDFs from an earlier run would otherwise keep their old marks.
    as_pdf = "pdf" in request.form or any(folder.glob("feedback/*.pdf"))

    def work() -> None:
        graded = grading.grade(
            folder, feedback="pdf" if as_pdf else "html", report=True, jobs=desk.jobs
        )
        desk.tell("done", f"The marks, the class report and the feedback are saved in {folder}.")
        desk.tell("warning", *graded.warnings)
        # Answers may have come since the page was drawn, and no mark changes in silence.
        unseen = [c for c in graded.changes if f"{c.student} {c.after}" not in seen]
        desk.tell(
            "warning", *(f"{c.student}'s total has also changed: {c.reason}." for c in unseen)
        )

    return start("Marking", work, url_for(".show"))


@pages.post("/results/rule")
def rule() -> Response:
    number = request.form.get("question", 0, int)
    drop, give, restore = (
        {number} if request.form["ruling"] == name else set()
        for name in ("drop", "give", "restore")
    )
    with open_intake(this_folder()) as intake:
        intake.rule(drop, give, restore, None)
    return go(url_for(".show"))


@pages.get("/results/student")
def student() -> str:
    results = (r for r in this_grading().students if r.student.id == request.args["student"])
    result = next(results, None) or abort(404, "There are no answers from this student.")
    with Store.open(this_folder()) as store:
        keys = store.keys(result.paper_sat)
    return render_template(
        "desk/student.html",
        result=result,
        questions=zip(g.exam.slots, keys, result.questions, strict=True),
        right_answer=right_answer,
    )
