/* What the readers of JFLAP's two schemas share. */
#pragma once

#include "core/formats/xml.h"
#include "core/import/word-machine.h"

typedef enum {
    ORR_JFLAP_FA,
    ORR_JFLAP_MOORE,
    ORR_JFLAP_MEALY,
} OrrJflapType;

typedef struct {
    OrrJflapType type;
    OrrWordMachine *words;
    GHashTable *numbers; /* of the states, by id */
    GHashTable *outputs; /* of a Mealy machine of JFLAP 8, by "state input" */
    GPtrArray *problems;
} OrrJflapReader;

/* Each gives the text of a child, or "" if there is none. Blanks around it are dropped, but a
 * symbol may itself be blank. */
char *orr_jflap_dup_word(const OrrXmlNode *element, const char *name);
char *orr_jflap_dup_symbol(const OrrXmlNode *element, const char *name);

/* Reads the children <x> and <y>. The element may be NULL. */
gboolean orr_jflap_read_position(const OrrXmlNode *element, OrrPoint *position);

/* Each returns the number of a state, or ORR_ANY_STATE with an error. The name may be NULL, and
 * place is the element that holds the id. */
guint orr_jflap_add_state(OrrJflapReader *self, const char *id, const char *name);
guint orr_jflap_find_state(OrrJflapReader *self, const char *id, const char *place);

/* Reads the children of that name, and gives their problems a line. The parent may be NULL. */
void orr_jflap_read_each(OrrJflapReader *self, const OrrXmlNode *parent, const char *name,
                         void (*read)(OrrJflapReader *, const OrrXmlNode *));

/* Fills in the machine from the root of a file of JFLAP 8, or appends errors. */
void orr_jflap8_read(OrrJflapReader *self, const OrrXmlNode *root);
