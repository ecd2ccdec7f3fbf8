/* The Rust grammar as it was generated, with lex functions that can also take a single Step. */
#include "tree_sitter/parser.h"

#include "step.h"

static bool stop_after_step(TSLexer *lexer, TSStateId next, bool skip) {
  Step *step = (Step *)lexer;
  step->moved = true;
  step->skipped = skip;
  step->next = next;
  return false;
}

/* The labels and variables are those that the generated code uses. */
#undef START_LEXER
#define START_LEXER()                                              \
  bool result = false, skip = false, eof = false;                  \
  int32_t lookahead = lexer->lookahead;                            \
  if (false) {                                                     \
  next_state:                                                      \
    if (!lexer->advance) return stop_after_step(lexer, state, skip); \
    lexer->advance(lexer, skip);                                   \
    lookahead = lexer->lookahead;                                  \
    skip = false;                                                  \
  }

#include <parser.c>
