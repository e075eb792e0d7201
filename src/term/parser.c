#include "term/parser.h"

#include "base/text.h"
#include "term/sequence.h"

#include <string.h>

/* Each take_ function handles one byte in one state. It returns false if the byte is not part of
 * the sequence under way, having gone to a state that will take it. */

enum { ESC = 0x1B, BEL = 0x07 };

static void begin(Parser *parser, ParserState state)
{
    parser->state = state;
    parser->length = 0;
    parser->body[0] = '\0';
}

static void keep(Parser *parser, uint8_t byte)
{
    if (parser->length + 1 < PARSER_BODY_SIZE) {
        parser->body[parser->length++] = (char)byte;
        parser->body[parser->length] = '\0';
    } else {
        parser->length = PARSER_BODY_SIZE;
    }
}

static void emit_key(const Parser *parser, Key key)
{
    parser->sink(parser->context, (Event){.kind = EVENT_KEY, .key = key});
}

static void finish(Parser *parser, bool understood, const Event *event)
{
    if (understood && parser->length < PARSER_BODY_SIZE) {
        parser->sink(parser->context, *event);
    }
    begin(parser, PARSER_GROUND);
}

static bool abandon(Parser *parser)
{
    begin(parser, PARSER_GROUND);
    return false;
}

static bool take_ground(Parser *parser, uint8_t byte)
{
    if (byte == ESC) {
        begin(parser, PARSER_ESCAPE);
    } else if (byte < 0x80) {
        emit_key(parser, byte);
    } else if (byte >= 0xC0) {
        begin(parser, PARSER_UTF8);
        keep(parser, byte);
    }
    return true;
}

static bool take_utf8(Parser *parser, uint8_t byte)
{
    if ((byte & 0xC0) != 0x80) {
        return abandon(parser);
    }
    keep(parser, byte);
    const char *cursor = parser->body;
    const Event event = {.kind = EVENT_KEY, .key = text_decode(&cursor)};
    if (event.key != CODE_POINT_INVALID || parser->length == UTF8_LONGEST) {
        finish(parser, event.key != CODE_POINT_INVALID, &event);
    }
    return true;
}

static bool take_escape(Parser *parser, uint8_t byte)
{
    parser->introducer = (char)byte;
    if (byte == '[') {
        begin(parser, PARSER_CSI);
    } else if (byte == 'O') {
        begin(parser, PARSER_SS3);
    } else if (byte == ']' || byte == 'P' || byte == '_') {
        begin(parser, PARSER_STRING);
    } else {
        emit_key(parser, PRESS_ESCAPE);
        return abandon(parser);
    }
    return true;
}

static bool take_csi(Parser *parser, uint8_t byte)
{
    if (byte < ' ' || byte > '~') {
        return abandon(parser);
    }
    /* The Linux console's F1 is ESC [ [ A, and rxvt ends shifted keys with $. */
    const bool linux_function = byte == '[' && parser->length == 0;
    const bool rxvt_final = byte == '$' && parser->body[0] != '?';
    if ((byte < '@' && !rxvt_final) || linux_function) {
        keep(parser, byte);
    } else if (byte == 'M' && parser->length == 0) {
        begin(parser, PARSER_LEGACY_MOUSE);
    } else if (byte == '~' && strcmp(parser->body, "200") == 0) {
        begin(parser, PARSER_PASTE);
    } else {
        Event event;
        finish(parser, sequence_csi(parser->body, (char)byte, &event), &event);
    }
    return true;
}

static bool take_ss3(Parser *parser, uint8_t byte)
{
    if (byte < ' ' || byte > '~') {
        return abandon(parser);
    }
    if (byte < '@') {
        keep(parser, byte);
    } else {
        Event event;
        finish(parser, sequence_ss3(parser->body, (char)byte, &event), &event);
    }
    return true;
}

static bool take_legacy_mouse(Parser *parser, uint8_t byte)
{
    if (byte == ESC) {
        return abandon(parser);
    }
    keep(parser, byte);
    if (parser->length == 3) {
        Event event;
        finish(parser, sequence_legacy_mouse(parser->body, &event), &event);
    }
    return true;
}

static void finish_string(Parser *parser)
{
    Event event;
    finish(parser, sequence_string(parser->introducer, parser->body, &event), &event);
}

static bool take_string(Parser *parser, uint8_t byte)
{
    /* Alt-] also begins so, and must not swallow the keys after it. */
    const bool starts_reply =
        parser->introducer == '_' ? byte == 'G' : (byte >= '0' && byte <= '9') || byte == '>';
    if (parser->length == 0 && !starts_reply) {
        emit_key(parser, PRESS_ESCAPE);
        emit_key(parser, (Key)parser->introducer);
        return abandon(parser);
    }
    if (byte == ESC) {
        parser->state = PARSER_STRING_ESCAPE;
    } else if (byte == BEL) {
        finish_string(parser);
    } else if (byte < ' ') {
        return abandon(parser);
    } else {
        keep(parser, byte);
    }
    return true;
}

static bool take_string_escape(Parser *parser, uint8_t byte)
{
    if (byte != '\\') {
        begin(parser, PARSER_ESCAPE);
        return false;
    }
    finish_string(parser);
    return true;
}

/* `length` counts the bytes of the closing bracket that have matched. */
static bool take_paste(Parser *parser, uint8_t byte)
{
    static const char closing[] = "\033[201~";
    if (byte == (uint8_t)closing[parser->length]) {
        parser->length++;
    } else {
        parser->length = byte == ESC;
    }
    if (closing[parser->length] == '\0') {
        begin(parser, PARSER_GROUND);
    }
    return true;
}

void parser_feed(Parser *parser, const char *bytes, size_t count)
{
    static bool (*const take[])(Parser *, uint8_t) = {
        [PARSER_GROUND] = take_ground, [PARSER_UTF8] = take_utf8,
        [PARSER_ESCAPE] = take_escape, [PARSER_CSI] = take_csi,
        [PARSER_SS3] = take_ss3,       [PARSER_LEGACY_MOUSE] = take_legacy_mouse,
        [PARSER_STRING] = take_string, [PARSER_STRING_ESCAPE] = take_string_escape,
        [PARSER_PASTE] = take_paste,
    };
    for (size_t i = 0; i < count;) {
        if (take[parser->state](parser, (uint8_t)bytes[i])) {
            i++;
        }
    }
}

void parser_give_up(Parser *parser)
{
    if (parser->state == PARSER_ESCAPE) {
        emit_key(parser, PRESS_ESCAPE);
    }
    begin(parser, PARSER_GROUND);
}
