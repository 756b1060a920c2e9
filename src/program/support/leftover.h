/* Removes a half-written file when SIGINT or SIGTERM ends the process. A command that handles those
 * signals itself, or was told to ignore them, is left as it is. */
#ifndef LACAS_SUPPORT_LEFTOVER_H
#define LACAS_SUPPORT_LEFTOVER_H

/* Takes the place of any earlier path, since such commands write one file at a time. */
void leftover_remove_on_signal(const char *path);

#endif
