/* Chooses the landmarks of a network whose arcs go both ways, and measures from them. */
#ifndef LACAS_NETWORK_LANDMARK_SURVEY_H
#define LACAS_NETWORK_LANDMARK_SURVEY_H

#include "solver/network/landmarks.h"
#include "solver/search/crew.h"

/* `rows` has room for every node. False if the search halted. */
bool survey_landmarks(landmarks *guides, const network *graph, crew *team, search *task);

#endif
