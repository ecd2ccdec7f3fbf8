/* The tree-sitter core and one function over it, which parses and walks in a single call.
 * CursorWalk.java does the same through the prebuilt core, one call at a time. */
#include "lib.c"

/* The layout that RawTree.java reads. */
typedef struct {
  uint32_t symbol_and_field, start, end, after;
} Row;

/* Returns a header row {row count, has an error}, then the nodes in source order; NULL on failure. */
__attribute__((visibility("default"))) Row *dross_walk(const TSLanguage *language, const char *text,
                                                       uint32_t length) {
  TSParser *parser = ts_parser_new();
  TSTree *tree = ts_parser_set_language(parser, language)
                     ? ts_parser_parse_string(parser, NULL, text, length)
                     : NULL;
  ts_parser_delete(parser);
  if (!tree) return NULL;

  TSNode root = ts_tree_root_node(tree);
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  Array(Row) rows = array_new();
  Array(uint32_t) open = array_new();
  array_push(&rows, ((Row){0, ts_node_has_error(root), 0, 0}));
  bool more = ts_tree_cursor_goto_first_child(&cursor);
  while (more) {
    TSNode node = ts_tree_cursor_current_node(&cursor);
    uint32_t field = ts_tree_cursor_current_field_id(&cursor);
    Row row = {ts_node_symbol(node) | field << 16, ts_node_start_byte(node), ts_node_end_byte(node),
               rows.size};
    array_push(&rows, row);
    if (ts_tree_cursor_goto_first_child(&cursor)) {
      array_push(&open, rows.size - 1);
      continue;
    }
    more = ts_tree_cursor_goto_next_sibling(&cursor);
    while (!more && open.size > 0) {
      rows.contents[array_pop(&open)].after = rows.size - 1;
      ts_tree_cursor_goto_parent(&cursor);
      more = ts_tree_cursor_goto_next_sibling(&cursor);
    }
  }
  rows.contents[0].symbol_and_field = rows.size - 1;
  array_delete(&open);
  ts_tree_cursor_delete(&cursor);
  ts_tree_delete(tree);
  return rows.contents;
}

__attribute__((visibility("default"))) void dross_free(Row *rows) { ts_free(rows); }
