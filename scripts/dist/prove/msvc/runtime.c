/* Stands in for the part of Microsoft's C runtime that is linked into every program. The rest
 * comes from Wine's DLLs. */
#include <stdint.h>

#define IN_SECTION(name) __attribute__((used, section(name)))

typedef void (*initialiser)(void);
void _initterm(const initialiser *first, const initialiser *end);
int __getmainargs(int *argc, char ***argv, char ***environment, int expands, int *mode);
void exit(int status);
int main(int argc, char **argv);

/* The linker sorts these sections by name, and so puts the library's entries between ours. */
IN_SECTION(".CRT$XCA") static const initialiser first_initialiser = 0;
IN_SECTION(".CRT$XCZ") static const initialiser last_initialiser = 0;
IN_SECTION(".CRT$XLA") static const initialiser first_thread_callback = 0;
IN_SECTION(".CRT$XLZ") static const initialiser last_thread_callback = 0;
IN_SECTION(".tls") static char thread_data_start;
IN_SECTION(".tls$ZZZ") static char thread_data_end;

uint32_t _tls_index;
const struct {
    const void *start, *end, *index, *callbacks;
    uint32_t zero_fill, characteristics;
} _tls_used = {&thread_data_start, &thread_data_end, &_tls_index, &first_thread_callback + 1, 0, 0};

/* A panic is a C++ exception, whose type is described by an object of this class. */
const void *const type_info_methods[1] __asm__("??_7type_info@@6B@") = {0};
int _fltused;

void mainCRTStartup(void) {
    int argc, mode = 0;
    char **argv, **environment;
    __getmainargs(&argc, &argv, &environment, 0, &mode);
    _initterm(&first_initialiser, &last_initialiser);
    exit(main(argc, argv));
}
