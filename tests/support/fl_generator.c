#include "support/fl_generator.h"

#include "base/array.h"
#include "base/text.h"

/* A type is a letter: i, b and s for integers, booleans and symbols, l for lists of integers, and
 * f and g for procedures from one and from two integers to an integer. r is a recursive procedure of
 * a counter and two integers, and R is one that is being defined. */
typedef struct Typed {
    const char *name;
    char type;
} Typed;

typedef struct Generator {
    Random *random;
    Text out;
    ARRAY(Typed) scope;
    unsigned fault_rate; /* in a hundred expressions */
    unsigned procedure_count;
} Generator;

/* In a template, $t is an expression of type t, and $* one of the type that is wanted. ?t declares a
 * variable of type t, which is in scope from the next ! to the end of the template. @ declares a
 * recursive procedure, and ^ gives its counter and its body. # is a small count, and & is
 * the variable last declared. */
typedef struct Templates {
    char type;
    const char *leaves[6];
    const char *compounds[24];
} Templates;

static const Templates templates[] = {
    {'i',
     {"0", "1", "2", "-3", "7", "1152921504606846975"},
     {"(+ $i $i)",
      "(+ $i $i)",
      "(- $i $i)",
      "(primop - $i $i)",
      "(* $i $i)",
      "(/ $i 2)",
      "(/ $i $i)",
      "(% $i 5)",
      "(rem $i $i)",
      "(let ((?i $i)) !(if (= & 0) $i (/ $i &)))",
      "(let ((?i $i)) !(if (not? (< & 1)) (% 9 &) (/ 9 &)))",
      "(let ((?i $l)) !(if (integer? &) (+ & 1) (+ $i &)))",
      "($f $i)",
      "(call $f $i)",
      "($g $i $i)",
      "(car (cons $i $l))",
      "(let ((?l $l)) !(if (pair? $l) (fst $l) $i))",
      "(let @ ((^ #) (?i $i) (?i $i)) !^)",
      "(let @ ((^ #) (?i $i) (?i $i)) !^)",
      "(letrec ((@ (lambda (^ ?i ?i) !^))) $i)"}},
    {'b',
     {"#t", "#f", "true", "false"},
     {"(< $i $i)",       "(<= $i $i)",     "(> $i $i)",       "(>= $i $i)",    "(= $i $i)",
      "(= $i 0)",        "(!= $i $i)",     "(not? $b)",       "(and? $b $b)",  "(or? $b $b)",
      "(bool=? $b $b)",  "(scand $b $b)",  "(scor $b $b $b)", "(sym=? $s $s)", "(null? $l)",
      "(equal? $l $l)",  "(equal? $s $i)", "(integer? $i)",   "(boolean? $s)", "(symbol? $s)",
      "(procedure? $f)", "(unit? $i)"}},
    {'s', {"'a", "'B", "(symbol b)", "'1.5"}, {"(snd (pair $i $s))"}},
    {'l',
     {"nil", "(null)", "'(1 2)", "(list 3)"},
     {"(cons $i $l)", "(pair $i $l)", "(list $i $i)", "(cdr (cons $i $l))", "(cdr $l)",
      "((cons $i) $l)", "(list (car (cdr (rec ?l (pair $i (pair $i !$l))))))"}},
    {'f', {"(+ 1)", "(* 2)", "(lambda () 4)"}, {"(lambda (?i) !$i)", "(proc ?i !$i)", "($g $i)"}},
    {'g', {"+", "-", "*"}, {"(lambda (?i ?i) !$i)", "(lambda (?i) !$f)"}},
    {'*',
     {"(error one)", "(error two)", "(rec w w)", "(rec w w)", "unbound", "(/ 1 0)"},
     {"(if $b $* $*)", "(if $b $* $*)", "(cond ($b $*) ($b $*) (else $*))", "(let ((?i $i)) !$*)",
      "(let ((?i $i) (?i $i)) !$*)", "(let ((?b $b) (?f $f)) !$*)", "(let ((?g $g) (?s $s)) !$*)",
      "(let* ((?i $i) !(?i $i)) !$*)", "((lambda (?i ?l) !$*) 5 '(6))", "((lambda () $*))",
      "(letrec ((?i 3) (?f (+ 2))) !$*)", "(fst (pair $* $i))"}},
};

static size_t below(Generator *generator, size_t bound)
{
    return random_below(generator->random, bound);
}

static const char *pick(Generator *generator, const char *const *choices, size_t most)
{
    while (choices[most - 1] == NULL) {
        most--;
    }
    return choices[below(generator, most)];
}

#define PICK(generator, choices) pick(generator, choices, COUNT_OF(choices))

static const Templates *templates_for(char type)
{
    const Templates *found = templates;
    while (found->type != type) {
        found++;
    }
    return found;
}

/* NULL if the variable that is drawn, in several draws, is hidden or of another type. */
static const Typed *pick_variable(Generator *generator, char type)
{
    for (int draw = 0; draw < 6; draw++) {
        size_t index = below(generator, generator->scope.count);
        const Typed *variable = &generator->scope.items[index];
        bool is_usable = variable->type == type;
        while (is_usable && ++index < generator->scope.count) {
            is_usable = strcmp(generator->scope.items[index].name, variable->name) != 0;
        }
        if (is_usable) {
            return variable;
        }
    }
    return NULL;
}

static void generate(Generator *generator, char type, int depth);
static void fill(Generator *generator, const char *template, char type, int depth);

