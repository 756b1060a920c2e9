/* Nested boxes round the members of each of a crowd's homes, so that a look with a short reach
 * pays little for a large triangle. */
#ifndef LACAS_MESH_CROWD_TILES_H
#define LACAS_MESH_CROWD_TILES_H

#include "solver/mesh/crowd.h"

/* Reorders the members of each home. False when an arena or the deadline says no. */
bool crowd_add_tiles(crowd *group, arena *memory, arena *scratch, deadline *timer);

/* Lists the members of a home that are at most `reach` from a source, exactly, and returns their
 * number. It may write one more. Adds its steps to `work`. */
int32_t crowd_list_near(const crowd *group, int32_t home, point source, double reach, int32_t *near,
                        int64_t *work);

#endif
