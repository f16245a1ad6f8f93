package rollcast.epos;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A response that can be made once the event has come. */
record PendingResponse(CompletableFuture<?> event, Supplier<EposResponse> response) {
    static PendingResponse now(EposResponse response) {
        return new PendingResponse(CompletableFuture.completedFuture(response), () -> response);
    }
}