/* The counter of the procedure p1 is p1-count. */
static void generate_recursive_body(Generator *generator, const char *name, int depth)
{
    text_format(&generator->out, "(if (<= %s-count 0) ", name);
    generate(generator, 'i', depth - 1);
    ARRAY_PUSH(&generator->scope, (Typed){name, 'R'});
    const char *call = format_text("(%s (- %s-count 1) $i $i)", name, name);
    const char *const shapes[] = {call, call, "$i", format_text("(+ $i %s)", call)};
    fill(generator, format_text(" %s)", PICK(generator, shapes)), 'i', depth);
    generator->scope.count--;
}

static void fill(Generator *generator, const char *template, char type, int depth)
{
    /* Among them are names that a desugaring, the library or Scheme might want for itself. */
    static const char *const names[] = {"x", "y", "z", "v1", "v2", "value", "vector", "unit"};
    size_t outer = generator->scope.count;
    ARRAY(Typed) declared = {0};
    const char *procedure = NULL;
    bool has_counter = false;
    for (const char *at = template; *at != '\0'; at++) {
        if (*at == '$') {
            at++;
            generate(generator, (char)(*at == '*' ? type : *at), depth - 1);
        } else if (*at == '?' && at[1] != ' ') {
            ARRAY_PUSH(&declared, (Typed){PICK(generator, names), *++at});
            text_append(&generator->out, ARRAY_LAST(&declared).name);
        } else if (*at == '!' && at[1] != '=') {
            for (size_t index = 0; index < declared.count; index++) {
                ARRAY_PUSH(&generator->scope, declared.items[index]);
            }
        } else if (*at == '#' && at[1] == ')') {
            text_format(&generator->out, "%zu", below(generator, 4));
        } else if (*at == '&') {
            text_append(&generator->out, ARRAY_LAST(&generator->scope).name);
        } else if (*at == '@') {
            procedure = format_text("p%u", ++generator->procedure_count);
            text_append(&generator->out, procedure);
        } else if (*at == '^' && !has_counter) {
            text_format(&generator->out, "%s-count", procedure);
            has_counter = true;
        } else if (*at == '^') {
            generate_recursive_body(generator, procedure, depth);
            generator->scope.count = outer;
            ARRAY_PUSH(&generator->scope, (Typed){procedure, 'r'});
        } else {
            text_append_byte(&generator->out, *at);
        }
    }
    generator->scope.count = outer;
}

/* A template that uses a recursive procedure in scope, or NULL. */
static const char *recursive_template(Generator *generator, char type)
{
    const Typed *inner = pick_variable(generator, 'R');
    const Typed *outer = pick_variable(generator, 'r');
    const char *start = inner != NULL   ? format_text("%s (- %s-count 1)", inner->name, inner->name)
                        : outer != NULL ? format_text("%s %zu", outer->name, below(generator, 4))
                                        : NULL;
    const char *rest = type == 'i' ? " $i $i" : type == 'f' ? " $i" : type == 'g' ? "" : NULL;
    return start == NULL || rest == NULL ? NULL : format_text("(%s%s)", start, rest);
}

static const char *faulty_template(Generator *generator)
{
    static const char *const misuses[] = {
        "$b", "$l", "$s", "$i", "(primop + $i)", "($i $i)", "(primop not? $b $i)"};
    return below(generator, 3) == 0 ? PICK(generator, misuses)
                                    : PICK(generator, templates_for('*')->leaves);
}

static void generate(Generator *generator, char type, int depth)
{
    const Typed *variable = pick_variable(generator, type);
    const char *recursive = recursive_template(generator, type);
    const char *template = NULL;
    if (below(generator, 100) < generator->fault_rate) {
        template = faulty_template(generator);
    } else if (depth <= 0 || below(generator, 5) == 0) {
        template = variable != NULL &&below(generator, 5) > 0
                       ? variable->name
                       : PICK(generator, templates_for(type)->leaves);
    } else if (recursive != NULL && below(generator, 3) == 0) {
        template = recursive;
    } else {
        template = PICK(generator,
                        templates_for((char)(below(generator, 3) == 0 ? '*' : type))->compounds);
    }
    fill(generator, template, type, depth);
}

/* Each definition uses only those before it. */
static const char *generate_definitions(Generator *generator)
{
    for (size_t count = below(generator, 3); count > 0; count--) {
        if (below(generator, 3) > 0) {
            const char *name = format_text("p%u", generator->procedure_count + 1);
            fill(generator, "\n  (define (@ ^ ?i ?i) !^)", 'i', 3);
            ARRAY_PUSH(&generator->scope, (Typed){name, 'r'});
        } else {
            Typed defined = {format_text("d%zu", count), "ilfg"[below(generator, 4)]};
            fill(generator, format_text("\n  (define %s $*)", defined.name), defined.type, 3);
            ARRAY_PUSH(&generator->scope, defined);
        }
    }
    const char *definitions = text_string(&generator->out);
    generator->out = (Text){0};
    return definitions;
}

const char *random_fl_program(Random *random)
{
    static const unsigned fault_rates[] = {0, 2, 5, 15};
    static const char *const bodies[] = {"$i", "$i", "$i", "$b", "$l", "(pair $i $i)"};
    Generator generator = {random, .fault_rate = fault_rates[random_below(random, 4)]};
    ARRAY_PUSH(&generator.scope, (Typed){"x", 'i'});
    ARRAY_PUSH(&generator.scope, (Typed){"v1", 'i'});
    const char *definitions = generate_definitions(&generator);
    fill(&generator, PICK(&generator, bodies), 'i', 5);
    return format_text("(fl (x v1) %s%s)", text_string(&generator.out), definitions);
}
