package cnid;

/** An enum whose members are constants of cnid.h. */
interface Coded {
    int getCode();
}
