#include "program/import/boxes.h"

#include "program/support/notes.h"

/* Whether all rows could be xmin, xmax, ymin, ymax and so on. */
static bool may_go_by_axes(const csv_table *table) {
    const double *values = table->values.data;
    bool may = table->rows > 0 && !table->layout.has_names;
    for (int64_t i = 0; may && i < table->rows * table->layout.width; i += 2) {
        may = values[i] < values[i + 1];
    }
    return may;
}

/* The flag that reads them so. */
static failure order_by_axes(const csv_layout *layout) {
    failure flag = {"--box-columns"};
    for (int32_t i = 0; i < layout->width; i++) {
        const int32_t place = 2 * (i % layout->dimensions) + i / layout->dimensions;
        failure_set(&flag, "%s%c%d", flag.message, i > 0 ? ',' : ' ',
                    layout->columns.at[place] + 1);
    }
    return flag;
}

static bool fail_inverted(const csv_table *table, int64_t row, int32_t axis, failure *why) {
    const csv_layout *layout = &table->layout;
    complain_at(why, table->path, csv_table_line(table, row),
                "column %d: the box's low end is above its high end in column %d",
                layout->columns.at[axis] + 1, layout->columns.at[layout->dimensions + axis] + 1);
    return !layout->has_names && FAIL(why, "%s; if the columns go axis by axis, use %s",
                                      why->message, order_by_axes(layout).message);
}

bool boxes_order_corners(csv_table *table, bool columns_given, problem *made, failure *why) {
    const int32_t dimensions = table->layout.dimensions;
    for (int64_t row = 0; row < table->rows; row++) {
        double *low = (double *)table->values.data + row * table->layout.width;
        double *high = low + dimensions;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            const double first = low[axis];
            if (first > high[axis] && !table->layout.names_corners) {
                return fail_inverted(table, row, axis, why);
            }
            low[axis] = min_double(first, high[axis]);
            high[axis] = max_double(first, high[axis]);
        }
    }
    return columns_given || !may_go_by_axes(table) ||
           notes_add(&made->notes, why,
                     "%s is read as each box's low corner and then its high one; if the columns go "
                     "axis by axis, use %s",
                     table->path, order_by_axes(&table->layout).message);
}

/* The sum, rounded up. */
static double add_at_least(double value, double radius) {
    const double sum = value + radius;
    const double taken = sum - value;
    const double lost = (value - (sum - taken)) + (radius - taken);
    return lost > 0 ? nextafter(sum, INFINITY) : sum;
}

void boxes_grow(problem *made, double radius) {
    double *values = made->obstacles.data;
    const size_t dimensions = (size_t)made->world.dimensions;
    for (size_t i = 0; i < made->obstacles.size / sizeof *values; i++) {
        const bool is_high = i / dimensions % 2 == 1;
        values[i] =
            is_high ? add_at_least(values[i], radius) : 0 - add_at_least(-values[i], radius);
    }
}
