#include "tools/generate/rules.h"

#include <ctype.h>

enum {
    WEIGHT_SCALE = 1000 /* so that a weight can be shared among alternatives */
};

static bool produces(const Production *production, int type)
{
    bool is_one_value = islower(type) && strchr("smxr", type) == NULL;
    switch (production->type) {
    case '=':
        return is_one_value;
    case '*':
        return is_one_value || type == 's' || type == 'm';
    default:
        return production->type == type;
    }
}

static Rule scan_alternative(const char *start)
{
    Rule rule = {.start = start, .end = start + strcspn(start, "|")};
    for (const char *mark = start; mark < rule.end; mark++) {
        if (*mark == '$' || *mark == '^') {
            rule.holes += !isupper(mark[1]);
        } else if ((*mark == '&' || *mark == '~') && rule.variable == NULL) {
            rule.variable = mark;
        }
    }
    return rule;
}

static void add_rule(RuleList *list, Rule rule, size_t weight)
{
    rule.weight_so_far = weight + (list->count > 0 ? ARRAY_LAST(list).weight_so_far : 0);
    ARRAY_PUSH(list, rule);
}

static void add_production(Rules *rules, const Production *production, int type)
{
    ARRAY(Rule) alternatives = {0};
    ARRAY_PUSH(&alternatives, scan_alternative(production->template));
    while (*ARRAY_LAST(&alternatives).end == '|') {
        ARRAY_PUSH(&alternatives, scan_alternative(ARRAY_LAST(&alternatives).end + 1));
    }
    for (size_t i = 0; i < alternatives.count; i++) {
        size_t weight = (size_t)production->weight * WEIGHT_SCALE / alternatives.count;
        add_rule(&rules->all[type], alternatives.items[i], weight);
        if (alternatives.items[i].holes == 0) {
            add_rule(&rules->leaves[type], alternatives.items[i], weight);
        }
    }
}

const Rules *index_rules(const Production *const *tables)
{
    Rules *rules = NEW_ARRAY(Rules, 1);
    for (; *tables != NULL; tables++) {
        for (const Production *production = *tables; production->weight > 0; production++) {
            for (int type = 'A'; type <= 'z'; type++) {
                if (produces(production, type)) {
                    add_production(rules, production, type);
                }
            }
        }
    }
    return rules;
}

const Rule *draw_rule(const RuleList *list, Random *random)
{
    size_t point = random_below(random, ARRAY_LAST(list).weight_so_far);
    const Rule *rule = list->items;
    while (rule->weight_so_far <= point) {
        rule++;
    }
    return rule;
}
