package rollcast.receipt;

import java.util.List;
import java.util.Set;
import rollcast.message.Message;

/**
 * A document that has been read.
 *
 * @param warningMessages one for each kind of thing that will not print as it was written
 * @param isVerbatim whether the paper moves and is cut only as the blocks say, as a till expects
 */
public record Receipt(List<Block> blocks, Set<Message> warningMessages, boolean isVerbatim) {
    public Receipt(List<Block> blocks, List<String> warnings, boolean isVerbatim) {
        this(blocks, Message.ofTexts(warnings), isVerbatim);
    }

    public List<String> warnings() {
        return Message.texts(warningMessages);
    }

    public boolean hasCommands() {
        return blocks.stream().anyMatch(Block.Command.class::isInstance);
    }
}
