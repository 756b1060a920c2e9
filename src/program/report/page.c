#include "program/report/page.h"

#include "program/drawing/style.h"
#include "program/drawing/svg.h"
#include "program/report/charts.h"
#include "program/report/collection.h"
#include "program/report/remarks.h"
#include "program/store/instances/input_files.h"
#include "program/store/results/matrix_labels.h"
#include "program/support/escape.h"
#include "program/support/output.h"
#include "program/support/spool.h"

#include <inttypes.h>
#include <string.h>

static const char style_sheet[] =
    "body{margin:0 auto;padding:28px 24px 60px;max-width:1040px;background:#fff;color:" INK ";"
    "font:15px/1.45 Helvetica,Arial,sans-serif;overflow-wrap:anywhere}\n"
    "h1{font-size:26px;margin:0 0 6px}\n"
    "h2{font-size:20px;margin:44px 0 4px;padding-top:14px;border-top:2px solid " INK "}\n"
    "a{color:#0072b2}nav a{margin-right:16px}\n"
    "p{margin:6px 0}.note,figcaption{color:" MUTED ";font-size:13px}td small{color:" MUTED
    ";font-size:12px}\n"
    ".sample{text-align:center}figure{margin:22px "
    "0;break-inside:avoid}svg{max-width:100%;height:auto}\n"
    ".scroll{overflow-x:auto}\n"
    "table{border-collapse:collapse;margin:14px "
    "0;font-size:13px;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:3px 13px 3px 0;text-align:left;vertical-align:top}\n"
    ".figures{width:100%;white-space:nowrap;border-top:1px solid " INK
    ";border-bottom:1px solid " INK "}\n"
    ".figures thead th{border-bottom:1px solid " INK
    "}.figures tbody th,details th{font-weight:normal;white-space:nowrap}\n"
    ".figures .count{text-align:right}details th{color:" MUTED "}\n"
    ".key{margin-right:6px;vertical-align:-2px;max-width:none}.apart>*{border-top:1px solid " MUTED
    "}\n"
    ".spread{white-space:normal}.spread>*{white-space:nowrap}\n"
    ".names text{paint-order:stroke;stroke:#fff;stroke-width:3px;stroke-linejoin:round}\n"
    ".marks,.weak td{color:" MUTED "}.weak td{font-style:italic}\n"
    ".partial{color:#b2182b;font-weight:bold}summary{cursor:pointer}\n";

static void write_element(FILE *stream, const char *name, const char *text) {
    (void)fprintf(stream, "<%s>", name);
    escape_markup(stream, text, SIZE_MAX);
    (void)fprintf(stream, "</%s>", name);
}

static void write_head(FILE *stream, const collection *all, const char *title) {
    (void)fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                "style-src 'unsafe-inline'\">\n",
                stream);
    write_element(stream, "title", title);
    (void)fprintf(stream, "\n<style>\n%s</style>\n</head>\n<body>\n", style_sheet);
    write_element(stream, "h1", title);
    (void)fputs("\n<p class=\"note\">Made by lacas " LACAS_VERSION
                ". Time and connect calls cover a whole search, until its proof or "
                "its limit. Tables give the median and the quartiles.</p>\n<nav>",
                stream);
    for (int64_t i = 0; i < collection_count(all) && collection_count(all) > 1; i++) {
        (void)fprintf(stream, "<a href=\"#input-%" PRId64 "\">", i);
        escape_markup(stream, collection_at(all, i)->label.data, SIZE_MAX);
        (void)fputs("</a> ", stream);
    }
    (void)fputs("</nav>\n", stream);
}

static void write_method(FILE *stream, const comparison *group, int64_t index,
                         const lacas_status *statuses, int32_t status_count) {
    const method *run = method_at(group, index);
    (void)fprintf(stream, "<tr class=\"%s %s\"><th>", method_is_weak(run) ? "weak" : "",
                  is_first_sampler(group, index) ? "apart" : "");
    style_key(stream, style_of(index));
    escape_markup(stream, run->label.data, SIZE_MAX);
    (void)fprintf(stream, "<span class=\"%s\">%s</span></th>",
                  run->statuses[LACAS_PENDING] > 0 ? "partial" : "marks", marks_of(run).text);
    for (int32_t i = 0; i < status_count; i++) {
        (void)fprintf(stream, "<td class=\"count\">%" PRId64 "</td>", run->statuses[statuses[i]]);
    }
    metric metrics[METRIC_COUNT];
    for (int32_t i = 0, count = shown_metrics(group, metrics); i < count; i++) {
        const figure text = figure_of_spread(metrics[i], run->spreads[metrics[i]]);
        const char *quartiles = strstr(text.text, " [");
        const int median =
            quartiles != NULL ? (int)(quartiles - text.text) : (int)strlen(text.text);
        (void)fprintf(stream, "<td class=\"spread\"><span>%.*s</span> <small>%s</small></td>",
                      median, text.text, quartiles != NULL ? quartiles + 1 : "");
    }
    (void)fputs("</tr>\n", stream);
}

