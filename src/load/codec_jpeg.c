#include "load/codec.h"

#ifdef HAVE_JPEG

#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

enum {
    /* A block of 64 texels takes at least a bit; half as many are there with subsampling. */
    MOST_TEXELS_PER_BYTE = 64 * 8 * 4,
    /* Encoders write a dozen scans. Each can be a few bytes and still cost a pass over all. */
    MOST_SCANS = 100,
    CALLS_BETWEEN_CHECKS = 16,
};

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    CodecJob *job;
    unsigned calls;
} JpegReader;

static void on_error(j_common_ptr jpeg)
{
    JpegReader *reader = jpeg->client_data;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY) {
        codec_no_memory(reader->job);
    } else {
        char message[JMSG_LENGTH_MAX];
        jpeg->err->format_message(jpeg, message);
        codec_refuse(reader->job, "the JPEG image is damaged: %s", message);
    }
    longjmp(reader->escape, 1);
}

/* Most warnings are about harmless padding. After these the library would invent the rest. */
static void on_message(j_common_ptr jpeg, int level)
{
    JpegReader *reader = jpeg->client_data;
    const int code = jpeg->err->msg_code;
    if (level < 0 &&
        (code == JWRN_HIT_MARKER || (code == JWRN_JPEG_EOF && reader->jpeg.progressive_mode))) {
        codec_refuse(reader->job, "the JPEG image is truncated");
        longjmp(reader->escape, 1);
    }
}

static void on_progress(j_common_ptr jpeg)
{
    JpegReader *reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number > MOST_SCANS) {
        codec_refuse(reader->job, "the JPEG image has over %d scans", MOST_SCANS);
        longjmp(reader->escape, 1);
    }
    if (reader->calls++ % CALLS_BETWEEN_CHECKS == 0 && !codec_may_go_on(reader->job)) {
        longjmp(reader->escape, 1);
    }
}

/* Adobe's programs store the paper that shows, others the ink that covers it. */
static void convert_inks(Rgba *row, size_t width, bool is_adobe)
{
    const unsigned flip = is_adobe ? 0 : 0xFF;
    for (size_t x = 0; x < width; x++) {
        const unsigned white = row[x].a ^ flip;
        row[x] = (Rgba){(uint8_t)(((row[x].r ^ flip) * white + 127) / 255),
                        (uint8_t)(((row[x].g ^ flip) * white + 127) / 255),
                        (uint8_t)(((row[x].b ^ flip) * white + 127) / 255), 255};
    }
}

/* From three bytes a texel, or one, in place. Not every libjpeg can write four. */
static void widen(Rgba *row, size_t width, size_t channels)
{
    const size_t step = channels == 3 ? 1 : 0;
    for (size_t x = width; x-- > 0;) {
        const uint8_t *texel = (const uint8_t *)row + x * channels;
        const Rgba color = {texel[0], texel[step], texel[2 * step], 255};
        row[x] = color;
    }
}

static void read_image(JpegReader *reader)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    CodecJob *job = reader->job;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, job->bytes, job->length);
    jpeg_read_header(jpeg, TRUE);
    const size_t width = jpeg->image_width;
    if (!codec_check_size(job, width, jpeg->image_height, MOST_TEXELS_PER_BYTE)) {
        return;
    }
    if (jpeg->out_color_space == JCS_UNKNOWN) {
        codec_refuse(job, "the JPEG image has %d channels", jpeg->num_components);
        return;
    }
    if (!image_resize(job->image, width, jpeg->image_height)) {
        codec_no_memory(job);
        return;
    }
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        Rgba *row = image_row(job->image, jpeg->output_scanline);
        JSAMPROW samples = (JSAMPROW)row;
        jpeg_read_scanlines(jpeg, &samples, 1);
        if (jpeg->out_color_space == JCS_CMYK) {
            convert_inks(row, width, jpeg->saw_Adobe_marker);
        } else {
            widen(row, width, (size_t)jpeg->output_components);
        }
    }
}

static void read_guarded(JpegReader *reader)
{
    if (setjmp(reader->escape) == 0) {
        read_image(reader);
    }
}

void codec_jpeg(CodecJob *job)
{
    JpegReader reader = {.job = job, .progress.progress_monitor = on_progress};
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.jpeg.client_data = &reader;
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    read_guarded(&reader);
    jpeg_destroy_decompress(&reader.jpeg);
}

#endif
