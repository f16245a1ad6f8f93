package rollcast.ipp;

/** What a client takes the server for, as the address that it uses shows. */
enum IppDialect {
    /** A printer, at {@code /ipp/print/NAME}. */
    EVERYWHERE,
    /** A CUPS server, with {@code /printers/NAME} and {@code /jobs/ID}, whose clients read every time as a date. */
    CUPS
}
