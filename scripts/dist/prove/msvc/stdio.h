/* As much of Microsoft's header as the test programs use. */
int printf(const char *format, ...);
