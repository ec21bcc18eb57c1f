# Bash completion for denote. It reads the program's own --help, so it is never out of date.

_denote() {
    local program=$1 current=${COMP_WORDS[COMP_CWORD]} option='' command='' words=''
    local commands
    commands=$("$program" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z]*\)  .*/\1/p')
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        command=${COMP_WORDS[1]}
    fi

    # Bash splits --order=left into three words.
    if [[ $current == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 1]} current=''
    elif ((COMP_CWORD > 2)) && [[ ${COMP_WORDS[COMP_CWORD - 1]} == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local headings
    headings=$("$program" ${command:+"$command"} --help 2>/dev/null |
        sed -n 's/^  \(-., \)\{0,1\}\(--[^ ]*\).*/\2/p')
    if [[ -n $option ]]; then
        words=$(awk -F= -v name="$option" '$1 == name && /\|/ { gsub(/\|/, " ", $2); print $2 }' \
            <<<"$headings")
    elif [[ $current == -* ]]; then
        words=$(sed 's/\[=.*//; s/=.*/=/' <<<"$headings")
    elif ((COMP_CWORD == 1)); then
        words="$commands help"
    elif ((COMP_CWORD == 2)) && [[ ${COMP_WORDS[1]} == help ]]; then
        words=$commands
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    if [[ $current != -* ]] && ((COMP_CWORD == 1)); then
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
        compopt -o filenames 2>/dev/null
    elif [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
    return 0
}

complete -o default -F _denote denote
