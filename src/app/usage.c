#include "app/usage.h"

#include "app/option_values.h"
#include "base/text.h"

#include <string.h>
#include <unistd.h>

enum { HELP_COLUMN = 25, LINE_WIDTH = 79 };

#define SYNOPSIS "Usage: ttymesh [OPTION]... [FILE]...\n"

/* Breaks the text at blanks, with each further line starting at HELP_COLUMN. */
static void add_wrapped(Buffer *out, const char *text)
{
    const size_t room = LINE_WIDTH - HELP_COLUMN;
    while (strlen(text) > room) {
        size_t length = room;
        while (length > 1 && text[length] != ' ') {
            length--;
        }
        buffer_printf(out, "%.*s\n%*s", (int)length, text, HELP_COLUMN, "");
        text += length + 1;
    }
    buffer_printf(out, "%s\n", text);
}

static void add_option(Buffer *out, const Option *option)
{
    char form[LINE_WIDTH];
    text_format(form, sizeof form, "  --%s", option->name);
    if (option->argument != NULL) {
        text_append(form, sizeof form, option->optional ? "[=%s]" : " %s", option->argument);
    }
    char help[ERROR_TEXT_SIZE];
    text_format(help, sizeof help, "%s", option->help);
    if (option->words != NULL) {
        text_append(help, sizeof help, ": ");
        option_list_words(option->words, help, sizeof help);
    }
    buffer_printf(out, "%-*s", HELP_COLUMN, form);
    add_wrapped(out, help);
}

void usage_help(Buffer *out)
{
    buffer_add_text(
        out,
        SYNOPSIS "Show 3D models in the terminal: OBJ, STL, PLY, glTF and more. FILE may be -.\n"
                 "\n"
                 "Examples:\n"
                 "  ttymesh model.obj                      look around; ? lists the keys, q quits\n"
                 "  ttymesh --view sheet --style hidden part.stl     an engineering drawing\n"
                 "  ttymesh --print --size 60x20 scan.ply            one frame, then exit\n"
                 "  ttymesh --output picture.png scene.glb           save an image\n"
                 "  ttymesh --info --json *.stl                      size, area and volume\n");
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (OPTIONS[i].heading != NULL) {
            buffer_printf(out, "\n%s:\n", OPTIONS[i].heading);
        }
        add_option(out, &OPTIONS[i]);
    }
    buffer_add_text(out,
                    "\nExit status: 0 done, 1 a file or the terminal failed, 2 wrong usage.\n"
                    "Read on in 'man ttymesh', and the mathematics in 'man ttymesh-viewing'.\n");
}

void usage_brief(Buffer *out)
{
    /* Before it is installed, the program is run from the top of its sources. */
    const char *folder = access(MODELS_DIR, R_OK) == 0 ? MODELS_DIR : "models";
    buffer_printf(out,
                  SYNOPSIS "Try a sample model:\n"
                           "  ttymesh %s/knot.obj\n"
                           "Beside it are barn.obj, colonnade.obj, cube.obj, globe.obj and "
                           "letter-f.obj.\n"
                           "'ttymesh --help' lists the options.\n",
                  folder);
}
