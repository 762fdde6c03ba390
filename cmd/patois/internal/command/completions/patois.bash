# Completion of patois for bash. Load it with: source <(patois completion bash)
_patois() {
    local word=${COMP_WORDS[COMP_CWORD]} words=() line i
    # Bash makes three words of --flag=value; pass them on as two.
    for ((i = 1; i < COMP_CWORD; i++)); do
        [[ ${COMP_WORDS[i]} == = ]] || words+=("${COMP_WORDS[i]}")
    done
    [[ $word == = ]] && word=
    COMPREPLY=()
    while IFS= read -r line; do
        case $line in
        :files) compopt -o default 2>/dev/null ;;
        :folders) compopt -o dirnames 2>/dev/null ;;
        *) COMPREPLY+=("${line%%$'\t'*}") ;;
        esac
    done < <(command patois __complete "${words[@]}" "$word" 2>/dev/null)
}
complete -F _patois patois
