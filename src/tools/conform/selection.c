#include "tools/conform/selection.h"

#include "base/failure.h"

typedef bool Matches(const Case *check, const char *word);

static bool is_in_section(const Case *check, const char *section)
{
    const char *own = check->claim->section;
    size_t length = strlen(section);
    return strncmp(own, section, length) == 0 && (own[length] == '\0' || own[length] == '.');
}

static bool is_named(const Case *check, const char *name)
{
    return strcmp(check->name, name) == 0 || strcmp(check->claim->name, name) == 0;
}

static bool matches_any(const Case *check, const Words *words, Matches *matches, bool if_none)
{
    for (size_t index = 0; index < words->count; index++) {
        if (matches(check, words->items[index])) {
            return true;
        }
    }
    return words->count == 0 && if_none;
}

static void require_matches(const Cases *cases, const Words *words, Matches *matches,
                            const char *relation)
{
    for (size_t word = 0; word < words->count; word++) {
        size_t index = 0;
        while (index < cases->count && !matches(cases->items[index], words->items[word])) {
            index++;
        }
        if (index == cases->count) {
            fail_with(NEW(Diagnostic, .status = STATUS_USAGE,
                          .message = format_text("no case %s \"%s\"", relation, words->items[word]),
                          .hint = "`denote conform --list` shows each case with its tags"));
        }
    }
}

Cases select_cases(const Cases *cases, const Selection *selection)
{
    require_matches(cases, &selection->sections, is_in_section, "is in section");
    require_matches(cases, &selection->names, is_named, "is named");
    require_matches(cases, &selection->tags, case_has_tag, "has the tag");
    Cases selected = {0};
    size_t matched = 0;
    for (size_t index = 0; index < cases->count; index++) {
        const Case *check = cases->items[index];
        if (matches_any(check, &selection->sections, is_in_section, true) &&
            matches_any(check, &selection->names, is_named, true) &&
            matches_any(check, &selection->tags, case_has_tag, true) &&
            !matches_any(check, &selection->skipped_tags, case_has_tag, false) &&
            shard_has(selection->shard, matched++)) {
            ARRAY_PUSH(&selected, check);
        }
    }
    if (matched == 0) {
        fail(STATUS_USAGE, NO_SPAN, "no case is selected");
    }
    return selected;
}
