/* The contestant's side of protocol/src/lib.rs, for Bison's and Lemon's parsers. A parser includes
   it last, after defining `kinds`, its numbers for the tokens, and `parse`. The mode `accepts`
   prints a 1 or a 0 for each input instead. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static struct token *tokens;
static size_t *starts;
static size_t input_count;

static void fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(1);
}

static void load(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END)) fail("cannot read the file of tokens");
    size_t count = (size_t)ftell(file) / sizeof(unsigned short);
    rewind(file);
    tokens = calloc(count + 1, sizeof *tokens);
    starts = calloc(count + 1, sizeof *starts);
    if (!tokens || !starts) fail("out of memory");
    unsigned short kind;
    for (size_t at = 0; fread(&kind, sizeof kind, 1, file) == 1; at++) {
        tokens[at] = (struct token){kinds[kind], (unsigned)(at - starts[input_count])};
        if (kind == 0) starts[++input_count] = at + 1;
    }
    fclose(file);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static unsigned pass(void) {
    unsigned sum = 0, value;
    for (size_t input = 0; input < input_count; input++) {
        if (!parse(tokens + starts[input], &value)) fail("an input was rejected");
        sum = MIX(sum, value);
    }
    return sum;
}

int main(int argc, char **argv) {
    if (argc != 3) fail("usage: PROGRAM MODE FILE");
    load(argv[2]);
    unsigned value = 0, passes;
    if (strcmp(argv[1], "accepts") == 0) {
        for (size_t input = 0; input < input_count; input++)
            putchar(parse(tokens + starts[input], &value) ? '1' : '0');
        return 0;
    }
    while (scanf("%u", &passes) == 1) {
        double start = now();
        while (passes--) value = pass();
        printf("%.9f %u\n", now() - start, value);
        fflush(stdout);
    }
    return 0;
}
