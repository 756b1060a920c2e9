#include "solver/network/index_choice.h"

#include "solver/network/workspace.h"

/* With fewer queries, no sample is worth taking. */
enum { QUERIES_WORTH_SAMPLE = 128, SAMPLED_QUERIES = 12, SAMPLED_LOOKS = 16 };

/* A look with so much work is long. And so many searches together look from most nodes. */
enum { LONG_LOOK = 2000, QUERIES_TO_SEE_ALL = 16, SAMPLED_APART = 3 };

/* Under a `max_step`, a graph with so many arcs for each node repays even a few queries. */
enum { FEW_ARCS = 32 };

/* A node taken from a queue, an arc relaxed, an entrance at each end, and a look with each node
 * that it sees. */
enum { NODE_COST = 110, ARC_COST = 5, ENTRANCE_COST = 80, LOOK_COST = 500, SIGHT_COST = 30 };

/* The least that labels cost for each node, and for each pair of its arcs. */
enum { LABEL_COST = 14000, LABEL_PAIR_COST = 2 };

/* What a proof among segments costs for each iteration, pair and location. */
enum { ITERATION_COST = 400, PAIR_COST = 3, LOCATION_COST = 15 };

/* A callback may be slow, and the queries far easier than the samples. So it is asked about every
 * pair only if each query has at most this many locations' worth of that, or in a matrix. */
enum { LOCATIONS_PER_QUERY = 4 };

/* Of a search's nodes: what landmarks leave among corners or short steps, what they leave among
 * locations or where they hardly help, and what a tree from a common end covers. */
#define GUIDED_SHARE 0.35
#define POORLY_GUIDED_SHARE 0.7
#define TREE_SHARE 0.7

/* Means over the samples. */
typedef struct effort {
    double iterations, calls;
    double degree, entrances;
} effort;

static void draw_query(search *task, random_source *random) {
    task->oracle.start = task->start = random_below(random, task->count);
    task->oracle.goal = task->goal = random_below(random, task->count);
    task->best = INFINITY;
    task->lower_bound = search_to_goal(task, task->points[task->start]);
    task->iterations = task->oracle.calls = 0;
    record_reset(task->log, task->dimensions);
}

static void sample_query(search *task, random_source *random, effort *total) {
    const arena_mark mark = task->scratch->top;
    draw_query(task, random);
    if (task->start != task->goal && !search_has_blocked_end(task) && !search_straight_line(task)) {
        const world_kind *kind = task->world->kind;
        (void)(kind->open_mesh != NULL ? prove_over_network : kind->prove)(task);
    }
    total->iterations += (double)task->iterations / SAMPLED_QUERIES;
    total->calls += (double)task->oracle.calls / SAMPLED_QUERIES;
    task->oracle.start = task->oracle.goal = -1;
    arena_rewind(task->scratch, mark);
}

static double sample_degree(search *task, const network *graph, random_source *random) {
    const guided_search *space = open_guided_search(task);
    double degree = 0;
    for (int32_t i = 0; i < SAMPLED_LOOKS && !search_halted(task); i++) {
        const arc_fan *fan = lookout_fan(&space->post, task, random_below(random, graph->count), 0);
        degree += (double)fan->runs.count / SAMPLED_LOOKS;
    }
    return degree;
}

/* False if the search halted. */
static bool sample_effort(search *task, const network *graph, effort *mean) {
    const guided_search *space = open_guided_search(task);
    random_source random = {0};
    for (int32_t i = 0; i < SAMPLED_QUERIES && !search_halted(task); i++) {
        sample_query(task, &random, mean);
        mean->entrances += (double)space->exit_count / SAMPLED_QUERIES;
    }
    mean->degree = sample_degree(task, graph, &random);
    return !search_halted(task);
}

