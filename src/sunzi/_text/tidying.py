"""Removes what pasted text carries besides mathematics. Every character keeps its position."""

import re
import unicodedata

_LOOKALIKES = {
    "-": "−–‐‑‒",
    "*": "×·⋅∙•∗✕⨯・",
    "=": "≡≅",
    ".": "。",
    ",": "、",
    "\n": "\r\v\f\x85\u2028\u2029",
    # The spaces that typesetters put between groups of digits.
    "\u2009": "\xa0\u2007\u202f",
    " ": "\ufeff\u200b\u200e\u200f\u2060\u2061\u2062",
}
_COMMENT = r"(?m)#.*|^[ \t]*(?://|%).*"
_FONT = r"\\(?:text(?:rm|it|bf)?|math(?:rm|it|bf)|mbox|operatorname) *\{([^{}]*)\}"
_OLD_FONT = r"\{\\rm\b([^{}]*)\}"
_LIST_MARKER = r"(?m)^[ \t]*(?:\*|[0-9]{1,3}[.)]|[a-z]\))[ \t]"


def tidy(text: str) -> str:
    """Return the text with one spelling for each symbol, and without comments or fonts."""
    text = text.removeprefix("\ufeff").replace("\r\n", " \n")
    text = text.translate({ord(character): _plain(character) for character in set(text)})
    text = re.sub(_COMMENT, _blank, text)
    return re.sub(_OLD_FONT, _unwrap, re.sub(_FONT, _unwrap, text))


def without_list_markers(text: str) -> str:
    """Blank the bullet or number that starts a line of a list."""
    return re.sub(_LIST_MARKER, _blank, text)


def _plain(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    # Not all of NFKC, which would turn 2³ into 23 and the label ② into a factor.
    if unicodedata.decomposition(character).startswith(("<wide>", "<font>", "<small>")):
        character = unicodedata.normalize("NFKC", character)[0]
    return next((plain for plain, forms in _LOOKALIKES.items() if character in forms), character)


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _unwrap(match: re.Match[str]) -> str:
    return " " * (match.start(1) - match.start()) + match[1] + " "
