package rollcast.setting;

/** What a printer takes the bytes above 127 for, until a till says otherwise. */
public enum CodePage {
    CP437("cp437"),
    CP737("cp737"),
    CP775("cp775"),
    CP850("cp850"),
    CP852("cp852"),
    CP857("cp857"),
    CP858("cp858"),
    CP860("cp860"),
    CP862("cp862"),
    CP863("cp863"),
    CP864("cp864"),
    CP865("cp865"),
    CP866("cp866"),
    CP874("cp874"),
    CP1250("cp1250"),
    CP1251("cp1251"),
    CP1252("cp1252"),
    CP1253("cp1253"),
    CP1254("cp1254"),
    CP1255("cp1255"),
    CP1256("cp1256"),
    CP1257("cp1257"),
    CP1258("cp1258"),
    KATAKANA("JIS_X0201"),
    GBK("GB18030"),
    BIG5("Big5"),
    SHIFT_JIS("windows-31j"),
    EUC_KR("x-windows-949"),
    UTF_8("UTF-8");

    private final String charsetName;

    CodePage(String charsetName) {
        this.charsetName = charsetName;
    }

    public String charsetName() {
        return charsetName;
    }

    /** Such a printer starts in its two-byte mode, as if it had been sent {@code FS &}. */
    public boolean hasTwoBytes() {
        return compareTo(GBK) >= 0 && this != UTF_8;
    }
}
