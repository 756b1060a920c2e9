#include "program/import/csv_layout.h"

#include "program/import/number.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DELIMITERS "\t;,| "

typedef struct column_name {
    char text[48];
} column_name;

typedef struct detector {
    const csv_source *source;
    const csv_schema *schema;
    const char *path;
    csv_layout *layout;
    csv_record head, row;
    bool out_of_memory;
} detector;

/* The length of a name without an ending such as "_m". */
static size_t without_unit(const char *text, size_t length) {
    static const char *const endings[] = {"_m",  "_km",  "_cm",  "_mm",   "_ft",
                                          "_px", "_deg", "_idx", "_index"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const size_t size = strlen(endings[i]);
        if (length > size && strncasecmp(text + length - size, endings[i], size) == 0) {
            return length - size;
        }
    }
    return length;
}

/* Lower case, without spaces, signs or a unit: "Start X (m)" and "start_x_m" are "startx". */
static column_name simplify(const char *text, size_t length) {
    length = without_unit(text, length);
    column_name name = {{0}};
    size_t used = 0;
    for (size_t i = 0;
         i < length && used + 1 < sizeof name.text && !(used > 0 && strchr("([", text[i])); i++) {
        if (isalnum((unsigned char)text[i]) || (unsigned char)text[i] >= 0x80) {
            name.text[used++] = (char)tolower((unsigned char)text[i]);
        }
    }
    return name;
}

static column_name name_of(const csv_record *head, int32_t column) {
    return simplify(csv_field(head, column), strlen(csv_field(head, column)));
}

static int32_t find_column(const csv_record *head, column_name wanted, int32_t from) {
    for (int32_t i = from; i < head->filled; i++) {
        if (strcmp(name_of(head, i).text, wanted.text) == 0) {
            return i;
        }
    }
    return NO_COLUMN;
}

static int32_t find_any(const csv_record *head, const char *names) {
    int32_t found = NO_COLUMN;
    for (; *names != '\0' && found == NO_COLUMN;
         names += strcspn(names, " "), names += *names == ' ') {
        found = find_column(head, simplify(names, strcspn(names, " ")), 0);
    }
    return found;
}

/* Looks up a list of names, or of numbers from 1 if there is no header. */
static bool match(const csv_record *head, const char *names, const char *separator,
                  csv_layout *layout) {
    for (layout->width = 0; *names != '\0';
         names += strcspn(names, separator), names += *names != '\0') {
        const int32_t column =
            head != NULL ? find_column(head, simplify(names, strcspn(names, separator)), 0)
                         : (int32_t)min_int64(strtol(names, NULL, 10), INT32_MAX) - 1;
        if (column < 0 || layout->width == MOST_VALUES) {
            return false;
        }
        layout->columns[layout->width++] = column;
    }
    return true;
}

static bool match_schema(const detector *self, const char *columns) {
    bool found = columns != NULL && match(&self->head, columns, ",", self->layout);
    for (const char *const *names = self->schema->spellings;
         columns == NULL && !found && *names != NULL; names++) {
        found = match(&self->head, *names, " ", self->layout);
    }
    return found;
}

static const csv_record *split(detector *self, int64_t line, char delimiter, csv_record *record) {
    self->out_of_memory |= !csv_split_preview(self->source, line, delimiter, record);
    if (delimiter == ' ' && record == &self->head) {
        csv_drop_bracketed(record);
    }
    return record;
}

static int32_t count_numbers(const csv_record *record) {
    int32_t count = 0;
    for (int32_t i = 0; i < record->filled; i++) {
        count += number_is_readable(csv_field(record, i));
    }
    return count;
}

/* The first line from `line` on that has text and is no comment, split into `row`; or the end. */
static int64_t next_content(detector *self, int64_t line, char delimiter) {
    while (line < self->source->preview_count &&
           (split(self, line, delimiter, &self->row)->filled == 0 || self->row.commented)) {
        line++;
    }
    return line;
}

/* The delimiter under which the last lines of the preview have the fewest fields that are not
 * numbers, among those that give two or more numbers. */
static char guess_delimiter(detector *self) {
    char best = ',';
    int64_t best_score = 0;
    for (const char *delimiter = DELIMITERS; *delimiter != '\0'; delimiter++) {
        int64_t score = 0;
        for (int64_t line = 0; line < self->source->preview_count; line++) {
            const csv_record *row = split(self, line, *delimiter, &self->row);
            const int32_t numbers = row->commented ? 0 : count_numbers(row);
            score += numbers < 2 ? 0 : numbers == row->filled ? 3 : 2;
        }
        if (score > best_score) {
            best = *delimiter;
            best_score = score;
        }
    }
    return best;
}

