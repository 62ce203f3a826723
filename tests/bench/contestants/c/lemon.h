/* Feeds Lemon's parser from an array. The parser is set up once, and used again. */

static int parse(const struct token *next, unsigned *result) {
    static yyParser parser;
    if (!parser.yytos) ParseInit(&parser);
    rejected = 0;
    do Parse(&parser, next->kind, next->value, result);
    while ((next++)->kind);
    return !rejected;
}
