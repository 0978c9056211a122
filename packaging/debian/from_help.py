"""usage: from_help.py PROGRAM man-en|man-fr|bash|zsh|fish

Prints a manual page or shell completions, made from the program's help so that they cannot go stale.
"""

import re
import subprocess
import sys
import time
from dataclasses import dataclass

ENTRY = re.compile(r"^ +(\S.*?)  +(\S.*)$", re.MULTILINE)
OPTION = re.compile(r"(?:(-\w), )?(--[\w-]+)(?: <(.+)>)?")
HEADINGS = {
    "en": ["NAME", "SYNOPSIS", "DESCRIPTION", "COMMANDS", "EXIT STATUS", "ENVIRONMENT", "SEE ALSO"],
    "fr": ["NOM", "SYNOPSIS", "DESCRIPTION", "COMMANDES", "CODE DE RETOUR", "ENVIRONNEMENT", "VOIR AUSSI"],
}
PROSE = {
    "en": [
        "cataloguing editor for RDA-FR and UNIMARC",
        "A folder for settings and recovery files, in place of ~/.config/pave and ~/.local/share/pave.",
        "The folder that the library’s workstations share, in place of the one chosen in the settings.",
        "Set to wgpu, it opens the window without trying OpenGL.",
        "F1 opens the cataloguer’s guide in the window. The reference pages are in /usr/share/doc/pave.",
    ],
    "fr": [
        "éditeur de catalogage RDA-FR et UNIMARC",
        "Dossier des réglages et des copies de secours, à la place de ~/.config/pave et ~/.local/share/pave.",
        "Dossier partagé par les postes de la bibliothèque, à la place de celui qui est choisi dans les réglages.",
        "Avec la valeur wgpu, ouvre la fenêtre sans essayer OpenGL.",
        "F1 ouvre le guide de catalogage dans la fenêtre. La documentation est dans /usr/share/doc/pave.",
    ],
}


@dataclass
class Option:
    flags: list[str]
    placeholder: str | None
    help: str

    @property
    def values(self):
        listed = re.search(r"\[([\w-]+(?:, [\w-]+)*)\]", self.help)
        if listed:
            return listed[1].split(", ")
        if self.placeholder == "NAME|FILE":
            return re.findall(r"([\w-]+), ", self.help)
        return self.placeholder.split("|") if self.placeholder and self.placeholder.islower() else []

    @property
    def takes_file(self):
        return bool(re.search("FILE|OUT", self.placeholder or ""))

    @property
    def summary(self):
        return self.help.split(" [")[0]


class Help:
    def __init__(self, program, language, name=""):
        text = output(program, "--lang", language, *name.split(), "--help")
        self.name = name
        self.about, usage, *_, self.closing = text.strip().split("\n\n")
        self.usage = usage[usage.index("pave") :]
        self.entries = [(term, help) for term, help in ENTRY.findall(text) if not term.isalpha()]
        self.commands = [Help(program, language, term) for term, _ in ENTRY.findall(text) if is_command(term)]
        matches = [(OPTION.fullmatch(term), help) for term, help in self.entries]
        self.options = [Option([*filter(None, match.group(1, 2))], match[3], help) for match, help in matches if match]


def is_command(term):
    return term.isalpha() and term != "help"


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.decode()


def manual(program, language):
    def roff(text):
        return "\\&" + text.replace("\\", "\\e").replace("-", "\\-")

    def entries(help):
        return [f".TP\n\\fB{roff(term)}\\fR\n{roff(text)}" for term, text in help.entries]

    pave = Help(program, language)
    summary, home, shared, renderer, see_also = PROSE[language]
    commands = [line for each in pave.commands for line in [f".SS {roff(each.usage)}", roff(each.about), *entries(each)]]
    sections = [
        [f"pave \\- {summary}"],
        ["\n.br\n".join(roff(each.usage) for each in [pave, *pave.commands])],
        [roff(pave.about), *entries(pave)],
        commands,
        [roff(pave.closing)],
        [".TP\n.B PAVE_HOME", roff(home), ".TP\n.B PAVE_SHARED", roff(shared), ".TP\n.B PAVE_RENDERER", roff(renderer)],
        [roff(see_also)],
    ]
    yield f'.TH PAVE 1 {time.strftime("%Y-%m-%d")} "{output(program, "--version").strip()}"\n.ad l'
    for heading, lines in zip(HEADINGS[language], sections):
        yield f".SH {heading}"
        yield from lines


def bash(pave):
    names = [command.name for command in pave.commands]
    yield "_pave() {\n    local current=$2 previous=$3 command= word words= files=yes"
    yield '    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do'
    yield f"        case $word in {'|'.join(names)}) command=$word; break ;; esac\n    done"
    yield "    case $command:$previous in"
    for command in [pave, *pave.commands]:
        for option in (option for option in command.options if option.placeholder):
            patterns = "|".join(f"{command.name}:{flag}" for flag in option.flags)
            yield f"        {patterns}) words='{' '.join(option.values)}'{'' if option.takes_file else ' files='} ;;"
    for command in [pave, *pave.commands]:
        flags = " ".join(flag for option in command.options for flag in option.flags)
        otherwise = "" if command.name else f" || words='{' '.join(names)}'"
        yield f"        {command.name}:*) [[ $current == -* ]] && words='{flags}'{otherwise} ;;"
    yield "    esac"
    yield """    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current"; [[ $files ]] && compgen -f -- "$current")"""
    yield "}\ncomplete -o filenames -F _pave pave"


def zsh(pave):
    def offering(words, files):
        return f"{{compadd -- {' '.join(words)}{'; _files' if files else ''}}}"

    def specifications(command):
        for option in command.options:
            action = offering(option.values, option.takes_file)
            value = f":{option.placeholder}:{action}" if option.placeholder else ""
            yield from (quoted(f"*{flag}[{option.summary}]{value}") for flag in option.flags)

    yield "#compdef pave\nlocal context state state_descr line\ntypeset -A opt_args"
    first = quoted(f"1:command:{offering([command.name for command in pave.commands], files=True)}")
    yield " \\\n    ".join(["_arguments", *specifications(pave), first, "'*:: :->rest' && return"])
    yield "[[ $state == rest ]] && case $words[1] in"
    for command in pave.commands:
        yield " \\\n        ".join([f"    {command.name}) _arguments", *specifications(command), "'*:file:_files' ;;"])
    yield "    *) _files ;;\nesac"


def fish(pave):
    no_command = quoted(f"not __fish_seen_subcommand_from {' '.join(command.name for command in pave.commands)}")
    for command in pave.commands:
        yield f"complete -c pave -n {no_command} -a {command.name} -d {quoted(command.about)}"
    for command in [pave, *pave.commands]:
        condition = quoted(f"__fish_seen_subcommand_from {command.name}") if command.name else no_command
        for option in command.options:
            words = [f"-l {flag[2:]}" if flag.startswith("--") else f"-s {flag[1]}" for flag in option.flags]
            if option.placeholder:
                words += ["-r" if option.takes_file else "-x", "-a", quoted(" ".join(option.values))]
            yield f"complete -c pave -n {condition} {' '.join(words)} -d {quoted(option.summary)}"


def quoted(text):
    return "'" + text.replace("'", "'\\''") + "'"


def main(program, kind):
    if kind.startswith("man-"):
        lines = manual(program, kind.removeprefix("man-"))
    else:
        lines = {"bash": bash, "zsh": zsh, "fish": fish}[kind](Help(program, "en"))
    print(*lines, sep="\n")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    main(*sys.argv[1:])
