#include "program/script/exchange.h"

#include "program/script/identity.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef enum request { CHECK, OPEN_RUN, OPEN_WORLD, CONNECT, CONNECT_MANY, CLOSE } request;

enum { DONE = 0, FAILED = 2 };

/* Each module's name and text, with a zero after each. */
static const unsigned char server[] = {
#include "script_server.inc"
};

/* Any Python can parse this. The current folder must not shadow the standard library. */
static const char bootstrap[] =
    "import sys\n"
    "if sys.version_info < (3, 8): sys.exit('Python 3.8 or later is needed')\n"
    "sys.path[:] = filter(None, sys.path)\n"
    "parts = iter(sys.stdin.buffer.read(int(sys.argv[1])).decode().split('\\0'))\n"
    "for name, text in zip(parts, parts):\n"
    "    sys.modules[name] = type(sys)(name)\n"
    "    exec(compile(text, '<' + name + '>', 'exec'), vars(sys.modules[name]))\n";

static struct iovec part_of(const void *data, size_t size) {
    return (struct iovec){(void *)data, size};
}

/* Whether the bytes are all answers up to `most`. If not, they are where last words begin. */
static bool receive_answers(exchange *self, uint8_t *answers, int64_t count, uint8_t most) {
    if (!child_receive(&self->process, answers, (size_t)count)) {
        return false;
    }
    int64_t good = 0;
    while (good < count && answers[good] <= most) {
        good++;
    }
    if (good < count) {
        (void)buffer_append(&self->last_words, answers + good, (size_t)(count - good));
    }
    return good == count;
}

static bool ask(exchange *self, struct iovec *parts, size_t count) {
    uint8_t status = 0;
    return child_send(&self->process, parts, count) && receive_answers(self, &status, 1, DONE);
}

static bool ask_plainly(exchange *self, request kind) {
    const int64_t head[3] = {kind};
    return ask(self, (struct iovec[]){part_of(head, sizeof head)}, 1);
}

bool exchange_start(exchange *self, const char *python, const char *script, int64_t processes,
                    const atomic_bool *run_has_failed) {
    char size[24];
    char count[24];
    (void)snprintf(size, sizeof size, "%zu", sizeof server);
    (void)snprintf(count, sizeof count, "%" PRId64, processes);
    const char *const words[] = {python, "-c", bootstrap, size, script, count, NULL};
    if (!child_start(&self->process, words, run_has_failed)) {
        return FAIL_ERRNO(&self->own_failure, "cannot run %s%s", python,
                          errno == ENOENT
                              ? " (activate your environment, or name its Python with --python)"
                              : "");
    }
    return ask(self, (struct iovec[]){part_of(server, sizeof server)}, 1);
}

bool exchange_check(exchange *self) {
    return ask_plainly(self, CHECK);
}

/* Replaces `bytes`, and keeps a terminator after them. */
static bool receive_blob(exchange *self, buffer *bytes) {
    int64_t size = 0;
    bytes->size = 0;
    if (!child_receive(&self->process, &size, sizeof size)) {
        return false;
    }
    char *data = size >= 0 && size < INT64_MAX ? buffer_extend(bytes, size + 1, 1) : NULL;
    if (data == NULL) {
        return FAIL_MEMORY(&self->own_failure);
    }
    data[--bytes->size] = '\0';
    return child_receive(&self->process, data, bytes->size);
}

static bool append_blob(buffer *bytes, const buffer *blob) {
    const int64_t size = (int64_t)blob->size;
    return buffer_append(bytes, &size, sizeof size) && buffer_append(bytes, blob->data, blob->size);
}

static bool add_file(script_description *found, const buffer *path, const buffer *content) {
    const char *name = found->file_count++ > 0 ? path->data : "";
    found->identity += script_file_hash(name, content->data, content->size);
    return append_blob(&found->files, path) && append_blob(&found->files, content) &&
           buffer_print(&found->modules, "%s%s", found->modules.size > 0 ? "\n" : "", name);
}

