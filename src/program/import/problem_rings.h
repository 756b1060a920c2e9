/* Makes a problem's world from outlines. */
#ifndef LACAS_IMPORT_PROBLEM_RINGS_H
#define LACAS_IMPORT_PROBLEM_RINGS_H

#include "program/import/outline/rings.h"
#include "program/import/problem.h"

/* Replaces the obstacles with rings that do not cross, in any order. `is_enclosed` says that the
 * plane outside them all is solid. */
bool problem_set_rings(problem *made, const shapes *rings, bool is_enclosed, failure *why);

#endif
