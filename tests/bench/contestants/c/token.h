/* What the actions and the harness share. */

struct token {
    int kind;
    unsigned value;
};

#define MIX(sum, value) ((sum) * 31u + (value))

/* As `seal` in the crate `protocol`. */
static inline unsigned seal(unsigned rule, unsigned sum) {
    switch (rule % 4) {
    case 0: return sum << 5 | sum >> 27;
    case 1: return __builtin_bswap32(sum);
    case 2: return sum ^ sum >> 7;
    default: return ~sum;
    }
}
