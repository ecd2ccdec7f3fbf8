/* A parser with one stack, over the grammar's own tables. The core keeps a graph of stacks so that
 * it can weigh several readings and mend errors, and pays for that at every token. This one gives
 * up on such text, and otherwise makes the same tree. */
#include "lexer.h"

#include "builder.h"

enum {
  MOST_STATES = 512,
  MOST_NESTED_TRIALS = 64,
  STEPS_FOR_A_FORK = 20000,
  STEPS_FOR_A_BYTE = 64,
  NO_TOKEN_FOLLOWS = (uint16_t)-1,
};

/* One reading of the text up to `at`. `memory_after` is the scanner's once `token` is taken. */
typedef struct {
  uint32_t at, depth;
  Memory memory, memory_after;
  Token token;
  bool has_token;
  TSStateId states[MOST_STATES];
} Reading;

typedef enum { GOING, ACCEPTED, STUCK } Outcome;

typedef struct {
  const Text *text;
  uint32_t horizon;
  int32_t steps_left;
} Trial;

static inline TSStateId state_of(const Reading *reading) { return reading->states[reading->depth - 1]; }

static inline const TSParseActionEntry *entry_of(const TSLanguage *language, TSStateId state, TSSymbol symbol) {
  return &language->parse_actions[language->parse_table[state * language->symbol_count + symbol]];
}

/* What the grammar allows next, and how many actions that is. The end of a comment has no token. */
static inline uint32_t next_actions(const Text *text, Reading *reading, const TSParseActionEntry **actions) {
  const TSLanguage *language = text->language;
  TSStateId state = state_of(reading);
  if (!reading->has_token && language->lex_modes[state].lex_state != NO_TOKEN_FOLLOWS) {
    reading->memory_after = reading->memory;
    if (!next_token(text, state, reading->at, &reading->memory_after, &reading->token)) return 0;
    reading->has_token = true;
  }
  const TSParseActionEntry *entry =
      entry_of(language, state, reading->has_token ? reading->token.symbol : ts_builtin_sym_end);
  if (entry->entry.count == 0 && reading->has_token && reading->token.is_keyword) {
    reading->token.symbol = language->keyword_capture_token;
    entry = entry_of(language, state, reading->token.symbol);
  }
  *actions = entry + 1;
  uint32_t count = entry->entry.count;
  /* A shift comes last. The core passes over one that only continues a repetition. */
  TSParseAction last = entry[count].action;
  return count > 1 && last.type == TSParseActionTypeShift && last.shift.repetition ? count - 1 : count;
}

/* A trial has no builder. */
static inline Outcome take(const Text *text, Reading *reading, TSParseAction action, Builder *builder) {
  const TSLanguage *language = text->language;
  if (action.type == TSParseActionTypeShift) {
    if (!action.shift.extra) reading->states[reading->depth++] = action.shift.state;
    if (builder) build_token(builder, reading->token, action.shift.extra);
    reading->at = reading->token.end;
    reading->memory = reading->memory_after;
    reading->has_token = false;
    return GOING;
  }
  if (action.type == TSParseActionTypeReduce) {
    reading->depth -= action.reduce.child_count;
    TSStateId state = state_of(reading);
    TSStateId next = language->parse_table[state * language->symbol_count + action.reduce.symbol];
    bool is_extra = !reading->has_token && next == state;
    if (!is_extra) reading->states[reading->depth++] = next;
    if (builder) build_reduction(builder, action, reading->at, is_extra);
    return GOING;
  }
  return action.type == TSParseActionTypeAccept ? ACCEPTED : STUCK;
}

/* As in the core, each way but the last reads its token again, in the state that it has come to. */
static Outcome take_way(const Text *text, Reading *reading, const TSParseActionEntry *actions, uint32_t count,
                        uint32_t way, Builder *builder) {
  Outcome outcome = take(text, reading, actions[way].action, builder);
  if (way < count - 1) reading->has_token = false;
  return outcome;
}

/* Whether one way out of a fork can be read up to the horizon. When a limit is reached the answer
 * is yes, and the trial has no steps left. */
static bool lasts(Trial *trial, const Reading *from, const TSParseActionEntry *actions, uint32_t count,
                  uint32_t way, uint32_t nesting) {
  Reading reading;
  memcpy(&reading, from, offsetof(Reading, states) + from->depth * sizeof(TSStateId));
  Outcome outcome = take_way(trial->text, &reading, actions, count, way, NULL);
  while (outcome == GOING && reading.at <= trial->horizon) {
    if (reading.depth == MOST_STATES || nesting == MOST_NESTED_TRIALS) trial->steps_left = 0;
    if (--trial->steps_left < 0) return true;
    count = next_actions(trial->text, &reading, &actions);
    if (count == 0) return false;
    for (way = 0; way < count - 1; way++) {
      if (lasts(trial, &reading, actions, count, way, nesting + 1)) return true;
    }
    outcome = take(trial->text, &reading, actions[way].action, NULL);
  }
  return outcome != STUCK;
}

/* Looks ever further ahead until one way is left. Returns `count` if none is, or if several stay. */
static uint32_t choose_way(const Text *text, const Reading *reading, const TSParseActionEntry *actions,
                           uint32_t count) {
  Trial trial = {text, reading->token.end, STEPS_FOR_A_FORK};
  for (uint32_t further = 8; trial.steps_left > 0; trial.horizon += further, further *= 2) {
    uint32_t lasting = 0, chosen = count;
    for (uint32_t way = 0; way < count; way++) {
      if (!lasts(&trial, reading, actions, count, way, 0)) continue;
      lasting++;
      chosen = way;
    }
    if (lasting < 2) return chosen;
    if (trial.horizon >= text->length) break;
  }
  return count;
}

static bool read_text(const Text *text, Builder *builder) {
  bool has_mark = text->length >= 3 && memcmp(text->bytes, "\xEF\xBB\xBF", 3) == 0;
  Reading reading = {.at = has_mark ? 3 : 0, .depth = 1, .states = {1}};
  /* The limit on steps ends a scanner that keeps finding empty tokens. */
  uint64_t steps_left = (text->length + 1ull) * STEPS_FOR_A_BYTE;
  Outcome outcome = GOING;
  while (outcome == GOING && reading.depth < MOST_STATES && steps_left-- > 0) {
    const TSParseActionEntry *actions;
    uint32_t count = next_actions(text, &reading, &actions);
    if (count == 1) {
      outcome = take(text, &reading, actions->action, builder);
      continue;
    }
    uint32_t way = count == 0 ? 0 : choose_way(text, &reading, actions, count);
    outcome = way == count ? STUCK : take_way(text, &reading, actions, count, way, builder);
  }
  return outcome == ACCEPTED;
}

/* The rows of a text with exactly one reading, or else NULL. The parse table must not be packed. */
static Row *parse_single(const TSLanguage *language, TSSymbol root, const char *bytes, uint32_t length) {
  Text text = {language, (const uint8_t *)bytes, length, language->external_scanner.create()};
  Builder builder = {language, root, array_new(), array_new()};
  array_reserve(&builder.nodes, length / 4 + 16);
  array_push(&builder.nodes, (Node){0});
  Row *rows = read_text(&text, &builder) ? built_rows(&builder) : NULL;
  array_delete(&builder.nodes);
  array_delete(&builder.parts);
  language->external_scanner.destroy(text.scanner);
  return rows;
}
