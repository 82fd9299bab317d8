#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  uint8_t red, green, blue;
} Colour;

/** Blurs RGBA pixels along their rows, in place. */
void blur(uint8_t *pixels, size_t len, int width, int radius) {
  size_t stride = (size_t)width * 4;
  uint8_t *row = malloc(stride);
  if (!row) return;
  for (size_t start = 0; start + stride <= len; start += stride) {
    memcpy(row, pixels + start, stride);
    for (int x = 0; x < width; x++) {
      int first = x < radius ? 0 : x - radius;
      int last = x + radius < width ? x + radius : width - 1;
      for (int channel = 0; channel < 4; channel++) {
        int sum = 0;
        for (int i = first; i <= last; i++) sum += row[i * 4 + channel];
        pixels[start + x * 4 + channel] = sum / (last - first + 1);
      }
    }
  }
  free(row);
}

/** The colour of one pixel. */
Colour colour_at(const uint8_t *pixels, size_t len, size_t index) {
  if (index >= len / 4) return (Colour){0, 0, 0};
  const uint8_t *pixel = pixels + index * 4;
  return (Colour){pixel[0], pixel[1], pixel[2]};
}
