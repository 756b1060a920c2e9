/* Taut paths at the joints of segments: they must pass where a real path can, and only there. */
#include "harness.h"
#include "solver/kernels/kernels.h"
#include "solver/worlds/segments/joint.h"

/* A V with its tip at (2, 2), a Z whose middle has two parts, a T, and a stick. */
static const segment drawing[] = {
    {{2, 2}, {1, 4}},   {{2, 2}, {3, 4}},   {{10, 3}, {10, 1}},
    {{10, 1}, {12, 1}}, {{12, 1}, {14, 1}}, {{14, 1}, {14, -1}},
    {{20, 0}, {24, 0}}, {{22, 0}, {22, 3}}, {{30, 0}, {32, 0}},
};

static segment_index index_drawing(arena *memory) {
    const segment_source source = {drawing, COUNT_OF(drawing),
                                   frame_around((box){{-5, -5}, {35, 10}}), SEGMENTS_FOR_LOOKS,
                                   NULL};
    deadline timer = {.due = INFINITY};
    segment_index segments;
    arena_reset(memory, 1 << 20);
    CU_ASSERT(segment_index_build(&segments, source, &portable_kernels, memory, &timer));
    return segments;
}

TEST(only_convex_joints_are_corners) {
    static const joint_kind kinds[] = {
        JOINT_CONVEX, JOINT_LONE, JOINT_NONE, JOINT_LONE,   JOINT_LONE, JOINT_CONVEX,
        JOINT_NONE,   JOINT_NONE, JOINT_NONE, JOINT_CONVEX, JOINT_NONE, JOINT_LONE,
        JOINT_LONE,   JOINT_LONE, JOINT_NONE, JOINT_LONE,   JOINT_LONE, JOINT_LONE};
    arena memory = {0};
    const segment_index segments = index_drawing(&memory);
    for (int32_t end = 0; end < 2 * segments.count; end++) {
        CU_ASSERT_EQUAL(joint_classify(&segments, end).kind, kinds[end]);
    }
    const joint tip = joint_classify(&segments, 0);
    CU_ASSERT(joint_faces(&tip, (point){2, 2}, (point){2, 5}) &&
              !joint_faces(&tip, (point){2, 2}, (point){2, 0}));
    CU_ASSERT(joint_is_tangent(&tip, (point){2, 2}, (point){0, 6}) &&
              !joint_is_tangent(&tip, (point){2, 2}, (point){2, 0}));
    arena_free(&memory);
}

TEST(taut_steps_may_graze_joints_but_not_slip_through) {
    static const segment allowed[] = {{{0, 2}, {4, 2}},
                                      {{2, 0}, {2, 2}},
                                      {{20, 0}, {24, 0}},
                                      {{29, 0}, {33, 0}},
                                      {{9, 1}, {13, 1}}};
    static const segment barred[] = {{{2, 0}, {2, 3}},
                                     {{10, 1}, {14, 1}},
                                     {{12, 0}, {12, 2}},
                                     {{21, -1}, {23, 1}},
                                     {{31, -1}, {31, 1}}};
    arena memory = {0};
    const segment_index segments = index_drawing(&memory);
    for (size_t i = 0; i < COUNT_OF(allowed); i++) {
        CU_ASSERT(!joints_block(&segments, allowed[i]));
        CU_ASSERT(joints_block(&segments, barred[i]));
    }
    arena_free(&memory);
}
