package cnid;

/** A place in a struct of cnid.h. */
final class Field {
    final int offset;
    final int size;

    Field(int offset, int size) {
        this.offset = offset;
        this.size = size;
    }
}
