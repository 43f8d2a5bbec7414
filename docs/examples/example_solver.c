/* An exact solver for small instances, as a program that follows the text protocol.
 *
 *     cc -O2 -o example_solver docs/examples/example_solver.c
 *     python -m harness validate --command ./example_solver --exact
 *
 * It tries each colorful set of vertices. At SIGTERM it prints the best tree that it has.
 */
#define _POSIX_C_SOURCE 200809L
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int from, to; double weight; } Edge;

static int n, m, k, *color, *chosen, *color_used;
static Edge *edges, **entering, **best;
static double best_weight;
static volatile sig_atomic_t stopped;

static void stop(int signal_number) { stopped = signal_number; }

/* Each chosen vertex takes its heaviest edge from a chosen one. In a DAG that makes a tree. */
static void try_chosen(void) {
    double weight = 0;
    memset(entering, 0, n * sizeof *entering);
    for (Edge *e = edges; e < edges + m; e++)
        if (chosen[e->from] && chosen[e->to] && (!entering[e->to] || e->weight > entering[e->to]->weight))
            entering[e->to] = e;
    for (int v = 1; v < n; v++) {
        if (chosen[v] && !entering[v]) return;
        if (chosen[v]) weight += entering[v]->weight;
    }
    if (weight > best_weight) {
        best_weight = weight;
        memcpy(best, entering, n * sizeof *best);
    }
}

static void choose_from(int v) {
    if (stopped) return;
    if (v == n) {
        try_chosen();
        return;
    }
    choose_from(v + 1);
    if (!color_used[color[v]]) {
        chosen[v] = color_used[color[v]] = 1;
        choose_from(v + 1);
        chosen[v] = color_used[color[v]] = 0;
    }
}

int main(void) {
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = stop}, NULL);
    if (scanf("%d %d %d", &n, &m, &k) != 3) return 2;
    color = calloc(n, sizeof *color);
    chosen = calloc(n, sizeof *chosen);
    color_used = calloc(k, sizeof *color_used);
    edges = calloc(m + 1, sizeof *edges);
    entering = calloc(n, sizeof *entering);
    best = calloc(n, sizeof *best);
    for (int i = 0, v; i < n; i++)
        if (scanf("%d", &v) != 1 || scanf("%d", &color[v]) != 1) return 2;
    for (Edge *e = edges; e < edges + m; e++)
        if (scanf("%d %d %lf", &e->from, &e->to, &e->weight) != 3) return 2;

    chosen[0] = color_used[color[0]] = 1;
    choose_from(1);

    printf("# status %s\n# weight %.17g\n", stopped ? "feasible" : "optimal", best_weight);
    for (int v = 1; v < n; v++)
        if (best[v]) printf("%d %d\n", best[v]->from, v);
    return 0;
}
