package cnid;

import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as text, and as the four bytes of a cnid_date. Android 5 has no java.time. */
final class Dates {
    private static final Pattern FORM = Pattern.compile("([0-9]{4})-([0-9]{2})-([0-9]{2})");

    private Dates() { }

    /** Null for no date. */
    static String text(int packed) {
        if (packed == 0) {
            return null;
        }
        int year = packed & 0xFFFF;
        return digits(year, 4) + "-" + digits(packed >> 16 & 0xFF, 2) + "-" + digits(packed >> 24, 2);
    }

    /** Whether it is a day of the calendar is left to cnid. */
    static int packed(String date) {
        Matcher parts = FORM.matcher(date == null ? "" : date);
        if (!parts.matches()) {
            throw CnidException.own(Status.DATE, "YYYY-MM-DD");
        }
        int year = Integer.parseInt(parts.group(1));
        return packed(year, Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
    }

    static int packed(Calendar moment) {
        // Under a Thai or Japanese locale, a calendar counts other years.
        Calendar day = new GregorianCalendar(moment.getTimeZone());
        day.setTimeInMillis(moment.getTimeInMillis());
        int year = Math.min(day.get(Calendar.YEAR), 0xFFFF);
        return packed(year, day.get(Calendar.MONTH) + 1, day.get(Calendar.DAY_OF_MONTH));
    }

    private static int packed(int year, int month, int day) {
        return year | month << 16 | day << 24;
    }

    private static String digits(int value, int count) {
        return Integer.toString(100_000 + value).substring(6 - count);
    }
}
