/* One Python process that runs the modules of server/, and the requests that it takes.
 *
 * Numbers are native int64. A blob is its size and its bytes. A request is its kind and two
 * numbers, and then the rest. An answer begins with the byte 0, or for CONNECT with 0 or 1.
 * Anything else is the last words of a failure: the byte 2, a line and a traceback, or what
 * Python's faulthandler writes in a crash.
 *
 *     kind          numbers            rest                          answer
 *     CHECK
 *     OPEN_RUN      files              argument, files               one?, many?, symmetric?,
 *                                                                    files, versions, files
 *     OPEN_WORLD    index, dimensions  grid?, height, width, arrays
 *     CONNECT       from, to
 *     CONNECT_MANY  count              from[count], to[count]        a byte for each
 *     CLOSE
 *
 * A file is two blobs: its path and its content. */
#ifndef LACAS_SCRIPT_EXCHANGE_H
#define LACAS_SCRIPT_EXCHANGE_H

#include "lacas_plugin.h"
#include "program/script/child.h"

/* What a process says once it has imported the script. Zero-initialise it. */
typedef struct script_description {
    bool takes_one, takes_many, is_symmetric;
    uint64_t identity;
    buffer versions; /* of Python and numpy, as text */
    buffer modules;  /* as script_identity_on_disk takes them */
    buffer files;    /* as they came, for further processes to run the same code */
    int64_t file_count;
} script_description;

/* Zero-initialise it. After a failure, call only exchange_end. */
typedef struct exchange {
    child process;
    buffer last_words;
    failure own_failure; /* if the fault is not the process's */
} exchange;

/* `processes` is how many will share the cores. */
bool exchange_start(exchange *self, const char *python, const char *script, int64_t processes,
                    const atomic_bool *run_has_failed);

/* Compiles the script, and runs none of it. */
bool exchange_check(exchange *self);

/* `first` is the description from the run's first process, or empty. */
bool exchange_open_run(exchange *self, const char *argument, const script_description *first,
                       script_description *found);

bool exchange_open_world(exchange *self, const lacas_plugin_world *world);
bool exchange_connect(exchange *self, int64_t from, int64_t to, uint8_t *allowed);
bool exchange_connect_many(exchange *self, const int64_t *from, const int64_t *to, int64_t count,
                           uint8_t *allowed);
bool exchange_close(exchange *self);

/* Ends the process. After a failure, `cause` is one line on it, and `traceback` may get more. */
void exchange_end(exchange *self, failure *cause, buffer *traceback);

void script_description_free(script_description *description);

#endif
