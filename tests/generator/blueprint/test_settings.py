from fractions import Fraction

import pytest

from generator.blueprint.planning import plan_exam
from generator.blueprint.settings import read_blueprint
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Credit

HEAD = 'title = "Tést"\n'
SECTION = "[[section]]\nmarks = 0.1\ncount = 3\n"
OWN = HEAD + "[[section]]\nmarks = 1\n[[section.question]]\n"
NEWTON = OWN + "text = 'Go.'\nmethod = 'newton'\ngiven = {f = 'x^2 - 2', x0 = 1, steps = 2}\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "exam.toml").write_bytes(text.encode(encoding))
        return tmp_path / "exam.toml"

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_opens_as_notepad_saves_it(saved, encoding):
    blueprint = read_blueprint(saved((HEAD + SECTION).replace("\n", "\r\n"), encoding))
    assert (blueprint.title, blueprint.section[0].marks) == ("Tést", Fraction(1, 10))


def test_windows_1252_is_read_and_the_reading_is_shown(saved, caplog):
    assert read_blueprint(saved('title = "Tést – 1"\n' + SECTION, "cp1252")).title == "Tést – 1"
    assert "line 1" in caplog.text and "Windows-1252: Tést, –." in caplog.text


@pytest.mark.parametrize("title", ["Экзамен".encode("cp1251"), "Tést".encode() + b" \xe9"])
def test_another_code_page_or_a_mixture_is_not_guessed(tmp_path, title):
    (tmp_path / "exam.toml").write_bytes(b'title = "%b"\n' % title + SECTION.encode())
    with pytest.raises(StepmarkError, match=r"line 1: .* UTF-8"):
        read_blueprint(tmp_path / "exam.toml")


def test_words_to_choose_from_may_be_in_any_case(saved):
    text = HEAD + 'paper = "Letter"\n' + SECTION + 'kind = "Objective"\nsize = "SHORT "\n'
    text += NEWTON.removeprefix(HEAD).replace("newton", "Newton") + "asks = ['x1']"
    blueprint = read_blueprint(saved(text))
    first, second = blueprint.section
    assert (blueprint.paper, first.kind, first.size) == ("letter", "objective", "short")
    assert second.question[0].method == "newton"


def test_settings_reach_the_exam(saved):
    settings = """format = 1
        date = 2030-03-05
        credit = { follow_through = 0.5, negative = "1/3" }
        scale = { F = 0, A = 79.5 }
    """
    exam = plan_exam(saved(HEAD + settings + SECTION + "ceiling = 0.25"), "1").exam
    assert exam.date == "5 March 2030"
    assert exam.credit == Credit(Fraction(1, 2), Fraction(1, 2), Fraction(1, 3))
    assert exam.scale == (("A", Fraction(159, 2)), ("F", 0))
    assert exam.out_of == Fraction(1, 4)
    assert "in radians unless a question says degrees" in exam.instructions[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2\nnovelty = 1", "newer stepmark"),
        (SECTION, "title: is needed"),
        (HEAD, r"at least one, under the heading \[\[section\]\]"),
        (HEAD + "[section]\nmarks = 1", r"under the heading \[\[section\]\]"),
        ("title = “Test”", "line 1.*straight quotation marks"),
        (HEAD + SECTION + "chapter = [1]", "section 1: .*'chapter'. Did you mean 'chapters'"),
        (HEAD + SECTION * 2 + "chapters = [21]", "section 2, chapters: must be at most 20"),
        (HEAD + SECTION + "kind = 'mcq'", "kind: must be 'problem', 'objective' or 'written'"),
        (HEAD + SECTION + "answer = 4", "only 3 questions"),
        (HEAD + SECTION + "answer = 0", "answer: must be at least 1"),
        (HEAD + SECTION + "ceiling = 1", "above the 0.3 marks"),
        (HEAD + SECTION.replace("0.1", "0"), "marks: must be more than 0"),
        (HEAD + SECTION.replace("0.1", "nan"), "marks: must be a number"),
        (HEAD + SECTION.replace("0.1", "true"), "marks: must be a number"),
        (HEAD + SECTION.replace("3", "99") + "chapters = 3", "count is 99, but only"),
        (HEAD + "[[section]]\nmarks = 1", "no questions"),
        (HEAD + "credit = {negative = -1}\n" + SECTION, "credit, negative: .* 0 to 1"),
        (HEAD + "include = 'gone.py'\n" + SECTION, "gone.py is missing"),
        (HEAD + "layout = 'gone'\n" + SECTION, "has no layout"),
        (
            HEAD + "[[section]]\nmarks = 1\ntemplates = ['newton-polynomal']",
            "section 1, templates: .*Did you mean 'newton-polynomial'",
        ),
        (OWN + "text = '$\\nonsense$'\nanswer = 1", "section 1, question 1, text: .*nonsense"),
        (OWN + 'text = "$\\frac{1}{2}$"\nanswer = 1', "single quotation marks"),
        (OWN + 'text = "$\\sqrt{2}$"\nanswer = 1', "single quotation marks"),
        (OWN + "text = 'Go.'", "question 1: a number question needs answer"),
        (OWN + "text = 'Go.'\nanswer = '2 +'", "section 1, question 1"),
        (OWN + "text = 'Go.'\nanswer = 1\ncarry = 5", "carry has no meaning"),
        (OWN + "text = 'Go.'\noptions = ['p', 'q']\nanswer = 'r'", "must be one option"),
        (OWN + "text = 'Go.'\noptions = ['p', 'p']\nanswer = 'p'", "two options are the same"),
        (NEWTON.replace("newton", "newtn") + "asks = ['x1']", "Did you mean 'newton'"),
        (NEWTON + "asks = ['x7']", "section 1, question 1.*x7"),
    ],
)
def test_a_fault_is_told_with_its_place(saved, text, message):
    with pytest.raises(StepmarkError, match=message):
        plan_exam(saved(text), "1")


def test_a_misspelt_pattern_suggests_the_nearest():
    with pytest.raises(StepmarkError, match="Did you mean 'calicut-30'"):
        read_blueprint("calicut30")
