/* The layout that RawTree.java reads: a header {row count, has an error, needed the core}, then the
 * nodes in source order. A hidden node has no row, and hands its field on to its children. */
typedef struct {
  uint32_t symbol_and_field, start, end, after;
} Row;

/* The field that a production gives to one of its children, or 0. */
static inline TSFieldId field_at(const TSLanguage *language, uint16_t production, uint32_t child) {
  const TSFieldMapEntry *entry, *end;
  ts_language_field_map(language, production, &entry, &end);
  for (; entry < end; entry++) {
    if (!entry->inherited && entry->child_index == child) return entry->field_id;
  }
  return 0;
}
