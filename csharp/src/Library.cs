using System;
using Cnid.Interop;

namespace Cnid
{
    /// <summary>The version, messages and small tables.</summary>
    public static class Library
    {
        /// <summary>The native library's version.</summary>
        public static string Version
        {
            get { return Utf8.Decode(Native.cnid_version()); }
        }

        /// <summary>The name in cnid.h, such as "CNID_ERR_NO_CARD".</summary>
        public static string StatusName(Status status)
        {
            return Utf8.Decode(Native.cnid_status_name(status));
        }

        /// <summary>Whether it may pass by itself, so that opening or reading is worth trying again.</summary>
        public static bool IsTemporary(Status status)
        {
            return Native.cnid_status_is_temporary(status) != 0;
        }

        /// <summary>The cause, and what to do.</summary>
        public static string StatusMessage(Status status, Lang lang = Lang.En)
        {
            return Utf8.Decode(Native.cnid_status_message(status, lang));
        }

        /// <summary>The name in cnid.h of one warning.</summary>
        public static string WarningName(Warnings warning)
        {
            return Utf8.Decode(Native.cnid_warning_name(warning));
        }

        /// <summary>What one warning means, and what to do.</summary>
        public static string WarningMessage(Warnings warning, Lang lang = Lang.En)
        {
            return Utf8.Decode(Native.cnid_warning_message(warning, lang));
        }

        /// <summary>The document's official name.</summary>
        public static string KindName(CardKind kind, Lang lang = Lang.En)
        {
            return Call.Text((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                Native.cnid_card_kind_name(kind, lang, buf, cap, out needed));
        }

        /// <summary>The document type code, or null where none is confirmed.</summary>
        public static string/*?*/ KindCode(CardKind kind, CodeScheme scheme)
        {
            return Call.TextOrNull((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                Native.cnid_card_kind_code(kind, scheme, buf, cap, out needed));
        }

        /// <summary>The Chinese name of a two-digit ethnic code, or null.</summary>
        public static string/*?*/ EthnicityName(string code)
        {
            using (Block input = Utf8.Encode(code))
            {
                return Call.TextOrNull((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                    Native.cnid_ethnicity_lookup(input, input.Size, buf, cap, out needed));
            }
        }

        /// <summary>The age in full years. Status.Date when the birth is null or after today, as it
        /// is on a kiosk whose clock has been reset.</summary>
        public static int Age(DateTime? birth, DateTime today)
        {
            int years;
            CnidException error;
            if (!TryAge(birth, today, out years, out error)) throw error;
            return years;
        }

        /// <summary>Age, which hands out a failure instead of throwing it.</summary>
        public static bool TryAge(DateTime? birth, DateTime today, out int years,
                                  out CnidException error)
        {
            uint count;
            error = CnidException.Last(
                Native.cnid_age(Call.Date(birth), Call.Date(today), out count));
            years = (int)count;
            return error == null;
        }
    }
}
