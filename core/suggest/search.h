/* Looks for small edits that are proved to give a formula the verdict that is wanted. */
#pragma once

#include "core/suggest/findings.h"

/* Told of the findings so far after each trial, on the thread that searches. The fraction reaches a
 * half with the last single edit. */
typedef void (*OrrFindingsFunc)(const OrrFindings *findings, double fraction, gpointer data);

/* Tries single edits, and pairs if none of those will do. How far it goes depends on work and not
 * on time, so the findings are the same in every run that is not stopped. report may be NULL. */
OrrFindings *orr_suggest(const OrrRepairTask *task, OrrFindingsFunc report, gpointer data);
