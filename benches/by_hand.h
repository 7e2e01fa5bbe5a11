/* What vendors write by hand, as the baseline. Each returns 0 for success. */
#ifndef BY_HAND_H
#define BY_HAND_H

#include <iconv.h>
#include <stdint.h>

int32_t validate_by_hand(const char *s, size_t len, uint32_t flags);

typedef struct {
    char field[9][112];
} fields_by_hand;

/* `converter` is an open descriptor from UTF-16LE to UTF-8. */
int32_t parse_by_hand(iconv_t converter, const uint8_t *text, fields_by_hand *out);

#endif
