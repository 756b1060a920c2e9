#include "program/support/hash.h"

#include <string.h>

enum { LANES = 4, STRIDE = LANES * 16 };

static void absorb(uint64_t lanes[LANES], const unsigned char *bytes) {
    __extension__ typedef unsigned __int128 wide;
    for (int32_t i = 0; i < LANES; i++) {
        uint64_t words[2];
        memcpy(words, bytes + 16 * i, sizeof words);
        const wide product =
            (wide)(words[0] ^ lanes[i]) * (words[1] ^ UINT64_C(0xd6e8feb86659fd93));
        lanes[i] += (uint64_t)product ^ (uint64_t)(product >> 64);
    }
}

uint64_t hash_bytes(uint64_t hash, const void *data, size_t size) {
    const unsigned char *bytes = data;
    uint64_t lanes[LANES];
    for (int32_t i = 0; i < LANES; i++) {
        lanes[i] = hash_number(hash, (int64_t)size + i);
    }
    size_t done = 0;
    for (; done + STRIDE <= size; done += STRIDE) {
        absorb(lanes, bytes + done);
    }
    if (done < size) {
        unsigned char tail[STRIDE] = {0};
        memcpy(tail, bytes + done, size - done);
        absorb(lanes, tail);
    }
    for (int32_t i = 0; i < LANES; i++) {
        hash = hash_number(hash, (int64_t)lanes[i]);
    }
    return hash;
}