/* Finds the line that names the columns, and leaves it in `head`. A title may use the same words,
 * so it is the last such line before the numbers begin. */
static int64_t find_named_header(detector *self, const char *columns) {
    int64_t found = -1;
    char delimiter = self->layout->delimiter;
    for (int64_t line = 0; line < self->source->preview_count; line++) {
        const csv_record *row = split(self, line, self->layout->delimiter, &self->row);
        if (!row->commented && count_numbers(row) >= 2 &&
            (found >= 0 || count_numbers(row) == row->filled)) {
            break;
        }
        for (const char *next = DELIMITERS; *next != '\0'; next++) {
            (void)split(self, line, *next, &self->head);
            /* numpy's header is a comment, and need not use the delimiter of the rows. */
            if ((*next != ' ' || self->layout->delimiter == ' ' || self->head.commented) &&
                match_schema(self, columns)) {
                found = line;
                delimiter = *next;
                break;
            }
        }
    }
    if (found >= 0 && !split(self, found, delimiter, &self->head)->commented) {
        self->layout->delimiter = delimiter;
    }
    return found >= 0 && match_schema(self, columns) ? found : -1;
}

static bool is_index_name(column_name name) {
    return name.text[0] == '\0' || strcmp(name.text, "unnamed0") == 0;
}

static bool adopt_named_header(detector *self, int64_t line, failure *why) {
    csv_layout *layout = self->layout;
    const csv_record *head = &self->head;
    for (int32_t i = 0; i < layout->width; i++) {
        const int32_t twin =
            find_column(head, name_of(head, layout->columns[i]), layout->columns[i] + 1);
        if (twin != NO_COLUMN) {
            return FAIL_AT(why, self->path, line + 1,
                           "columns %d and %d are both named '%s'; choose by number with --%s",
                           layout->columns[i] + 1, twin + 1, csv_field(head, twin),
                           self->schema->flag);
        }
    }
    layout->data_line = line + 1;
    layout->fields = layout->delimiter == ' ' ? head->filled : head->count;
    layout->name_column = find_any(head, "name label");
    layout->id_column = find_any(head, "id index idx pointid nodeid node fid objectid no");
    layout->id_column =
        layout->id_column == NO_COLUMN && is_index_name(name_of(head, 0)) ? 0 : layout->id_column;
    /* R's write.table leaves the column of row names out of the header. */
    if (next_content(self, line + 1, layout->delimiter) < self->source->preview_count &&
        self->row.filled == layout->fields + 1) {
        layout->fields++;
        layout->name_column += layout->name_column != NO_COLUMN;
        layout->id_column = 0;
        layout->id_is_guessed = true;
        for (int32_t i = 0; i < layout->width; i++) {
            layout->columns[i]++;
        }
    }
    return true;
}

/* Names that only number the columns: 0 1 from pandas, V1 V2 or X1 X2 from R, Var1 from MATLAB. */
static bool only_numbers_columns(const csv_record *head, int32_t from) {
    bool counts = head->filled > from + 1;
    const int64_t first = strtol(
        name_of(head, from).text + strcspn(name_of(head, from).text, "0123456789"), NULL, 10);
    for (int32_t i = from; counts && i < head->filled; i++) {
        const column_name name = name_of(head, i);
        const size_t letters = strcspn(name.text, "0123456789");
        const column_name leader = name_of(head, from);
        counts = first <= 1 && strlen(name.text) == letters + 1 &&
                 name.text[letters] - '0' == first + i - from &&
                 strncmp(name.text, leader.text, letters) == 0 &&
                 strlen(leader.text) == letters + 1 &&
                 (letters > 0 || (first == 0 && strlen(csv_field(head, i)) == 1));
    }
    return counts;
}

/* Whether a first line of numbers is the header that pandas gives unnamed columns. */
static bool settle_counting_line(detector *self, int64_t line, header_choice header,
                                 bool *is_header, failure *why) {
    const bool indexed =
        csv_field(split(self, line, self->layout->delimiter, &self->head), 0)[0] == '\0';
    const bool counts = only_numbers_columns(&self->head, indexed);
    *is_header = counts && (indexed || header == HEADER_YES);
    if (!counts || indexed || header != HEADER_AUTO || self->layout->delimiter == ' ') {
        return true;
    }
    if (self->schema->has_indices && self->head.filled == 2) {
        self->layout->doubtful_line = line + 1;
        return true;
    }
    return FAIL_AT(why, self->path, line + 1,
                   "this line may be a row, or the column numbers that pandas writes; say which "
                   "with --header no or --header yes");
}

