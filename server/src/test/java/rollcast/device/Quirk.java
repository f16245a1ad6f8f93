package rollcast.device;

/** A way in which a printer differs from its profile. Each is in a manual or a public report. */
enum Quirk {
    NO_REPORTS,
    NO_NUMBERED_MARKER,
    NO_COUNTED_MARKER,
    NO_QUERIES,
    /** It answers DLE EOT 1 and 4 alone. */
    TWO_QUERIES,
    /** It answers DLE EOT 1 with a byte of its own, and the others not at all. */
    OWN_STATUS_BYTE,
    /** It gives the same answer to every DLE EOT, with the drawer's bit set. */
    SAME_ANSWER,
    ALWAYS_OFFLINE,
    ALWAYS_HOT,
    NEVER_TELLS,
    /** It ignores DLE EOT while its motor runs. */
    DEAF_WHILE_PRINTING,
    /** With its cover open it keeps its answers to DLE EOT until later. */
    SILENT_WHILE_OPEN,
    /** Every reply takes a second and a half. */
    SLOW_ANSWERS,
    /** Of its unsent answers to GS ( H it keeps only the newest. */
    MERGES_NUMBERS,
    /** It answers GS r as it arrives. */
    EARLY_MARKER,
    /** It prints on with no paper, and says so in its answer to GS r. */
    GOES_ON_EMPTY,
    /** It takes all that is sent, and loses what does not fit. */
    DROPS_OVERFLOW,
    /** ESC @ empties its buffer as it arrives. */
    RESET_WIPES,
    /** Its line gives a zero byte as the power goes, and another as it comes. */
    NOISY_POWER
}
