package rollcast.device;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import rollcast.language.Command;

/**
 * A command outside any job, such as a drawer pulse. It is sent soon or never, since nobody will wait for it.
 *
 * @param realTime whether the printer acts on the commands as they arrive, so that they need not wait for a job or a
 *     stop
 * @param sent true as the first byte goes out, or false once it never will; whoever completes it first decides
 */
record DeviceAction(List<Command> commands, boolean realTime, long expiresAt, CompletableFuture<Boolean> sent) {}
