/* Linked into the test sdtapi.dll, to make it import dependency.dll. */
__declspec(dllimport) int dependency(void);

__declspec(dllexport) int use_dependency(void) { return dependency(); }
