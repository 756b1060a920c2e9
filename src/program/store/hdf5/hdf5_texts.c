/* Reads strings, and attributes as text. */
#include "program/store/hdf5/hdf5_file.h"

#include "program/support/option.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool append_text(const char *text, size_t most, bool space_padded, buffer *texts) {
    size_t length = text == NULL ? 0 : strnlen(text, most);
    while (space_padded && length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return buffer_append(texts, text, length) && buffer_append(texts, "", 1);
}

bool hdf5_read_texts(hid_t source, hid_t space, int64_t count, buffer *texts) {
    const bool is_attribute = H5Iget_type(source) == H5I_ATTR;
    const hid_t type = is_attribute ? H5Aget_type(source) : H5Dget_type(source);
    const bool variable = H5Tis_variable_str(type) > 0;
    const bool space_padded = H5Tget_strpad(type) == H5T_STR_SPACEPAD;
    const size_t size = variable ? sizeof(char *) : H5Tget_size(type);
    const hsize_t extent = (hsize_t)count;
    const hid_t memory_space = H5Screate_simple(1, &extent, NULL);
    void *raw = calloc((size_t)count, size);
    bool ok = raw != NULL && (is_attribute ? H5Aread(source, type, raw) >= 0
                                           : hdf5_read(source, type, memory_space, space, raw));
    for (size_t i = 0; raw != NULL && i < (size_t)count; i++) {
        char *text = variable ? ((char **)raw)[i] : (char *)raw + i * size;
        ok = ok && append_text(text, variable ? SIZE_MAX / 2 : size, space_padded, texts);
        if (variable && ok) {
            (void)H5free_memory(text);
        }
    }
    free(raw);
    hdf5_release(memory_space);
    hdf5_release(type);
    return ok;
}

bool hdf5_attribute_starts(hid_t object, const char *name, const char *start) {
    if (H5Aexists(object, name) <= 0) {
        return false;
    }
    const hid_t handle = H5Aopen(object, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(handle);
    const hid_t type = H5Aget_type(handle);
    buffer text = {0};
    const bool starts = H5Sget_simple_extent_npoints(space) == 1 &&
                        H5Tget_class(type) == H5T_STRING && hdf5_read_texts(handle, -1, 1, &text) &&
                        strncasecmp(text.data, start, strlen(start)) == 0;
    buffer_free(&text);
    hdf5_release(type);
    hdf5_release(space);
    hdf5_release(handle);
    return starts;
}

static herr_t read_attribute(hid_t object, const char *name, const H5A_info_t *info, void *list) {
    (void)info;
    const hid_t handle = H5Aopen(object, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(handle);
    const hid_t type = H5Aget_type(handle);
    buffer text = {0};
    char scratch[OPTION_TEXT_SIZE];
    double number = 0;
    const char *value = NULL;
    bool ok = true;
    if (H5Sget_simple_extent_npoints(space) == 1) {
        if (H5Tget_class(type) == H5T_STRING) {
            ok = hdf5_read_texts(handle, -1, 1, &text);
            value = text.data;
        } else if (H5Aread(handle, H5T_NATIVE_DOUBLE, &number) >= 0) {
            value = format_double(number, scratch);
        }
    }
    ok = ok && (value == NULL || attributes_set(list, name, value));
    buffer_free(&text);
    hdf5_release(type);
    hdf5_release(space);
    hdf5_release(handle);
    return ok ? 0 : -1;
}

bool hdf5_read_attributes(hid_t object, attributes *list) {
    char path[PATH_MAX];
    GUARD_READING(hdf5_path_of(object, path));
    return H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_INC, NULL, read_attribute, list) >= 0;
}
