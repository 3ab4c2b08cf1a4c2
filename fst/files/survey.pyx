# cython: language_level=3, boundscheck=False, wraparound=False
"""One pass over a chunk that says whether it needs any cleaning, and counts its lines.

ASCII is taken a block at a time, in a loop that compilers vectorise. Whether another character can take part in
composition is asked of `unicodedata` when it is first met, and remembered.
"""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memchr, memcpy

cdef enum:
    BLOCK = 128
    FIRST_ACCENT = 0x300
    UNKNOWN = 0
    STABLE = 1
    UNSTABLE = 2
    FOUND_NOT_ASCII = 1
    FOUND_NOT_UTF8 = 2
    FOUND_CARRIAGE_RETURN = 4
    FOUND_MAY_COMPOSE = 8

NOT_ASCII = FOUND_NOT_ASCII
NOT_UTF8 = FOUND_NOT_UTF8
CARRIAGE_RETURN = FOUND_CARRIAGE_RETURN
MAY_COMPOSE = FOUND_MAY_COMPOSE

cdef uint8_t stability[0x110000]


def survey(bytes chunk not None):
    """The flags that apply to the chunk, and its number of line feeds."""
    cdef const uint8_t* at = <const uint8_t*> PyBytes_AS_STRING(chunk)
    cdef const uint8_t* end = at + len(chunk)
    cdef const uint8_t* stop
    cdef Py_ssize_t lines = 0
    cdef int found = 0, length, i
    cdef uint8_t any_bits, feeds
    cdef uint32_t code = 0
    with nogil:
        if memchr(at, 13, end - at):
            found |= FOUND_CARRIAGE_RETURN
        while at < end:
            stop = end
            if end - at >= BLOCK:
                any_bits = feeds = 0
                for i in range(BLOCK):
                    any_bits |= at[i]
                    feeds += at[i] == 10
                lines += feeds
                stop = at + BLOCK
                if any_bits < 0x80:
                    at = stop
                    continue
            else:
                for i in range(end - at):
                    lines += at[i] == 10
            while at < stop:
                if stop - at >= 8 and eight_are_ascii(at):
                    at += 8
                    continue
                while at < stop and at[0] < 0x80:
                    at += 1
                while at < stop and at[0] >= 0x80:
                    length = decode(at, end, &code)
                    found |= FOUND_NOT_ASCII if length else FOUND_NOT_ASCII | FOUND_NOT_UTF8
                    if length and not is_stable(code):
                        found |= FOUND_MAY_COMPOSE
                    at += length if length else 1
    return found, lines


def starts_afresh(bytes data not None):
    """Whether the data opens with a whole character that never joins with the one before it."""
    cdef const uint8_t* at = <const uint8_t*> PyBytes_AS_STRING(data)
    cdef uint32_t code = 0
    if not data:
        return False
    return at[0] < 0x80 or (decode(at, at + len(data), &code) > 0 and is_stable(code))


def unify_line_ends(bytes chunk not None):
    """The chunk with LF for each CR LF and each lone CR."""
    cdef bytes result = PyBytes_FromStringAndSize(NULL, len(chunk))
    cdef const char* at = PyBytes_AS_STRING(chunk)
    cdef const char* end = at + len(chunk)
    cdef const char* stop
    cdef char* out = PyBytes_AS_STRING(result)
    while at < end:
        stop = <const char*> memchr(at, 13, end - at)
        if stop == NULL:
            stop = end
        memcpy(out, at, stop - at)
        out += stop - at
        if stop == end:
            break
        at = stop + 1
        if at == end or at[0] != 10:
            out[0] = 10
            out += 1
    return result[: out - PyBytes_AS_STRING(result)]


cdef inline bint eight_are_ascii(const uint8_t* at) noexcept nogil:
    cdef unsigned long long word = 0
    memcpy(&word, at, 8)
    return not word & 0x8080808080808080ULL


cdef inline int decode(const uint8_t* at, const uint8_t* end, uint32_t* code) noexcept nogil:
    """The length of the sequence that starts with a byte beyond ASCII, or 0 if it is not valid UTF-8."""
    cdef uint32_t lead = at[0]
    if lead < 0xC2 or end - at < 2 or at[1] & 0xC0 != 0x80:
        return 0
    if lead < 0xE0:
        code[0] = (lead & 0x1F) << 6 | at[1] & 0x3F
        return 2
    if end - at < 3 or at[2] & 0xC0 != 0x80:
        return 0
    if lead < 0xF0:
        code[0] = (lead & 0x0F) << 12 | (at[1] & 0x3F) << 6 | at[2] & 0x3F
        return 3 if code[0] >= 0x800 and not 0xD800 <= code[0] < 0xE000 else 0
    if lead > 0xF4 or end - at < 4 or at[3] & 0xC0 != 0x80:
        return 0
    code[0] = (lead & 0x07) << 18 | (at[1] & 0x3F) << 12 | (at[2] & 0x3F) << 6 | at[3] & 0x3F
    return 4 if 0x10000 <= code[0] < 0x110000 else 0


cdef inline bint is_stable(uint32_t code) except -1 nogil:
    if code < FIRST_ACCENT:
        return True
    if stability[code] == UNKNOWN:
        with gil:
            stability[code] = UNSTABLE if may_compose(code) else STABLE
    return stability[code] == STABLE


cdef bint may_compose(uint32_t code) except -1:
    from unicodedata import category, is_normalized

    character = chr(code)
    # Besides marks, the vowels and finals of Hangul and the vowels of Kirat Rai join the letter before them.
    joins = category(character).startswith("M") or 0x1160 <= code < 0x1200 or 0x16D67 <= code < 0x16D6B
    return joins or not is_normalized("NFC", character)
