using System;

#if NET8_0_OR_GREATER
namespace Cnid
{
    /// <summary>Takes today as a DateOnly. As overloads, these would make an argument such as
    /// new(2026, 1, 1) ambiguous.</summary>
    public static class DateOnlyExtensions
    {
        /// <summary>Whether the card is in date on that day.</summary>
        public static Validity ValidityOn(this Card card, DateOnly today)
        {
            return card.ValidityOn(today.ToDateTime(TimeOnly.MinValue));
        }

        /// <summary>The holder's age in full years. It fails as Library.Age does.</summary>
        public static int AgeOn(this Card card, DateOnly today)
        {
            return Library.Age(card.Birth, today.ToDateTime(TimeOnly.MinValue));
        }

        /// <summary>The holder's age in full years. It fails as Library.Age does.</summary>
        public static int AgeOn(this IdNumber number, DateOnly today)
        {
            return Library.Age(number.Birth, today.ToDateTime(TimeOnly.MinValue));
        }

        internal static DateOnly? Day(DateTime? date)
        {
            return date == null ? (DateOnly?)null : DateOnly.FromDateTime(date.Value);
        }
    }
}
#endif
