using System;
using Cnid.Interop;

namespace Cnid
{
    /// <summary>A card's text. A string that its kind lacks is empty, and a date that is absent or
    /// unreadable is null. The setters are for making test records.</summary>
    public sealed class Card
    {
        /// <summary>The size of the chip's text file.</summary>
        public const int TextSize = (int)Native.CNID_CARD_TEXT_SIZE;

        /// <summary>A blank card, to fill in and encode. Status.Argument for a kind of 0.</summary>
        public Card(CardKind kind)
        {
            // A serializer passes 0 when it does not know ToJson's keys, and would then hand out a
            // blank card with no warnings.
            if (kind == 0)
            {
                throw CnidException.Own(
                    Status.Argument, "A card needs a kind. Open a card's JSON with Card.FromJson.",
                    "必须指定证件类型。证件的 JSON 请用 Card.FromJson 读取。");
            }
            using (var blank = new Block(cnid_card.Size)) Load(blank);
            Kind = kind;
        }

        internal Card(Block from)
        {
            Load(from);
        }

        /// <summary>The kind of document.</summary>
        public CardKind Kind { get; set; }
        /// <summary>What is odd. IsSuspect tells whether it matters.</summary>
        public Warnings Warnings { get; set; }
        /// <summary>The holder's sex.</summary>
        public Sex Sex { get; set; }
        /// <summary>The card never expires; ValidTo is then null.</summary>
        public bool LongTerm { get; set; }
        /// <summary>The date of birth.</summary>
        public DateTime? Birth { get; set; }
        /// <summary>The first day on which the card is valid.</summary>
        public DateTime? ValidFrom { get; set; }
        /// <summary>The last day on which the card is valid.</summary>
        public DateTime? ValidTo { get; set; }
        /// <summary>The date of birth as the chip stores it.</summary>
        public string BirthText { get; set; }
        /// <summary>The start date as the chip stores it.</summary>
        public string ValidFromText { get; set; }
        /// <summary>The end date as the chip stores it.</summary>
        public string ValidToText { get; set; }
        /// <summary>The one to show: the Chinese name, else the English.</summary>
        public string Name { get; set; }
        /// <summary>Empty when a foreign holder has none.</summary>
        public string ChineseName { get; set; }
        /// <summary>A foreign holder's name as stored: "SURNAME, GIVEN NAMES".</summary>
        public string EnglishName { get; set; }
        /// <summary>18 characters, or 15 on a 2017 foreign card.</summary>
        public string Number { get; set; }
        /// <summary>The holder's address.</summary>
        public string Address { get; set; }
        /// <summary>The issuing authority.</summary>
        public string Authority { get; set; }
        /// <summary>The travel pass that goes with a residence permit.</summary>
        public string PassNumber { get; set; }
        /// <summary>The ethnic group's code, such as "01".</summary>
        public string EthnicityCode { get; set; }
        /// <summary>The ethnic group's Chinese name; empty when the code is unknown.</summary>
        public string Ethnicity { get; set; }
        /// <summary>A foreign holder's country, such as "PAK".</summary>
        public string NationalityCode { get; set; }
        /// <summary>That country's Chinese name.</summary>
        public string Nationality { get; set; }
        /// <summary>As stored; on a 2017 foreign card, its version.</summary>
        public string IssueCount { get; set; }
        /// <summary>The office that took a 2017 foreign card's application.</summary>
        public string AuthorityCode { get; set; }
        /// <summary>The three digits that link a 2023 foreign card to the earlier number.</summary>
        public string PreviousLink { get; set; }
        /// <summary>The holder's earlier 15-character number.</summary>
        public string PreviousNumber { get; set; }
        /// <summary>The same with the nationality's country, when that differs.</summary>
        public string PreviousNumberAlt { get; set; }

        /// <summary>Whether it has a warning that a person should look at.</summary>
        public bool IsSuspect
        {
            get { return (Warnings & Warnings.Suspect) != 0; }
        }

#if NET8_0_OR_GREATER
        /// <summary>Birth, as a DateOnly.</summary>
        [System.Text.Json.Serialization.JsonIgnore]
        public DateOnly? BirthDate => DateOnlyExtensions.Day(Birth);
        /// <summary>ValidFrom, as a DateOnly.</summary>
        [System.Text.Json.Serialization.JsonIgnore]
        public DateOnly? ValidFromDate => DateOnlyExtensions.Day(ValidFrom);
        /// <summary>ValidTo, as a DateOnly.</summary>
        [System.Text.Json.Serialization.JsonIgnore]
        public DateOnly? ValidToDate => DateOnlyExtensions.Day(ValidTo);
#endif

