"""The escapes of strings, back-quoted names and character classes."""

import re

from fst.syntax.source import Span

LAST_CODE_POINT = 0x10FFFF
SURROGATES = range(0xD800, 0xE000)

ESCAPE = r"\\(?:x[0-9a-fA-F]{2}|u\{[0-9a-fA-F]{1,6}\}|.)"
_NAMED = {"n": "\n", "t": "\t", "r": "\r", "_": " "}
_SPELLED = {"\\": "\\\\"} | {char: "\\" + letter for letter, char in _NAMED.items()}


def as_characters(text: str, byte_mode: bool) -> str:
    """In byte mode, the UTF-8 bytes of the text as the code points 0 to 255."""
    return text.encode("utf-8", "surrogateescape").decode("latin-1") if byte_mode else text


def as_bytes(characters: str, byte_mode: bool) -> bytes:
    return characters.encode("latin-1" if byte_mode else "utf-8", "replace")


def escaped_character(escape: str, span: Span, byte_mode: bool) -> str:
    """What one match of ESCAPE stands for. A backslash before any other character is that character, as in INR."""
    if len(escape) == 2:
        return as_characters(_NAMED.get(escape[1], escape[1]), byte_mode)
    code = int(escape[2:].strip("{}"), 16)
    if code > LAST_CODE_POINT or code in SURROGATES:
        raise span.error(f"`{escape}` is not a Unicode character")
    return chr(code) if escape[1] == "x" else as_characters(chr(code), byte_mode)


def unquote(quoted: str, span: Span, byte_mode: bool) -> str:
    """The characters of a string or a back-quoted name."""
    quote, inside = quoted[0], quoted[1:-1]
    if "\\" not in inside and quote not in inside:
        return as_characters(inside, byte_mode)
    pieces = re.split(f"({ESCAPE})", inside, flags=re.DOTALL)
    return "".join(
        escaped_character(piece, span, byte_mode)
        if number % 2
        else as_characters(piece.replace(2 * quote, quote), byte_mode)
        for number, piece in enumerate(pieces)
    )


def escape(characters: str, byte_mode: bool = False) -> str:
    """The characters with no blank or invisible one left among them, as INR prints a symbol."""
    return "".join(_SPELLED.get(char) or _visible(char, byte_mode) for char in characters)


def unescape(text: str, span: Span, byte_mode: bool) -> str:
    return re.sub(
        f"{ESCAPE}|[^\\\\]+",
        lambda match: (
            escaped_character(match[0], span, byte_mode) if match[0][0] == "\\" else as_characters(match[0], byte_mode)
        ),
        text,
    )


def _visible(char: str, byte_mode: bool) -> str:
    if char.isprintable() and (char.isascii() or not byte_mode):
        return char
    return f"\\x{ord(char):02x}" if ord(char) < 256 else f"\\u{{{ord(char):x}}}"
