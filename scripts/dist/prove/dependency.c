/* A DLL that the test sdtapi.dll needs, as a vendor's needs its USB driver. */
__declspec(dllexport) int dependency(void) { return 1; }
