/* Checks a number as a person typed it, and prints what it says. */
#include "console.h"

int main(int argc, char **argv) {
    argv = utf8_arguments(argc, argv);
    if (argc != 2) {
        fputs("usage: check_number NUMBER\n", stderr);
        return 2;
    }
    cnid_number number;
    cnid_status status =
        cnid_number_parse(argv[1], CNID_NUL_TERMINATED,
                          CNID_CHECK_LENIENT | CNID_CHECK_REJECT_FUTURE, &number, sizeof number);
    if (status != CNID_OK) return print_error(status);

    print_field("number", number.number);
    printf("%-16s %04d-%02d-%02d\n", "born", number.birth.year, number.birth.month,
           number.birth.day);
    print_field("province", number.province);
    print_field("city", number.city);
    print_field("county", number.county);
    print_field("nationality", number.nationality);
    print_warnings(number.warnings);
    return 0;
}
