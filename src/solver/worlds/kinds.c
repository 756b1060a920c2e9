#include "solver/worlds/kinds.h"

extern const world_kind segments_kind, callback_kind, grid_kind, polygons_kind, boxes_kind;

static const world_kind *const kinds[] = {
    [LACAS_ORACLE_SEGMENTS] = &segments_kind, [LACAS_ORACLE_CALLBACK] = &callback_kind,
    [LACAS_ORACLE_GRID] = &grid_kind,         [LACAS_ORACLE_POLYGONS] = &polygons_kind,
    [LACAS_ORACLE_BOXES] = &boxes_kind,
};

const world_kind *world_kind_of(int32_t number) {
    return NAME_IN(kinds, number);
}
