package rollcast.api;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import rollcast.api.Route.RouteStep;
import rollcast.http.Answer;
import rollcast.http.Problem;
import rollcast.spool.Refusal;

/** What a step of a route gives: the answer, or an event to wait for. */
sealed interface StepResult {
    record Ready(Answer answer) implements StepResult {}

    /** The next step is taken after the event. The request holds no thread until then. */
    record Deferred(CompletableFuture<?> event, RouteStep<StepResult> next) implements StepResult {}

    interface NextStep<T> {
        StepResult take(T result) throws Problem, Refusal, IOException;
    }

    /** Goes on with the event's result. If the event fails with a refusal, the request is refused. */
    static <T> StepResult after(CompletableFuture<T> event, NextStep<T> next) {
        return new Deferred(event, call -> next.take(resultOf(event)));
    }

    private static <T> T resultOf(CompletableFuture<T> ended) throws Refusal {
        try {
            return ended.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
            throw e;
        }
    }
}
