/* The tree-sitter core and one function over it, which parses and walks in a single call.
 * CursorWalk.java does the same through jtreesitter, several calls a node. This file reads
 * the core's own structures, which is why the core's version is pinned. */
#include "pool.h"

#include "lib.c"

#include <pthread.h>

#include "rows.h"
#include "single.h"

/* A subtree whose children are being listed. */
typedef struct {
  Subtree tree;
  uint32_t child, structural, offset, row;
  TSFieldId field;
} Level;

static Row *list(const TSLanguage *language, Subtree root) {
  uint32_t count = ts_subtree_visible_descendant_count(root), size = 1;
  Row *rows = ts_malloc((count + 1) * sizeof(Row));
  Array(Level) open = array_new();
  array_push(&open, ((Level){root, 0, 0, 0, 0, 0}));
  while (open.size > 0) {
    Level *level = array_back(&open);
    if (level->child == ts_subtree_child_count(level->tree)) {
      rows[level->row].after = size - 1;
      open.size--;
      continue;
    }
    Subtree child = ts_subtree_children(level->tree)[level->child++];
    uint32_t offset = level->offset, row = 0;
    level->offset += ts_subtree_total_bytes(child);
    TSSymbol alias = 0;
    TSFieldId field = 0;
    if (!ts_subtree_extra(child)) {
      alias = ts_language_alias_at(language, level->tree.ptr->production_id, level->structural);
      field = field_at(language, level->tree.ptr->production_id, level->structural);
      if (!field) field = level->field;
      level->structural++;
    }
    if (alias || ts_subtree_visible(child)) {
      if (size > count) rows = ts_realloc(rows, ((count = 2 * size) + 1) * sizeof(Row));
      TSSymbol symbol = ts_language_public_symbol(language, alias ? alias : ts_subtree_symbol(child));
      row = size++;
      rows[row] = (Row){symbol | (uint32_t)field << 16, offset + ts_subtree_padding(child).bytes,
                        level->offset, row};
      field = 0;
    }
    if (ts_subtree_visible_child_count(child) > 0) {
      array_push(&open, ((Level){child, 0, 0, offset, row, field}));
    }
  }
  array_delete(&open);
  rows[0] = (Row){size - 1, ts_subtree_error_cost(root) > 0, 0, 0};
  return rows;
}

/* Most states of a grammar are packed, and searched at every step. This spreads them all out. */
static TSLanguage spread(const TSLanguage *packed) {
  size_t width = packed->symbol_count;
  uint16_t *table = or_abort(calloc(packed->state_count * width, sizeof *table), width);
  memcpy(table, packed->parse_table, packed->large_state_count * width * sizeof *table);
  for (size_t state = packed->large_state_count; state < packed->state_count; state++) {
    const uint16_t *data =
        packed->small_parse_table + packed->small_parse_table_map[state - packed->large_state_count];
    for (uint16_t groups = *data++; groups > 0; groups--) {
      uint16_t value = *data++;
      for (uint16_t symbols = *data++; symbols > 0; symbols--) table[state * width + *data++] = value;
    }
  }
  TSLanguage whole = *packed;
  whole.parse_table = table;
  whole.large_state_count = whole.state_count;
  return whole;
}

const TSLanguage *tree_sitter_rust(void);
static TSLanguage rust;
static TSSymbol rust_root;

static void load_rust(void) {
  rust = spread(tree_sitter_rust());
  rust_root = ts_language_symbol_for_name(&rust, "source_file", strlen("source_file"), true);
}

static Row *parse_with_core(const char *text, uint32_t length) {
  Pool pool = {0};
  pool_in_use = &pool;
  TSParser *parser = ts_parser_new();
  TSTree *tree = ts_parser_set_language(parser, &rust)
                     ? ts_parser_parse_string(parser, NULL, text, length)
                     : NULL;
  pool_in_use = NULL;
  Row *rows = tree ? list(&rust, tree->root) : NULL;
  pool_free_all(&pool);
  if (rows) rows[0].end = true;
  return rows;
}

/* Returns the rows of a text, or NULL on failure. */
__attribute__((visibility("default"))) Row *dross_walk(const char *text, uint32_t length) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, load_rust);
  Row *rows = parse_single(&rust, rust_root, text, length);
  return rows ? rows : parse_with_core(text, length);
}

__attribute__((visibility("default"))) void dross_free(Row *rows) { ts_free(rows); }
