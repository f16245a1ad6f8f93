package rollcast.access;

/** How much someone may do. Each role may do all that those before it may. Tokens store theirs by name. */
public enum Role {
    /** Has shown no secret, and may print only from the allowed networks. */
    GUEST,
    /** May print and open the cash drawer, from anywhere. */
    PRINT,
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
