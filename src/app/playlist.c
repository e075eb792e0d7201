#include "app/playlist.h"

#include "app/frames.h"
#include "app/progress.h"
#include "app/report.h"
#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* Where the status line is short, the cause matters more than the folder. */
static const char *without_folder(const Error *message, const char *path)
{
    const size_t length = (size_t)(text_base_name(path) - path);
    return strncmp(message->text, path, length) == 0 ? message->text + length : message->text;
}

/* The verdict goes between the message's place and its cause, where it is not cut off. */
static void refuse(Session *session, const char *verdict, const char *message)
{
    const char *cause = strstr(message, ": ");
    const int place = cause != NULL ? (int)(cause - message) + 2 : 0;
    viewer_notify(&session->viewer, "%.*s%s: %s", place, message, verdict, message + place);
}

static void keep_report(Session *session, Entry *entry, const LoadReport *report)
{
    free(entry->report);
    entry->report = NULL;
    if (!entry->failed && report->warning_count == 0) {
        return;
    }
    entry->report = memory_array(1, sizeof *report);
    if (entry->report != NULL) {
        *entry->report = *report;
    } else {
        session_out_of_memory(session);
    }
}

static void tell_of(Session *session, size_t index)
{
    const Entry *entry = &session->playlist.entries[index];
    const LoadReport *report = entry->report;
    if (report == NULL) {
        return;
    }
    const char *text = without_folder(entry->failed ? &report->error : &report->warnings[0],
                                      session->options->files[index]);
    if (entry->failed || report->warning_count == 1) {
        viewer_notify(&session->viewer, "%s", text);
    } else {
        viewer_notify(&session->viewer, "%s (and %zu more)", text, report->warning_count - 1);
    }
}

/* Of the files that were tried on the way, the first speaks and the others are counted. */
static void tell_of_skipped(Session *session, size_t first_tried, size_t skipped)
{
    tell_of(session, first_tried);
    if (skipped > 1) {
        const Error first = session->viewer.notice;
        viewer_notify(&session->viewer, "%s (%zu files skipped)", first.text, skipped);
    }
}

static bool ends_line(const char *path)
{
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    char last = 0;
    const bool found = lseek(file, -1, SEEK_END) >= 0 && read(file, &last, 1) == 1;
    close(file);
    return found && last == '\n';
}

static void watch_instead(Playlist *playlist, const Watch *watch)
{
    watch_stop(&playlist->watch);
    playlist->watch = *watch;
}

/* On success the file's model is there and the watch is on it. A pipe gets one attempt only. */
static bool open_entry(Session *session, size_t index)
{
    Entry *entry = &session->playlist.entries[index];
    const char *path = session->options->files[index];
    Watch watch = {0};
    if (entry->model == NULL && (entry->rereadable || !entry->failed)) {
        const mode_t mode = watch_status(path).st_mode;
        entry->rereadable = strcmp(path, "-") != 0 && (mode == 0 || S_ISREG(mode));
        if (session->options->watch && entry->rereadable) {
            watch_start(&watch, path, clock_now());
        }
        LoadReport report;
        entry->model = progress_load(session, path, &report);
        if (!session->over) {
            entry->failed = entry->model == NULL;
            entry->ends_line = entry->rereadable && ends_line(path);
            keep_report(session, entry, &report);
        }
    }
    if (entry->model == NULL || session->over) {
        watch_stop(&watch);
        return false;
    }
    watch_instead(&session->playlist, &watch);
    return true;
}

static void arrive_at(Session *session, size_t index)
{
    session->playlist.current = index;
    session->playlist.held_back = false;
    session->viewer.file_index = index;
    session->schedule = frames_first_schedule();
}

bool playlist_start(Session *session)
{
    const size_t count = session->options->file_count;
    session->playlist.entries = memory_zeroed(count, sizeof(Entry));
    if (session->playlist.entries == NULL) {
        session_out_of_memory(session);
    }
    for (size_t index = 0; index < count && !session->over; index++) {
        if (open_entry(session, index) && session_take_screen(session)) {
            viewer_start(&session->viewer, session->options,
                         terminal_capabilities(session->terminal),
                         session->playlist.entries[index].model);
            arrive_at(session, index);
            tell_of_skipped(session, 0, index);
            return true;
        }
    }
    return false;
}

