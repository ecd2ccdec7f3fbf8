/* Turns the shifts and reductions of one parse into rows. Only what has a row gets a node. */

/* Nodes name each other by index, and index 0 is none. */
typedef struct {
  TSSymbol symbol;
  TSFieldId field;
  bool is_extra;
  uint32_t start, end, first_child, next, size, row;
} Node;

/* A symbol on the stack, as a list of nodes: its own if it is visible, or else its children's.
 * An extra is a comment, which may stand anywhere and is no part of a production. */
typedef struct {
  uint32_t first, last, size, start, end;
  bool is_visible, is_extra;
} Part;

typedef struct {
  const TSLanguage *language;
  TSSymbol root;
  Array(Node) nodes;
  Array(Part) parts;
} Builder;

static inline void give_node(Builder *builder, Part *part, TSSymbol symbol) {
  uint32_t node = builder->nodes.size;
  array_push(&builder->nodes, ((Node){.symbol = symbol, .start = part->start, .end = part->end,
                                      .first_child = part->first, .size = ++part->size}));
  part->first = part->last = node;
  part->is_visible = true;
}

static inline void finish_part(Builder *builder, Part *part, TSSymbol symbol) {
  if (builder->language->symbol_metadata[symbol].visible && symbol != builder->root) {
    give_node(builder, part, symbol);
  }
  if (!part->is_extra) return;
  Node *nodes = builder->nodes.contents;
  for (uint32_t node = part->first; node; node = nodes[node].next) nodes[node].is_extra = true;
}

static inline void append_part(Builder *builder, Part *whole, const Part *part) {
  whole->end = part->end;
  if (!part->first) return;
  if (whole->first) {
    builder->nodes.contents[whole->last].next = part->first;
  } else {
    whole->first = part->first;
  }
  whole->last = part->last;
  whole->size += part->size;
}

/* Gives a child the other name and the field that its place in a production has. */
static void label_part(Builder *builder, Part *part, uint16_t production, uint32_t place) {
  TSSymbol alias = ts_language_alias_at(builder->language, production, place);
  if (alias && part->is_visible) {
    builder->nodes.contents[part->first].symbol = alias;
  } else if (alias) {
    give_node(builder, part, alias);
  }
  TSFieldId field = field_at(builder->language, production, place);
  Node *nodes = builder->nodes.contents;
  for (uint32_t node = field ? part->first : 0; node; node = nodes[node].next) {
    if (!nodes[node].field && !nodes[node].is_extra) nodes[node].field = field;
  }
}

static inline void build_token(Builder *builder, Token token, bool is_extra) {
  Part part = {.start = token.start, .end = token.end, .is_extra = is_extra};
  finish_part(builder, &part, token.symbol);
  array_push(&builder->parts, part);
}

/* Comments after the last child stay outside the new part. One without children lies `at`. */
static inline void build_reduction(Builder *builder, TSParseAction action, uint32_t at, bool is_extra) {
  Part *parts = builder->parts.contents;
  uint32_t count = action.reduce.child_count, to = builder->parts.size;
  while (count > 0 && parts[to - 1].is_extra) to--;
  uint32_t from = to;
  for (uint32_t missing = count; missing > 0;) missing -= !parts[--from].is_extra;

  Part whole = {.start = count ? parts[from].start : at, .end = at, .is_extra = is_extra};
  for (uint32_t child = from, place = 0; child < to; child++) {
    if (action.reduce.production_id && !parts[child].is_extra) {
      label_part(builder, &parts[child], action.reduce.production_id, place++);
    }
    append_part(builder, &whole, &parts[child]);
  }
  finish_part(builder, &whole, action.reduce.symbol);
  if (count == 0) {
    array_push(&builder->parts, whole);
    return;
  }
  parts[from++] = whole;
  while (to < builder->parts.size) parts[from++] = parts[to++];
  builder->parts.size = from;
}

static inline void number_children(Node *nodes, uint32_t first, uint32_t row) {
  for (uint32_t child = first; child; child = nodes[child].next) {
    nodes[child].row = row;
    row += nodes[child].size;
  }
}

/* A node is made after its children, so going backwards meets each parent first. */
static Row *built_rows(Builder *builder) {
  Part file = {0};
  for (uint32_t part = 0; part < builder->parts.size; part++) {
    append_part(builder, &file, &builder->parts.contents[part]);
  }
  Node *nodes = builder->nodes.contents;
  Row *rows = ts_malloc((file.size + 1) * sizeof(Row));
  rows[0] = (Row){file.size, false, 0, 0};
  number_children(nodes, file.first, 1);
  for (Node *node = nodes + builder->nodes.size - 1; node > nodes; node--) {
    uint32_t symbol = builder->language->public_symbol_map[node->symbol];
    rows[node->row] = (Row){symbol | (uint32_t)node->field << 16, node->start, node->end, node->row + node->size - 1};
    number_children(nodes, node->first_child, node->row + 1);
  }
  return rows;
}
