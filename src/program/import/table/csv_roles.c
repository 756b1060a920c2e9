#include "program/import/table/csv_roles.h"

#include <string.h>

#define COUNTER_NAMES "index idx fid objectid no"
#define ID_ENDINGS                                                                                 \
    "id ids uid uuid gid guid code nr no num number nummer key ref identifier index idx"
#define PLACE_NAMES "station stop site point location place vertex waypoint"
#define QUERY_NAMES "query trip route request journey order job task case"

static bool is_kept(const csv_layout *layout, int32_t column) {
    for (int32_t i = 0; i < layout->kept_count; i++) {
        if (layout->kept[i].column == column) {
            return true;
        }
    }
    return false;
}

/* Passes over NO_COLUMN, columns that are in use, and those beyond the limit. */
static void keep(const detector *self, int32_t column, text_role role, int32_t limit) {
    csv_layout *layout = self->layout;
    if (column == NO_COLUMN || layout->kept_count >= limit || is_kept(layout, column) ||
        (role != ROLE_CHOSEN && column_list_has(&layout->columns, column))) {
        return;
    }
    kept_column *kept = &layout->kept[layout->kept_count++];
    *kept = (kept_column){column, role, ""};
    detector_describe(self, column, kept->title);
}

static int32_t find_any(const detector *self, const char *names) {
    const int32_t found = self->has_header ? column_find_any(&self->head, names) : NO_COLUMN;
    return found != NO_COLUMN ? found + self->shift : NO_COLUMN;
}

/* Whether a title is one of the nouns, alone or with an ending: Stop, stop_id, STOPID, stopname. */
static bool is_id_of(const char *title, const char *nouns) {
    column_name name = column_name_simplify(title, strlen(title));
    for (size_t length = strlen(name.text); length > 0; length--) {
        column_name noun = name;
        noun.text[length] = '\0';
        if (word_is_among(noun.text, nouns)) {
            return name.text[length] == '\0' ||
                   word_is_among(name.text + length, ID_ENDINGS " name");
        }
    }
    return false;
}

/* Whole words count, or "grid" and "valid" would. */
bool csv_is_id_like(const char *title) {
    const column_name words = column_words(title);
    return word_is_among(last_word(words.text), ID_ENDINGS) || word_is_among(words.text, "id");
}

static void keep_ids(const detector *self) {
    const csv_layout *layout = self->layout;
    const int32_t named = find_any(self, ID_NAMES);
    const column_name words = column_words(detector_title(self, named));
    keep(self, named, word_is_among(words.text, COUNTER_NAMES " object") ? ROLE_COUNTER : ROLE_ID,
         MOST_KEPT);
    /* This leaves room for the three after it. */
    for (int32_t column = 0; column < layout->fields; column++) {
        const char *title = detector_title(self, column);
        if (csv_is_id_like(title) || is_id_of(title, PLACE_NAMES " node")) {
            keep(self, column, ROLE_ID_LIKE, MOST_KEPT - 3);
        }
    }
    const bool has_index = self->has_header && column_name_is_index(column_name_at(&self->head, 0));
    if (layout->id_is_guessed || (has_index && named == NO_COLUMN)) {
        keep(self, 0, ROLE_ROW_INDEX, MOST_KEPT);
    }
    /* After the index, since numbers under such a name are as likely to be classes. */
    keep(self, find_any(self, LABEL_NAMES), ROLE_NAME, MOST_KEPT);
    const int32_t limit = layout->kept_count + 1;
    for (int32_t column = has_index; column < layout->fields; column++) {
        keep(self, column, ROLE_UNKNOWN, limit);
    }
}

static void keep_label(const detector *self) {
    keep(self, find_any(self, LABEL_NAMES), ROLE_NAME, 1);
    for (int32_t column = 0; column < self->layout->fields; column++) {
        keep(self, is_id_of(detector_title(self, column), QUERY_NAMES) ? column : NO_COLUMN,
             ROLE_ID_LIKE, 1);
    }
    keep(self, find_any(self, "id"), ROLE_ID, 1);
    for (int32_t column = 0; column < self->layout->fields; column++) {
        const char *title = detector_title(self, column);
        const column_name words = column_words(title);
        if (csv_is_id_like(title) && !any_word_is_among(words.text, END_WORDS " index idx")) {
            keep(self, column, ROLE_ID_LIKE, 1);
        }
    }
}

/* A title as it is spelt comes first, then a number, and then a title in any spelling. */
static int32_t find_chosen(const detector *self, const char *wanted) {
    for (int32_t column = 0; wanted[0] != '\0' && column < self->layout->fields; column++) {
        if (strcmp(detector_title(self, column), wanted) == 0) {
            return column;
        }
    }
    const bool numbered = column_list_is_numbered(wanted);
    column_list found = {0};
    return (numbered || self->has_header) &&
                   column_list_parse(numbered ? NULL : &self->head, wanted, &found) &&
                   found.count == 1 && found.at[0] < self->layout->fields
               ? found.at[0] + (numbered ? 0 : self->shift)
               : NO_COLUMN;
}

bool csv_find_roles(const detector *self, failure *why) {
    const char *chosen = self->request->input.text_column;
    csv_layout *layout = self->layout;
    if (chosen != NULL) {
        keep(self, find_chosen(self, chosen), ROLE_CHOSEN, 1);
        return layout->kept_count == 1 || layout->fields == 0 ||
               FAIL(why, "--%s: %s has no column '%s'; give its name, or its number from 1",
                    self->schema->text_flag, self->path, chosen);
    }
    if (self->schema->text_flag != NULL) {
        (self->schema == &query_schema ? keep_label : keep_ids)(self);
    }
    return true;
}