static bool unknown_header(const detector *self, int64_t line, failure *why) {
    return FAIL_AT(why, self->path, line + 1,
                   "no columns are named '%s'; name or number the right ones with --%s",
                   self->schema->spellings[0], self->schema->flag);
}

/* A comment with a word for each column may be numpy's header. It is one if a word is known. */
static bool check_comment(detector *self, int64_t line, failure *why) {
    for (const char *next = DELIMITERS; *next != '\0'; next++) {
        const csv_record *head = split(self, line, *next, &self->head);
        if (!head->commented || head->filled != self->layout->fields || count_numbers(head) > 0 ||
            only_numbers_columns(head, 0)) {
            continue;
        }
        self->layout->doubtful_line = line + 1;
        for (const char *const *names = self->schema->spellings; *names != NULL; names++) {
            if (find_any(head, *names) != NO_COLUMN) {
                return unknown_header(self, line, why);
            }
        }
    }
    return true;
}

/* Skips titles and a header that does not name the wanted columns, up to the first row. */
static bool find_first_row(detector *self, bool columns_given, header_choice header, failure *why) {
    csv_layout *layout = self->layout;
    const int64_t end = self->source->preview_count;
    int64_t above = -1;
    int64_t line = next_content(self, 0, layout->delimiter);
    for (; line < end && count_numbers(&self->row) == 0;
         line = next_content(self, line + 1, layout->delimiter)) {
        above = line;
    }
    bool is_header = false;
    if (line < end && !settle_counting_line(self, line, header, &is_header, why)) {
        return false;
    }
    layout->data_line = (is_header ? line : above) + 1;
    layout->fields =
        next_content(self, layout->data_line, layout->delimiter) < end ? self->row.filled : 0;
    if (columns_given || is_header) {
        return true;
    }
    if (line > above + 1 && line < end && !check_comment(self, line - 1, why)) {
        return false;
    }
    const csv_record *head = above >= 0 ? split(self, above, layout->delimiter, &self->head) : NULL;
    const bool is_title =
        head == NULL || (layout->fields > 0 && (head->filled < 2 || head->filled > layout->fields ||
                                                head->filled + 1 < layout->fields));
    return is_title || only_numbers_columns(head, is_index_name(name_of(head, 0))) ||
           unknown_header(self, above, why);
}

static bool has_width(const detector *self, int32_t width) {
    return width >= 0 && width <= MOST_VALUES && (self->schema->widths >> width & 1) != 0;
}

static bool choose_by_position(const detector *self, failure *why) {
    csv_layout *layout = self->layout;
    layout->id_is_guessed = layout->fields > 0 && !has_width(self, layout->fields);
    layout->id_column = layout->id_is_guessed ? 0 : NO_COLUMN;
    layout->width = layout->fields > 0 ? layout->fields - layout->id_is_guessed
                                       : __builtin_ctz(self->schema->widths);
    if (!has_width(self, layout->width)) {
        return FAIL_AT(why, self->path, layout->data_line + 1,
                       "%d column%s and no header like '%s'; number the right ones with --%s",
                       layout->fields, plural(layout->fields), self->schema->spellings[0],
                       self->schema->flag);
    }
    for (int32_t i = 0; i < layout->width; i++) {
        layout->columns[i] = i + layout->id_is_guessed;
    }
    return true;
}

static bool detect(detector *self, const char *columns, header_choice header, failure *why) {
    csv_layout *layout = self->layout;
    const bool numbered = columns != NULL && columns[strspn(columns, "0123456789, ")] == '\0';
    layout->delimiter = guess_delimiter(self);
    const int64_t line = numbered ? -1 : find_named_header(self, columns);
    if (line < 0 && columns != NULL && !numbered) {
        return FAIL(why, "%s has no header with the columns '%s'", self->path, columns);
    }
    if (line >= 0 ? !adopt_named_header(self, line, why)
                  : !find_first_row(self, numbered, header, why)) {
        return false;
    }
    if (line < 0 && !numbered) {
        return choose_by_position(self, why);
    }
    return ((!numbered || match(NULL, columns, ",", layout)) && has_width(self, layout->width)) ||
           FAIL(why, "--%s must list columns for '%s', by name or by number from 1",
                self->schema->flag, self->schema->spellings[0]);
}

bool csv_find_layout(const csv_source *source, const csv_schema *schema, const char *columns,
                     header_choice header, csv_layout *layout, failure *why) {
    detector self = {source, schema, source->file.path, .layout = layout};
    *layout = (csv_layout){.id_column = NO_COLUMN, .name_column = NO_COLUMN};
    const bool ok = detect(&self, columns, header, why);
    csv_record_free(&self.head);
    csv_record_free(&self.row);
    return self.out_of_memory ? FAIL_MEMORY(why) : ok;
}
