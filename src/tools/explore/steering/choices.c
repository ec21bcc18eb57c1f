#include "tools/explore/steering/choices.h"

#include "base/failure.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

enum {
    MOST_POSITIONS = 1 << 26
};

Choice choice_of_order(uint64_t point, const uint32_t *order, uint32_t count)
{
    uint32_t needed = count - 1;
    while (needed > 1 && order[needed - 1] < order[needed]) {
        needed--;
    }
    return (Choice){point, {(uint32_t *)order, needed, needed}};
}

const uint32_t *order_of_choice(const Choice *choice, uint32_t count)
{
    uint32_t *order = NEW_ARRAY(uint32_t, count);
    bool *is_placed = NEW_ARRAY(bool, count);
    size_t turn = 0;
    for (; turn < choice->first.count; turn++) {
        uint32_t position = choice->first.items[turn];
        if (position >= count || is_placed[position]) {
            return NULL;
        }
        is_placed[position] = true;
        order[turn] = position;
    }
    for (uint32_t position = 0; position < count; position++) {
        if (!is_placed[position]) {
            order[turn++] = position;
        }
    }
    return choice->first.count == 0 ? NULL : order;
}

static void append_positions(Text *out, const Positions *positions)
{
    for (size_t start = 0, end = 0; start < positions->count; start = end) {
        const uint32_t *items = positions->items;
        do {
            end++;
        } while (end < positions->count && items[end] == items[end - 1] + 1);
        text_format(out, "%s%" PRIu32, start == 0 ? "" : ".", items[start]);
        if (end - start > 1) {
            text_format(out, "-%" PRIu32, items[end - 1]);
        }
    }
}

const char *choices_text(const Choices *choices)
{
    Text text = {0};
    text_append(&text, choices->is_version_1 ? "v1" : "v2");
    for (size_t index = 0; index < choices->count; index++) {
        const Choice *choice = &choices->items[index];
        text_format(&text, ",%" PRIu64 ":%s", choice->point, choice->first.count == 0 ? "f" : "");
        append_positions(&text, &choice->first);
    }
    return text_string(&text);
}

typedef struct Parser {
    const char *text;
    const char *next;
} Parser;

static void require(const Parser *parser, bool holds)
{
    if (!holds) {
        fail_with(NEW(Diagnostic, .status = STATUS_USAGE,
                      .message = format_text("--choices is malformed at character %td of \"%s\"",
                                             parser->next - parser->text + 1, parser->text),
                      .hint = "copy it from `denote explore`; it looks like v1,3:0.2,9:f"));
    }
}

static bool accept(Parser *parser, const char *expected)
{
    bool is_there = strncmp(parser->next, expected, strlen(expected)) == 0;
    parser->next += is_there ? strlen(expected) : 0;
    return is_there;
}

static uint64_t parse_number(Parser *parser, uint64_t least, uint64_t most)
{
    char *end = NULL;
    errno = 0;
    uint64_t number = strtoull(parser->next, &end, 10);
    require(parser, isdigit((unsigned char)*parser->next) && errno == 0);
    require(parser, least <= number && number <= most);
    parser->next = end;
    return number;
}

/* positions = range { "." range }      range = number [ "-" number ] */
static Positions parse_positions(Parser *parser)
{
    Positions positions = {0};
    do {
        uint64_t from = parse_number(parser, 0, MOST_POSITIONS);
        uint64_t to = accept(parser, "-") ? parse_number(parser, from, MOST_POSITIONS) : from;
        require(parser, positions.count + (to - from) < MOST_POSITIONS);
        for (; from <= to; from++) {
            ARRAY_PUSH(&positions, (uint32_t)from);
        }
    } while (accept(parser, "."));
    return positions;
}

/* choices = ( "v1" | "v2" ) { "," number ":" ( "f" | positions ) } */
Choices parse_choices(const char *text)
{
    Parser parser = {text, text};
    Choices choices = {.is_version_1 = accept(&parser, "v1")};
    require(&parser, choices.is_version_1 || accept(&parser, "v2"));
    while (accept(&parser, ",")) {
        uint64_t least = choices.count == 0 ? 0 : ARRAY_LAST(&choices).point + 1;
        Choice choice = {parse_number(&parser, least, INT64_MAX)};
        require(&parser, accept(&parser, ":"));
        if (!accept(&parser, "f")) {
            choice.first = parse_positions(&parser);
        }
        ARRAY_PUSH(&choices, choice);
    }
    require(&parser, *parser.next == '\0');
    return choices;
}
