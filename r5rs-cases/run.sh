#!/bin/sh
# Runs the cases without Denote, each in a process of its own:
#
#     sh run.sh 'myscheme {}' [FILE...]
#
# The command runs in a scratch folder. It gets no limit on time or memory unless it sets
# one itself, so a Scheme that leaks in tail calls may well pass here.
set -u
case ${1-} in
*'{}'*) ;;
*) echo "usage: sh run.sh 'COMMAND {}' [FILE...]" >&2; exit 64 ;;
esac
command=$(printf '%s\n' "$1" | sed 's|{}|case.scm|g')
shift
corpus=$(dirname "$0")
[ $# -gt 0 ] || set -- "$corpus"/*/*.scm
scratch=$(mktemp -d) || exit 66
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
mkdir "$scratch/cases"

# Writes each case to a file, and prints "FILE NAME CHECK TAG..." for it.
# A form starts wherever a line starts with a parenthesis.
split_cases() {
    FOLDER=$scratch/cases awk '
        function finish_form(    file, words, count) {
            if (form ~ /^\(claim /) {
                count = split(form, words, "\"")
                name = words[2]; tags = words[count]; gsub(/[^a-z-]+/, " ", tags)
                setup = form; number = 0
            } else if (form ~ /^\(check(-[a-z]+)?[ \n]/) {
                split(form, words, /[( \n]/)
                file = ENVIRON["FOLDER"] "/" (++made)
                printf "%s%s(start-case %d)\n%s", helpers, setup, ++number, form > file
                close(file)
                print made, name "/" number, words[2], tags
            } else if (name == "") helpers = helpers form
            else setup = setup form
            form = ""
        }
        FNR == 1 { finish_form(); name = helpers = "" }
        /^\(/ { finish_form() }
        !/^;/ { form = form $0 "\n" }
        END { finish_form() }' "$@"
}

# Succeeds if the case passes: passes FILE NAME CHECK.
passes() {
    rm -rf "$scratch/run" && mkdir "$scratch/run"
    cat "$corpus/harness.scm" "$scratch/cases/$1" > "$scratch/run/case.scm"
    (cd "$scratch/run" && sh -c "$command") < /dev/null > "$scratch/output" 2>&1
    status=$?
    if [ "$3" = check-signals ]; then
        ! grep -qF "FAIL $2 " "$scratch/output" &&
            { [ $status -ne 0 ] || grep -qxF "START $2" "$scratch/output"; }
    else
        [ $status -eq 0 ] && grep -qxF "PASS $2" "$scratch/output"
    fi
}

split_cases "$corpus/features.scm" "$@" > "$scratch/index" || exit 66
absent=' ' passed=0 failed=0 skipped=0
while read -r file name check tags; do
    [ "$check" != check-error ] || continue
    for tag in $tags; do
        case $absent in *" $tag "*) skipped=$((skipped + 1)); continue 2 ;; esac
    done
    if [ "${name%%/*}" = feature ]; then
        passes "$file" "$name" "$check" || absent="$absent$(echo "$name" | cut -d/ -f2) "
    elif passes "$file" "$name" "$check"; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAIL $name"
        grep -v -e '^START ' -e '^$' "$scratch/output" | head -n 5 | cut -c -200 | sed 's/^/    /'
    fi
done < "$scratch/index"
echo "$passed passed, $failed failed$([ $skipped -eq 0 ] || echo ", $skipped skipped")"
[ $failed -eq 0 ]
