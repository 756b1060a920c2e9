/* Where a shorter path can lie: in the locations' box, and in the prolate hyperspheroid whose foci
 * are the start and the goal. Axes along which all locations agree count as no dimension. */
#ifndef LACAS_SEARCH_BASELINES_INFORMED_SET_H
#define LACAS_SEARCH_BASELINES_INFORMED_SET_H

#include "solver/search/search.h"

/* Volumes would overflow, so a size is the radius of the ball with that volume. */
typedef struct informed_set {
    search *task;
    int32_t dimensions;
    double along[LACAS_MAX_DIMENSIONS]; /* the direction from the start to the goal */
    double box_size;
    double cost; /* for which the rest holds */
    double long_radius, short_radius, spheroid_size;
} informed_set;

void informed_set_create(informed_set *set, search *task);

/* Draws uniformly from the smaller of the box and the spheroid of the best path so far. False if
 * the point is outside the other. */
bool informed_set_sample(informed_set *set, double *sample);

/* A tenth over the least radius of rewiring that Karaman and Frazzoli (2011) prove to converge. */
double informed_set_radius(const informed_set *set, int32_t vertices);

#endif
