/* Documents for tests. Each function fails the test if its input has an error. */
#pragma once

#include "core/diagram/diagram.h"
#include "core/logic/query.h"
#include "core/system/system.h"

/* Reads the text of a .csm file. */
OrrDocument *fixture_read(const char *xml);

/* Reads a shipped example, such as "client-server". */
OrrDocument *fixture_example(const char *name);

OrrSystem *fixture_compile(const OrrDocument *document);
OrrQuery *fixture_query(const OrrSystem *system, const char *formula);

/* A diagram with its implied ears, as the window shows it once the analysis is done. */
OrrDiagram *fixture_diagram(const OrrDocument *document);

/* Fails the test, showing the message, if problems has an error. */
void fixture_assert_no_errors(const GPtrArray *problems);

/* How many rounds a seeded test runs: so many, or far more with "-m thorough". */
static inline guint fixture_rounds(guint quick)
{
    return g_test_thorough() ? 20 * quick : quick;
}
