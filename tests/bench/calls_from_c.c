/* The CPU time of one call of the C interface. docs/guide/embedding.md has the figures. */
#include <denote/denote.h>
#include <stdio.h>
#include <time.h>

enum {
    CALLS = 2000000
};

#define MEASURE(call)                                                                              \
    do {                                                                                           \
        clock_t start = clock();                                                                   \
        for (int index = 0; index < CALLS; index++) {                                              \
            (void)(call);                                                                          \
        }                                                                                          \
        printf("%6.0f ns  %s\n", (double)(clock() - start) * 1e9 / CLOCKS_PER_SEC / CALLS, #call); \
    } while (0)

int main(void)
{
    dn_machine *machine = dn_open(NULL);
    dn_value identity = dn_eval(machine, NULL, NULL, "(lambda (x) x)").value;
    MEASURE(dn_cons(machine, identity, dn_null()));
    MEASURE(dn_real(machine, 1.5));
    MEASURE(dn_call(machine, identity, 1, &identity));
    return dn_last_error(machine) != NULL;
}
