#include "tools/generate/generate.h"

#include "base/array.h"
#include "base/random.h"
#include "base/text.h"
#include "tools/generate/rules.h"

#include <ctype.h>

enum {
    LARGEST_BUDGET = 30, /* of productions in one program, roughly */
    NAMES_PER_TEMPLATE = 6,
    FAULTY_PROGRAMS = 3, /* one in so many may have faults */
    FAULTY_HOLES = 10,   /* and one in so many of its holes is one */
    SHADOWING_NAMES = 8, /* one name in so many is taken from a variable in scope */
    LETTERS = 26,
};

typedef struct Grammar {
    const Production *tables[5]; /* ends with NULL */
    const char *start_types;
    const char *variable_types; /* what ? stands for */
    bool is_determined;
} Grammar;

static const Grammar grammars[] = {
    [REPERTOIRE_PROTOCOL] = {{determined_core, undetermined_core}, "iiilaabm", "iiiblpafgt", false},
    [REPERTOIRE_CORE] = {{determined_core, undetermined_core, other_constants},
                         "iiilaabm",
                         "iiiblpafgt",
                         false},
    [REPERTOIRE_WINDING_PROTOCOL] = {{determined_core, undetermined_core, winding_core},
                                     "r",
                                     "iiiblpafgtn",
                                     false},
    [REPERTOIRE_WINDING_CORE] = {{determined_core, undetermined_core, other_constants,
                                  winding_core},
                                 "r",
                                 "iiiblpafgtn",
                                 false},
    [REPERTOIRE_PORTABLE] = {{determined_core, determined_scheme}, "iiilpa", "iiiiblpafgtvw", true},
    [REPERTOIRE_FULL] = {{determined_core, undetermined_core, determined_scheme,
                          undetermined_scheme},
                         "r",
                         "iiiiblpafgtvwdd",
                         false},
    [REPERTOIRE_REDEFINING] = {{determined_core, determined_scheme, redefining_scheme},
                               "r",
                               "iiiblpafgtv",
                               false},
};

typedef struct Binding {
    unsigned name;
    char type;
    bool is_fixed;  /* it is never assigned */
    bool is_hidden; /* an enclosing template has taken its name */
} Binding;

typedef struct Generator {
    const Grammar *grammar;
    const Rules *rules;
    Random random;
    bool is_faulty;
    unsigned names_used;
    ARRAY(Binding) scope;
    size_t first_affectable; /* the variables before this one in the scope may only be read */
    Text out;
} Generator;

/* One use of a template. */
typedef struct Instance {
    const char *cursor;
    const char *end;
    char type;       /* = */
    char other_type; /* ? */
    unsigned variable;
    unsigned names[NAMES_PER_TEMPLATE];
    ARRAY(size_t) hidden; /* places in the scope */
    size_t outer_scope;
    size_t holes;
    size_t budget;
} Instance;

static void generate(Generator *generator, char type, size_t budget);

static size_t below(Generator *generator, size_t bound)
{
    return random_below(&generator->random, bound);
}

static char one_of(Generator *generator, const char *types)
{
    return types[below(generator, strlen(types))];
}

static char resolve(const Instance *instance, char type)
{
    if (type == '=') {
        return instance->type;
    }
    if (type == '?') {
        return instance->other_type;
    }
    return type;
}

/* Returns false if no variable in scope will do for the mark, which is &T or ~T. */
static bool choose_variable(Generator *generator, Instance *instance, const char *mark)
{
    char type = resolve(instance, mark[1]);
    bool is_affected = *mark == '~';
    size_t seen = 0;
    for (size_t i = is_affected ? generator->first_affectable : 0; i < generator->scope.count;
         i++) {
        const Binding *binding = &generator->scope.items[i];
        if (binding->type == type && !binding->is_hidden && !(is_affected && binding->is_fixed) &&
            below(generator, ++seen) == 0) {
            instance->variable = binding->name;
        }
    }
    return seen > 0;
}

/* Names are numbered from 1, and written a ... z, a1 ... z1 and so on. */
static void write_name(Generator *generator, unsigned name)
{
    text_append_byte(&generator->out, (char)('a' + (name - 1) % LETTERS));
    if (name > LETTERS) {
        text_format(&generator->out, "%u", (name - 1) / LETTERS);
    }
}

/* A variable whose name is taken is out of use for the whole template, wherever it is bound. */
static unsigned new_name(Generator *generator, Instance *instance)
{
    if (instance->outer_scope > 0 && below(generator, SHADOWING_NAMES) == 0) {
        size_t place = below(generator, instance->outer_scope);
        Binding *binding = &generator->scope.items[place];
        if (!binding->is_hidden && binding->name != instance->variable) {
            binding->is_hidden = true;
            ARRAY_PUSH(&instance->hidden, place);
            return binding->name;
        }
    }
    return ++generator->names_used;
}

