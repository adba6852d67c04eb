"""The first page: the exams in the desk's folder."""

from flask import Blueprint, render_template

from stepmark.desk.state import this_desk

pages = Blueprint("home", __name__)


@pages.get("/")
def exams() -> str:
    return render_template("desk/home.html", exams=this_desk().exams())
