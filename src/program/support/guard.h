/* Knows which file HDF5 is working on. A damaged file can make that library crash or hang, and then
 * the program ends with one line that names the file. Crashes anywhere else take their course. */
#ifndef LACAS_SUPPORT_GUARD_H
#define LACAS_SUPPORT_GUARD_H

/* Holds until the end of the enclosing block, and may be nested. `path` must last as long. */
#define GUARD_READING(path)                                                                        \
    const char *const outer_guard __attribute__((cleanup(guard_leave), unused)) = guard_enter(path)

const char *guard_enter(const char *path);
void guard_leave(const char *const *outer);

/* Holds until a call with NULL. Writing never counts as hanging, however slow the disk is. */
void guard_writing(const char *path);

/* Ends the process if one read has lasted this long. Safe in a signal handler. */
void guard_end_if_stuck(int seconds);

#endif