static void write_table(FILE *stream, const comparison *group) {
    lacas_status statuses[STATUS_COUNT];
    const int32_t status_count = shown_statuses(group, statuses);
    (void)fputs("<div class=\"scroll\"><table class=\"figures\">\n<thead><tr><th>method</th>",
                stream);
    for (int32_t i = 0; i < status_count; i++) {
        (void)fprintf(stream, "<th class=\"count\">%s</th>",
                      lacas_status_name((int32_t)statuses[i]));
    }
    metric metrics[METRIC_COUNT];
    for (int32_t i = 0, count = shown_metrics(group, metrics); i < count; i++) {
        write_element(stream, "th", metric_name(group, metrics[i]));
    }
    (void)fputs("</tr></thead>\n<tbody>\n", stream);
    for (int64_t i = 0; i < method_count(group); i++) {
        write_method(stream, group, i, statuses, status_count);
    }
    (void)fputs("</tbody>\n</table></div>\n", stream);
    print_remarks(stream, group, "<p class=\"note\">", "</p>\n");
}

static bool is_shared(const comparison *group, attribute fact) {
    bool shared = true;
    for (int64_t i = 0; i < method_count(group); i++) {
        shared &=
            strcmp(attributes_get_or(&method_at(group, i)->run, fact.name, ""), fact.value) == 0;
    }
    return shared;
}

/* The attributes that all methods share, or the others. */
static void write_facts(FILE *stream, const comparison *group, const method *run, bool shared) {
    (void)fputs("<tr>", stream);
    write_element(stream, "th",
                  shared ? "all methods" : spool_shown(*(const char **)run->paths.data));
    (void)fputs("<td>", stream);
    for (attribute fact = {0}; attributes_next(&run->run, &fact);) {
        if (fact.value[0] != '\0' && matrix_labels_in(fact) == 0 &&
            is_shared(group, fact) == shared) {
            write_element(stream, "small", fact.name);
            (void)fputs("&nbsp;", stream);
            escape_markup(stream, fact.value, SIZE_MAX);
            (void)fputs(" &emsp;", stream);
        }
    }
    (void)fputs("</td></tr>\n", stream);
}

static void write_provenance(FILE *stream, const comparison *group) {
    (void)fputs("<details><summary>Provenance</summary>\n<div class=\"scroll\"><table>\n", stream);
    write_facts(stream, group, method_at(group, 0), true);
    for (int64_t i = 0; i < method_count(group); i++) {
        write_facts(stream, group, method_at(group, i), false);
    }
    (void)fputs("</table></div>\n</details>\n", stream);
}

static bool write_section(FILE *stream, const comparison *group, int64_t index, view_axes axes,
                          failure *why) {
    (void)fprintf(stream, "<section id=\"input-%" PRId64 "\">\n", index);
    write_element(stream, "h2", group->label.data);
    (void)fputs("\n<p>", stream);
    print_basis(stream, group);
    (void)fputs(".</p>\n", stream);
    write_table(stream, group);
    chart_overview(stream, group);
    const bool ok = chart_anytime(stream, group, why) && chart_sweeps(stream, group, why) &&
                    chart_sample(stream, group, axes, why);
    write_provenance(stream, group);
    (void)fputs("</section>\n", stream);
    return ok;
}

bool page_write(const char *const *paths, int64_t count, const page_settings *settings,
                failure *why) {
    collection all = {0};
    output_file file = {0};
    view_axes axes;
    bool ok = view_axes_parse(settings->axes, &axes, why) &&
              output_check(settings->output, settings->force, paths, count, why) &&
              collection_load(&all, paths, count, why);
    for (int64_t i = 0; ok && i < collection_count(&all); i++) {
        const char *input =
            attributes_get(&method_at(collection_at(&all, i), 0)->run, "input_path");
        ok = input_files_spare(input, settings->output, settings->force, why);
    }
    ok = ok && output_begin_text(&file, settings->output, why);
    if (ok) {
        write_head(file.stream, &all, settings->title != NULL ? settings->title : "lacas report");
        for (int64_t i = 0; ok && i < collection_count(&all); i++) {
            ok = write_section(file.stream, collection_at(&all, i), i, axes, why);
        }
        (void)fputs("</body>\n</html>\n", file.stream);
    }
    ok = ok && output_publish(&file, why);
    output_end(&file);
    collection_free(&all);
    return ok;
}