/* Picks the cheapest way to answer all the queries, with labels as a try that may cost as much. */
static void weigh(index_choice *choice, const search *task, effort mean, double without_index) {
    const network *graph = choice->graph;
    const lacas_plan *plan = &task->world->store->plan;
    const double nodes = graph->count;
    const double expansion = NODE_COST + ARC_COST * mean.degree / (graph->has_corners ? 4 : 1);
    const double searches = (double)plan->query_count * min_double(mean.iterations, nodes);
    const double trees = (double)plan_tree_count(plan, graph) * TREE_SHARE * nodes;
    const double share =
        graph->has_corners || graph->is_limited ? GUIDED_SHARE : POORLY_GUIDED_SHARE;
    const double guided = graph->is_one_way ? INFINITY : LANDMARK_COUNT * nodes + share * searches;
    const double least = min_double(min_double(searches, guided), trees > 0 ? trees : INFINITY);
    const double fill = nodes * (LOOK_COST + SIGHT_COST * mean.degree);
    const double searching =
        least * expansion + ENTRANCE_COST * mean.entrances * (double)plan->query_count;
    const double best = min_double(without_index - fill, searching);
    const double pairs = graph->has_corners ? 0 : mean.degree * mean.degree;
    choice->grows_trees = trees > 0 && least == trees;
    choice->index = best < searching  ? LACAS_INDEX_NONE
                    : least == guided ? LACAS_INDEX_LANDMARKS
                                      : LACAS_INDEX_GRAPH;
    choice->label_work =
        !graph->is_one_way && best > nodes * (LABEL_COST + LABEL_PAIR_COST * pairs) ? best : 0;
    choice->fills_graph = choice->label_work > 0 || choice->index == LACAS_INDEX_LANDMARKS;
    if (nodes * mean.degree * sizeof(arc) > (double)task->world->store->cache.limit) {
        choice->index = choice->without_graph;
        choice->label_work = 0;
        choice->fills_graph = false;
    }
}

/* The work of looking from every node, as the deadline counts it. */
static double work_of_all_looks(search *task, const network *graph) {
    const guided_search *space = open_guided_search(task);
    const int64_t before = deadline_spent(&task->timer);
    random_source random = {1};
    for (int32_t i = 0; space != NULL && i < SAMPLED_LOOKS; i++) {
        (void)lookout_find_fan(&space->post, task, random_below(&random, graph->count), 0);
    }
    return (double)(deadline_spent(&task->timer) - before) / SAMPLED_LOOKS * graph->count;
}

/* Among many small obstacles far apart, each corner sees thousands. Then even many queries do
 * better by themselves, if the kind has a way for that. */
static bool is_better_apart(search *task, const network *graph) {
    world_store *store = task->world->store;
    const double all_looks = work_of_all_looks(task, graph);
    const double allowance =
        all_looks / max_double((double)store->plan.query_count, QUERIES_TO_SEE_ALL);
    const int64_t before = deadline_spent(&task->timer);
    const oracle opened = task->oracle;
    random_source random = {2};
    store->is_for_few = allowance > graph->count && all_looks > (double)LONG_LOOK * graph->count;
    for (int32_t i = 1; store->is_for_few && i <= SAMPLED_APART; i++) {
        draw_query(task, &random);
        store->is_for_few = (task->start == task->goal || task->world->kind->prove_apart(task)) &&
                            (double)(deadline_spent(&task->timer) - before) < i * allowance;
    }
    task->oracle = opened;
    return store->is_for_few;
}

/* Among solids, the search without an index is already that of the network. */
static index_choice choose_among_solids(search *task) {
    const lacas_plan *plan = &task->world->store->plan;
    const bool is_many = plan->query_count >= QUERIES_WORTH_SAMPLE;
    index_choice choice = {open_kind_network(task, is_many ? LACAS_INDEX_AUTO : LACAS_INDEX_GRAPH),
                           .index = LACAS_INDEX_GRAPH, .without_graph = LACAS_INDEX_GRAPH};
    effort mean = {0};
    if (choice.graph == NULL || choice.graph->count == 0) {
        return choice;
    }
    if (choice.graph->net != NULL && is_better_apart(task, choice.graph)) {
        return (index_choice){.index = LACAS_INDEX_NONE};
    }
    if (is_many && sample_effort(task, choice.graph, &mean)) {
        weigh(&choice, task, mean, INFINITY);
        choice.is_sampled = true;
    }
    return choice;
}

