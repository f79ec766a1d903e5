# shellcheck shell=bash
# Completes viewlab's commands, flags and choices by reading its --help, so it cannot fall behind.
_viewlab() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local help commands words
    help=$("$program" --help 2>/dev/null)
    commands=$(awk '/^Commands/ { on = 1; next } !NF { on = 0 } on { print $1 }' <<<"$help")
    if [ "$COMP_CWORD" -gt 1 ] && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        help=$("$program" "${COMP_WORDS[1]}" --help)
    fi

    words=$(awk -v flag="$previous" '$1 == flag && $2 ~ /^[a-z0-9-]+\|/ { gsub(/\|/, " ", $2); print $2 }' <<<"$help")
    if [ -z "$words" ]; then
        if [[ $current == -* ]]; then
            words=$(sed -n 's/^ *\(-.,\)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
        elif [ "$COMP_CWORD" -eq 1 ]; then
            words=$commands
        elif [ "$previous" = lesson ]; then
            words="list show check mark scene verify"
        elif [ "$COMP_CWORD" -eq 3 ] && [ "${COMP_WORDS[1]}" = lesson ]; then
            words=$("$program" lesson list | awk '{ print $1 }')
        fi
    fi
    read -ra COMPREPLY <<<"$(compgen -W "$words" -- "$current" | tr '\n' ' ')"
}
complete -o default -F _viewlab viewlab
