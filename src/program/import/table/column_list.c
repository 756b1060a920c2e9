#include "program/import/table/column_list.h"

#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

bool column_list_has(const column_list *list, int32_t column) {
    for (int32_t i = 0; i < list->count; i++) {
        if (list->at[i] == column) {
            return true;
        }
    }
    return false;
}

bool column_list_is_numbered(const char *list) {
    return list != NULL && list[strspn(list, "0123456789, ")] == '\0';
}

bool column_list_find(const csv_record *head, const char *names, const char *separator,
                      column_list *found) {
    for (found->count = 0; *names != '\0';
         names += strcspn(names, separator), names += *names != '\0') {
        const int32_t column =
            head != NULL
                ? column_find(head, column_name_simplify(names, strcspn(names, separator)), 0)
                : (int32_t)min_int64(strtol(names, NULL, 10), INT32_MAX) - 1;
        if (column < 0 || found->count == MOST_VALUES) {
            return false;
        }
        found->at[found->count++] = column;
    }
    return true;
}
