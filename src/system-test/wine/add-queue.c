/* add-queue NAME PORT: installs a printer in Wine's spooler, which has no command for that. */
#include <stdio.h>
#include <windows.h>

int wmain(int count, WCHAR **arguments) {
    DRIVER_INFO_3W driver = {
        .cVersion = 3,
        .pName = L"Stand-in",
        .pDriverPath = L"wineps.drv",
        .pConfigFile = L"wineps.drv",
        .pDataFile = L"C:\\postscript.ppd",
        .pDefaultDataType = L"RAW",
    };
    PRINTER_INFO_2W queue = {
        .pPrinterName = arguments[1],
        .pPortName = arguments[2],
        .pDriverName = driver.pName,
        .pPrintProcessor = L"WinPrint",
        .pDatatype = L"RAW",
    };
    if (!AddPrinterDriverExW(NULL, 3, (BYTE *) &driver, APD_COPY_NEW_FILES | APD_COPY_FROM_DIRECTORY) ||
        !AddPrinterW(NULL, 2, (BYTE *) &queue)) {
        printf("error %lu\n", GetLastError());
        return 1;
    }
    return 0;
}
