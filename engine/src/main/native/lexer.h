/* Finds the tokens that the core would. It asks the grammar's lex functions once what each state
 * does with each ASCII character, and from then on looks that up. */
#include <stdatomic.h>

#include "step.h"

enum { TABLED_STATES = 512, ASCII = 128, END_OF_TEXT = -2, MEMORY_BYTES = 7 };

typedef struct {
  const TSLanguage *language;
  const uint8_t *bytes;
  uint32_t length;
  void *scanner;
} Text;

typedef struct {
  TSSymbol symbol;
  bool is_keyword;
  uint32_t start, end;
} Token;

/* What the grammar's own scanner remembers from one token to the next. */
typedef struct {
  uint8_t size;
  char bytes[MEMORY_BYTES];
} Memory;

/* What a lex state does with a character. It is all zero until it is known. */
typedef union {
  struct {
    uint32_t next : 16, symbol : 12, known : 1, accepted : 1, moved : 1, skipped : 1;
  };
  uint32_t bits;
} Move;

typedef bool LexFunction(TSLexer *, TSStateId);

/* Threads that fill one entry at the same time write the same value. */
typedef _Atomic uint32_t MoveTable[TABLED_STATES][ASCII];
static MoveTable token_moves, keyword_moves;

static inline int32_t character_at(const Text *text, uint32_t at, uint32_t *size) {
  *size = 1;
  if (at >= text->length) return END_OF_TEXT;
  if (text->bytes[at] < ASCII) return text->bytes[at];
  int32_t character;
  uint32_t decoded = ts_decode_utf8(text->bytes + at, text->length - at, &character);
  if (character != TS_DECODE_ERROR) *size = decoded;
  return character;
}

static void step_accepts(TSLexer *lexer) { ((Step *)lexer)->accepted = true; }

static bool step_is_at_end(const TSLexer *lexer) { return ((const Step *)lexer)->at_end; }

static Move ask_for_move(LexFunction *lex, TSStateId state, int32_t character) {
  bool at_end = character == END_OF_TEXT;
  Step step = {
      .lexer = {.lookahead = at_end ? 0 : character, .mark_end = step_accepts, .eof = step_is_at_end},
      .at_end = at_end};
  lex(&step.lexer, state);
  return (Move){{step.next, step.lexer.result_symbol, true, step.accepted, step.moved, step.skipped}};
}

static inline Move move_of(LexFunction *lex, MoveTable table, TSStateId state, int32_t character) {
  if ((uint32_t)character >= ASCII || state >= TABLED_STATES) return ask_for_move(lex, state, character);
  Move move = {.bits = atomic_load_explicit(&table[state][character], memory_order_relaxed)};
  if (!move.known) {
    move = ask_for_move(lex, state, character);
    atomic_store_explicit(&table[state][character], move.bits, memory_order_relaxed);
  }
  return move;
}

/* The longest token from `at` on. */
static inline bool match(const Text *text, LexFunction *lex, MoveTable table, TSStateId state, uint32_t at,
                         Token *token) {
  Token found = {.start = at};
  bool any = false;
  for (;;) {
    uint32_t size;
    Move move = move_of(lex, table, state, character_at(text, at, &size));
    if (move.accepted) {
      any = true;
      found.symbol = move.symbol;
      found.end = at;
    }
    if (!move.moved) break;
    if (at < text->length) at += size;
    if (move.skipped) found.start = at;
    state = move.next;
  }
  if (found.start > found.end) found.start = found.end;
  *token = found;
  return any;
}

/* The text as the grammar's own scanner sees it, which finds strings, floats and comments. */
typedef struct {
  TSLexer lexer;
  const Text *text;
  uint32_t at, size, start, end;
  bool marked;
} Reader;

static inline void reader_look(Reader *reader) {
  int32_t character = character_at(reader->text, reader->at, &reader->size);
  reader->lexer.lookahead = character == END_OF_TEXT ? 0 : character;
}

static bool reader_is_at_end(const TSLexer *lexer) {
  const Reader *reader = (const Reader *)lexer;
  return reader->at >= reader->text->length;
}

static void reader_advance(TSLexer *lexer, bool skip) {
  Reader *reader = (Reader *)lexer;
  if (reader_is_at_end(lexer)) return;
  reader->at += reader->size;
  if (skip) reader->start = reader->at;
  reader_look(reader);
}

static void reader_mark_end(TSLexer *lexer) {
  Reader *reader = (Reader *)lexer;
  reader->end = reader->at;
  reader->marked = true;
}

static bool scan(const Text *text, uint16_t scanner_state, uint32_t at, Memory *memory, Token *token) {
  const TSLanguage *language = text->language;
  Reader reader = {.lexer = {.advance = reader_advance, .mark_end = reader_mark_end, .eof = reader_is_at_end},
                   .text = text, .at = at, .start = at};
  reader_look(&reader);
  language->external_scanner.deserialize(text->scanner, memory->bytes, memory->size);
  const bool *wanted = ts_language_enabled_external_tokens(language, scanner_state);
  if (!language->external_scanner.scan(text->scanner, &reader.lexer, wanted)) return false;
  char saved[TREE_SITTER_SERIALIZATION_BUFFER_SIZE];
  unsigned size = language->external_scanner.serialize(text->scanner, saved);
  memory->size = size < MEMORY_BYTES ? size : MEMORY_BYTES; /* Rust's scanner saves one byte. */
  memcpy(memory->bytes, saved, memory->size);
  uint32_t end = reader.marked ? reader.end : reader.at;
  *token = (Token){.symbol = language->external_scanner.symbol_map[reader.lexer.result_symbol],
                   .start = reader.start < end ? reader.start : end, .end = end};
  return true;
}

/* The next token that a parse state can take. A word is a keyword only where one is expected. */
static bool next_token(const Text *text, TSStateId state, uint32_t at, Memory *memory, Token *token) {
  const TSLanguage *language = text->language;
  TSLexerMode mode = language->lex_modes[state];
  if (mode.external_lex_state && scan(text, mode.external_lex_state, at, memory, token)) return true;
  if (!match(text, language->lex_fn, token_moves, mode.lex_state, at, token)) return false;
  Token keyword;
  if (token->symbol == language->keyword_capture_token &&
      match(text, language->keyword_lex_fn, keyword_moves, 0, token->start, &keyword) &&
      keyword.end == token->end && ts_language_has_actions(language, state, keyword.symbol)) {
    token->symbol = keyword.symbol;
    token->is_keyword = true;
  }
  return true;
}
