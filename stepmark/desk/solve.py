"""`solve` on the desk: a problem of the teacher's own, worked on the page and as a PDF."""

import re
from io import BytesIO

from flask import Blueprint, Response, render_template, request, send_file

from question_bank.authoring.bank import find_method, methods
from question_bank.authoring.method import AnyMethod, Kind
from question_bank.records.errors import StepmarkError
from question_bank.solving import MOST_DECIMALS, Worked, work_out
from question_bank.solving.usage import example_givens, givens_described, named
from stepmark.desk import jobs

pages = Blueprint("solve", __name__, url_prefix="/solve")
_HEADINGS: dict[Kind, str] = {
    "root": "Roots of equations",
    "table": "Tables, interpolation and derivatives",
    "integral": "Integrals",
    "system": "Systems of equations",
    "eigenvalue": "Eigenvalues by iteration",
    "ode": "Differential equations",
}
_OTHERS = "Errors, operators, matrices and others"
_FIRST_METHOD = "newton"


@pages.get("")
def show() -> str:
    """The whole problem is in the address, so that Back and a bookmark both work."""
    method = find_method(request.args.get("method", _FIRST_METHOD))
    example = "\n".join(f"{name} = {value}" for name, value in example_givens(method).items())
    worked, fault = None, ""
    if "givens" in request.args:
        try:
            worked = _worked()
        except StepmarkError as error:
            fault = str(error)
    return render_template(
        "desk/solve.html",
        groups=_groups(),
        method=method,
        described=givens_described(method),
        example=example,
        givens=request.args.get("givens", example),
        decimals=request.args.get("decimals", ""),
        most_decimals=MOST_DECIMALS,
        worked=worked,
        fault=fault,
    )


@pages.get("/solution.pdf")
def pdf() -> Response:
    from generator.printing.pages import note_pdf

    worked = _worked()
    with jobs.one_at_a_time:
        content = note_pdf(worked.title, worked.solution)
    return send_file(BytesIO(content), "application/pdf", download_name=f"{worked.method}.pdf")


def _worked() -> Worked:
    lines = [line for line in request.args.get("givens", "").splitlines() if line.strip()]
    for line in lines:
        if "=" not in line.strip()[1:]:
            raise StepmarkError(f"“{line.strip()}” has no name. Write each line like x0 = 2.")
    decimals = request.args.get("decimals", "").strip()
    if not re.fullmatch(r"[0-9]{0,2}", decimals):
        raise StepmarkError(f"The decimal places must be a number from 1 to {MOST_DECIMALS}.")
    name = request.args.get("method", _FIRST_METHOD)
    givens = {given: re.sub(r'^"(.*)"$', r"\1", value) for given, value in named(lines).items()}
    return work_out(name, givens, int(decimals) if decimals else None, figures=True)


def _groups() -> dict[str, list[AnyMethod]]:
    groups: dict[str, list[AnyMethod]] = {name: [] for name in (*_HEADINGS.values(), _OTHERS)}
    for method in sorted(methods().values(), key=lambda each: each.title.removeprefix("The ")):
        groups[_HEADINGS.get(method.kind, _OTHERS)].append(method)
    return groups
