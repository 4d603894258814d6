"""Text that needs no entry: numbers with their symbols and units, clause numbers, case keys."""

import re

NUMBER = re.compile(r"[-+<>]?(\d{1,3}(,\d{3})+|\d+(\.\d+)?(e[-+]?\d+)?|inf|nan)|-")
KEY = re.compile(r"[a-z_]+(\[\d+\])?(\.[A-Za-z_]\w*(\[\d+\])?)+")
_SYMBOLS = """
    A ag alpha amax B beta C c cm cu Cw D d delta DM E e EC EN EQU exp F G g gamma H HYD Hz I
    Ia II III IV inf K kc kh km kmax kN kNm kPa kv M m mm MPa Mw nan NTC O OPCM PD PGA
    PGV phi Q R r ru S s Sa SLC SLD SLO SLV SS ST T Tab Tc Tm TR Ts UPL V vg VI VR vs x y φ
"""
_KNOWN = frozenset(_SYMBOLS.split())
_WORD = re.compile(r"[^\W\d²³]+")
_CLAUSE = re.compile(r"\b(EN|DM|Tab)\b|\d\.\d+\.\d")


def is_symbolic(text: str) -> bool:
    """Whether it holds no word.

    >>> is_symbolic("kh = 0.12, c' 5 kPa"), is_symbolic("kh of 0.12")
    (True, False)
    """
    return _KNOWN.issuperset(_WORD.findall(text))


def with_commas(text: str) -> str:
    """Symbolic text with decimal commas, and so with semicolons between numbers. A clause stays.

    >>> with_commas("[1.5, -2]"), with_commas("10,000"), with_commas("EN 1998-5 3.1, 7.4")
    ('[1,5; -2]', '10 000', 'EN 1998-5 3.1, 7.4')
    """
    return ": ".join(part if _CLAUSE.search(part) else _commas(part) for part in text.split(": "))


def _commas(text: str) -> str:
    text = re.sub(r"(?<=\d),(?=\d{3})", " ", text)
    return re.sub(r"(?<=\d)\.(?=\d)", ",", re.sub(r"(?<=\d), (?=[-+]?\d)", "; ", text))
