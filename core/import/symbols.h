/* Turns the input and output symbols of another tool, which may be any text, into signals. */
#pragma once

#include "core/base/problem.h"

typedef enum {
    ORR_SYMBOL_OUTPUT,
    ORR_SYMBOL_INPUT,
} OrrSymbolKind;

typedef struct OrrSymbols OrrSymbols;

OrrSymbols *orr_symbols_new(void);
void orr_symbols_free(OrrSymbols *self);

/* Returns the number of a new symbol, even if another has the same text. */
guint orr_symbols_add(OrrSymbols *self, OrrSymbolKind kind, const char *text);

/* Returns the number that an earlier call gave for the same kind and text, or else adds one. */
guint orr_symbols_intern(OrrSymbols *self, OrrSymbolKind kind, const char *text);

/* Gives each symbol a legal name of its own, and appends a note on those that differ from their
 * text. Outputs choose first, as formulas speak of them. No symbol may be added afterwards. */
void orr_symbols_settle(OrrSymbols *self, GPtrArray *problems);

const char *orr_symbols_get_name(const OrrSymbols *self, guint symbol);

/* Gives an array that borrows the names of the inputs. */
GPtrArray *orr_symbols_dup_inputs(const OrrSymbols *self);

/* Gives a legal signal name that is like text. It starts with prefix and "_" if it must. */
char *orr_symbols_dup_legal_name(const char *text, const char *prefix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSymbols, orr_symbols_free)
