#include "app/completion.h"

#include "app/option_table.h"

static bool needs_value(const Option *option)
{
    return option->argument != NULL && !option->optional;
}

static bool takes_file(const Option *option)
{
    return option->task == TASK_OUTPUT;
}

static void add_words(Buffer *out, const Option *option)
{
    for (size_t i = 0; option->words != NULL && option->words[i] != NULL; i++) {
        buffer_printf(out, "%s%s", i > 0 ? " " : "", option->words[i]);
    }
}

/* For use between single quotes; all three shells read '\'' as one quote. */
static void add_help(Buffer *out, const Option *option)
{
    for (const char *letter = option->help; *letter != '\0'; letter++) {
        if (*letter == '\'') {
            buffer_add_text(out, "'\\''");
        } else {
            buffer_add(out, letter, 1);
        }
    }
}

static void write_bash(Buffer *out)
{
    buffer_add_text(out, "# Completions of ttymesh for bash.\n"
                         "_ttymesh() {\n"
                         "    local word=${COMP_WORDS[COMP_CWORD]} words\n"
                         "    local option=${COMP_WORDS[COMP_CWORD - 1]}\n"
                         "    # Bash splits --name=value into three words.\n"
                         "    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}\n"
                         "    [[ $word == = ]] && word=\n"
                         "    COMPREPLY=()\n"
                         "    case $option in\n");
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (needs_value(&OPTIONS[i]) && !takes_file(&OPTIONS[i])) {
            buffer_printf(out, "    --%s) words='", OPTIONS[i].name);
            add_words(out, &OPTIONS[i]);
            buffer_add_text(out, "' ;;\n");
        }
    }
    buffer_add_text(out, "    *)\n"
                         "        [[ $word == -* ]] || return 0\n"
                         "        words='");
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        buffer_printf(out, "%s--%s", i > 0 ? " " : "", OPTIONS[i].name);
    }
    buffer_add_text(out, "' ;;\n"
                         "    esac\n"
                         "    compopt +o default 2>/dev/null\n"
                         "    COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n"
                         "    return 0\n"
                         "}\n"
                         "complete -o default -F _ttymesh ttymesh\n");
}

static void write_zsh(Buffer *out)
{
    buffer_add_text(out, "#compdef ttymesh\n"
                         "_ttymesh() {\n"
                         "    _arguments -S \\\n");
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const Option *option = &OPTIONS[i];
        const char *joint = option->optional ? "=-" : needs_value(option) ? "=" : "";
        buffer_printf(out, "        '--%s%s[", option->name, joint);
        add_help(out, option);
        buffer_add_text(out, "]");
        if (option->argument != NULL) {
            buffer_printf(out, "%s%s:", option->optional ? "::" : ":", option->argument);
            buffer_add_text(out, takes_file(option) ? "_files" : option->words ? "(" : " ");
            add_words(out, option);
            buffer_add_text(out, option->words != NULL ? ")" : "");
        }
        buffer_add_text(out, "' \\\n");
    }
    buffer_add_text(out,
                    "        '*:model:_files'\n"
                    "}\n"
                    "# Loaded from fpath it is called at once; sourced, it is registered.\n"
                    "if [[ $funcstack[1] == _ttymesh && $zsh_eval_context[-1] != file ]]; then\n"
                    "    _ttymesh \"$@\"\n"
                    "else\n"
                    "    compdef _ttymesh ttymesh\n"
                    "fi\n");
}

static void write_fish(Buffer *out)
{
    buffer_add_text(out, "# Completions of ttymesh for fish.\n");
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const Option *option = &OPTIONS[i];
        buffer_printf(out, "complete -c ttymesh -l %s", option->name);
        if (needs_value(option)) {
            buffer_add_text(out, takes_file(option) ? " -r" : " -x");
        }
        if (option->words != NULL) {
            buffer_add_text(out, " -a '");
            add_words(out, option);
            buffer_add_text(out, "'");
        }
        buffer_add_text(out, " -d '");
        add_help(out, option);
        buffer_add_text(out, "'\n");
    }
}

void completion_write(Shell shell, Buffer *out)
{
    switch (shell) {
    case SHELL_BASH:
        write_bash(out);
        break;
    case SHELL_ZSH:
        write_zsh(out);
        break;
    case SHELL_FISH:
        write_fish(out);
        break;
    }
}
