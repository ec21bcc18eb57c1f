/* Ports over devices that misbehave as real ones may. */
#include "support/unit.h"

#include "base/random.h"
#include "datum/port.h"
#include "procedures/file_system.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>
#include <utf8proc.h>

/* Gives its bytes a few at a time, as a pipe may. */
typedef struct Trickle {
    Device device;
    const char *bytes;
    size_t left;
    size_t step;
} Trickle;

static ssize_t read_trickle(Device *device, char *bytes, size_t capacity)
{
    (void)capacity;
    Trickle *self = (Trickle *)device;
    size_t length = self->step < self->left ? self->step : self->left;
    memcpy(bytes, self->bytes, length);
    self->bytes += length;
    self->left -= length;
    return (ssize_t)length;
}

static Text read_in_steps(const char *bytes, size_t length, size_t step)
{
    Trickle trickle = {{read_trickle}, bytes, length, step};
    Port *port = port_from_device("trickle", &trickle.device, NEW(PortGroup, 0));
    Text text = {0};
    for (Value next = port_read_character(port); next != END_OF_FILE;
         next = port_read_character(port)) {
        text_append_character(&text, as_character(next));
    }
    return text;
}

#define SAMPLE(bytes, text)                                                                        \
    {                                                                                              \
        bytes, sizeof(bytes) - 1, text                                                             \
    }

static void decoding_does_not_depend_on_how_the_bytes_arrive(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        size_t length;
        const char *text;
    } samples[] = {
        SAMPLE("\xEF\xBB\xBFx\r\ny\r\r\n\xF0\x9F\x98\x80\x1A", "x\ny\n\n😀"),
        SAMPLE("caf\xE9 \x80\x93 \xC3\xA9\xE9", "café €“ éé"),
        SAMPLE("\xFF\xFEx\0\r\0\n\0\x3D\xD8\x00\xDE", "x\n😀"),
        SAMPLE("\xFE\xFF\0x\xD8\x3D\0y\0", "x�y�"),
        SAMPLE("\xFF\xFE\0\0\xBB\x03\0\0", "λ"),
        SAMPLE("\xEF", "ï"),
        SAMPLE("x\x1Ay", "x\x1Ay"),
    };
    for (size_t index = 0; index < COUNT_OF(samples); index++) {
        const Source *whole = source_from_bytes("t", samples[index].bytes, samples[index].length);
        assert_string_equal(whole->text, samples[index].text);
        for (size_t step = 1; step <= 5; step++) {
            Text text = read_in_steps(samples[index].bytes, samples[index].length, step);
            assert_string_equal(text_string(&text), samples[index].text);
        }
    }
}

static void any_bytes_decode_to_valid_text(void **state)
{
    (void)state;
    static const char alphabet[] =
        "\0\0a\r\n\x1A\x80\x81\xA0\xBB\xBF\xC3\xD8\xDC\xED\xEF\xF0\xF4\xFE\xFF";
    Random random = {3};
    for (int trial = 0; trial < 20000; trial++) {
        char bytes[12];
        size_t length = random_below(&random, sizeof bytes);
        for (size_t at = 0; at < length; at++) {
            bytes[at] = alphabet[random_below(&random, sizeof alphabet - 1)];
        }
        Text text = read_in_steps(bytes, length, 1 + random_below(&random, 4));
        const Source *whole = source_from_bytes("t", bytes, length);
        assert_null(memchr(text_string(&text), '\r', text.length));
        assert_null(memchr(whole->text, '\r', whole->length));
        assert_true(utf8proc_decompose((const uint8_t *)whole->text, (ssize_t)whole->length, NULL,
                                       0, 0) >= 0);
    }
}

static bool append_to(void *text, const char *bytes, size_t length)
{
    text_append_bytes(text, bytes, length);
    return true;
}

static void a_callback_gets_output_at_once(void **state)
{
    (void)state;
    Text *received = NEW(Text, 0);
    Port *port = port_calling("host", append_to, received);
    port_write_string(port, "a");
    port_write_character(port, 0x3BB);
    assert_string_equal(text_string(received), "aλ");
}

typedef struct Sink {
    Device device;
    int cause; /* of every failure; zero if it works */
    Text received;
} Sink;

static bool write_sink(Device *device, const char *bytes, size_t length)
{
    Sink *self = (Sink *)device;
    text_append_bytes(&self->received, bytes, length);
    errno = self->cause;
    return self->cause == 0;
}

static void flush_group(void *group)
{
    port_group_flush(group);
}

static void one_failing_port_neither_stops_nor_hides_another(void **state)
{
    (void)state;
    Sink sinks[] = {{.cause = EPIPE}, {.cause = 0}, {.cause = ENOSPC}, {.cause = EPIPE}};
    PortGroup *group = NEW(PortGroup, 0);
    for (size_t index = 0; index < COUNT_OF(sinks); index++) {
        sinks[index].device.write = write_sink;
        const char *name = format_text("port %zu", index);
        port_write_string(port_to_device(name, &sinks[index].device, group, BUFFER_BLOCKS), "data");
    }
    assert_int_equal(sinks[1].received.length, 0);
    const Diagnostic *failure = attempt(flush_group, group);
    assert_string_equal(text_string(&sinks[1].received), "data");
    assert_non_null(failure);
    assert_int_equal(failure->status, STATUS_OUTPUT_FAILED);
    assert_string_equal(failure->message,
                        format_text("cannot write to port 2: %s", strerror(ENOSPC)));
    assert_null(attempt(flush_group, group));
}

static void a_file_never_takes_the_place_of_a_closed_standard_stream(void **state)
{
    (void)state;
    int input = dup(STDIN_FILENO);
    close(STDIN_FILENO);
    Device *file = host_file_system.open(&host_file_system, "/dev/null", false);
    bool is_still_closed = fcntl(STDIN_FILENO, F_GETFD) < 0;
    assert_non_null(file);
    assert_true(file->close(file));
    dup2(input, STDIN_FILENO);
    close(input);
    assert_true(is_still_closed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decoding_does_not_depend_on_how_the_bytes_arrive),
        cmocka_unit_test(any_bytes_decode_to_valid_text),
        cmocka_unit_test(a_callback_gets_output_at_once),
        cmocka_unit_test(one_failing_port_neither_stops_nor_hides_another),
        cmocka_unit_test(a_file_never_takes_the_place_of_a_closed_standard_stream),
    };
    return RUN_TESTS(tests);
}
