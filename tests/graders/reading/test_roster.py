import pytest

from graders.reading.roster import read_roster
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from tests.graders.reading.workbooks import ods, xlsx

CLASS = [Student("007", "Zoë Sample", "z@example.org"), Student("B/2", "Sample, Two")]
ROWS = [
    ["student", "name", "email"],
    ["007", "Zoë Sample", "z@example.org"],
    ["B/2", "Sample, Two"],
]
PLAIN = 'student,name,email\n007,Zoë Sample,z@example.org\nB/2,"Sample, Two",\n'


def roster(tmp_path, content):
    path = tmp_path / "class.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_roster(path)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.encode("cp1252"),
        PLAIN.replace("\n", "\r").encode("mac-roman"),
        PLAIN.replace("007", '="007"'),
        "Class list\n\nSl No;E-mail ID;Reg. No;Name\n1;z@example.org; 007 ;Zoë  Sample\n"
        "2;;B/2;Sample, Two\n;;;\n",
        'ID number,First name,Surname,Email\n007,Zoë,Sample,z@example.org\nB/2,"Sample,",Two,',
        xlsx(ROWS),
        ods(ROWS),
        PLAIN.replace("student,name", "Reg No,Student"),
        PLAIN.replace("student,name", "What is your register number?,Your full name"),
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (71)\n,,,,,Manual Posting\n"
        "    Points Possible,,,,,5.00\nZoë Sample,901,007,z@example.org,A,\n"
        '"Sample, Two",902,B/2,,A,\n"Student, Test",903,,,A,\n',
        xlsx(ROWS, [["student"], ["gone"]], finish=lambda sheet: sheet.hide()),
    ],
    ids=range(15),
)
def test_a_roster_reads_the_same_however_it_was_saved(tmp_path, content):
    assert roster(tmp_path, content) == CLASS


@pytest.mark.parametrize(
    ("content", "id_"),
    [
        ("Name,Email\nOne,a@example.org", "a@example.org"),
        ("First name,Last name,ID number,Email address\nA,B,,a@example.org", "a@example.org"),
        ("Student,ID,SIS User ID,SIS Login ID\nSample One,901,,one", "901"),
        ("student,Roll No\nS001,4", "S001"),
        ("student,name,Roll No\none,Sample One,4", "one"),
    ],
)
def test_the_ids_are_the_likeliest_column_that_is_filled(tmp_path, content, id_):
    assert [student.id for student in roster(tmp_path, content)] == [id_]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("student\nAB 1\nc\nab1\n", r"duplicate.*row 2 \(AB 1\) and row 4 \(ab1\)"),
        ("student,name\n1,a\n,b\n", "row 3: there is no student id"),
        ("student,name\n1,Sample, One\n", "row 2: there are more cells"),
        ("student\n1.2E+11\n", "row 2: A spreadsheet has rounded"),
        ('student,name\n"1,a\n2,b\n', "row 2: .*quotation mark"),
        ("student,name\n1,a\nTotal,\n", "row 3: Total is not a student"),
        ("student,name\n1,a\nReg. No,Name\n", "row 3: Reg. No is a second heading"),
        ("name\nSample\n", "no column of student ids"),
        ("student,name\n", "lists no students"),
        (b"%PDF-1.7", "is not a table"),
    ],
)
def test_a_faulty_roster_is_refused_with_the_place(tmp_path, content, message):
    with pytest.raises(StepmarkError, match=message):
        roster(tmp_path, content)


def test_a_stray_byte_spoils_one_letter_and_is_reported(tmp_path, caplog):
    students = roster(tmp_path, "student,name\n1,Zoë Müller\n2,Ren".encode() + b"\xe9")
    assert [student.name for student in students] == ["Zoë Müller", "Ren\ufffd"]
    assert "damaged letters" in caplog.text
