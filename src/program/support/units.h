/* Units of length, however people spell them. */
#ifndef LACAS_SUPPORT_UNITS_H
#define LACAS_SUPPORT_UNITS_H

/* One name for all the spellings of a unit: "metres" for "m" or "Meter". NULL for another word. */
const char *unit_name(const char *word);

#endif
