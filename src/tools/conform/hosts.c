#include "tools/conform/hosts.h"

#include "base/failure.h"
#include "tools/common/child.h"
#include "tools/common/escape.h"
#include "tools/common/files.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

const Host known_hosts[] = {
    {"denote", "Denote", NULL, "{denote} run {}", "", "{denote} --version", true},
    {"denote-literal", "Denote, literal", NULL, "{denote} run --literal {}", "",
     "{denote} --version", true},
    {"chez", "Chez Scheme", "chezscheme", "petite --script {}", "(case-sensitive #f)",
     "petite --version", true},
    {"racket", "Racket", "racket", "plt-r5rs --no-prim {}", "", "racket --version", true},
    {"guile", "Guile", "guile-3.0", "guile --no-auto-compile -s {}",
     "(read-enable 'case-insensitive)\n"
     "(use-modules ((ice-9 r5rs) #:select (scheme-report-environment)))\n"
     "(use-modules ((ice-9 safe-r5rs) #:select (null-environment)))",
     "guile --version", true},
    {"chicken", "Chicken", "chicken-bin", "csi -r5rs-syntax -case-insensitive -s {}", "",
     "csi -release", true},
    {"gambit", "Gambit", "gambc",
     "gsi -:s -e '(current-exception-handler (lambda (e) (display-exception e) (exit 70)))' {}", "",
     "gsi -v", true},
    {"mit", "MIT Scheme", "mit-scheme",
     "mit-scheme --quiet --no-init-file --load {} --eval '(exit)'", "", "mit-scheme --version",
     true},
    {"scheme48", "Scheme 48", "scheme48", "echo ,load {} | scheme48 -a batch", "",
     "echo ,exit | scheme48", true},
    {"scm", "SCM", "scm", "scm -no-init-file -r5 -f {}", "", "scm --version", true},
    {"chibi", "Chibi", NULL, "chibi-scheme -f {}", "", "chibi-scheme -V", true},
    {0},
};

static const struct {
    const char *program;
    const char *name;
} other_names[] = {
    {"petite", "chez"}, {"chezscheme", "chez"}, {"plt-r5rs", "racket"},    {"csi", "chicken"},
    {"gsi", "gambit"},  {"mit-scheme", "mit"},  {"chibi-scheme", "chibi"},
};

const Host *host_named(const char *name)
{
    for (size_t index = 0; index < COUNT_OF(other_names); index++) {
        name = strcmp(name, other_names[index].program) == 0 ? other_names[index].name : name;
    }
    Text names = {0};
    for (const Host *host = known_hosts; host->name != NULL; host++) {
        if (strcmp(host->name, name) == 0) {
            return host;
        }
        text_format(&names, "%s, ", host->name);
    }
    fail_with(NEW(Diagnostic, .status = STATUS_USAGE,
                  .message = format_text("no known Scheme is named \"%s\"", name),
                  .hint = format_text("--impl takes %sor all; --command runs any other",
                                      text_string(&names))));
}

#define SHELL_SEPARATORS " \t\n;&|()<>"

/* Returns the length of the shell word at `text`, and appends it without its quotes. */
static size_t take_word(const char *text, Text *word)
{
    size_t length = 0;
    char quote = '\0';
    for (; text[length] != '\0'; length++) {
        char byte = text[length];
        if (quote == '\0' && strchr(SHELL_SEPARATORS, byte) != NULL) {
            break;
        }
        if (byte == quote || (quote == '\0' && (byte == '\'' || byte == '"'))) {
            quote = (char)(byte == quote ? '\0' : byte);
        } else {
            length += byte == '\\' && quote == '\0' && text[length + 1] != '\0';
            text_append_byte(word, text[length]);
        }
    }
    return length;
}

/* NULL unless the word, or what follows its =, is a relative path to something that exists. A bare
 * name counts only if it is a file and an argument: a bare command is found on PATH. */
static const char *anchored_word(const char *word, bool is_command)
{
    const char *equals = strchr(word, '=');
    const char *path = equals == NULL ? word : equals + 1;
    char here[PATH_MAX];
    struct stat about;
    if (path[0] == '/' || stat(path, &about) != 0 || getcwd(here, sizeof here) == NULL ||
        (strchr(path, '/') == NULL && (is_command || !S_ISREG(about.st_mode)))) {
        return NULL;
    }
    return format_text("%.*s%s", (int)(path - word), word,
                       shell_quote(format_text("%s/%s", here, path)));
}

/* A host runs in a scratch folder, but its command was written for the user's folder. */
static const char *anchored_command(const char *command)
{
    Text anchored = {0};
    char before = ';';
    for (const char *next = command; *next != '\0';) {
        Text word = {0};
        size_t length = take_word(next, &word);
        if (length == 0) {
            before = (char)(strchr(" \t", *next) != NULL ? before : *next);
            text_append_byte(&anchored, *next++);
            continue;
        }
        bool is_command = strchr("\n;&|(", before) != NULL;
        const char *path = before == '>' ? NULL : anchored_word(text_string(&word), is_command);
        text_append(&anchored, path != NULL ? path : copy_bytes(next, length));
        next += length;
        before = ' ';
    }
    return text_string(&anchored);
}

const Host *host_for_command(const char *command, size_t number)
{
    if (strstr(command, "{}") == NULL) {
        fail_with(
            NEW(Diagnostic, .status = STATUS_USAGE,
                .message = "--command needs {} where the path of the file goes",
                .hint = "write 'myscheme {}', or 'myscheme < {}' if it reads standard input"));
    }
    return NEW(Host, .name = number == 1 ? "command" : format_text("command-%zu", number),
               .title = command, .command = anchored_command(command), .preamble = "");
}

static const char *fill_in(const char *template, const char *file)
{
    Text command = {0};
    for (const char *next = template; *next != '\0';) {
        if (strncmp(next, "{}", 2) == 0) {
            text_append(&command, shell_quote(file));
            next += 2;
        } else if (strncmp(next, "{denote}", strlen("{denote}")) == 0) {
            text_append(&command, shell_quote(executable_path()));
            next += strlen("{denote}");
        } else {
            text_append_byte(&command, *next++);
        }
    }
    return text_string(&command);
}

const char *host_command(const Host *host, const char *file)
{
    return fill_in(host->command, file);
}

static ChildResult ask_version(const Host *host, const char *filter)
{
    const char *command = format_text("%s 2>&1%s", fill_in(host->version_command, ""), filter);
    return child_run(&(ChildPlan){.command = command, .limits = {.seconds = 60, .output = 65536}});
}

bool host_is_installed(const Host *host)
{
    ChildResult result = ask_version(host, "");
    return !child_never_started(&result);
}

const char *host_version(const Host *host)
{
    if (host->version_command == NULL) {
        return "";
    }
    /* SCM's versions look like 5f3. */
    ChildResult result = ask_version(host, " | grep -Eo '[0-9]+[.f][0-9.]*[0-9]'");
    const char *output = text_string(&result.output);
    return printable_text(output, strcspn(output, "\n"));
}
