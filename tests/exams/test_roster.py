"""Class lists as platforms and registrars export them."""

import pytest

from menabrea.exams.roster import read_roster
from menabrea.messages.errors import InputError
from submitted import workbook


@pytest.fixture
def roster(tmp_path):
    def read(content, columns=None):
        (tmp_path / "roster.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_roster(tmp_path / "roster.csv", columns)

    return read


def listed(roster):
    return [(student.id, student.name, student.email) for student in roster.students]


def warned(roster):
    return {warning.kind: warning for warning in roster.warnings}


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac_roman"])
def test_the_same_roster_however_it_is_saved(roster, encoding, separator, newline):
    text = " Student ,NAME,E-mail\n007,Élise Exemple,e@example.org\n\n8, Benoît Modèle ,\n,,\n"
    read = roster(text.replace(",", separator).replace("\n", newline).encode(encoding))
    assert listed(read) == [("007", "Élise Exemple", "e@example.org"), ("8", "Benoît Modèle", "")]
    assert not read.warnings


@pytest.mark.parametrize(
    "header",
    [
        "Prénom,Nom de famille,Numéro d'identification,Adresse de courriel",
        "First name,Last name,ID number,Email address",
        "Prénom,NOM,N° étudiant,Courriel",
        "Prénom(s),Nom,Matricule,Mail",
        "PRENOM,NOM,Numéro,E-mail",
    ],
)
def test_moodle_and_registrar_headers(roster, header):
    read = roster(f"Liste des inscrits\nNom,RDM 2\n\n{header}\nÉlise,EXEMPLE,0123,e@example.org\nTotal :,1\n")
    assert listed(read) == [("0123", "Élise EXEMPLE", "e@example.org")]
    assert "line 6" in warned(read)["roster-row-left-out"]


def test_canvas_gradebook(roster):
    read = roster(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n,,,,,Manual Posting\n"
        "    Points Possible,,,,,20\n"
        '"Exemple, Élise",55,00123,e@example.org,A,\n"Student, Test",56,,abc,A,\n'
    )
    assert listed(read) == [("00123", "Élise Exemple", "e@example.org")]
    assert read.columns["student"] == "SIS User ID"


def test_a_row_counter_is_not_the_id(roster):
    assert listed(roster("N°;Matricule;Nom\n1;A17;Exemple\n")) == [("A17", "Exemple", "")]


def test_decorations_are_not_students(roster):
    read = roster("```\nstudent,name\n---\n7,\u200dÉlise\u200b\nListe arrêtée au 3 janvier\n```\n")
    assert (listed(read), len(read.warnings)) == ([("7", "Élise", "")], 3)


def test_spreadsheet_damage_to_ids(roster):
    read = roster('student,name\n="00123",A\n456.0,B\n\'-7,C\n')
    assert [student.id for student in read.students] == ["00123", "456", "-7"]
    assert roster("student;name\n2,2100101E+07;A\n").students[0].id == "22100101"
    with pytest.raises(InputError, match=r"line 2.*digits are lost"):
        roster("student;name\n2,02612E+11;A\n")


def test_a_group_on_each_sheet(roster):
    header, a, b = ["Matricule", "Nom"], [1, "A"], [2, "B"]
    read = roster(workbook(one=[header, a], two=[header, b], both=[header, a, b], staff=[["Nom"], ["Z"]]))
    assert listed(read) == [("1", "A", ""), ("2", "B", "")]
    assert "[staff]" in warned(read)["roster-table-not-read"]


def test_students_with_no_id_are_kept_and_told(roster):
    read = roster("Prénom,Nom,ID number,Email\nA,B,,a@example.org\nC,D,7,c@example.org\n")
    assert [student.id for student in read.students] == ["a@example.org", "7"]
    assert "students-without-id" in warned(read)


@pytest.mark.parametrize("text", ["O'Neil & Fils_50%", r"\input{x}", "=1+1", "../x", "<b>", "NA", "1e5"])
def test_hostile_text_stays_text(roster, text):
    assert listed(roster(f"student,name\n{text},{text}\n")) == [(text, text, "")]


@pytest.mark.parametrize("ids", [("7", "7"), ("007", "7"), ("ab1", "AB1")])
def test_duplicate_ids_name_both_lines(roster, ids):
    with pytest.raises(InputError, match=r"roster\.csv.*line 2.*line 4"):
        roster(f"student,name\n{ids[0]},A\n9,B\n{ids[1]},C\n")


def test_namesakes_and_lost_accents_are_told(roster):
    assert "namesakes" in warned(roster("student,name\n1,A Exemple\n2,EXEMPLE a\n"))
    assert "lost-accents" in warned(roster("student,name\n1,?lise\n"))


def test_columns_can_be_named(roster):
    text = "Badge,Personne\n7,Élise\n"
    with pytest.raises(InputError, match=r"'Badge', 'Personne'.*\[roster_columns\]"):
        roster(text)
    assert listed(roster(text, {"student": "badge", "name": "Personne"})) == [("7", "Élise", "")]
    with pytest.raises(InputError, match=r"no column 'Carte'.*'Badge'"):
        roster(text, {"student": "Carte"})
    with pytest.raises(InputError, match="Did you mean 'student'"):
        roster(text, {"studnet": "Badge"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("student,name\n", "no student"),
        ("student,name\n1,Exemple, Élise\n", "line 2.*more cells"),
        ("Matricule,N° étudiant,Nom\n1,2,A\n", "Both 'Matricule' and 'N° étudiant'"),
    ],
)
def test_refusals(roster, text, cause):
    with pytest.raises(InputError, match=cause):
        roster(text)


def test_lists_one_under_another_keep_their_own_headers(roster):
    read = roster("student,name\n1,A\n\nNom,Matricule,Email\nB,2,b@example.org\n")
    assert listed(read) == [("1", "A", ""), ("2", "B", "b@example.org")]
    with pytest.raises(InputError, match=r"line 2 and line 4"):
        roster("student,name\n1,A\nstudent,name\n1,A\n")


def test_brightspace_ids_are_the_institutions_without_their_mark(roster):
    read = roster(
        "OrgDefinedId,Username,Last Name,First Name,Email,End-of-Line Indicator\n"
        "#0123,#eexemple,Exemple,Élise,e@example.org,#\n"
    )
    assert (listed(read), read.warnings) == ([("0123", "Élise Exemple", "e@example.org")], [])


ELISE, BENOIT = ("1", "Élise Exemple", ""), ("2", "Benoît Le Modèle", "")


@pytest.mark.parametrize(
    "text",
    [
        "id,name,surname\n1,Élise,Exemple\n2,Benoît,Le Modèle\n",
        "id,name,surname\n1,Élise Exemple,Exemple\n2,Benoît Le Modèle,Le Modèle\n",
        "# Liste, le 3 à 10:30\n# id:name:surname\n1:Élise:Exemple\n2:Benoît:Le Modèle\n",
        "N° étudiant;Nom patronymique;Nom usuel;Prénom\n1;Exemple;;Élise\n2;Autre;Le Modèle;Benoît\n",
        "Code;GC301;Date;12/01/2027\nN° étudiant;Nom et prénom;;\n1;Élise Exemple;;\n2;Benoît Le Modèle;;\n",
        "Code;GC301;Nom;RDM\nSalle;B\nMatricule;Nom\n1;Élise Exemple\n2;Benoît Le Modèle\n",
        "A;;;B;\nMatricule;Nom;;Nom;Matricule\n1;Élise Exemple;;Benoît Le Modèle;2\n",
        "Matricule;Nom;;Prénom;Nom;Matricule\n1;Élise Exemple;;Benoît;Le Modèle;2\n",
        "XX-APO_COLONNES-XX\napoL_a01_code\tType Objet\tCode\tEtudiant\tNuméro\napoL_a02_nom\t\t\t\tNom\n\n"
        "XX-APO_VALEURS-XX\napoL_a01_code\tapoL_a02_nom\tapoL_a03_prenom\tapoL_c0001\n"
        "1\tExemple\tÉlise\t\n2\tLe Modèle\tBenoît\t\n",
        "COD_ETU;LIB_NOM_PAT_IND;LIB_PR1_IND\n1;Exemple;Élise\n2;Le Modèle;Benoît\n",
        "id,name\n#1,Élise Exemple\n#2,Benoît Le Modèle\n",
    ],
)
def test_every_student_is_rightly_named(roster, text):
    read = roster(text)
    assert (listed(read), read.warnings) == ([ELISE, BENOIT], [])


def test_pronote(roster):
    read = roster("Élèves;Né(e) le;Sexe;Adresse E-mail\nEXEMPLE Élise;01/02/2007;Féminin;\n")
    assert listed(read) == [("EXEMPLE Élise", "EXEMPLE Élise", "")]


def test_lists_that_touch_are_read_and_told(roster):
    read = roster("id;nom;id;nom\n1;Élise Exemple;2;Benoît Le Modèle\n")
    assert (listed(read), list(warned(read))) == ([ELISE, BENOIT], ["lists-side-by-side"])


@pytest.mark.parametrize(
    "row",
    ["#3;Parti;Paul", "Groupe 2", "Groupe;B", ";TD 3;", "Group A;Room 12", "Redoublants", "Mardi matin"],
)
def test_headings_and_comments_get_no_sheet(roster, row):
    read = roster(f"id;nom;prenom\n1;Exemple;Élise\n{row}\n2;Le Modèle;Benoît\n")
    assert (listed(read), list(warned(read))) == ([ELISE, BENOIT], ["roster-row-left-out"])


@pytest.mark.parametrize(
    "text",
    [
        "nom;prenom\nExemple;Élise\nSalle;Léa\n",
        "name\nGroupe 1\nGroupe 2\n",
        "id,name\n1,A\n2,\n",
        "id,name\nA1,A\nTD1,B\n",
    ],
)
def test_students_that_look_like_headings_stay(roster, text):
    assert len(roster(text).students) == 2
