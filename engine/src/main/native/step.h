/* What grammar.c and lexer.h share: a lexer that makes a generated lex function stop after one
 * character. It is known by having no advance function. */
typedef struct {
  TSLexer lexer;
  bool at_end, accepted, moved, skipped;
  TSStateId next;
} Step;
