/* What a campaign found, for people and for scripts. docs/guide/crosscheck.md describes the JSON. */
#pragma once

#include "tools/crosscheck/campaign.h"

/* Each finding, and nothing else. */
void write_findings(const Campaign *campaign, Text *out);
/* The findings, the coverage of generated programs, and a last line of counts. */
void write_text_summary(const Campaign *campaign, Text *out);

void write_json_summary(const Campaign *campaign, Text *out);
