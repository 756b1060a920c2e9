// Runs other libraries on instances that lacas has solved, and prints a line of seconds for each.
//
//     bench-peers ompl IN.h5 OUT.h5     until BIT* reaches our cost; until RRT-Connect has a path
//     bench-peers boxes IN.h5 OUT.h5    the same, with AIT* between them
//     bench-peers trees IN.h5 OUT.h5    nanoflann's tree; ours
#include "peer_support.h"

#include <nanoflann.hpp>
#include <ompl/base/ScopedState.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/RealVectorStateSpace.h>
#include <ompl/geometric/planners/informedtrees/AITstar.h>
#include <ompl/geometric/planners/informedtrees/BITstar.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>

#include <chrono>
#include <cstdio>
#include <cstring>

namespace {

using namespace ompl::base;

// A planner that is cut off counts as this many seconds, which favours it.
constexpr double time_limit = 5;
constexpr double time_limit_among_boxes = 0.5;

template <typename Work> double seconds_of(Work work) {
    const auto began = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

// Replaces OMPL's sampled test, which would miss thin segments.
class ExactMotion : public MotionValidator {
  public:
    ExactMotion(const SpaceInformationPtr &space, const peer_case *given)
        : MotionValidator(space), given_(given) {}

    bool checkMotion(const State *from, const State *to) const override {
        return peer_is_clear(given_, from->as<RealVectorStateSpace::StateType>()->values,
                             to->as<RealVectorStateSpace::StateType>()->values);
    }

    bool checkMotion(const State *from, const State *to,
                     std::pair<State *, double> & /*last*/) const override {
        return checkMotion(from, to);
    }

  private:
    const peer_case *given_;
};

template <typename Planner> double plan(const peer_case *given, double limit = time_limit) {
    const int32_t dimensions = given->world->dimensions;
    const auto cube = std::make_shared<RealVectorStateSpace>(dimensions);
    cube->setBounds(0, 1);
    const auto space = std::make_shared<SpaceInformation>(cube);
    space->setStateValidityChecker([given](const State *state) {
        const double *at = state->as<RealVectorStateSpace::StateType>()->values;
        return given->boxes == nullptr || peer_is_clear(given, at, at);
    });
    space->setMotionValidator(std::make_shared<ExactMotion>(space, given));
    space->setup();
    ScopedState<> start(cube);
    ScopedState<> goal(cube);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        start[axis] = given->world->points[dimensions * given->start + axis];
        goal[axis] = given->world->points[dimensions * given->goal + axis];
    }
    const auto objective = std::make_shared<PathLengthOptimizationObjective>(space);
    objective->setCostThreshold(Cost(given->ours->cost));
    const auto problem = std::make_shared<ProblemDefinition>(space);
    problem->setStartAndGoalStates(start, goal);
    problem->setOptimizationObjective(objective);
    const PlannerPtr planner = std::make_shared<Planner>(space);
    planner->setProblemDefinition(problem);
    planner->setup();
    return seconds_of([&] { planner->solve(timedPlannerTerminationCondition(limit)); });
}

void run_ompl(const peer_case *given) {
    const double anytime = plan<ompl::geometric::BITstar>(given);
    std::printf("%g %g\n", anytime, plan<ompl::geometric::RRTConnect>(given));
}

void run_among_boxes(const peer_case *given) {
    const double batched = plan<ompl::geometric::BITstar>(given, time_limit_among_boxes);
    const double adaptive = plan<ompl::geometric::AITstar>(given, time_limit_among_boxes);
    std::printf("%g %g %g\n", batched, adaptive,
                plan<ompl::geometric::RRTConnect>(given, time_limit_among_boxes));
}

class Cloud {
  public:
    explicit Cloud(const lacas_world *world) : world_(world) {}

    size_t kdtree_get_point_count() const {
        return world_->point_count;
    }
    double kdtree_get_pt(size_t index, size_t axis) const {
        return world_->points[2 * index + axis];
    }
    template <typename Box> bool kdtree_get_bbox(Box & /*box*/) const {
        return false;
    }

  private:
    const lacas_world *world_;
};

double nanoflann_tree(const peer_case *given, const std::vector<int32_t> &centers) {
    const Cloud cloud{given->world};
    const nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2,
                                              uint32_t>
        tree(2, cloud);
    double sum = 0;
    for (const int32_t center : centers) {
        // Eleven, because the centre finds itself.
        uint32_t indices[11] = {};
        double squared[11] = {};
        tree.knnSearch(given->world->points + 2 * center, 11, indices, squared);
        sum += squared[10];
    }
    return sum;
}

// As many queries as LaCAS made on this instance.
void run_trees(const peer_case *given) {
    std::vector<int32_t> centers;
    for (int64_t i = 0; i < given->ours->iterations; i++) {
        centers.push_back(static_cast<int32_t>(i * 7919 % given->world->point_count));
    }
    double sums[2] = {};
    double least[2] = {time_limit, time_limit};
    for (int32_t repeat = 0; repeat < 3; repeat++) {
        least[0] =
            std::min(least[0], seconds_of([&] { sums[0] = nanoflann_tree(given, centers); }));
        least[1] = std::min(least[1], seconds_of([&] {
                                sums[1] =
                                    peer_our_tree(given, centers.data(), given->ours->iterations);
                            }));
    }
    if (!(std::abs(sums[0] - sums[1]) <= 1e-12 * sums[0])) {
        std::abort();
    }
    std::printf("%g %g\n", least[0], least[1]);
}

} // namespace

int main(int count, char **words) {
    ompl::msg::setLogLevel(ompl::msg::LOG_ERROR);
    ompl::RNG::setSeed(1);
    return count == 4 && peer_for_each(words[2], words[3],
                                       std::strcmp(words[1], "ompl") == 0    ? run_ompl
                                       : std::strcmp(words[1], "boxes") == 0 ? run_among_boxes
                                                                             : run_trees)
               ? 0
               : 1;
}
