"""Bytes to UTF-8."""

import codecs
import re

from soundness.intake.issues import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# The two code pages differ in a few dozen letters, and a bank list may hold just one of them: too
# little for a statistical detector. These are the spellings that reading the wrong page produces.
_MISREAD = {
    "cp1252": re.compile(
        r"\w[³¹¿£¥¯¾¼º]\w|[a-z][³¹¿]|[£¯¼][a-z]|\w[³¹¿]\b|ñ(?![aeiouáéíóú])|Œ(?!u)|œ(?![iu])|Ÿ"
        r"|[æÆ](?=\W)|È[a-z]|øi|[ìò][a-z]|è[aioun]|ê[bdgkz]|[ðþ]|\ufffd"
    ),
    "cp1250": re.compile(r"ń[aeiouáéíóú]|ăo|çő|[Ŕŕ]|čr[e]|čm|čv|čg|čs\b|ř[br]|[bjS]ř|ć[lr]|ĺ[ln]?[dgr]|Ĺ|\ufffd"),
}


def to_utf8(content: bytes, declared: str | None) -> tuple[bytes, str, bool]:
    """The content as UTF-8, the encoding it had, and whether that is a guess."""
    if content.startswith(codecs.BOM_UTF8):
        content, declared = content[3:], "utf-8"
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), declared)
    encoding = encoding or _unmarked_unicode(content)
    is_guess = False
    if encoding is None:
        encoding, is_guess = _code_page(content)
    if encoding != "utf-8" or not content.isascii():
        try:
            content = content.decode(encoding).encode()
        except (UnicodeError, LookupError) as error:
            raise InputError(
                f"The file is not valid {encoding} text. Save it as UTF-8, or name its encoding in "
                "methodology/file_settings.csv."
            ) from error
    if b"\0" in content:
        raise InputError("The file is not a table of text. Save it as CSV, Excel or Parquet.")
    return content, encoding, is_guess


def _unmarked_unicode(content: bytes) -> str | None:
    start = content[:2000]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[0::2].count(0) > len(start) / 4:
        return "utf-16-be"
    try:
        if not content.isascii():
            content.decode()
    except UnicodeDecodeError as error:
        text = content[: error.start + 2**20].decode(errors="replace")
        damaged = text.count("\ufffd")
        if len(text) - len(text.encode("ascii", "ignore")) > 2 * damaged:
            raise InputError(
                "The file is UTF-8 with a damaged character. Correct it, or save the file again.",
                content.count(b"\n", 0, error.start) + 1,
            ) from error
        return None
    return "utf-8"


def _code_page(content: bytes) -> tuple[str, bool]:
    spots = (match.start() for match in re.finditer(rb"[\x80-\xff]+", content))
    sample = b"\n".join(content[max(at - 3, 0) : at + 6] for at, _ in zip(spots, range(5000), strict=False))
    readings = {name: sample.decode(name, "replace") for name in _MISREAD}
    west, central = (len(pattern.findall(readings[name])) for name, pattern in _MISREAD.items())
    is_another_script = re.search(rb"[\x80-\xff]{4}", sample) is not None
    is_guess = is_another_script or (west == central and readings["cp1252"] != readings["cp1250"])
    return ("cp1250" if central < west else "cp1252"), is_guess
