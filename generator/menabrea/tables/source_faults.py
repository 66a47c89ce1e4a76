"""Why a file, a folder or a zip cannot be read."""

from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

NO_SUCH_PATH = MessageKind(
    "no-such-path",
    Text("Ce fichier ou ce dossier n’existe pas.", "There is no such file or folder."),
    Text("Vérifiez le chemin.", "Check the path."),
)
TOO_MANY_FILES = MessageKind(
    "too-many-files",
    Text("Le dossier contient plus de {limit:,} fichiers.", "It holds more than {limit:,} files."),
    Text("Indiquez seulement le dossier des copies.", "Give the folder of the submissions alone."),
)
FILE_TYPE_NOT_A_TABLE = MessageKind(
    "file-type-not-a-table",
    Text("Un fichier {suffix} n’est pas un tableau.", "A {suffix} file is not a table."),
    Text(
        "Les réponses sont lues dans les fichiers CSV, xlsx, xls et ods.",
        "Answers are read from CSV, xlsx, xls and ods.",
    ),
)
NOT_A_REGULAR_FILE = MessageKind(
    "not-a-regular-file",
    Text(
        "C’est un lien vers un dossier, ou ce n’est pas un fichier lisible.",
        "It is a link to a folder, or is not a file that can be read.",
    ),
    Text("Indiquez son propre chemin.", "Give its own path."),
)
ZIP_TOO_MANY_FILES = MessageKind(
    "zip-too-many-files",
    Text("Ce zip dépasse la limite de {limit:,} fichiers.", "This zip is over the limit of {limit:,} files."),
    Text("Scindez-le.", "Split it."),
)
ZIP_TOO_LARGE = MessageKind(
    "zip-too-large",
    Text(
        "Ce zip dépasse la limite de {limit} Mo une fois décompressé.",
        "This zip is over the limit of {limit} MB once unpacked.",
    ),
    Text("Scindez-le.", "Split it."),
)
SCAN_TOO_LARGE = MessageKind(
    "scan-too-large",
    Text("Ce fichier dépasse la limite de {limit:,} Mo.", "This file is over the limit of {limit:,} MB."),
    Text("Scindez-le, ou numérisez en gris à 200 ppp.", "Split it, or scan in grey at 200 dpi."),
)
EMPTY_ZIP = MessageKind("empty-zip", Text("Ce zip est vide.", "This zip is empty."))
ZIP_TOO_DEEP = MessageKind(
    "zip-too-deep",
    Text("Ce zip est imbriqué dans {depth} autres.", "It is a zip inside {depth} others."),
    Text("Décompressez-le.", "Unpack it."),
)
DAMAGED_ZIP = MessageKind(
    "damaged-zip",
    Text("Ce zip est endommagé ou ne s’ouvre pas.", "This zip is damaged or cannot be opened."),
    Text("Téléchargez-le de nouveau.", "Download it again."),
)
UNUSUAL_COMPRESSION = MessageKind(
    "unusual-compression",
    Text("Le fichier est compressé par une méthode inhabituelle.", "It is compressed by an unusual method."),
    Text("Décompressez le zip et indiquez le dossier.", "Unpack the zip, and give the folder."),
)
DAMAGED_IN_ZIP = MessageKind(
    "damaged-in-zip",
    Text(
        "Le fichier est endommagé dans le zip, ou protégé par un mot de passe.",
        "It is damaged in the zip, or protected by a password.",
    ),
    Text("Téléchargez-le de nouveau.", "Download it again."),
)
