#include "solver/mesh/sightlines.h"

#include <string.h>

/* A half plane's value is off by less than this, from the rounding of its terms. */
#define DOUBT 0x1p-19F

/* A farther side is as good as this one. */
#define FARTHEST_SIDE 3.0

/* Whole numbers with a smaller product give a value without rounding. */
#define LARGEST_EXACT 0x1p21

/* Moves a side off the whole points on it: in if its ray belongs to the beam, and else out. */
#define NUDGE 0x1p-22

void sightlines_add(const sightlines *sights, int32_t triangle, beam added) {
    beam_list *list = &sights->lists[triangle];
    beam_block *block = &sights->blocks[list->first_block + list->count / BEAMS_PER_BLOCK];
    memcpy((char *)block + (size_t)(list->count % BEAMS_PER_BLOCK) * sizeof added, &added,
           sizeof added);
    list->count++;
}

/* A power of two that brings a positive length to between a half and 1. */
static double scale_for(double length) {
    uint64_t bits = 0;
    memcpy(&bits, &length, sizeof bits);
    bits = (UINT64_C(2045) << 52) - (bits & (UINT64_C(2047) << 52));
    memcpy(&length, &bits, sizeof bits);
    return length;
}

/* The half plane on one side of a ray: 1 is its left. */
static void set_side(beam_sides *sides, int32_t lane, beam_list *list, const mesh *net,
                     point source, int32_t ray, int32_t side) {
    const point through = net->vertices[ray < 0 ? ~ray : ray];
    const double sign = ray < 0 ? -side : side;
    const point along = {sign * (through.x - source.x), sign * (through.y - source.y)};
    const double scale = scale_for(max_double(max_double(fabs(along.x), fabs(along.y)), 0x1p-490));
    const double left = along.x * (list->origin.y - source.y);
    const double right = along.y * (list->origin.x - source.x);
    const double unit = scale * list->scale;
    const bool is_blurred = (0x1p-50 * (fabs(left) + fabs(right)) + net->slack) * unit > DOUBT / 8;
    const double offset =
        max_double(min_double((left - right) * unit, FARTHEST_SIDE), -FARTHEST_SIDE);
    sides->a[lane] = is_blurred ? 0 : (float)(-along.y * scale);
    sides->b[lane] = is_blurred ? 0 : (float)(along.x * scale);
    sides->c[lane] = is_blurred ? 0 : (float)(offset + (ray < 0 ? NUDGE : -NUDGE));
    list->is_exact = list->is_exact && !is_blurred && unit * LARGEST_EXACT >= 1;
}

static void settle_block(beam_block *block, int32_t count, beam_list *list, const mesh *net) {
    beam beams[BEAMS_PER_BLOCK];
    memcpy(beams, block, (size_t)count * sizeof(beam));
    memset(block, 0, sizeof *block);
    for (int32_t i = 0; i < count; i++) {
        const point source = net->corners[beams[i].corner].at;
        set_side(&block->right, i, list, net, source, beams[i].right, 1);
        set_side(&block->left, i, list, net, source, beams[i].left, -1);
        block->names[i] = beams[i].corner;
    }
    for (int32_t i = count; i < BEAMS_PER_BLOCK; i++) {
        block->right.c[i] = -1;
    }
}

void sightlines_settle(const sightlines *sights, const mesh *net, int32_t triangle) {
    beam_list *list = &sights->lists[triangle];
    const point origin = edge_origin(net, 4 * triangle).at;
    const box area = box_union(box_around(origin, edge_end(net, 4 * triangle).at),
                               box_around(origin, edge_apex(net, 4 * triangle).at));
    list->origin = origin;
    list->scale = scale_for(max_double(box_longer_side(area), 0x1p-490));
    list->is_exact = net->is_whole;
    for (int32_t i = 0; i < beam_block_count(list); i++) {
        settle_block(&sights->blocks[list->first_block + i],
                     min_int32(list->count - i * BEAMS_PER_BLOCK, BEAMS_PER_BLOCK), list, net);
    }
}

/* Along a fence, the next corner may lie beyond vertices that no cone passes. */
static bool touches_fence(const mesh *net, place where) {
    return where.kind == PLACE_AT_ORIGIN ||
           (where.kind == PLACE_ON_EDGE && edge_is_fence(net, where.edge));
}

bool sightlines_look(const sightlines *sights, viewer *eye, place from, const kernels *vectors) {
    const mesh *net = eye->net;
    const beam_list *list = &sights->lists[from.edge / 4];
    if (touches_fence(net, from) || !edge_is_free(net, from.edge) ||
        list->count + 2 * BEAMS_PER_BLOCK > viewer_room(net)) {
        return false;
    }
    const bool is_exact = list->is_exact && is_whole_point(from.at);
    const float_point at = {(float)((from.at.x - list->origin.x) * list->scale),
                            (float)((from.at.y - list->origin.y) * list->scale)};
    int32_t *seen = eye->seen;
    int32_t kept = vectors->beams_holding(sights->blocks + list->first_block,
                                          beam_block_count(list), at, is_exact ? 0 : DOUBT, seen);
    for (int32_t edge = from.edge & ~3; edge < (from.edge | 3); edge++) {
        seen[kept] = net->corner_of[edge];
        kept += seen[kept] != NO_CORNER;
    }
    eye->source = from.at;
    eye->seen_count = kept;
    return true;
}
