/* Finds a function in a library that dlopen has loaded. */
#ifndef LACAS_SUPPORT_SYMBOL_H
#define LACAS_SUPPORT_SYMBOL_H

#include "program/support/failure.h"

#include <dlfcn.h>
#include <string.h>

/* `pointer` is the address of a pointer to a function. */
static inline bool symbol_find(void *handle, const char *name, void *pointer, failure *why) {
    void *address = dlsym(handle, name);
    /* ISO C has no cast from data to functions. */
    memcpy(pointer, (const void *)&address, sizeof address);
    return address != NULL || FAIL(why, "it lacks %s", name);
}

#endif
