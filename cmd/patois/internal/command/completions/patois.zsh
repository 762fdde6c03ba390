#compdef patois
# Completion of patois for zsh. Load it with: source <(patois completion zsh)
_patois() {
    local -a lines choices
    lines=(${(f)"$(command patois __complete "${(@Q)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)"})
    compset -P '--[^=]#='
    case $lines[1] in
    :files) _files ;;
    :folders) _files -/ ;;
    *)
        choices=(${lines/$'\t'/:})
        _describe patois choices
        ;;
    esac
}
if [[ $funcstack[1] == _patois ]]; then
    _patois "$@"
else
    (($+functions[compdef])) || { autoload -Uz compinit && compinit; }
    compdef _patois patois
fi
