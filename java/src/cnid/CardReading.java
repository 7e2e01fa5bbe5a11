package cnid;

/** A card with its raw files. It is yours to keep. */
public final class CardReading implements AutoCloseable {
    private final Card card;
    private final Chip chip;

    CardReading(Card card, Chip chip) {
        this.card = card;
        this.chip = chip;
    }

    /** The parsed text. */
    public Card getCard() {
        return card;
    }

    /** The raw text, the photo and the files that were asked for. */
    public Chip getChip() {
        return chip;
    }

    /** Wipes the raw files. The card stays usable. */
    @Override
    public void close() {
        chip.close();
    }
}
