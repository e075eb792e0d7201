#include "term/sequence.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PARAMETERS = 32, LARGEST_PARAMETER = 99999 };

typedef struct {
    char prefix;                 /* one of < = > ?, or 0 */
    int values[MOST_PARAMETERS]; /* 0 where left out */
    size_t count;
} Parameters;

static bool read_parameters(const char *body, Parameters *parameters)
{
    *parameters = (Parameters){.count = 1};
    if (*body >= '<' && *body <= '?') {
        parameters->prefix = *body++;
    }
    for (; *body != '\0'; body++) {
        int *value = &parameters->values[parameters->count - 1];
        if (*body >= '0' && *body <= '9' && *value <= LARGEST_PARAMETER / 10) {
            *value = *value * 10 + (*body - '0');
        } else if (*body == ';' && parameters->count < MOST_PARAMETERS) {
            parameters->count++;
        } else {
            return false;
        }
    }
    return true;
}

static bool key_event(Key key, Event *event)
{
    *event = (Event){.kind = EVENT_KEY, .key = key};
    return true;
}

static bool reply_event(Reply reply, Event *event)
{
    *event = (Event){.kind = EVENT_REPLY, .reply = reply};
    return true;
}

/* The modifier is 1 plus a sum of bits, of which Shift is the lowest. */
static bool arrow_event(char final, int modifier, Event *event)
{
    const bool shifted = modifier > 0 && ((modifier - 1) & 1) != 0;
    return key_event((Key)((shifted ? PRESS_SHIFT_UP : PRESS_UP) + (final - 'A')), event);
}

/* The column and the row count from 1. */
static bool mouse_event(int code, int column, int row, bool released, Event *event)
{
    enum { BUTTON = 3, MODIFIERS = 4 | 8 | 16, MOTION = 32, WHEEL = 64, EXTRA_BUTTONS = 128 };
    if (code < 0 || code >= EXTRA_BUTTONS || column < 1 || row < 1) {
        return false;
    }
    Mouse mouse = {.button = (MouseButton)(code & BUTTON),
                   .modified = (code & MODIFIERS) != 0,
                   .column = column - 1,
                   .row = row - 1};
    if (code & WHEEL) {
        if (released || (code & BUTTON) > 1) { /* 2 and 3 scroll sideways */
            return false;
        }
        mouse.action = code & 1 ? MOUSE_WHEEL_DOWN : MOUSE_WHEEL_UP;
        mouse.button = MOUSE_NO_BUTTON;
    } else if (released || mouse.button == MOUSE_NO_BUTTON) {
        mouse.action = MOUSE_RELEASE;
    } else {
        mouse.action = code & MOTION ? MOUSE_DRAG : MOUSE_PRESS;
    }
    *event = (Event){.kind = EVENT_MOUSE, .mouse = mouse};
    return true;
}

/* The first value is the terminal's class; a VT100 (1) follows it with options of another kind. */
static bool lists_sixel(const Parameters *attributes)
{
    for (size_t i = 1; i < attributes->count; i++) {
        if (attributes->values[i] == 4 && attributes->values[0] != 1) {
            return true;
        }
    }
    return false;
}

static bool private_reply(const Parameters *parameters, char final, Event *event)
{
    const int *values = parameters->values;
    if (final == 'c') {
        return reply_event((Reply){.kind = REPLY_ATTRIBUTES, .yes = lists_sixel(parameters)},
                           event);
    }
    return final == 'S' && values[0] == 1 && values[1] == 0 &&
           reply_event((Reply){.kind = REPLY_SIXEL_COLORS, .count = values[2]}, event);
}

bool sequence_csi(const char *body, char final, Event *event)
{
    Parameters parameters;
    if (!read_parameters(body, &parameters)) {
        return false;
    }
    const int *values = parameters.values;
    if (parameters.prefix == '<') {
        return (final == 'M' || final == 'm') &&
               mouse_event(values[0], values[1], values[2], final == 'm', event);
    }
    if (parameters.prefix != 0) {
        return parameters.prefix == '?' && private_reply(&parameters, final, event);
    }
    if (final >= 'A' && final <= 'D') {
        return arrow_event(final, values[parameters.count - 1], event);
    }
    if (final >= 'a' && final <= 'd') { /* rxvt */
        return key_event((Key)(PRESS_SHIFT_UP + (final - 'a')), event);
    }
    if (final == 'n' && values[0] == 0) {
        *event = (Event){.kind = EVENT_ANSWER};
        return true;
    }
    return final == 't' && values[0] == 6 &&
           reply_event((Reply){.kind = REPLY_CELL_SIZE, .height = values[1], .width = values[2]},
                       event);
}

bool sequence_ss3(const char *body, char final, Event *event)
{
    if (final >= 'A' && final <= 'D') {
        return sequence_csi(body, final, event);
    }
    /* A keypad left in application mode sends * + , - . / and the digits 64 higher. */
    return final >= 'j' && final <= 'y' && key_event((Key)(final - 64), event);
}

bool sequence_legacy_mouse(const char bytes[3], Event *event)
{
    enum { OFFSET = 32 };
    return mouse_event((unsigned char)bytes[0] - OFFSET, (unsigned char)bytes[1] - OFFSET,
                       (unsigned char)bytes[2] - OFFSET, false, event);
}

/* "rgb:R/G/B", each of one to four hexadecimal digits; "rgba:" has a fourth, which is ignored. */
static bool read_color(const char *text, Rgba *color)
{
    if (strncmp(text, "rgb:", 4) != 0 && strncmp(text, "rgba:", 5) != 0) {
        return false;
    }
    text = strchr(text, ':');
    uint8_t channels[3];
    for (size_t i = 0; i < 3; i++) {
        const size_t digits = strspn(++text, "0123456789abcdefABCDEF");
        if (digits < 1 || digits > 4 || (text[digits] != '/' && (i < 2 || text[digits] != '\0'))) {
            return false;
        }
        channels[i] = color_byte((double)strtol(text, NULL, 16) / ((1 << 4 * digits) - 1));
        text += digits;
    }
    *color = (Rgba){channels[0], channels[1], channels[2], 255};
    return true;
}

bool sequence_string(char introducer, const char *body, Event *event)
{
    if (introducer == ']') {
        Reply reply = {.kind = REPLY_BACKGROUND};
        return strncmp(body, "11;", 3) == 0 && read_color(body + 3, &reply.color) &&
               reply_event(reply, event);
    }
    if (introducer == 'P' && strncmp(body, ">|", 2) == 0) {
        return reply_event((Reply){.kind = REPLY_NAME, .yes = strncmp(body + 2, "XTerm(", 6) == 0},
                           event);
    }
    if (introducer == 'P') {
        const bool kept = strstr(body, ":1:2:3") != NULL || strstr(body, "48;2;1;2;3") != NULL;
        return body[0] != '\0' && strncmp(body + 1, "$r", 2) == 0 &&
               reply_event((Reply){.kind = REPLY_TRUE_COLOR, .yes = kept}, event);
    }
    return body[0] == 'G' &&
           reply_event((Reply){.kind = REPLY_KITTY, .yes = strstr(body, ";OK") != NULL}, event);
}
