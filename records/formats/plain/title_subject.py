"""Whether a word of a title is what the title is about, or only a part of some other name."""

import re

_PREPOSITION = re.compile(r"a|al|all[aeo]?|agli|ai|di|de[il]|dell[aeo]?|degli|in|per|of|for|the")
_HISTORY = re.compile(r"histor(y|ies)|stori[ae]|series?|andamento")
_DATA = re.compile(
    r"record\w*|registraz\w+|dat[ai]|values|valori|output|input|component[eis]?|signal|segnale"
    r"|trace|mot[oi]|motion|grafico|plot"
)
_STUDY = re.compile(r"analisi|verific(a|he)|prov[ae]|calcolo|controllo")
_OF_A_MOTION = re.compile(r"shear|ground|relative|absolute|horizontal|vertical|pore|water|surface")
_AFTER_A_SUBJECT = re.compile(
    r"at|in|of|on|from|and|vs|versus|along|time|histor\w+|series|record\w*|data|values|output"
    r"|component|signal|trace|response|\w+ed"
)
_ENGLISH = re.compile(r"velocity|displacement|settlement|strain|deformation|stress|pressure|force")


def is_subject(words: list[str], index: int) -> bool:
    """Return whether a clause, given as its words, is about the word at `index`.

    In Italian the subject comes first and a preposition follows it. In English it comes last.

    >>> is_subject(["Storia", "degli", "spostamenti"], 2), is_subject(["Shear", "strain"], 1)
    (True, True)
    >>> is_subject(["Verifica", "a", "scorrimento"], 2), is_subject(["Air", "Force", "Base"], 1)
    (False, False)
    """
    word = words[index].lower()
    # A code or a number, as NS or 1976, does not change what a clause is about.
    before = [other.lower() for other in words[:index] if not _is_code(other)]
    after = [other.lower() for other in words[index + 1 : index + 2] if not _is_code(other)]
    if not before:
        return True
    if _STUDY.fullmatch(before[-1]):
        return False
    if _PREPOSITION.fullmatch(before[-1]):
        if before[-1] == "in" and word.startswith(("veloc", "spost")):
            return True
        nouns = [other for other in before if not _PREPOSITION.fullmatch(other)]
        is_history = any(_HISTORY.fullmatch(other) for other in nouns)
        return not nouns or is_history or bool(_DATA.fullmatch(nouns[-1]))
    if after and _ENGLISH.fullmatch(word) and not _OF_A_MOTION.fullmatch(before[-1]):
        return bool(_AFTER_A_SUBJECT.fullmatch(after[0]))
    return True


def _is_code(word: str) -> bool:
    """Return whether a word is a number or a short code, such as 1976 or NS."""
    is_short_name = word.isupper() and len(word) <= 3 and not _PREPOSITION.fullmatch(word.lower())
    return word.isdigit() or is_short_name
