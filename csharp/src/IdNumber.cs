using System;
using Cnid.Interop;

namespace Cnid
{
    /// <summary>What a valid number says. That does not prove that it was ever issued.</summary>
    public sealed class IdNumber
    {
        private IdNumber(Block from)
        {
            Kind = (NumberKind)from.GetUInt(cnid_number.kind);
            Warnings = (Warnings)from.GetUInt(cnid_number.warnings);
            Sex = (Sex)from.GetUInt(cnid_number.sex);
            Birth = from.GetDate(cnid_number.birth).GetValueOrDefault();
            Number = from.GetText(cnid_number.number);
            RegionCode = from.GetText(cnid_number.region_code);
            Province = from.GetText(cnid_number.province);
            City = from.GetText(cnid_number.city);
            County = from.GetText(cnid_number.county);
            NationalityCode = from.GetText(cnid_number.nationality_code);
            Nationality = from.GetText(cnid_number.nationality);
        }

        /// <summary>The kind of number.</summary>
        public NumberKind Kind { get; private set; }
        /// <summary>What is odd. IsSuspect tells whether it matters.</summary>
        public Warnings Warnings { get; private set; }
        /// <summary>The holder's sex.</summary>
        public Sex Sex { get; private set; }
        /// <summary>The date of birth.</summary>
        public DateTime Birth { get; private set; }
        /// <summary>The canonical form, which is the one to store.</summary>
        public string Number { get; private set; }
        /// <summary>Six digits; a foreign number's shorter code is padded with zeros.</summary>
        public string RegionCode { get; private set; }
        /// <summary>The province's Chinese name.</summary>
        public string Province { get; private set; }
        /// <summary>The city's Chinese name, or empty.</summary>
        public string City { get; private set; }
        /// <summary>The county's Chinese name, or empty.</summary>
        public string County { get; private set; }
        /// <summary>A foreign holder's country, such as "PAK".</summary>
        public string NationalityCode { get; private set; }
        /// <summary>That country's Chinese name.</summary>
        public string Nationality { get; private set; }

        /// <summary>Whether it has a warning that a person should look at.</summary>
        public bool IsSuspect
        {
            get { return (Warnings & Warnings.Suspect) != 0; }
        }

#if NET8_0_OR_GREATER
        /// <summary>Birth, as a DateOnly.</summary>
        [System.Text.Json.Serialization.JsonIgnore]
        public DateOnly BirthDate => DateOnly.FromDateTime(Birth);
#endif

        /// <summary>Ok, or the first check that fails. TryParse also says where.</summary>
        public static Status Validate(string number, CheckFlags flags = CheckFlags.None)
        {
            using (Block input = Utf8.Encode(number))
            {
                return Native.cnid_number_validate(input, input.Size, flags);
            }
        }

        /// <summary>Checks a number and reads what it says.</summary>
        public static IdNumber Parse(string number, CheckFlags flags = CheckFlags.None)
        {
            IdNumber parsed;
            CnidException error;
            if (!TryParse(number, flags, out parsed, out error)) throw error;
            return parsed;
        }

        /// <summary>Parse, which hands out a failure instead of throwing it.</summary>
        public static bool TryParse(string number, CheckFlags flags, out IdNumber parsed,
                                    out CnidException error)
        {
            using (Block input = Utf8.Encode(number))
            {
                return Call.TryStruct(cnid_number.Size, from => new IdNumber(from), out parsed,
                    out error,
                    to => Native.cnid_number_parse(input, input.Size, flags, to, to.Size));
            }
        }

        /// <summary>One JSON object, with the field names of cnid.h.</summary>
        public static string ToJson(string number, CheckFlags flags = CheckFlags.None)
        {
            using (Block input = Utf8.Encode(number))
            {
                return Call.Text((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                    Native.cnid_number_json(input, input.Size, flags, buf, cap, out needed));
            }
        }

        /// <summary>For a number without its last character.</summary>
        public static char CheckDigit(string body)
        {
            using (Block input = Utf8.Encode(body))
            {
                var digit = new byte[1];
                Call.Check(Native.cnid_number_check_digit(input, input.Size, digit));
                return (char)digit[0];
            }
        }

        /// <summary>Ok only for one person's numbers.</summary>
        public static Status Compare(string a, string b)
        {
            using (Block first = Utf8.Encode(a), second = Utf8.Encode(b))
            {
                return Native.cnid_number_compare(first, first.Size, second, second.Size);
            }
        }

        /// <summary>For receipts and logs.</summary>
        public static string Mask(string number)
        {
            return Call.Text(Native.cnid_number_mask, number);
        }

        /// <summary>Only the kind, so that it is safe to log.</summary>
        public override string ToString()
        {
            return "IdNumber(" + Kind + ")";
        }
    }
}
