/* The attributes that say how results were made, and whether two runs are the same. */
#ifndef LACAS_BATCH_PROVENANCE_H
#define LACAS_BATCH_PROVENANCE_H

#include "program/batch/plugin.h"
#include "program/batch/settings.h"
#include "program/batch/source.h"

enum { ATTRIBUTE_NAME_SIZE = 48 };

/* The attribute that records an option. */
const char *provenance_name(const option *row, char name[ATTRIBUTE_NAME_SIZE]);

/* An option's value in a run. One from before the option existed has the default; "" is none. */
const char *provenance_value(const attributes *run, const option *row,
                             char scratch[OPTION_TEXT_SIZE]);

bool provenance_differs(const attributes *first, const attributes *second, const option *row);

/* `loaded` is the settings' plug-in, or NULL if this is only for comparing. */
bool provenance_describe(attributes *run, const solve_settings *settings, const source *input,
                         const plugin *loaded, failure *why);

/* Fails, naming each difference, unless results stored in `path` belong to the wanted run. */
bool provenance_compare(const attributes *stored, const attributes *wanted, bool any_shard,
                        const char *path, failure *why);

/* Keeps the larger of two numbers, where `part` has one. False when out of memory. */
bool provenance_merge_larger(attributes *merged, const attributes *part, const char *name);

/* Whether two runs surely read the very same file. */
bool provenance_same_stamp(const attributes *first, const attributes *second);

/* The settings that repeat a stored run. Its plug-in is left out: a file does not get to choose the
 * code that runs. Texts are borrowed from `run`. */
bool provenance_settings(const attributes *run, const char *path, solve_settings *settings,
                         failure *why);

/* Fails unless the request is for the plug-in that the run used, or for none if it used none. */
bool provenance_load_plugin(plugin *oracle, const attributes *run, const char *path,
                            const plugin_request *request, int32_t dimensions, failure *why);

#endif