static bool receive_description(exchange *self, script_description *found) {
    int64_t head[4] = {0};
    buffer path = {0};
    buffer content = {0};
    bool ok =
        child_receive(&self->process, head, sizeof head) && receive_blob(self, &found->versions);
    found->takes_one = head[0] != 0;
    found->takes_many = head[1] != 0;
    found->is_symmetric = head[2] != 0;
    while (ok && found->file_count < head[3]) {
        ok = receive_blob(self, &path) && receive_blob(self, &content) &&
             (add_file(found, &path, &content) || FAIL_MEMORY(&self->own_failure));
    }
    buffer_free(&path);
    buffer_free(&content);
    return ok;
}

bool exchange_open_run(exchange *self, const char *argument, const script_description *first,
                       script_description *found) {
    const int64_t head[] = {OPEN_RUN, first->file_count, 0, (int64_t)strlen(argument)};
    struct iovec parts[] = {part_of(head, sizeof head), part_of(argument, strlen(argument)),
                            part_of(first->files.data, first->files.size)};
    return ask(self, parts, COUNT_OF(parts)) && receive_description(self, found);
}

bool exchange_open_world(exchange *self, const lacas_plugin_world *world) {
    const int64_t head[] = {OPEN_WORLD,           world->index,       world->dimensions,
                            world->cells != NULL, world->grid_height, world->grid_width};
    const int64_t word = sizeof(double);
    const bool has_offsets = world->polygon_offsets != NULL;
    const struct {
        const void *data;
        int64_t size;
    } arrays[] = {
        {world->points, world->point_count * world->dimensions * word},
        {world->segments, world->segment_count * 4 * word},
        {world->cells, world->grid_height * world->grid_width},
        {world->vertices, world->vertex_count * 2 * word},
        {world->ring_offsets, has_offsets ? (world->ring_count + 1) * word : 0},
        {world->polygon_offsets, has_offsets ? (world->polygon_count + 1) * word : 0},
        {world->boxes, world->box_count * 2 * world->dimensions * word},
    };
    struct iovec parts[1 + 2 * COUNT_OF(arrays)] = {part_of(head, sizeof head)};
    for (size_t i = 0; i < COUNT_OF(arrays); i++) {
        parts[1 + 2 * i] = part_of(&arrays[i].size, sizeof arrays[i].size);
        parts[2 + 2 * i] = part_of(arrays[i].data, (size_t)arrays[i].size);
    }
    return ask(self, parts, COUNT_OF(parts));
}

bool exchange_connect(exchange *self, int64_t from, int64_t to, uint8_t *allowed) {
    const int64_t head[] = {CONNECT, from, to};
    return child_send(&self->process, (struct iovec[]){part_of(head, sizeof head)}, 1) &&
           receive_answers(self, allowed, 1, 1);
}

bool exchange_connect_many(exchange *self, const int64_t *from, const int64_t *to, int64_t count,
                           uint8_t *allowed) {
    const int64_t head[] = {CONNECT_MANY, count, 0};
    const size_t size = (size_t)count * sizeof *from;
    struct iovec parts[] = {part_of(head, sizeof head), part_of(from, size), part_of(to, size)};
    return ask(self, parts, COUNT_OF(parts)) && receive_answers(self, allowed, count, 1);
}

bool exchange_close(exchange *self) {
    return ask_plainly(self, CLOSE);
}

void exchange_end(exchange *self, failure *cause, buffer *traceback) {
    failure ending;
    child_end(&self->process, &self->last_words, &ending);
    const char *words = buffer_print(&self->last_words, "%s", "") ? self->last_words.data : "";
    if (self->own_failure.message[0] != '\0') {
        *cause = self->own_failure;
    } else if (words[0] == FAILED) {
        const int length = (int)strcspn(++words, "\n");
        failure_set(cause, "%.*s", length, words);
        (void)buffer_print(traceback, "%s", words + length + (words[length] != '\0'));
    } else {
        failure_set(cause, "its Python process %s", ending.message);
        (void)buffer_print(traceback, "%s", words);
    }
    buffer_free(&self->last_words);
}

void script_description_free(script_description *description) {
    buffer_free(&description->versions);
    buffer_free(&description->modules);
    buffer_free(&description->files);
}
