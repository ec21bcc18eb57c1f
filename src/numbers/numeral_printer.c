#include "numbers/number.h"
#include "numbers/numeral.h"
#include "numbers/shortest.h"

#include <math.h>

enum {
    /* A decimal has an exponent unless it is at least 1e-6 and below 1e21. */
    MOST_LEADING_ZEROS = 5,
    MOST_WHOLE_DIGITS = 21,
    /* Enough for the exact value of any double. */
    MOST_BITS_IN_MESSAGE = 1100,
};

typedef struct Printer {
    int radix;
    bool abbreviates;
    Text *out;
} Printer;

/* Puts the point after the first `point` digits, adding whatever zeros that needs. */
static void print_with_point(const char *digits, int count, int point, Text *out)
{
    if (point <= 0) {
        text_append(out, "0.");
        text_repeat(out, '0', (size_t)-point);
        text_append_bytes(out, digits, (size_t)count);
    } else if (point >= count) {
        text_append_bytes(out, digits, (size_t)count);
        text_repeat(out, '0', (size_t)(point - count));
        text_append(out, ".0");
    } else {
        text_append_bytes(out, digits, (size_t)point);
        text_append_byte(out, '.');
        text_append_bytes(out, digits + point, (size_t)(count - point));
    }
}

static void print_decimal(double magnitude, Text *out)
{
    Decimal decimal = shortest_decimal(magnitude);
    char buffer[20];
    char *digits = buffer + sizeof buffer;
    int count = 0;
    for (uint64_t rest = decimal.digits; rest != 0; rest /= 10, count++) {
        *--digits = (char)('0' + rest % 10);
    }
    int point = count + decimal.exponent;
    if (point >= -MOST_LEADING_ZEROS && point <= MOST_WHOLE_DIGITS) {
        print_with_point(digits, count, point, out);
    } else {
        print_with_point(digits, count, 1, out);
        text_append_byte(out, 'e');
        integer_print(fixnum_value(point - 1), 10, out);
    }
}

/* In a radix that is a power of two, a double has an exact expansion. */
static void print_expansion(double magnitude, int radix, Text *out)
{
    Value exact = rational_from_double(magnitude);
    int bits_in_digit = __builtin_ctz((unsigned)radix);
    int fraction_bits = (int)integer_bit_length(denominator_of(exact)) - 1;
    int places = (fraction_bits + bits_in_digit - 1) / bits_in_digit;
    int padding = places * bits_in_digit - fraction_bits;
    Text digits = {0};
    integer_print(integer_shift_left(numerator_of(exact), (uint64_t)padding), radix, &digits);
    print_with_point(digits.bytes, (int)digits.length, (int)digits.length - places, out);
}

static void print_double(double real, int radix, Text *out)
{
    if (!isfinite(real)) {
        text_append(out, isnan(real) ? "+nan.0" : real > 0 ? "+inf.0" : "-inf.0");
        return;
    }
    if (signbit(real)) {
        text_append_byte(out, '-');
    }
    if (radix == 10 && real != 0) {
        print_decimal(fabs(real), out);
    } else {
        print_expansion(fabs(real), radix, out);
    }
}

static void print_integer(const Printer *printer, Value integer)
{
    if (printer->abbreviates && integer_bit_length(integer) > MOST_BITS_IN_MESSAGE) {
        text_format(printer->out, "%s#<integer of about %.0f digits>",
                    integer_sign(integer) < 0 ? "-" : "",
                    ceil((double)integer_bit_length(integer) * log10(2)));
    } else {
        integer_print(integer, printer->radix, printer->out);
    }
}

static void print_real(const Printer *printer, Value real)
{
    if (is_flonum(real)) {
        print_double(as_flonum(real), printer->radix, printer->out);
        return;
    }
    print_integer(printer, numerator_of(real));
    if (is_ratio(real)) {
        text_append_byte(printer->out, '/');
        print_integer(printer, denominator_of(real));
    }
}

static void print_number(const Printer *printer, Value number)
{
    if (!is_nonreal(number)) {
        print_real(printer, number);
        return;
    }
    Value real = real_part_of(number);
    Value imaginary = imaginary_part_of(number);
    if (!number_is_zero(real) || signbit(real_to_double(real))) {
        print_real(printer, real);
    }
    if (is_rational(imaginary)) {
        text_append_byte(printer->out, number_less(imaginary, ZERO) ? '-' : '+');
        imaginary = real_abs(imaginary);
    }
    if (imaginary != ONE) {
        print_real(printer, imaginary);
    }
    text_append_byte(printer->out, 'i');
}

void number_print(Value number, int radix, Text *out)
{
    print_number(&(Printer){.radix = radix, .out = out}, number);
}

void number_describe(Value number, Text *out)
{
    print_number(&(Printer){.radix = 10, .abbreviates = true, .out = out}, number);
}
