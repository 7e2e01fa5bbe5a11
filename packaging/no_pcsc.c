/* Stands in for libpcsclite.so.1 on a computer that has none, so that our libraries load there.
 * It has the names that they import, and every call answers SCARD_E_NO_SERVICE. */

#define NO_SERVICE(name) \
    long name(void) { return 0x8010001DL; }

NO_SERVICE(SCardBeginTransaction)
NO_SERVICE(SCardCancel)
NO_SERVICE(SCardConnect)
NO_SERVICE(SCardDisconnect)
NO_SERVICE(SCardEndTransaction)
NO_SERVICE(SCardEstablishContext)
NO_SERVICE(SCardGetStatusChange)
NO_SERVICE(SCardListReaders)
NO_SERVICE(SCardReleaseContext)
NO_SERVICE(SCardStatus)
NO_SERVICE(SCardTransmit)

/* Only a connected card's calls read these, and there can be none. */
const unsigned long g_rgSCardT0Pci[2] = {0}, g_rgSCardT1Pci[2] = {0}, g_rgSCardRawPci[2] = {0};
