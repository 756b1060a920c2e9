#include "program/import/point_ids.h"

#include "program/support/notes.h"

#include <inttypes.h>
#include <string.h>

/* How one column's ids would serve the queries. */
typedef struct trial {
    int64_t found;
    bool differs; /* from the locations that the queries were given */
} trial;

static text_role role_of(const csv_table *points, int32_t kept) {
    return points->layout.kept[kept].role;
}

static const char *title_of(const csv_table *points, int32_t kept) {
    return points->layout.kept[kept].title;
}

bool point_ids_index(csv_table *points, failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && i < points->layout.kept_count; i++) {
        ok = text_list_index(&points->kept[i]) || FAIL_MEMORY(why);
    }
    return ok;
}

/* A column such as zone_id, in which most values recur, sorts the points and does not name them. */
static bool may_be_ids(const csv_table *points, int32_t kept) {
    const text_list *ids = &points->kept[kept];
    switch (role_of(points, kept)) {
    case ROLE_ID_LIKE:
    case ROLE_NAME:
        return ids->repeats < ids->distinct;
    case ROLE_UNKNOWN:
        return ids->repeats == 0;
    default:
        return ids->distinct > 0;
    }
}

static int64_t find_end(const text_list *ids, const query_ends *ends, int64_t end) {
    return text_list_find(ids, text_list_at(ends->texts, end), ends->numbers[end]);
}

/* `locations` may be NULL. */
static trial try_ids(const text_list *ids, const query_ends *ends, const int64_t *locations) {
    trial result = {0};
    for (int64_t i = 0; i < text_list_count(ends->texts); i++) {
        const int64_t location = find_end(ids, ends, i);
        result.found += location != NO_TEXT;
        result.differs |= location != NO_TEXT && locations != NULL && location != locations[i];
    }
    return result;
}

/* Puts the place of an end before the message. */
static bool fail_at_end(const query_ends *ends, int64_t end, failure *why) {
    const csv_table *table = ends->table;
    return table == NULL
               ? FAIL(why, "--%s: %s", end == 0 ? "start" : "goal", why->message)
               : FAIL_AT(why, table->path, csv_table_line(table, end / table->layout.width),
                         "column %d: %s", table->layout.columns.at[end % table->layout.width] + 1,
                         why->message);
}

/* Notes each column that has most of the ends, and would lead to other locations. */
static bool note_passed_over(const csv_table *points, const query_ends *ends, int32_t used,
                             const int64_t *locations, problem *made, failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && i < points->layout.kept_count; i++) {
        const bool was_checked =
            used == NO_IDS && points->layout.kept[i].column == points->layout.id_column;
        if (i == used || was_checked || role_of(points, i) == ROLE_ROW_INDEX ||
            !may_be_ids(points, i)) {
            continue;
        }
        const trial other = try_ids(&points->kept[i], ends, locations);
        ok = !other.differs || 2 * other.found <= text_list_count(ends->texts) ||
             notes_add(&made->notes, why,
                       "%s: the queries are read by %s, and not by %s, which would give other "
                       "points; to use that, give --id-column %d",
                       points->path, used == NO_IDS ? "position" : title_of(points, used),
                       title_of(points, i), points->layout.kept[i].column + 1);
    }
    return ok;
}

/* Numbers in queries may mean positions or the points' own ids. A 0 shows that ids from 1 are not
 * meant. */
static bool check_meaning(const csv_table *points, const query_ends *ends, failure *why) {
    bool has_zero = false;
    for (int64_t i = 0; i < text_list_count(ends->texts); i++) {
        has_zero |= ends->numbers[i] == 0;
    }
    return !points->has_numeric_id || points->ids_count_from[0] ||
           (has_zero && points->ids_count_from[1]) ||
           FAIL(why,
                "%s has ids in column %d that do not count from 0; use --by-id or --id-column if "
                "the queries refer to ids, or --index-base 0 or 1 if they count rows",
                points->path, points->layout.id_column + 1);
}

static bool not_a_position(const csv_table *points, const query_ends *ends, int64_t end,
                           double first, failure *why) {
    const double number = ends->numbers[end];
    failure_set(why, "%.17g is not an index from %g to %.17g%s", number, first,
                first + (double)points->rows - 1,
                first == 0 && number == (double)points->rows
                    ? "; if indices count from 1, use --index-base 1"
                    : "");
    for (int32_t i = 0; i < points->layout.kept_count; i++) {
        if (may_be_ids(points, i) && find_end(&points->kept[i], ends, end) >= 0) {
            failure_set(why, "%s; if it is an id in %s, use --id-column %d", why->message,
                        title_of(points, i), points->layout.kept[i].column + 1);
            break;
        }
    }
    return fail_at_end(ends, end, why);
}

