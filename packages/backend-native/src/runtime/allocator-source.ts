import { DTYPES, LIMITS, STORAGE } from "@ein/core";

const ELEMENT_BYTES = DTYPES.map((dtype) => STORAGE[dtype].BYTES_PER_ELEMENT);

/**
 * The allocator. Buffers are aligned to 64 bytes. Large ones are mapped, and kept for reuse when
 * they are freed, since touching a fresh page costs more than most loops spend on it.
 */
export const ALLOCATOR_SOURCE = `
enum { LINE = 64, PAGE = 4096, LARGE = 64 << 10, HUGE_PAGE = 2 << 20, MAX_IDLE = 32 };
static const size_t KEPT_BYTES = 128 << 20;
static const size_t ELEMENT_BYTES[] = { ${ELEMENT_BYTES.join(", ")} };

typedef struct Block { struct Block *next; size_t size; void *data; } Block;

/* The most recently freed first. Node's worker threads share them. */
static Block *idle;
static pthread_mutex_t idle_lock = PTHREAD_MUTEX_INITIALIZER;

static void prefer_huge_pages(void *start, size_t size) {
#ifdef MADV_HUGEPAGE
  size_t skipped = -(size_t)start % PAGE;
  if (size >= 2 * HUGE_PAGE) madvise((u8 *)start + skipped, size - skipped, MADV_HUGEPAGE);
#endif
}

/* Unmaps the idle blocks past a number of bytes. */
static void trim(size_t bytes) {
  if (!__atomic_load_n(&idle, __ATOMIC_RELAXED)) return;
  pthread_mutex_lock(&idle_lock);
  int count = 0;
  for (Block **link = &idle, *block; (block = *link);) {
    if (block->size <= bytes && count++ < MAX_IDLE) {
      bytes -= block->size;
      link = &block->next;
    } else {
      *link = block->next;
      munmap(block, block->size);
    }
  }
  pthread_mutex_unlock(&idle_lock);
}

static Block *take_idle(size_t size) {
  pthread_mutex_lock(&idle_lock);
  Block **link = &idle;
  while (*link && ((*link)->size < size || (*link)->size > size + size / 4)) link = &(*link)->next;
  Block *block = *link;
  if (block) *link = block->next;
  pthread_mutex_unlock(&idle_lock);
  return block;
}

static Block *map_block(size_t size) {
  static u32 colour;
  trim(KEPT_BYTES);
  Block *block = mmap(0, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) return 0;
  prefer_huge_pages(block, size);
  block->size = size;
  /* Buffers that start at the same place in a page compete for the same sets of the cache. */
  block->data = (u8 *)block + LINE * (1 + __atomic_fetch_add(&colour, 17, __ATOMIC_RELAXED) % 63);
  return block;
}

static Block *take_block(size_t bytes, int zeroed) {
  Block *block;
  if (bytes + LINE < LARGE) {
    if (!(block = malloc(sizeof(Block) + LINE + bytes))) return 0;
    block->size = bytes + LINE;
    block->data = (void *)(((size_t)(block + 1) + LINE - 1) / LINE * LINE);
  } else if (!(block = take_idle(bytes + PAGE))) {
    return map_block(bytes + PAGE);
  }
  if (zeroed) memset(block->data, 0, bytes);
  return block;
}

static void give_back(Call *call, Block *block) {
  call->budget += block->size;
  if (block->size < LARGE) {
    free(block);
    return;
  }
  pthread_mutex_lock(&idle_lock);
  block->next = idle;
  idle = block;
  pthread_mutex_unlock(&idle_lock);
}

void *ein_allocate(Call *call, f64 length, i32 dtype, i32 zeroed, i32 as_result) {
  f64 bytes = length * ELEMENT_BYTES[dtype];
  call->refused = length;
  if (length > ${LIMITS.elements} || bytes > call->budget) return 0;
  if (as_result && bytes >= LARGE) {
    void *data = call->make_result(dtype, length, zeroed);
    if (data) prefer_huge_pages(data, bytes);
    call->budget -= bytes;
    return data;
  }
  Block *block = take_block(bytes, zeroed);
  if (!block) return 0;
  call->budget -= block->size;
  block->next = call->blocks;
  call->blocks = block;
  return block->data;
}

/* A typed array from make_result is not in the list, and is left to the garbage collector. */
static void release(Call *call, void *data) {
  for (Block **link = &call->blocks, *block; (block = *link); link = &block->next) {
    if (block->data != data) continue;
    *link = block->next;
    give_back(call, block);
    return;
  }
}

void ein_finish(Call *call) {
  for (Block *block; (block = call->blocks);) {
    call->blocks = block->next;
    give_back(call, block);
  }
  trim(KEPT_BYTES);
}
`;
