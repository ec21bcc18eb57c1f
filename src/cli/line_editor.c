#include "cli/line_editor.h"

#include "base/array.h"
#include "base/failure.h"
#include "cli/history_file.h"
#include "datum/notation.h"
#include "semantics/machine.h"

#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

enum {
    MOST_CANDIDATES_LISTED = 120,
    USUAL_COLUMNS = 80,
};

struct LineEditor {
    EditLine *line;
    History *history;
    const char *history_path; /* NULL if the history is not kept */
    FILE *screen;
    const char *prompt;
    NameSource *names;
    void *context;
    unsigned char outcome; /* of the last completion, for libedit */
};

typedef ARRAY(const char *) Candidates;

static LineEditor *editor_of(EditLine *line)
{
    LineEditor *editor = NULL;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *current_prompt(EditLine *line)
{
    return editor_of(line)->prompt;
}

/* Completion */

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static const char *word_before_cursor(EditLine *line)
{
    const LineInfo *info = el_line(line);
    const char *start = info->cursor;
    while (start > info->buffer && ((unsigned char)start[-1] >= 0x80 ||
                                    class_of_character((uint32_t)start[-1]) == CLASS_CONSTITUENT)) {
        start--;
    }
    start += start < info->cursor && *start == '@';
    return copy_bytes(start, (size_t)(info->cursor - start));
}

static Candidates candidates_for(const LineEditor *editor, const char *word)
{
    Candidates candidates = {0};
    for (const Symbol *const *name = editor->names(editor->context); *name != NULL; name++) {
        if (strncasecmp((*name)->name, word, strlen(word)) == 0) {
            ARRAY_PUSH(&candidates, copy_bytes((*name)->name, (*name)->length));
        }
    }
    if (candidates.count > 1) {
        qsort(candidates.items, candidates.count, sizeof(const char *), compare_names);
    }
    return candidates;
}

/* In bytes, of whole characters. */
static size_t common_length(const char *left, const char *right)
{
    size_t length = 0;
    while (left[length] != '\0' && left[length] == right[length]) {
        length++;
    }
    while (length > 0 && is_utf8_continuation(left[length])) {
        length--;
    }
    return length;
}

static void list_candidates(const LineEditor *editor, Candidates candidates)
{
    int columns = USUAL_COLUMNS;
    el_get(editor->line, EL_GETTC, "co", &columns, NULL);
    size_t shown =
        candidates.count < MOST_CANDIDATES_LISTED ? candidates.count : MOST_CANDIDATES_LISTED;
    int width = 0;
    for (size_t index = 0; index < shown; index++) {
        int needed = (int)strlen(candidates.items[index]) + 2;
        width = needed > width ? needed : width;
    }
    size_t in_a_row = columns > width && width > 0 ? (size_t)((columns - 1) / width) : 1;
    for (size_t index = 0; index < shown; index++) {
        fprintf(editor->screen, "%s%-*s", index % in_a_row == 0 ? "\n" : "", width,
                candidates.items[index]);
    }
    if (shown < candidates.count) {
        fprintf(editor->screen, "\nand %zu more", candidates.count - shown);
    }
    fputc('\n', editor->screen);
}

static void complete_word(void *context)
{
    LineEditor *editor = context;
    const char *word = word_before_cursor(editor->line);
    if (*word == '\0') {
        /* There is nothing to complete in indentation, typed or pasted. */
        el_insertstr(editor->line, "  ");
        editor->outcome = CC_REFRESH;
        return;
    }
    Candidates candidates = candidates_for(editor, word);
    if (candidates.count == 0) {
        return;
    }
    size_t typed = strlen(word);
    size_t common = common_length(candidates.items[0], ARRAY_LAST(&candidates));
    if (common > typed) {
        el_insertstr(editor->line, copy_bytes(candidates.items[0] + typed, common - typed));
    } else if (candidates.count > 1) {
        list_candidates(editor, candidates);
    } else {
        el_insertstr(editor->line, " ");
    }
    editor->outcome = common <= typed && candidates.count > 1 ? CC_REDISPLAY : CC_REFRESH;
}

static unsigned char complete(EditLine *line, int key)
{
    (void)key;
    LineEditor *editor = editor_of(line);
    editor->outcome = CC_ERROR;
    /* A failure must not jump over libedit. */
    attempt(complete_word, editor);
    return editor->outcome;
}

void line_editor_remember(LineEditor *editor, const char *input)
{
    size_t length = strlen(input);
    const char *entry = copy_bytes(input, length - (length > 0 && input[length - 1] == '\n'));
    HistEvent event;
    history(editor->history, &event, H_ENTER, entry);
    if (editor->history_path != NULL && !history_file_add(editor->history_path, entry)) {
        editor->history_path = NULL;
    }
}

/* The editor */

/* libedit drops the characters that the locale lacks, and the plain C locale has only ASCII. */
static void choose_locale(void)
{
    if (setlocale(LC_CTYPE, "") == NULL || strcmp(nl_langinfo(CODESET), "UTF-8") != 0) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
}

LineEditor *line_editor_open(NameSource *names, void *context)
{
    choose_locale();
    int screen = isatty(STDOUT_FILENO) ? STDOUT_FILENO : STDERR_FILENO;
    LineEditor *editor =
        NEW(LineEditor, .history_path = history_file_path(), .names = names, .context = context,
            .screen = screen == STDOUT_FILENO ? stdout : stderr);
    editor->history = history_file_load(editor->history_path);
    EditLine *line =
        el_init_fd("denote", stdin, editor->screen, stderr, STDIN_FILENO, screen, STDERR_FILENO);
    if (line == NULL) {
        fail_with(&heap_exhausted);
    }
    editor->line = line;
    el_set(line, EL_CLIENTDATA, editor);
    el_set(line, EL_PROMPT, current_prompt);
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_SIGNAL, 1);
    el_set(line, EL_HIST, history, editor->history);
    el_set(line, EL_ADDFN, "denote-complete", "Complete a bound name", complete);
    el_set(line, EL_BIND, "^I", "denote-complete", NULL);
    el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_source(line, NULL);
    return editor;
}

void line_editor_close(LineEditor *editor)
{
    el_end(editor->line);
    history_end(editor->history);
}

Line line_editor_read(LineEditor *editor, const char *prompt)
{
    editor->prompt = prompt;
    interrupt_requested = 0;
    int length = 0;
    /* libedit would take a terminal that does not block for one that has ended. */
    int flags = fcntl(STDIN_FILENO, F_GETFL);
    fcntl(STDIN_FILENO, F_SETFL, flags & ~O_NONBLOCK);
    const char *text = el_gets(editor->line, &length);
    fcntl(STDIN_FILENO, F_SETFL, flags);
    if (text != NULL && length > 0) {
        return (Line){LINE_TYPED, format_text("%s", text)};
    }
    fputc('\n', editor->screen);
    fflush(editor->screen);
    LineKind kind = interrupt_requested ? LINE_CANCELLED : LINE_END_OF_INPUT;
    interrupt_requested = 0;
    return (Line){kind};
}
