package rollcast.language;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rollcast.profile.Profile;
import rollcast.status.Condition;
import rollcast.status.Query;
import rollcast.status.Reply;
import rollcast.status.ReplyReader;
import rollcast.status.Status;
import rollcast.status.StatusProtocol;

/** TSPL has one query, whose answer is any byte, and no marker. The TL24's CPCL has nothing. */
record LabelStatus(Profile profile) implements StatusProtocol {
    private static final Query STATUS = new Query("ESC ! ?", "\033!?");
    private static final int PRINTING = 0x20;
    private static final Map<Integer, Condition> BITS =
            Map.of(0x04, Condition.PAPER_OUT, 0x40, Condition.COVER_OPEN, 0x80, Condition.ERROR);

    @Override
    public List<Query> queries() {
        return profile.has(Profile.Feature.TSPL_STATUS) ? List.of(STATUS) : List.of();
    }

    @Override
    public ReplyReader reader() {
        return new ReplyReader() {
            private Status status = Status.HEALTHY;

            @Override
            public Optional<Reply> accept(byte value, Optional<Query> asked) {
                status = asked.isPresent() ? read(value) : status;
                return Optional.of(new Reply.Answer());
            }

            @Override
            public Status status() {
                return status;
            }
        };
    }

    private static Status read(int bits) {
        Set<Condition> conditions = EnumSet.noneOf(Condition.class);
        BITS.forEach((bit, condition) -> {
            if ((bits & bit) != 0) {
                conditions.add(condition);
            }
        });
        if (conditions.size() > 1) {
            conditions.remove(Condition.ERROR);
        }
        return new Status(conditions, !conditions.isEmpty(), (bits & PRINTING) != 0, Optional.empty());
    }
}
