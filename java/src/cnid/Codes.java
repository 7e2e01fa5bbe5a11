package cnid;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Between enums and the numbers of cnid.h. */
final class Codes {
    private Codes() { }

    /** The native library is of this very release, so it gives no code that Java lacks. */
    static <T extends Coded> T find(T[] all, int code) {
        for (T member : all) {
            if (member.getCode() == code) {
                return member;
            }
        }
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }

    static <T extends Enum<T> & Coded> Set<T> setOf(T[] all, int bits) {
        Set<T> members = EnumSet.noneOf(all[0].getDeclaringClass());
        for (T member : all) {
            if ((bits & member.getCode()) != 0) {
                members.add(member);
            }
        }
        return Collections.unmodifiableSet(members);
    }

    static int bits(Coded[] flags) {
        int bits = 0;
        for (Coded flag : flags) {
            bits |= flag.getCode();
        }
        return bits;
    }
}