        /// <summary>Parses the 256 bytes that a reader's SDK returns.</summary>
        public static Card Parse(byte[] text)
        {
            Card card;
            CnidException error;
            if (!TryParse(text, out card, out error)) throw error;
            return card;
        }

        /// <summary>Parse, which hands out a failure instead of throwing it.</summary>
        public static bool TryParse(byte[] text, out Card card, out CnidException error)
        {
            return Call.TryStruct(cnid_card.Size, from => new Card(from), out card, out error,
                to => Native.cnid_card_parse(text, Call.Size(text), to, to.Size));
        }

        /// <summary>The 256 bytes of this card, for tests.</summary>
        public byte[] Encode()
        {
            var text = new byte[TextSize];
            using (Block card = ToNative())
            {
                Call.Check(Native.cnid_card_encode(card, card.Size, text, Call.Size(text)));
            }
            return text;
        }

        /// <summary>One JSON object, with the field names of cnid.h.</summary>
        public string ToJson()
        {
            using (Block card = ToNative())
            {
                return Call.Text((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                    Native.cnid_card_json(card, card.Size, buf, cap, out needed));
            }
        }

        /// <summary>The inverse of ToJson, also for an earlier release's JSON.</summary>
        public static Card FromJson(string json)
        {
            Card card;
            CnidException error;
            if (!TryFromJson(json, out card, out error)) throw error;
            return card;
        }

        /// <summary>FromJson, which hands out a failure instead of throwing it.</summary>
        public static bool TryFromJson(string json, out Card card, out CnidException error)
        {
            using (Block input = Utf8.Encode(json))
            {
                return Call.TryStruct(cnid_card.Size, from => new Card(from), out card, out error,
                    to => Native.cnid_card_from_json(input, input.Size, to, to.Size));
            }
        }

        /// <summary>The fields that vendors' SDKs hand over, in GBK or GB 18030.</summary>
        public Legacy ToLegacy(TextEncoding encoding)
        {
            using (Block card = ToNative(), to = new Block(cnid_legacy.Size))
            {
                Call.Check(Native.cnid_card_legacy(card, card.Size, encoding, to, to.Size));
                return new Legacy(to);
            }
        }

        /// <summary>The numbers under which the holder may be filed, the card's own first.</summary>
        public string[] Numbers()
        {
            using (Block card = ToNative())
            {
                string lines = Call.Text((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                    Native.cnid_card_numbers(card, card.Size, buf, cap, out needed));
                return lines.Split(new[] { '\n' }, StringSplitOptions.RemoveEmptyEntries);
            }
        }

        /// <summary>A field as the card prints it.</summary>
        public string Format(PrintedForm form)
        {
            using (Block card = ToNative())
            {
                return Call.Text((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                    Native.cnid_card_format(card, card.Size, form, buf, cap, out needed));
            }
        }

        /// <summary>Whether the card is in date on that day.</summary>
        public Validity ValidityOn(DateTime today)
        {
            using (Block card = ToNative())
            {
                cnid_date day = Call.Date(today);
                Validity validity;
                Call.Check(Native.cnid_card_validity(card, card.Size, day, out validity));
                return validity;
            }
        }

        /// <summary>For data that no SAM has verified. The notes only inform.</summary>
        public ReviewNotes Review()
        {
            using (Block card = ToNative())
            {
                ReviewNotes notes;
                Call.Check(Native.cnid_card_review(card, card.Size, out notes));
                return notes;
            }
        }

        /// <summary>Ok only for the holder's name. NameUncertain is for a person.</summary>
        public Status CompareName(string name)
        {
            using (Block card = ToNative(), typed = Utf8.Encode(name))
            {
                return Native.cnid_card_compare_name(card, card.Size, typed, typed.Size);
            }
        }

        /// <summary>Ok only for the holder's number, present or previous, or pass.</summary>
        public Status CompareNumber(string number)
        {
            using (Block card = ToNative(), typed = Utf8.Encode(number))
            {
                return Native.cnid_card_compare_number(card, card.Size, typed, typed.Size);
            }
        }

        /// <summary>Only the kind, so that it is safe to log.</summary>
        public override string ToString()
        {
            return "Card(" + Kind + ")";
        }

        private void Load(Block from)
        {
            Kind = (CardKind)from.GetUInt(cnid_card.kind);
            Warnings = (Warnings)from.GetUInt(cnid_card.warnings);
            Sex = (Sex)from.GetUInt(cnid_card.sex);
            LongTerm = from.GetUInt(cnid_card.long_term) != 0;
            Birth = from.GetDate(cnid_card.birth);
            ValidFrom = from.GetDate(cnid_card.valid_from);
            ValidTo = from.GetDate(cnid_card.valid_to);
            BirthText = from.GetText(cnid_card.birth_text);
            ValidFromText = from.GetText(cnid_card.valid_from_text);
            ValidToText = from.GetText(cnid_card.valid_to_text);
            Name = from.GetText(cnid_card.name);
            ChineseName = from.GetText(cnid_card.chinese_name);
            EnglishName = from.GetText(cnid_card.english_name);
            Number = from.GetText(cnid_card.number);
            Address = from.GetText(cnid_card.address);
            Authority = from.GetText(cnid_card.authority);
            PassNumber = from.GetText(cnid_card.pass_number);
            EthnicityCode = from.GetText(cnid_card.ethnicity_code);
            Ethnicity = from.GetText(cnid_card.ethnicity);
            NationalityCode = from.GetText(cnid_card.nationality_code);
            Nationality = from.GetText(cnid_card.nationality);
            IssueCount = from.GetText(cnid_card.issue_count);
            AuthorityCode = from.GetText(cnid_card.authority_code);
            PreviousLink = from.GetText(cnid_card.previous_link);
            PreviousNumber = from.GetText(cnid_card.previous_number);
            PreviousNumberAlt = from.GetText(cnid_card.previous_number_alt);
        }

        internal Block ToNative()
        {
            return Block.Filled(cnid_card.Size, to =>
            {
                to.SetUInt(cnid_card.kind, (uint)Kind);
                to.SetUInt(cnid_card.warnings, (uint)Warnings);
                to.SetUInt(cnid_card.sex, (uint)Sex);
                to.SetUInt(cnid_card.long_term, LongTerm ? 1u : 0u);
                to.SetDate(cnid_card.birth, Birth);
                to.SetDate(cnid_card.valid_from, ValidFrom);
                to.SetDate(cnid_card.valid_to, ValidTo);
                to.SetText(cnid_card.birth_text, BirthText, "BirthText");
                to.SetText(cnid_card.valid_from_text, ValidFromText, "ValidFromText");
                to.SetText(cnid_card.valid_to_text, ValidToText, "ValidToText");
                to.SetText(cnid_card.name, Name, "Name");
                to.SetText(cnid_card.chinese_name, ChineseName, "ChineseName");
                to.SetText(cnid_card.english_name, EnglishName, "EnglishName");
                to.SetText(cnid_card.number, Number, "Number");
                to.SetText(cnid_card.address, Address, "Address");
                to.SetText(cnid_card.authority, Authority, "Authority");
                to.SetText(cnid_card.pass_number, PassNumber, "PassNumber");
                to.SetText(cnid_card.ethnicity_code, EthnicityCode, "EthnicityCode");
                to.SetText(cnid_card.ethnicity, Ethnicity, "Ethnicity");
                to.SetText(cnid_card.nationality_code, NationalityCode, "NationalityCode");
                to.SetText(cnid_card.nationality, Nationality, "Nationality");
                to.SetText(cnid_card.issue_count, IssueCount, "IssueCount");
                to.SetText(cnid_card.authority_code, AuthorityCode, "AuthorityCode");
                to.SetText(cnid_card.previous_link, PreviousLink, "PreviousLink");
                to.SetText(cnid_card.previous_number, PreviousNumber, "PreviousNumber");
                to.SetText(cnid_card.previous_number_alt, PreviousNumberAlt, "PreviousNumberAlt");
            });
        }
    }
}