static index_choice choose_for_oracle(search *task) {
    const lacas_plan *plan = &task->world->store->plan;
    const bool is_callback = task->oracle.methods->sees == NULL;
    index_choice choice = {.index = LACAS_INDEX_NONE, .without_graph = LACAS_INDEX_NONE};
    effort mean = {0};
    if (plan->query_count < QUERIES_WORTH_SAMPLE ||
        (is_callback && plan->query_count < task->count / LOCATIONS_PER_QUERY &&
         !plan_is_matrix(plan))) {
        return choice;
    }
    choice.graph = open_kind_network(task, LACAS_INDEX_AUTO);
    if (choice.graph == NULL || !sample_effort(task, choice.graph, &mean)) {
        return choice;
    }
    const double queries = (double)plan->query_count;
    const double proof = ITERATION_COST * mean.iterations + PAIR_COST * mean.calls +
                         LOCATION_COST * min_double(task->count, 16 * mean.iterations);
    if (!is_callback) {
        weigh(&choice, task, mean, queries * proof);
    } else if (queries * mean.calls > (double)task->count * task->count) {
        weigh(&choice, task, mean, INFINITY);
        /* No query should spend its time limit on the others' behalf. */
        choice.fills_graph = choice.index != LACAS_INDEX_NONE;
    }
    return choice;
}

/* A proof by itself first sorts the locations. If they have few arcs, that is much of its work. */
static index_choice choose_for_few_in_steps(search *task) {
    network *graph = open_kind_network(task, LACAS_INDEX_GRAPH);
    random_source random = {0};
    return graph != NULL && sample_degree(task, graph, &random) <= FEW_ARCS
               ? (index_choice){.graph = graph, .index = LACAS_INDEX_GRAPH}
               : (index_choice){.index = LACAS_INDEX_NONE};
}

static index_choice take_as_planned(search *task) {
    const lacas_plan *plan = &task->world->store->plan;
    network *graph = open_kind_network(task, plan->index);
    const lacas_index index = graph == NULL || graph->is_one_way ? LACAS_INDEX_GRAPH : plan->index;
    return (index_choice){
        .graph = graph,
        .label_work = index == LACAS_INDEX_LABELS ? INFINITY : 0,
        .index = index,
        .fills_graph = index > LACAS_INDEX_GRAPH,
        .without_graph = LACAS_INDEX_GRAPH,
        .grows_trees =
            graph != NULL && index == LACAS_INDEX_GRAPH && plan_tree_count(plan, graph) > 0,
    };
}

index_choice choose_index(search *task) {
    const lacas_plan *plan = &task->world->store->plan;
    const bool is_solid = task->world->kind->open_mesh != NULL;
    if (task->count == 0 || task->world->store->is_for_few || !search_open_oracle(task) ||
        plan->index == LACAS_INDEX_NONE) {
        return (index_choice){.index = LACAS_INDEX_NONE};
    }
    const bool is_few_in_steps =
        plan->query_count < QUERIES_WORTH_SAMPLE && task->options->max_step < INFINITY;
    return plan->index != LACAS_INDEX_AUTO ? take_as_planned(task)
           : is_solid                      ? choose_among_solids(task)
           : is_few_in_steps               ? choose_for_few_in_steps(task)
                                           : choose_for_oracle(task);
}

/* Where paths are nearly straight, the straight line is as good a bound, and cheaper. */
bool landmarks_help(search *task, const landmarks *guides) {
    guided_search *space = open_guided_search(task);
    if (space == NULL || task->world->store->plan.index != LACAS_INDEX_AUTO ||
        task->world->kind->open_mesh == NULL) {
        return true;
    }
    effort means[2] = {{0}, {0}};
    for (int32_t i = 0; i < 2; i++) {
        space->guides = i == 0 ? guides : NULL;
        (void)sample_effort(task, space->post.graph, &means[i]);
    }
    return means[0].iterations < POORLY_GUIDED_SHARE * means[1].iterations;
}
