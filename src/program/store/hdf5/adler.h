/* Adler-32, the checksum of zlib streams, several times quicker than zlib has it. It begins at 1.
 */
#ifndef LACAS_STORE_HDF5_ADLER_H
#define LACAS_STORE_HDF5_ADLER_H

#include <stdint.h>

uint32_t adler_add(uint32_t checksum, const uint8_t *bytes, uint32_t size);

/* The same for `size` bytes of one value. */
uint32_t adler_add_run(uint32_t checksum, uint8_t value, uint32_t size);

#endif
