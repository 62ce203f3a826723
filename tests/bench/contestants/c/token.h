/* What the actions and the harness share. */

struct token {
    int kind;
    unsigned value;
};

#define MIX(sum, value) ((sum) * 31u + (value))
