// Stands in for libc's allocator, so that the kept text.wasm is small and holds only this project's code.
#include <stddef.h>

extern char __heap_base;
static size_t used, blocks;

void *malloc(size_t size) {
  size_t start = (size_t)&__heap_base + used;
  size_t pages = (start + size + 65535) / 65536, present = __builtin_wasm_memory_size(0);
  if (pages > present && __builtin_wasm_memory_grow(0, pages - present) == (size_t)-1) return NULL;
  used += (size + 15) & ~(size_t)15;
  blocks++;
  return (void *)start;
}

// Every block lives for one call, so the heap empties after each.
void free(void *block) {
  if (block && --blocks == 0) used = 0;
}