/* All are chosen first, since a binder may enclose holes that are written before it. */
static void choose_names(Generator *generator, Instance *instance)
{
    for (const char *mark = instance->cursor; mark < instance->end; mark++) {
        if (*mark == '%' && instance->names[mark[1] - '1'] == 0) {
            instance->names[mark[1] - '1'] = new_name(generator, instance);
        }
    }
}

static void fill_hole(Generator *generator, Instance *instance, char type, bool is_sequenced)
{
    if (isupper(type)) {
        generate(generator, type, 0);
        return;
    }
    /* Twice the fair share at most, and all that is left for the last. */
    size_t share = instance->holes <= 1
                       ? instance->budget
                       : below(generator, 2 * instance->budget / instance->holes + 1);
    instance->holes--;
    instance->budget -= share;
    if (generator->is_faulty && type != 'r' && below(generator, FAULTY_HOLES) == 0) {
        type = one_of(generator, "xxxa");
        share++;
    }
    size_t first_affectable = generator->first_affectable;
    if (generator->grammar->is_determined && !is_sequenced) {
        generator->first_affectable = generator->scope.count;
    }
    generate(generator, type, share);
    generator->first_affectable = first_affectable;
}

/* {1T} or {}, after the brace */
static void change_scope(Generator *generator, Instance *instance)
{
    if (*instance->cursor == '}') {
        generator->scope.count = instance->outer_scope;
    } else {
        unsigned name = instance->names[*instance->cursor++ - '1'];
        char type = resolve(instance, *instance->cursor++);
        ARRAY_PUSH(&generator->scope, (Binding){name, (char)tolower(type), isupper(type), false});
    }
    instance->cursor++;
}

static void instantiate(Generator *generator, Instance *instance)
{
    choose_names(generator, instance);
    while (instance->cursor < instance->end) {
        char mark = *instance->cursor++;
        if (mark == '$' || mark == '^') {
            fill_hole(generator, instance, resolve(instance, *instance->cursor++), mark == '^');
        } else if (mark == '&' || mark == '~') {
            instance->cursor++;
            write_name(generator, instance->variable);
        } else if (mark == '%') {
            write_name(generator, instance->names[*instance->cursor++ - '1']);
        } else if (mark == '{') {
            change_scope(generator, instance);
        } else {
            size_t length = 1 + strcspn(instance->cursor, "$^&~%{|");
            text_append_bytes(&generator->out, instance->cursor - 1, length);
            instance->cursor += length - 1;
        }
    }
    generator->scope.count = instance->outer_scope;
    while (instance->hidden.count > 0) {
        generator->scope.items[ARRAY_POP(&instance->hidden)].is_hidden = false;
    }
}

/* With no budget the template has no holes. With much, it almost always has some. */
static void generate(Generator *generator, char type, size_t budget)
{
    const RuleList *rules = budget > 0 ? generator->rules->all : generator->rules->leaves;
    for (;;) {
        const Rule *rule = draw_rule(&rules[(unsigned char)type], &generator->random);
        if (rule->holes == 0 && below(generator, budget * budget + 1) != 0) {
            continue;
        }
        Instance instance = {
            .cursor = rule->start,
            .end = rule->end,
            .type = type,
            .other_type = one_of(generator, generator->grammar->variable_types),
            .outer_scope = generator->scope.count,
            .holes = rule->holes,
            .budget = budget > 0 ? budget - 1 : 0,
        };
        if (rule->variable == NULL || choose_variable(generator, &instance, rule->variable)) {
            instantiate(generator, &instance);
            return;
        }
    }
}

static const Rules *rules_of(Repertoire repertoire)
{
    static const Rules *indexed[COUNT_OF(grammars)];
    if (indexed[repertoire] == NULL) {
        indexed[repertoire] = index_rules(grammars[repertoire].tables);
    }
    return indexed[repertoire];
}

const char *generate_program(Repertoire repertoire, uint64_t seed, uint64_t index)
{
    /* Mixing twice keeps the programs of neighbouring seeds apart. */
    Random mixer = {seed};
    mixer.state = random_next(&mixer) + index;
    Generator generator = {
        .grammar = &grammars[repertoire],
        .rules = rules_of(repertoire),
        .random = {random_next(&mixer)},
    };
    generator.is_faulty =
        !generator.grammar->is_determined && below(&generator, FAULTY_PROGRAMS) == 0;
    char type = one_of(&generator, generator.grammar->start_types);
    generate(&generator, type, 1 + below(&generator, LARGEST_BUDGET));
    return text_string(&generator.out);
}