bool point_ids_add_queries_by_position(const csv_table *points, const query_ends *ends,
                                       index_base base, problem *made, failure *why) {
    const int64_t count = text_list_count(ends->texts);
    const double first = base == INDEX_BASE_ONE;
    int64_t *locations = buffer_extend(&made->queries, count, sizeof *locations);
    if (locations == NULL) {
        return FAIL_MEMORY(why);
    }
    if (base == INDEX_BASE_AUTO && !check_meaning(points, ends, why)) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        const double position = ends->numbers[i] - first;
        if (position < 0 || position >= (double)points->rows || position != floor(position)) {
            return not_a_position(points, ends, i, first, why);
        }
        locations[i] = (int64_t)position;
    }
    return (points->gap_line == 0 ||
            notes_add(&made->notes, why,
                      "%s:%" PRId64
                      ": the empty row before this line is skipped, and indices do not count it",
                      points->path, points->gap_line)) &&
           (base != INDEX_BASE_AUTO ||
            note_passed_over(points, ends, NO_IDS, locations, made, why));
}

/* The best column that has any of the ends, or else just the best. */
static int32_t choose_ids(const csv_table *points, const query_ends *ends, int32_t *best) {
    *best = NO_IDS;
    for (int32_t i = 0; i < points->layout.kept_count; i++) {
        if (role_of(points, i) != ROLE_UNKNOWN && may_be_ids(points, i)) {
            *best = *best == NO_IDS ? i : *best;
            if (try_ids(&points->kept[i], ends, NULL).found > 0) {
                return i;
            }
        }
    }
    const bool has_any = points->layout.kept_count > 0 && role_of(points, 0) != ROLE_UNKNOWN;
    *best = *best == NO_IDS && has_any ? 0 : *best;
    return *best;
}

static bool check_unique(const csv_table *points, int32_t kept, failure *why) {
    const text_list *ids = &points->kept[kept];
    if (ids->repeats == 0) {
        return true;
    }
    const char *id = text_list_at(ids, ids->first_repeat);
    return FAIL_AT(why, points->path, csv_table_line(points, ids->first_repeat),
                   "%s: the id '%.60s' is also on line %" PRId64 "%s", title_of(points, kept), id,
                   csv_table_line(points, text_list_find(ids, id, NAN)),
                   role_of(points, kept) == ROLE_CHOSEN ? ""
                                                        : "; --id-column chooses another column");
}

static bool keep_ids(const csv_table *points, int32_t kept, bool served, problem *made,
                     failure *why) {
    const text_list *ids = &points->kept[kept];
    const int64_t foreign = text_list_first_not_utf8(ids);
    if (foreign != NO_TEXT) {
        failure fault;
        complain_at(&fault, points->path, csv_table_line(points, foreign), "%s: the id " NOT_UTF8,
                    title_of(points, kept));
        return served ? FAIL(why, "%s", fault.message)
                      : notes_add(&made->notes, why, "%s, to keep the ids", fault.message);
    }
    failure_set(&made->remark,
                served ? "; the queries use the ids in %s"
                       : "; the ids in %s are kept, but the queries do not use them",
                title_of(points, kept));
    made->id_list = kept;
    made->ids.size = 0;
    return buffer_append(&made->ids, ids->texts.data, ids->texts.size) || FAIL_MEMORY(why);
}

bool point_ids_add_queries_by_id(const csv_table *points, const query_ends *ends, problem *made,
                                 failure *why) {
    int32_t best = NO_IDS;
    const int32_t used = choose_ids(points, ends, &best);
    if (used == NO_IDS) {
        return FAIL(why, "%s has no column such as 'id' for --by-id; name it with --id-column",
                    points->path);
    }
    const int64_t count = text_list_count(ends->texts);
    int64_t *locations = buffer_extend(&made->queries, count, sizeof *locations);
    if (!(locations != NULL || FAIL_MEMORY(why)) || !check_unique(points, used, why) ||
        !keep_ids(points, used, true, made, why)) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        locations[i] = find_end(&points->kept[used], ends, i);
        if (locations[i] < 0) {
            failure_set(
                why,
                locations[i] == NO_TEXT
                    ? "no point in %s has the id '%.60s' in %s"
                    : "several points in %s have an id like '%.60s' in %s; write it as it is there",
                points->path, text_list_at(ends->texts, i), title_of(points, used));
            return fail_at_end(ends, i, why);
        }
    }
    /* Numbers can fit a lesser column by chance, as when the queries are for other points. */
    return (used == best || isnan(ends->numbers[0]) ||
            notes_add(&made->notes, why,
                      "%s: the queries are read by %s, since %s has none of their ends; "
                      "--id-column chooses",
                      points->path, title_of(points, used), title_of(points, best))) &&
           note_passed_over(points, ends, used, locations, made, why);
}

int32_t point_ids_best(const csv_table *points) {
    int32_t best = NO_IDS;
    for (int32_t i = points->layout.kept_count - 1; i >= 0; i--) {
        const text_role role = role_of(points, i);
        if (role <= ROLE_NAME && may_be_ids(points, i) &&
            (role != ROLE_COUNTER || best == NO_IDS)) {
            best = i;
        }
    }
    return best;
}

bool point_ids_keep_best(const csv_table *points, problem *made, failure *why) {
    const int32_t best = point_ids_best(points);
    return best == NO_IDS || made->ids.size > 0 || keep_ids(points, best, false, made, why);
}