static void switch_to(Session *session, size_t index)
{
    Entry *left = &session->playlist.entries[session->playlist.current];
    viewer_set_model(&session->viewer, session->playlist.entries[index].model, false);
    if (left->rereadable) {
        model_close(left->model);
        left->model = NULL;
    }
    arrive_at(session, index);
}

void playlist_step(Session *session, bool forwards)
{
    const size_t count = session->options->file_count;
    if (count == 1) {
        viewer_notify(&session->viewer, "there is no other file");
        return;
    }
    const size_t stride = forwards ? 1 : count - 1;
    const size_t start = session->playlist.current;
    const size_t first = (start + stride) % count;
    size_t index = first;
    size_t skipped = 0;
    while (index != start && !session->over && !open_entry(session, index)) {
        index = (index + stride) % count;
        skipped++;
    }
    if (index != start && !session->over) {
        switch_to(session, index);
    }
    tell_of_skipped(session, first, skipped);
    frames_follow_screen(session); /* a load takes the terminal's news for itself */
}

/* An OBJ has no mark at its end, and part of a line is often a valid line. */
static bool is_cut_short(const Entry *entry, const Model *model)
{
    const Mesh *old = &entry->model->mesh;
    const bool shrank = model->mesh.triangle_count < old->triangle_count ||
                        model->mesh.vertex_count < old->vertex_count;
    return shrank && strcmp(model->format, "obj") == 0 && entry->ends_line &&
           !ends_line(model->path);
}

/* The start of a file is often a model too: one with a damaged last line, or only vertices. */
static const char *sign_of_damage(const Entry *entry, const Model *model, const LoadReport *report)
{
    const size_t known = entry->report != NULL ? entry->report->warning_count : 0;
    if (report->warning_count > known) {
        return without_folder(&report->warnings[report->warning_count - 1], model->path);
    }
    if (is_cut_short(entry, model)) {
        return "the file ends in the middle of a line";
    }
    const bool lost_faces =
        entry->model->mesh.triangle_count > 0 && model->mesh.triangle_count == 0;
    return lost_faces ? "the file has no faces now" : NULL;
}

/* Takes the model or leaves it; returns the one that is no longer needed. */
static Model *consider(Session *session, Model *model, const LoadReport *report, bool insists)
{
    Playlist *playlist = &session->playlist;
    Entry *entry = &playlist->entries[playlist->current];
    const char *damage = insists ? NULL : sign_of_damage(entry, model, report);
    if (damage != NULL) {
        playlist->held_back = true;
        refuse(session, "not reloaded (R insists)", damage);
        return model;
    }
    Model *old = entry->model;
    entry->model = model;
    entry->ends_line = ends_line(model->path);
    viewer_set_model(&session->viewer, model, true);
    viewer_notify(&session->viewer, "reloaded %s", text_base_name(model->path));
    keep_report(session, entry, report);
    tell_of(session, playlist->current);
    return old;
}

void playlist_reload(Session *session, bool by_key)
{
    Playlist *playlist = &session->playlist;
    const char *path = session->options->files[playlist->current];
    if (!playlist->entries[playlist->current].rereadable) {
        viewer_notify(&session->viewer, "a pipe cannot be read again");
        return;
    }
    if (session->options->watch) {
        watch_stop(&playlist->watch);
        watch_start(&playlist->watch, path, clock_now());
    }
    const bool insists = by_key && playlist->held_back;
    playlist->held_back = false;

    LoadReport report;
    const struct stat before = watch_status(path);
    Model *model = progress_load(session, path, &report);
    const struct stat after = watch_status(path);
    if (!watch_same(&before, &after)) {
        refuse(session, "not reloaded", "the file is being written");
    } else if (model == NULL) {
        refuse(session, "not reloaded", without_folder(&report.error, path));
    } else {
        model = consider(session, model, &report, insists);
    }
    model_close(model);
    frames_follow_screen(session);
}

bool playlist_finish(Session *session)
{
    Playlist *playlist = &session->playlist;
    bool all_shown = true;
    for (size_t i = 0; playlist->entries != NULL && i < session->options->file_count; i++) {
        const Entry *entry = &playlist->entries[i];
        if (entry->report != NULL && entry->failed) {
            report_error(&entry->report->error);
        } else if (entry->report != NULL) {
            report_warnings(entry->report);
        }
        all_shown = all_shown && !entry->failed;
        model_close(entry->model);
        free(entry->report);
    }
    free(playlist->entries);
    watch_stop(&playlist->watch);
    return all_shown;
}
