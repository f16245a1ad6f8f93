package rollcast.status;

import java.util.Optional;

/** Sorts the bytes of one link into replies, however they are split or mixed, and adds up what they say. */
public interface ReplyReader {
    /**
     * Gives the reply that this byte completes, if any.
     *
     * @param asked the query that an answer would belong to; if that is not certain, an answer changes no status
     */
    Optional<Reply> accept(byte value, Optional<Query> asked);

    Status status();
}
