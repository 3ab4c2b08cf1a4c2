/* Runs the Ragel scanner named `job`, whose text is put before this one, over whole lines of standard input. */
#include <stdio.h>
#include <string.h>

#define WRITE(literal) (memcpy(next, literal, sizeof literal - 1), next += sizeof literal - 1)
#define ECHO(from) (memcpy(next, ts + (from), te - ts - (from)), next += te - ts - (from))

%% machine job; write data;

enum { BLOCK = 1 << 16, LONGEST_LINE = 1 << 20, GROWTH = 4 };
static char text[BLOCK + LONGEST_LINE], tagged[GROWTH * sizeof text];

static void scan(char *p, char *pe) {
    char *eof = pe, *ts, *te, *next = tagged;
    int cs, act;
    %% write init;
    %% write exec;
    fwrite(tagged, 1, next - tagged, stdout);
}

int main(void) {
    char *end = text;
    for (size_t got; end - text < LONGEST_LINE && (got = fread(end, 1, BLOCK, stdin));) {
        char *cut = (end += got);
        while (cut > end - got && cut[-1] != '\n') cut--;
        if (cut == end - got) continue;
        scan(text, cut);
        memmove(text, cut, end - cut);
        end -= cut - text;
    }
    return end != text;
}
