/* The core's allocator. During dross_walk, memory comes from a pool that is freed at once, which
 * spares a malloc and a free for every node. At other times it is the C library's. */
#include <stdlib.h>
#include <string.h>

/* A block of rank R has room for SMALLEST << R bytes. */
enum { SMALLEST = 16, RANKS = 48, CHUNK_BYTES = 64 * 1024 };

/* It stands before each block and each chunk. */
typedef struct Header {
  struct Header *next;
  size_t rank;
} Header;

typedef struct {
  Header *chunks;
  Header *unused[RANKS];
  char *room;
  size_t room_bytes;
} Pool;

static _Thread_local Pool *pool_in_use;

static void *or_abort(void *memory, size_t bytes) {
  if (!memory && bytes > 0) abort();
  return memory;
}

static void *new_chunk(Pool *pool, size_t bytes) {
  Header *chunk = or_abort(malloc(sizeof(Header) + bytes), bytes);
  chunk->next = pool->chunks;
  pool->chunks = chunk;
  return chunk + 1;
}

static Header *new_block(Pool *pool, size_t bytes) {
  if (bytes > CHUNK_BYTES / 4) return new_chunk(pool, bytes);
  if (bytes > pool->room_bytes) {
    pool->room = new_chunk(pool, CHUNK_BYTES);
    pool->room_bytes = CHUNK_BYTES;
  }
  pool->room_bytes -= bytes;
  pool->room += bytes;
  return (Header *)(pool->room - bytes);
}

static void *pool_malloc(size_t bytes) {
  Pool *pool = pool_in_use;
  if (!pool) return or_abort(malloc(bytes), bytes);
  size_t rank = 0;
  while ((size_t)SMALLEST << rank < bytes) rank++;
  Header *block = pool->unused[rank];
  if (block) {
    pool->unused[rank] = block->next;
  } else {
    block = new_block(pool, sizeof(Header) + ((size_t)SMALLEST << rank));
    block->rank = rank;
  }
  return block + 1;
}

static void pool_free(void *memory) {
  Pool *pool = pool_in_use;
  if (!pool) {
    free(memory);
  } else if (memory) {
    Header *block = (Header *)memory - 1;
    block->next = pool->unused[block->rank];
    pool->unused[block->rank] = block;
  }
}

static void *pool_calloc(size_t count, size_t bytes) {
  return memset(pool_malloc(count * bytes), 0, count * bytes);
}

static void *pool_realloc(void *memory, size_t bytes) {
  if (!pool_in_use) return or_abort(realloc(memory, bytes), bytes);
  if (!memory) return pool_malloc(bytes);
  size_t room = (size_t)SMALLEST << ((Header *)memory - 1)->rank;
  if (bytes <= room) return memory;
  void *larger = memcpy(pool_malloc(bytes), memory, room);
  pool_free(memory);
  return larger;
}

static void pool_free_all(Pool *pool) {
  while (pool->chunks) {
    Header *chunk = pool->chunks;
    pool->chunks = chunk->next;
    free(chunk);
  }
}

#define ts_malloc pool_malloc
#define ts_calloc pool_calloc
#define ts_realloc pool_realloc
#define ts_free pool_free
