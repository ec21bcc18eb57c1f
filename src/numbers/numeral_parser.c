/* The grammar of numbers in R5RS 7.1.1. Beyond it, +inf.0, -inf.0 and +nan.0 are reals, and a point
 * may be used in any radix. A numeral is scanned to its end before any arithmetic is done. */
#include "numbers/numeral.h"
#include "numbers/transcendental.h"

#include <math.h>
#include <stdlib.h>

/* A larger exponent is as good as infinite. */
#define GREATEST_EXPONENT INT64_C(1000000000000000)

typedef struct Scanner {
    const char *next;
    const char *end;
    int radix;
    char exactness; /* 'e', 'i', or 0 if there is no such prefix */
} Scanner;

/* Text that may include a point and # marks. */
typedef struct Digits {
    const char *start;
    size_t length;
} Digits;

/* ± numerator / denominator × radix^exponent */
typedef struct RealNumeral {
    bool is_negative;
    bool looks_inexact;
    Digits numerator;
    Digits denominator; /* empty if there is none */
    int64_t exponent;
    double special; /* an infinity or NaN in place of the digits; otherwise 0 */
} RealNumeral;

/* The next byte in lower case, or 0 at the end. */
static char peek(const Scanner *scanner)
{
    if (scanner->next == scanner->end) {
        return 0;
    }
    char byte = *scanner->next;
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static bool accept(Scanner *scanner, char expected)
{
    bool matches = peek(scanner) == expected;
    scanner->next += matches;
    return matches;
}

static bool accept_word(Scanner *scanner, const char *word)
{
    const char *start = scanner->next;
    while (*word != '\0' && accept(scanner, *word)) {
        word++;
    }
    if (*word != '\0') {
        scanner->next = start;
    }
    return *word == '\0';
}

static bool at_sign(const Scanner *scanner)
{
    return peek(scanner) == '+' || peek(scanner) == '-';
}

/* <sign> → <empty> | + | -                                          Returns whether it is minus. */
static bool scan_sign(Scanner *scanner)
{
    return !accept(scanner, '+') && accept(scanner, '-');
}

static int digit_value(char byte)
{
    return byte >= '0' && byte <= '9'   ? byte - '0'
           : byte >= 'a' && byte <= 'z' ? byte - 'a' + 10
           : byte >= 'A' && byte <= 'Z' ? byte - 'A' + 10
                                        : GREATEST_RADIX;
}

/* <digit R>*, returning how many. */
static int64_t scan_digits(Scanner *scanner)
{
    const char *start = scanner->next;
    while (digit_value(peek(scanner)) < scanner->radix) {
        scanner->next++;
    }
    return scanner->next - start;
}

/* #*, returning how many. */
static int64_t scan_marks(Scanner *scanner, RealNumeral *real)
{
    int64_t count = 0;
    for (; accept(scanner, '#'); count++) {
        real->looks_inexact = true;
    }
    return count;
}

static Digits digits_since(const Scanner *scanner, const char *start)
{
    return (Digits){start, (size_t)(scanner->next - start)};
}

/* <suffix> → <empty> | <exponent marker> <sign> <digit 10>+ */
static bool scan_suffix(Scanner *scanner, RealNumeral *real)
{
    if (scanner->radix != 10 || peek(scanner) == 0 || strchr("esfdl", peek(scanner)) == NULL) {
        return true;
    }
    scanner->next++;
    bool is_negative = scan_sign(scanner);
    const char *digit = scanner->next;
    bool has_digits = scan_digits(scanner) > 0;
    int64_t exponent = 0;
    for (; digit < scanner->next && exponent < GREATEST_EXPONENT; digit++) {
        exponent = exponent * 10 + digit_value(*digit);
    }
    real->exponent += is_negative ? -exponent : exponent;
    real->looks_inexact = true;
    return has_digits;
}

/* <ureal R>    → <uinteger R> | <uinteger R> / <uinteger R> | <decimal R>
 * <uinteger R> → <digit R>+ #*
 * <decimal 10> → <uinteger 10> <suffix>                 | . <digit 10>+ #* <suffix>
 *              | <digit 10>+ . <digit 10>* #* <suffix>  | <digit 10>+ #+ . #* <suffix> */
static bool scan_ureal(Scanner *scanner, RealNumeral *real)
{
    const char *start = scanner->next;
    int64_t digits = scan_digits(scanner);
    bool has_marks = digits > 0 && scan_marks(scanner, real) > 0;
    real->numerator = digits_since(scanner, start);
    if (digits > 0 && accept(scanner, '/')) {
        start = scanner->next;
        digits = scan_digits(scanner);
        scan_marks(scanner, real);
        real->denominator = digits_since(scanner, start);
        return digits > 0;
    }
    if (accept(scanner, '.')) {
        int64_t places = has_marks ? 0 : scan_digits(scanner);
        digits += places;
        real->exponent = -(places + scan_marks(scanner, real));
        real->numerator = digits_since(scanner, start);
        real->looks_inexact = true;
    }
    return digits > 0 && scan_suffix(scanner, real);
}

/* <real R> → <sign> <ureal R> */
static bool scan_real(Scanner *scanner, RealNumeral *real)
{
    bool has_sign = at_sign(scanner);
    real->is_negative = scan_sign(scanner);
    if (has_sign && accept_word(scanner, "inf.0")) {
        real->special = real->is_negative ? -INFINITY : INFINITY;
    } else if (has_sign && accept_word(scanner, "nan.0")) {
        real->special = NAN;
    }
    return real->special != 0 || scan_ureal(scanner, real);
}

/* ± <ureal R> i | ± i, which must end the numeral. */
static bool scan_imaginary(Scanner *scanner, RealNumeral *imaginary)
{
    if (!at_sign(scanner) || (scanner->end[-1] != 'i' && scanner->end[-1] != 'I')) {
        return false;
    }
    Scanner coefficient = *scanner;
    coefficient.end--;
    if (coefficient.end - coefficient.next == 1) {
        *imaginary = (RealNumeral){.is_negative = scan_sign(&coefficient), .numerator = {"1", 1}};
        return true;
    }
    return scan_real(&coefficient, imaginary) && coefficient.next == coefficient.end;
}

/* <prefix R> → <radix R> <exactness> | <exactness> <radix R> */
static bool scan_prefix(Scanner *scanner)
{
    bool has_radix = false;
    while (accept(scanner, '#')) {
        char letter = peek(scanner);
        int radix = letter == 'b'   ? 2
                    : letter == 'o' ? 8
                    : letter == 'd' ? 10
                    : letter == 'x' ? 16
                                    : 0;
        if (radix != 0 && !has_radix) {
            has_radix = true;
            scanner->radix = radix;
        } else if ((letter == 'e' || letter == 'i') && scanner->exactness == 0) {
            scanner->exactness = letter;
        } else {
            return false;
        }
        scanner->next++;
    }
    return true;
}

/* The point is ignored, and each # is a zero. */
static Value digits_value(Digits digits, int radix)
{
    unsigned char few[64];
    unsigned char *values = digits.length <= sizeof few ? few : allocate_atomic(digits.length);
    size_t count = 0;
    for (size_t index = 0; index < digits.length; index++) {
        char byte = digits.start[index];
        if (byte != '.') {
            values[count++] = byte == '#' ? 0 : (unsigned char)digit_value(byte);
        }
    }
    return integer_from_digits(values, count, radix);
}

static Value radix_power(int radix, int64_t exponent)
{
    return integer_power(fixnum_value(radix), fixnum_value(labs(exponent)));
}

static double nearest_double(Value top, Value bottom, int radix, int64_t exponent)
{
    if (bottom == ZERO) {
        return top == ZERO ? NAN : INFINITY;
    }
    if (exponent == 0 || top == ZERO) {
        return quotient_to_double(top, bottom, 0);
    }
    /* Far outside the range of doubles, the power is not worth computing. */
    double bits = (double)integer_bit_length(top) + (double)exponent * log2(radix);
    if (fabs(bits) > 1100) {
        return bits > 0 ? INFINITY : 0;
    }
    Value power = radix_power(radix, exponent);
    return exponent > 0 ? quotient_to_double(integer_multiply(top, power), ONE, 0)
                        : quotient_to_double(top, power, 0);
}

/* NO_VALUE if it is to be exact and has no exact value, as with 1/0. */
static Value real_value(const Scanner *scanner, const RealNumeral *real)
{
    if (real->special != 0) {
        return scanner->exactness == 'e' ? NO_VALUE : flonum_value(real->special);
    }
    int radix = scanner->radix;
    Value top = digits_value(real->numerator, radix);
    Value bottom = real->denominator.length == 0 ? ONE : digits_value(real->denominator, radix);
    if (scanner->exactness == 0 ? real->looks_inexact : scanner->exactness == 'i') {
        double magnitude = nearest_double(top, bottom, radix, real->exponent);
        return flonum_value(real->is_negative ? -magnitude : magnitude);
    }
    if (bottom == ZERO) {
        return NO_VALUE;
    }
    if (top != ZERO && real->exponent > 0) {
        top = integer_multiply(top, radix_power(radix, real->exponent));
    } else if (top != ZERO && real->exponent < 0) {
        bottom = radix_power(radix, real->exponent);
    }
    return number_divide(real->is_negative ? integer_negate(top) : top, bottom);
}

static Value complex_value(const Scanner *scanner, Value (*combine)(Value, Value),
                           const RealNumeral *first, const RealNumeral *second)
{
    Value left = real_value(scanner, first);
    Value right = real_value(scanner, second);
    if (left == NO_VALUE || right == NO_VALUE) {
        return NO_VALUE;
    }
    Value number = combine(left, right);
    if (scanner->exactness != 'e') {
        return number;
    }
    return number_is_finite(number) ? number_to_exact(number) : NO_VALUE;
}

/* <num R>     → <prefix R> <complex R>
 * <complex R> → <real R> | <real R> @ <real R> | <real R> <imaginary R> | <imaginary R> */
Value number_parse(const char *text, size_t length, int radix)
{
    if (length == 0) {
        return NO_VALUE;
    }
    Scanner scanner = {text, text + length, radix};
    if (!scan_prefix(&scanner)) {
        return NO_VALUE;
    }
    RealNumeral first = {0};
    RealNumeral second = {0};
    if (scanner.radix <= digit_value('i') && scan_imaginary(&scanner, &second)) {
        return complex_value(&scanner, number_from_parts, &first, &second);
    }
    second = (RealNumeral){0};
    if (!scan_real(&scanner, &first)) {
        return NO_VALUE;
    }
    if (scanner.next == scanner.end) {
        return real_value(&scanner, &first);
    }
    bool is_polar = accept(&scanner, '@');
    bool is_complete = is_polar ? scan_real(&scanner, &second) && scanner.next == scanner.end
                                : scan_imaginary(&scanner, &second);
    return is_complete ? complex_value(&scanner, is_polar ? number_from_polar : number_from_parts,
                                       &first, &second)
                       : NO_VALUE;
}
