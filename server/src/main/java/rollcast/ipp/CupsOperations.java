package rollcast.ipp;

import com.hp.jipp.model.Operation;
import java.util.List;

/** The operations of CUPS's own that its clients begin with. They ask about the whole server, and name no printer. */
final class CupsOperations {
    static final Operation GET_DEFAULT = new Operation(0x4001, "CUPS-Get-Default");
    static final Operation GET_PRINTERS = new Operation(0x4002, "CUPS-Get-Printers");
    static final Operation GET_CLASSES = new Operation(0x4005, "CUPS-Get-Classes");

    private CupsOperations() {}

    static boolean isOne(Operation operation) {
        return List.of(GET_DEFAULT, GET_PRINTERS, GET_CLASSES).stream()
                .anyMatch(each -> each.getCode() == operation.getCode());
    }
}
