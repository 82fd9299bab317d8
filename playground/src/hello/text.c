#include <stdint.h>

typedef struct {
  uint32_t words;
  uint32_t hash;
} Stats;

/** Counts the words of a text, and hashes it. */
Stats measure(const char *text) {
  Stats stats = {0, 2166136261u};
  char before = ' ';
  for (; *text; before = *text++) {
    if (*text != ' ' && before == ' ') stats.words++;
    stats.hash ^= (uint8_t)*text;
    stats.hash *= 16777619u;
  }
  return stats;
}
