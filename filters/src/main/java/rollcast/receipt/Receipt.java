package rollcast.receipt;

import java.util.List;

/**
 * A document that has been read.
 *
 * @param warnings a sentence for each kind of thing that will not print as it was written
 * @param isVerbatim whether the paper moves and is cut only as the blocks say, as a till expects
 */
public record Receipt(List<Block> blocks, List<String> warnings, boolean isVerbatim) {
    public boolean hasCommands() {
        return blocks.stream().anyMatch(Block.Command.class::isInstance);
    }
}
