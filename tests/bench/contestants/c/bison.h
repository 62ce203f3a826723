/* Feeds Bison's parser from an array. */

static int yylex(YYSTYPE *value, const struct token **next) {
    const struct token *token = (*next)++;
    *value = token->value;
    return token->kind;
}

static void yyerror(const struct token **next, unsigned *result, const char *message) {}

static int parse(const struct token *next, unsigned *result) {
    return yyparse(&next, result) == 0;
}
