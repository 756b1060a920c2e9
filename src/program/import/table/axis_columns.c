#include "program/import/table/axis_columns.h"

#include "solver/base/numbers.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* An x counts too from four on. Three may be R's names for an index, x and y. */
#define COORDINATE_STEMS "q j joint theta dim axis coord"

/* Each try looks through the whole line, which may be a very long row. */
enum { MOST_TRIES = 16 };

/* A name with `size` letters at `at` replaced. Empty if that is too long. */
static column_name replaced(const char *name, const char *at, size_t size, const char *other) {
    column_name made;
    const int length =
        snprintf(made.text, sizeof made.text, "%.*s%s%s", (int)(at - name), name, other, at + size);
    return (size_t)length < sizeof made.text ? made : (column_name){""};
}

static int32_t find_named(const csv_record *head, column_name name) {
    return name.text[0] != '\0' ? column_find(head, name, 0) : NO_COLUMN;
}

static int32_t find_sibling(const csv_record *head, column_name name, const char *word,
                            const char *other) {
    int32_t found = NO_COLUMN;
    for (const char *at = strstr(name.text, word); at != NULL && found == NO_COLUMN;
         at = strstr(at + 1, word)) {
        found = find_named(head, replaced(name.text, at, strlen(word), other));
    }
    return found;
}

static int32_t find_third(const csv_record *head, column_name second, bool takes_heights) {
    static const char *const seconds[] = {"y", "northing", "north", "latitude", "lat"};
    static const char *const thirds[] = {"z",    "alt", "altitude", "height", "elevation",
                                         "elev", "ele", "up",       "down",   "depth"};
    int32_t found = find_sibling(head, second, "y", "z");
    for (size_t i = 0;
         takes_heights && found == NO_COLUMN && i < COUNT_OF(thirds) * COUNT_OF(seconds); i++) {
        found = find_sibling(head, second, seconds[i % COUNT_OF(seconds)],
                             thirds[i / COUNT_OF(seconds)]);
    }
    return found;
}

static column_list extend_point(const csv_record *head, const int32_t *plane, bool takes_heights) {
    const column_name second = column_name_at(head, plane[1]);
    column_list own = {PLANE, {plane[0], plane[1]}};
    for (int32_t next = find_third(head, second, takes_heights);
         next != NO_COLUMN && own.count < LACAS_MAX_DIMENSIONS;) {
        own.at[own.count++] = next;
        char axis[16];
        (void)snprintf(axis, sizeof axis, "x%d", own.count + 1);
        next = find_sibling(head, second, "y", axis);
    }
    return own;
}

static void join(const column_list *points, int32_t count, int32_t dimensions, column_list *whole) {
    whole->count = count * dimensions;
    for (int32_t i = 0; i < whole->count; i++) {
        whole->at[i] = points[i / dimensions].at[i % dimensions];
    }
}

void axis_columns_extend(const csv_record *head, bool takes_heights, column_list *columns) {
    const int32_t count = columns->count / PLANE;
    const column_list points[] = {
        extend_point(head, columns->at, takes_heights),
        extend_point(head, columns->at + columns->count - PLANE, takes_heights)};
    join(points, count, min_int32(points[0].count, points[1].count), columns);
}

/* Where a name has its only digit, if that is a 0 or a 1 after a letter. */
static const char *find_first_number(const char *name) {
    const char *digit = strpbrk(name, "0123456789");
    return digit != NULL && isalpha((unsigned char)name[0]) && *digit <= '1' &&
                   strpbrk(digit + 1, "0123456789") == NULL
               ? digit
               : NULL;
}

/* The columns that have this name but for its number, from 0 or else from 1. */
static column_list list_run(const csv_record *head, column_name name) {
    const char *digit = find_first_number(name.text);
    column_list run = {0};
    for (int32_t number = 0; digit != NULL && run.count < MOST_VALUES; number++) {
        char text[16];
        (void)snprintf(text, sizeof text, "%d", number);
        const int32_t column = find_named(head, replaced(name.text, digit, 1, text));
        if (column != NO_COLUMN) {
            run.at[run.count++] = column;
        } else if (number > 0) {
            break;
        }
    }
    return run;
}

static bool names_coordinates(column_name name, int32_t count) {
    name.text[strcspn(name.text, "0123456789")] = '\0';
    return word_is_among(name.text, COORDINATE_STEMS) ||
           (count > SPACE && strcmp(name.text, "x") == 0);
}

/* The higher, the surer: 0 for a name that begins no run of the right length. */
static int32_t try_run(const csv_record *head, column_name name, const char *const ends[2],
                       csv_space space, column_list *found) {
    column_list points[2] = {list_run(head, name)};
    const int32_t count = points[0].count;
    if (ends != NULL) {
        points[1] = list_run(
            head, replaced(name.text, strstr(name.text, ends[0]), strlen(ends[0]), ends[1]));
    }
    if (count < PLANE || (space.basis != SPACE_OPEN && count != space.dimensions) ||
        (ends != NULL && (points[1].count != count || count > LACAS_MAX_DIMENSIONS))) {
        return 0;
    }
    join(points, ends != NULL ? 2 : 1, count, found);
    return ends != NULL || names_coordinates(name, count) ? 2 : space.dimensions > PLANE;
}

bool axis_columns_numbered(const csv_record *head, const char *const ends[2], csv_space space,
                           column_list *found) {
    int32_t best = 0;
    bool is_tied = false;
    for (int32_t i = 0, tries = 0; i < head->filled && tries < MOST_TRIES; i++) {
        const column_name name = column_name_at(head, i);
        if (find_first_number(name.text) == NULL ||
            (ends != NULL && strstr(name.text, ends[0]) == NULL)) {
            continue;
        }
        column_list run = {0};
        const int32_t rank = try_run(head, name, ends, space, &run);
        tries++;
        if (rank > best) {
            best = rank;
            *found = run;
            is_tied = false;
        }
        is_tied |= rank > 0 && rank == best && run.at[0] != found->at[0];
    }
    return best > 0 && !is_tied;
}
