// cnid for C#: add this file to a project for .NET Framework 4.0 or any later .NET, and put
// cnid.dll or libcnid.so beside the program. cnid.h documents each call and constant in full.
// SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from csharp/src by `make header`. It is ASCII, so it compiles under any code page.

// C# 4 has no nullable annotations.
#if NETCOREAPP || NETSTANDARD
#pragma warning disable 8600, 8601, 8602, 8603, 8604, 8618, 8622, 8625
#endif

using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;
using System.Threading.Tasks;
using Cnid.Interop;
using Cnid.Watching;

namespace Cnid
{
    /// <summary>A card's text. A string that its kind lacks is empty, and a date that is absent or
    /// unreadable is null. The setters are for making test records.</summary>
    public sealed class Card
    {
        /// <summary>The size of the chip's text file.</summary>
        public const int TextSize = (int)Native.CNID_CARD_TEXT_SIZE;

        /// <summary>A blank card, to fill in and encode.</summary>
        public Card(CardKind kind)
        {
            using (var blank = new Block(cnid_card.Size)) Load(blank);
            Kind = kind;
        }

        internal Card(Block from)
        {
            Load(from);
        }

        /// <summary>The kind of document.</summary>
        public CardKind Kind { get; set; }
        /// <summary>What is odd. Test it with the mask Warnings.Suspect.</summary>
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

namespace Cnid
{
    /// <summary>A card with its raw files, from ReadAsync or a watcher. It is yours to keep.
    /// </summary>
    public sealed class CardReading : EventArgs, IDisposable
    {
        internal CardReading(Card card, Chip chip)
        {
            Card = card;
            Chip = chip;
        }

        /// <summary>The parsed text.</summary>
        public Card Card { get; private set; }
        /// <summary>The raw text, the photo and the files that were asked for.</summary>
        public Chip Chip { get; private set; }

        /// <summary>Wipes the raw files.</summary>
        public void Dispose()
        {
            Chip.Dispose();
        }
    }
}

namespace Cnid
{
    /// <summary>Watches a reader in the background. It raises its events one at a time, on the
    /// synchronization context that called Start, and reads nothing while a handler runs.</summary>
    public sealed class CardWatcher : IDisposable
    {
        private readonly object gate = new object();
        private readonly Reader reader;
        private readonly string address;
        private readonly ReadFlags flags;
        private Watch watch;
        private bool disposed;

        /// <summary>Watches an address such as "auto:". The watcher opens the reader, tries again
        /// until it can, and closes it when it stops.</summary>
        public CardWatcher(string address, ReadFlags flags = ReadFlags.None)
        {
            if (address == null) throw new ArgumentNullException("address");
            this.address = address;
            this.flags = flags;
        }

        /// <summary>Watches a reader that stays yours. Disposing of it stops the watcher.</summary>
        public CardWatcher(Reader reader, ReadFlags flags = ReadFlags.None)
        {
            if (reader == null) throw new ArgumentNullException("reader");
            this.reader = reader;
            this.flags = flags;
        }

        /// <summary>A card was placed and read.</summary>
        public event EventHandler<CardReading> CardRead;
        /// <summary>The card that was read is gone. It always comes before the next card.</summary>
        public event EventHandler CardLifted;
        /// <summary>The reader or a card failed. The watcher keeps trying, and does not raise the
        /// same status again while it lasts.</summary>
        public event EventHandler<FaultEventArgs> Fault;
        /// <summary>The last fault is over.</summary>
        public event EventHandler Recovered;

        /// <summary>Whether it was started and has not stopped.</summary>
        public bool IsRunning
        {
            get { lock (gate) return watch != null && !watch.Events.IsClosed; }
        }

        /// <summary>Starts, unless it is running. Pass your form as <paramref name="owner"/>, and
        /// the watcher stops when the form is disposed of. With no synchronization context, the
        /// events come on the watcher's own thread.</summary>
        public void Start(IComponent owner = null)
        {
            lock (gate)
            {
                if (disposed) throw new ObjectDisposedException("CardWatcher");
                if (IsRunning) return;
                var events = new Courier(this, SynchronizationContext.Current)
                {
                    CardRead = () => CardRead, CardLifted = () => CardLifted,
                    Fault = () => Fault, Recovered = () => Recovered,
                };
                watch = new Watch(reader, address, flags, events, owner);
                watch.Start();
            }
        }

        /// <summary>Stops, and waits for the reader to be free. No handler starts after it
        /// returns, even for a card that was already read. A handler may call it. From another
        /// thread it waits for a handler that is running.</summary>
        public void Stop()
        {
            Watch last;
            lock (gate) last = watch;
            if (last != null) last.Stop();
        }

        /// <summary>Stops for good.</summary>
        public void Dispose()
        {
            lock (gate) disposed = true;
            Stop();
        }
    }

    /// <summary>What a watcher met.</summary>
    public sealed class FaultEventArgs : EventArgs
    {
        internal FaultEventArgs(CnidException error)
        {
            Error = error;
        }

        /// <summary>The status, with a message to show in either language.</summary>
        public CnidException Error { get; private set; }
    }
}

namespace Cnid
{
    /// <summary>A card's raw files; empty when not read or absent. Dispose wipes them. The setters
    /// are for making a card for the simulator.</summary>
    public sealed class Chip : IDisposable
    {
        internal Chip(Block from)
        {
            Missing = (ReadFlags)from.GetUInt(cnid_chip.missing);
            Warnings = (Warnings)from.GetUInt(cnid_chip.warnings);
            Text = from.GetFile(cnid_chip.text, cnid_chip.text_len);
            Photo = from.GetFile(cnid_chip.photo, cnid_chip.photo_len);
            Fingerprints = from.GetFile(cnid_chip.fingerprints, cnid_chip.fingerprints_len);
            Addresses = from.GetFile(cnid_chip.addresses, cnid_chip.addresses_len);
            Management = from.GetFile(cnid_chip.management, cnid_chip.management_len);
        }

        /// <summary>The files that were asked for and that the reader could not supply.</summary>
        public ReadFlags Missing { get; private set; }
        /// <summary>Simulated or None. Card.Parse cannot tell that from the text.</summary>
        public Warnings Warnings { get; private set; }
        /// <summary>The 256 bytes that Card.Parse takes.</summary>
        public byte[] Text { get; set; }
        /// <summary>The compressed photo, for Photo.Decode.</summary>
        public byte[] Photo { get; set; }
        /// <summary>The records that ParseFingerprint takes.</summary>
        public byte[] Fingerprints { get; set; }
        /// <summary>The appended addresses, for ParseAppendedAddress.</summary>
        public byte[] Addresses { get; set; }
        /// <summary>The card management number, for ParseManagement.</summary>
        public byte[] Management { get; set; }

        /// <summary>A made-up holder's files.</summary>
        public static Chip Specimen(CardKind kind)
        {
            using (var chip = new Block(cnid_chip.Size))
            {
                Call.Check(Native.cnid_chip_specimen(kind, chip, chip.Size));
                return new Chip(chip);
            }
        }

        /// <summary>Recognises what an SDK or a log saved.</summary>
        public static Chip ParseDump(byte[] data)
        {
            Chip chip;
            CnidException error;
            if (!TryParseDump(data, out chip, out error)) throw error;
            return chip;
        }

        /// <summary>ParseDump, which hands out a failure instead of throwing it.</summary>
        public static bool TryParseDump(byte[] data, out Chip chip, out CnidException error)
        {
            return Call.TryStruct(cnid_chip.Size, from => new Chip(from), out chip, out error,
                to => Native.cnid_dump_parse(data, Call.Size(data), to, to.Size));
        }

        /// <summary>Null when that record is blank or absent.</summary>
        public static Fingerprint ParseFingerprint(byte[] file, int index)
        {
            return Call.StructOrNull(cnid_fingerprint.Size, from => new Fingerprint(from), to =>
                Native.cnid_fingerprint_parse(file, Call.Size(file), Call.Unsigned(index), to,
                                              to.Size));
        }

        /// <summary>Null when that address is blank or absent.</summary>
        public static string ParseAppendedAddress(byte[] file, int index)
        {
            return Call.TextOrNull((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                Native.cnid_appended_address_parse(file, Call.Size(file), Call.Unsigned(index), buf,
                                                   cap, out needed));
        }

        /// <summary>Null when the file is empty.</summary>
        public static ManagementNumber ParseManagement(byte[] file)
        {
            return Call.StructOrNull(cnid_management.Size, from => new ManagementNumber(from),
                to => Native.cnid_management_parse(file, Call.Size(file), to, to.Size));
        }

        /// <summary>Wipes the files.</summary>
        public void Dispose()
        {
            foreach (byte[] file in new[] { Text, Photo, Fingerprints, Addresses, Management })
            {
                Native.cnid_wipe(file, Call.Size(file));
            }
            Text = Photo = Fingerprints = Addresses = Management = new byte[0];
        }

        internal Block ToNative()
        {
            return Block.Filled(cnid_chip.Size, to =>
            {
                to.SetFile(cnid_chip.text, cnid_chip.text_len, Text);
                to.SetFile(cnid_chip.photo, cnid_chip.photo_len, Photo);
                to.SetFile(cnid_chip.fingerprints, cnid_chip.fingerprints_len, Fingerprints);
                to.SetFile(cnid_chip.addresses, cnid_chip.addresses_len, Addresses);
                to.SetFile(cnid_chip.management, cnid_chip.management_len, Management);
            });
        }
    }
}

namespace Cnid
{
    /// <summary>What a fingerprint record says of itself.</summary>
    public sealed class Fingerprint
    {
        internal Fingerprint(Block from)
        {
            Finger = (int)from.GetUInt(cnid_fingerprint.finger);
            Result = (int)from.GetUInt(cnid_fingerprint.result);
            Quality = (int)from.GetUInt(cnid_fingerprint.quality);
        }

        /// <summary>11-15 right thumb to little finger, 16-20 left, 97-99 not known.</summary>
        public int Finger { get; private set; }
        /// <summary>1 registered, 2 failed, 3 not registered.</summary>
        public int Result { get; private set; }
        /// <summary>The quality that was measured at registration.</summary>
        public int Quality { get; private set; }
    }

    /// <summary>The card management number, in hex.</summary>
    public sealed class ManagementNumber
    {
        internal ManagementNumber(Block from)
        {
            Number = from.GetText(cnid_management.number);
            ChipSerial = from.GetText(cnid_management.chip_serial);
            CardSerial = from.GetText(cnid_management.card_serial);
        }

        /// <summary>The whole number.</summary>
        public string Number { get; private set; }
        /// <summary>The part that is the chip's serial.</summary>
        public string ChipSerial { get; private set; }
        /// <summary>The part that is the card's serial.</summary>
        public string CardSerial { get; private set; }
    }
}

namespace Cnid
{
    /// <summary>A failure, thrown or handed out by a Try form. It holds no personal data.</summary>
    public sealed class CnidException : Exception
    {
        private CnidException(Status status, string english, string chinese, Exception cause)
            : base(english, cause)
        {
            Status = status;
            ChineseMessage = chinese;
        }

        /// <summary>The kind of failure.</summary>
        public Status Status { get; private set; }
        /// <summary>Message, in Simplified Chinese.</summary>
        public string ChineseMessage { get; private set; }
        /// <summary>The SW3 byte, if the security module reported the failure.</summary>
        public int? SamByte { get; private set; }

        /// <summary>The failure of the native call that this thread just made, or null.</summary>
        internal static CnidException Last(Status status, Exception cause = null)
        {
            if (status == Status.Ok) return null;
            if (status == Status.Utf8)
            {
                // The library would blame GBK, but from C# there is only one way to get here.
                return Own(
                    status, "A string has half of a surrogate pair. Check where it was cut.",
                    "\u5B57\u7B26\u4E32\u542B\u6709\u4E0D\u6210\u5BF9\u7684\u4EE3\u7406\u9879\uFF0C\u8BF7\u68C0\u67E5\u662F\u5426\u88AB\u622A\u65AD\u3002");
            }
            int samByte = Native.cnid_last_sam_byte();
            string english = LastMessage(Lang.En), chinese = LastMessage(Lang.Zh);
            var error = new CnidException(status, english, chinese, cause);
            if (samByte >= 0) error.SamByte = samByte;
            return error;
        }

        /// <summary>A failure that the wrapper found by itself.</summary>
        internal static CnidException Own(Status status, string detail = "")
        {
            return Own(status, Library.StatusMessage(status, Lang.En) + detail,
                       Library.StatusMessage(status, Lang.Zh) + detail);
        }

        internal static CnidException Own(Status status, string english, string chinese)
        {
            return new CnidException(status, english, chinese, null);
        }

        private static string LastMessage(Lang lang)
        {
            var buffer = new byte[1024];
            UIntPtr needed;
            Native.cnid_last_error(lang, buffer, (UIntPtr)buffer.Length, out needed);
            return Utf8.Decode(buffer, 0, buffer.Length);
        }
    }
}

namespace Cnid
{
    /// <summary>Your own link to a security module. Throw if it fails. The arrays are wiped after
    /// each call, so do not keep them.</summary>
    public interface IReaderLink
    {
        /// <summary>Sends all of the bytes.</summary>
        void Write(byte[] data);

        /// <summary>Returns how many bytes came, as soon as there are any; 0 once the time is up.
        /// A timeout of 0 does not wait.</summary>
        int Read(byte[] buffer, int timeoutMs);
    }
}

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
        /// <summary>What is odd. Test it with the mask Warnings.Suspect.</summary>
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

namespace Cnid
{
    /// <summary>A card as vendors' SDKs hand it over, from Card.ToLegacy. Each text is bytes of GBK
    /// or GB 18030, with no terminator.</summary>
    public sealed class Legacy
    {
        internal Legacy(Block from)
        {
            Kind = (CardKind)from.GetUInt(cnid_legacy.kind);
            Warnings = (Warnings)from.GetUInt(cnid_legacy.warnings);
            Lossy = (LossyFields)from.GetUInt(cnid_legacy.lossy);
            Name = from.GetBytes(cnid_legacy.name);
            Sex = from.GetBytes(cnid_legacy.sex);
            Nation = from.GetBytes(cnid_legacy.nation);
            Birth = from.GetBytes(cnid_legacy.birth);
            ValidFrom = from.GetBytes(cnid_legacy.valid_from);
            ValidTo = from.GetBytes(cnid_legacy.valid_to);
            Number = from.GetBytes(cnid_legacy.number);
            Address = from.GetBytes(cnid_legacy.address);
            Authority = from.GetBytes(cnid_legacy.authority);
            EnglishName = from.GetBytes(cnid_legacy.english_name);
            PassNumber = from.GetBytes(cnid_legacy.pass_number);
            PreviousNumber = from.GetBytes(cnid_legacy.previous_number);
        }

        /// <summary>The kind of document.</summary>
        public CardKind Kind { get; private set; }
        /// <summary>The card's warnings.</summary>
        public Warnings Warnings { get; private set; }
        /// <summary>The fields in which a character that the encoding lacks became ?.</summary>
        public LossyFields Lossy { get; private set; }
        /// <summary>The Chinese name, else the English.</summary>
        public byte[] Name { get; private set; }
        /// <summary>The Chinese for male, female, unknown or not stated.</summary>
        public byte[] Sex { get; private set; }
        /// <summary>The ethnic group's name, or the nationality's; empty on a permit.</summary>
        public byte[] Nation { get; private set; }
        /// <summary>YYYYMMDD.</summary>
        public byte[] Birth { get; private set; }
        /// <summary>YYYYMMDD.</summary>
        public byte[] ValidFrom { get; private set; }
        /// <summary>YYYYMMDD, or the Chinese for "long term".</summary>
        public byte[] ValidTo { get; private set; }
        /// <summary>18 characters, or 15 on a 2017 foreign card.</summary>
        public byte[] Number { get; private set; }
        /// <summary>The holder's address.</summary>
        public byte[] Address { get; private set; }
        /// <summary>The issuing authority.</summary>
        public byte[] Authority { get; private set; }
        /// <summary>A foreign holder's name as stored.</summary>
        public byte[] EnglishName { get; private set; }
        /// <summary>The travel pass that goes with a residence permit.</summary>
        public byte[] PassNumber { get; private set; }
        /// <summary>A foreign holder's earlier number.</summary>
        public byte[] PreviousNumber { get; private set; }
    }
}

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
        public static string KindCode(CardKind kind, CodeScheme scheme)
        {
            return Call.TextOrNull((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                Native.cnid_card_kind_code(kind, scheme, buf, cap, out needed));
        }

        /// <summary>The Chinese name of a two-digit ethnic code, or null.</summary>
        public static string EthnicityName(string code)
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

namespace Cnid
{
    /// <summary>Compares, splits and masks holders' names.</summary>
    public static class Names
    {
        /// <summary>Ok only for the same name. NameUncertain is for a person to decide.</summary>
        public static Status Compare(string a, string b)
        {
            using (Block first = Utf8.Encode(a), second = Utf8.Encode(b))
            {
                return Native.cnid_name_compare(first, first.Size, second, second.Size);
            }
        }

        /// <summary>A key for a database to compare. It throws for a name that is empty or has lost
        /// a character, since its key would match other people.</summary>
        public static string Key(string name)
        {
            return Call.Text(Native.cnid_name_key, name);
        }

        /// <summary>Key, which hands out a failure instead of throwing it.</summary>
        public static bool TryKey(string name, out string key, out CnidException error)
        {
            key = Call.TryText(Native.cnid_name_key, name, out error);
            return error == null;
        }

        /// <summary>The surname in a foreign card's English name.</summary>
        public static string Surname(string englishName)
        {
            return Call.Text(Native.cnid_name_surname, englishName);
        }

        /// <summary>The given names in a foreign card's English name.</summary>
        public static string Given(string englishName)
        {
            return Call.Text(Native.cnid_name_given, englishName);
        }

        /// <summary>For receipts and logs.</summary>
        public static string Mask(string name)
        {
            return Call.Text(Native.cnid_name_mask, name);
        }
    }
}

namespace Cnid
{
    /// <summary>Photos are decoded by the library that came with the reader. Pixels are RGB, with
    /// the top row first and no padding.</summary>
    public static class Photo
    {
        /// <summary>In pixels.</summary>
        public const int Width = (int)Native.CNID_PHOTO_WIDTH;
        /// <summary>In pixels.</summary>
        public const int Height = (int)Native.CNID_PHOTO_HEIGHT;
        /// <summary>The size of the pixels, in bytes.</summary>
        public const int PixelsSize = (int)Native.CNID_PHOTO_PIXELS_SIZE;
        /// <summary>The size of the BMP file, in bytes.</summary>
        public const int BmpSize = (int)Native.CNID_PHOTO_BMP_SIZE;

        /// <summary>Decodes Chip.Photo with the vendor's library at that path. A simulated
        /// card's photo gives a grey figure.</summary>
        public static byte[] Decode(byte[] wlt, string library, int save = 0,
                                    DecoderFlags flags = DecoderFlags.None)
        {
            byte[] pixels;
            CnidException error;
            if (!TryDecode(wlt, library, save, flags, out pixels, out error)) throw error;
            return pixels;
        }

        /// <summary>Decode, which hands out a failure instead of throwing it.</summary>
        public static bool TryDecode(byte[] wlt, string library, int save, DecoderFlags flags,
                                     out byte[] pixels, out CnidException error)
        {
            var to = new byte[PixelsSize];
            error = Utf8.RefuseNul(library, "library") ?? CnidException.Last(
                Native.cnid_photo_decode(wlt, Call.Size(wlt), Utf8.Terminated(library), save, flags,
                                         to, Call.Size(to)));
            pixels = error == null ? to : null;
            return error == null;
        }

        /// <summary>For a decoder with another interface. <paramref name="unpack"/> gets the WLT
        /// bytes and an array of exactly PixelsSize bytes, and returns 1 for success. For native
        /// code, which may write past the pixels, use the overload with pointers.</summary>
        public static byte[] Decode(byte[] wlt, Func<byte[], byte[], int> unpack,
                                    DecoderFlags flags = DecoderFlags.None)
        {
            byte[] pixels;
            CnidException error;
            if (!TryDecode(wlt, unpack, flags, out pixels, out error)) throw error;
            return pixels;
        }

        /// <summary>Decode, which hands out a failure instead of throwing it.</summary>
        public static bool TryDecode(byte[] wlt, Func<byte[], byte[], int> unpack,
                                     DecoderFlags flags, out byte[] pixels, out CnidException error)
        {
            return TryDecode(wlt, OnCopies(unpack), flags, out pixels, out error);
        }

        // With two arguments, a lambda that fits both overloads would no longer compile.
        /// <summary>For a native decoder with another interface. <paramref name="unpack"/> gets
        /// pointers to the WLT bytes and to the place for the pixels, and the size of that place,
        /// which has room to spare. It returns 1 for success, and must not keep the pointers.
        /// </summary>
        public static byte[] Decode(byte[] wlt, Func<IntPtr, IntPtr, int, int> unpack,
                                    DecoderFlags flags = DecoderFlags.None)
        {
            byte[] pixels;
            CnidException error;
            if (!TryDecode(wlt, unpack, flags, out pixels, out error)) throw error;
            return pixels;
        }

        /// <summary>Decode, which hands out a failure instead of throwing it.</summary>
        public static bool TryDecode(byte[] wlt, Func<IntPtr, IntPtr, int, int> unpack,
                                     DecoderFlags flags, out byte[] pixels, out CnidException error)
        {
            var guard = new CallbackGuard();
            cnid_unpack_fn callback = guard.Unpack(unpack);
            var to = new byte[PixelsSize];
            error = guard.Run(() => Native.cnid_photo_decode_callback(
                wlt, Call.Size(wlt), callback, IntPtr.Zero, flags, to, Call.Size(to)));
            pixels = error == null ? to : null;
            return error == null;
        }

        /// <summary>A BMP file of the pixels that Decode gave.</summary>
        public static byte[] ToBmp(byte[] pixels)
        {
            var bmp = new byte[BmpSize];
            Call.Check(Native.cnid_photo_bmp(pixels, Call.Size(pixels), bmp, Call.Size(bmp)));
            return bmp;
        }

        private static Func<IntPtr, IntPtr, int, int> OnCopies(Func<byte[], byte[], int> unpack)
        {
            if (unpack == null) return null;
            return (wlt, pixels, room) =>
            {
                using (var from = new Block(cnid_chip.photo.Size))
                using (var to = new Block(PixelsSize))
                {
                    Marshal.Copy(wlt, from, 0, cnid_chip.photo.Size);
                    int answer = unpack(from, to);
                    Marshal.Copy(to, 0, pixels, PixelsSize);
                    return answer;
                }
            };
        }
    }
}

namespace Cnid
{
    /// <summary>The Chinese names of a region code; empty for a level that it lacks.</summary>
    public sealed class RegionNames
    {
        private RegionNames(Block from)
        {
            Warnings = (Warnings)from.GetUInt(cnid_region.warnings);
            Province = from.GetText(cnid_region.province);
            City = from.GetText(cnid_region.city);
            County = from.GetText(cnid_region.county);
        }

        /// <summary>UnknownRegion when the code is in no table.</summary>
        public Warnings Warnings { get; private set; }
        /// <summary>The province's Chinese name.</summary>
        public string Province { get; private set; }
        /// <summary>The city's Chinese name, or empty.</summary>
        public string City { get; private set; }
        /// <summary>The county's Chinese name, or empty.</summary>
        public string County { get; private set; }

        /// <summary>Null when even the province is unknown. A year of 0 means the latest.</summary>
        public static RegionNames Lookup(string code, int year = 0)
        {
            using (Block input = Utf8.Encode(code))
            {
                return Call.StructOrNull(cnid_region.Size, from => new RegionNames(from), to =>
                    Native.cnid_region_lookup(input, input.Size, Call.Unsigned(year), to, to.Size));
            }
        }
    }

    /// <summary>A country's codes and names.</summary>
    public sealed class Country
    {
        private Country(Block from)
        {
            Code = from.GetText(cnid_country.code);
            NumericCode = from.GetText(cnid_country.numeric_code);
            ChineseName = from.GetText(cnid_country.chinese_name);
            EnglishName = from.GetText(cnid_country.english_name);
        }

        /// <summary>Three capitals.</summary>
        public string Code { get; private set; }
        /// <summary>Three digits.</summary>
        public string NumericCode { get; private set; }
        /// <summary>The name in Chinese.</summary>
        public string ChineseName { get; private set; }
        /// <summary>The name in English.</summary>
        public string EnglishName { get; private set; }

        /// <summary>By three capitals or three digits; null when there is none.</summary>
        public static Country Lookup(string code)
        {
            using (Block input = Utf8.Encode(code))
            {
                return Call.StructOrNull(cnid_country.Size, from => new Country(from),
                    to => Native.cnid_country_lookup(input, input.Size, to, to.Size));
            }
        }
    }
}

namespace Cnid
{
    public sealed partial class Reader
    {
        /// <summary>Read, without blocking. The task fails with CnidException, which has
        /// Status.NoCard when no card comes in time. The token, Cancel and Dispose cancel it.
        /// </summary>
        public Task<Card> ReadAsync(TimeSpan timeout,
                                    CancellationToken token = default(CancellationToken))
        {
            return OnOwnThread(token, () => Read(timeout, token));
        }

        /// <summary>Also gives the raw text, the photo and the files asked for.</summary>
        public Task<CardReading> ReadAsync(TimeSpan timeout, ReadFlags flags,
                                           CancellationToken token = default(CancellationToken))
        {
            return OnOwnThread(token, () =>
            {
                Chip chip;
                Card card = Read(timeout, flags, token, out chip);
                return new CardReading(card, chip);
            });
        }

        /// <summary>WaitLifted, without blocking. The task fails with Status.CardPresent when the
        /// time runs out.</summary>
        public Task WaitLiftedAsync(TimeSpan timeout,
                                    CancellationToken token = default(CancellationToken))
        {
            return OnOwnThread(token, () =>
            {
                WaitLifted(timeout, token);
                return true;
            });
        }

        // A wait can last for hours, which is too long to hold a thread of the pool.
        private Task<T> OnOwnThread<T>(CancellationToken token, Func<T> call)
        {
            var outcome = new TaskCompletionSource<Task<T>>();
            var thread = new Thread(() => outcome.SetResult(Finished(token, call)));
            thread.IsBackground = true;
            thread.Name = "cnid reader";
            CnidException error = connection.Start(thread, token);
            if (error != null) return Finished<T>(token, () => { throw Thrown(error, token); });
            return outcome.Task.Unwrap();
        }

        private static Task<T> Finished<T>(CancellationToken token, Func<T> call)
        {
            var source = new TaskCompletionSource<T>();
            try
            {
                source.SetResult(call());
            }
            catch (OperationCanceledException)
            {
                source.SetCanceled();
                return CancelledBy<T>(token) ?? source.Task;
            }
            catch (Exception exception)
            {
                source.SetException(exception);
            }
            return source.Task;
        }

        // .NET Framework 4.0 has no other way to give a cancelled task its token, and this one
        // throws there once the token's source is gone.
        private static Task<T> CancelledBy<T>(CancellationToken token)
        {
            try
            {
                return token.IsCancellationRequested ? new Task<T>(() => default(T), token) : null;
            }
            catch (ObjectDisposedException)
            {
                return null;
            }
        }
    }
}

namespace Cnid
{
    /// <summary>An open reader. Any thread may call any member at any time. A call that a token,
    /// Cancel or Dispose ends throws OperationCanceledException, or in its Try form gives
    /// Status.Cancelled. So does every call after Dispose.</summary>
    public sealed partial class Reader : IDisposable
    {
        /// <summary>Wait with no end; the same as Timeout.InfiniteTimeSpan.</summary>
        public static readonly TimeSpan Forever = TimeSpan.FromTicks(-TimeSpan.TicksPerMillisecond);

        private readonly Connection connection;

        private Reader(Connection connection)
        {
            this.connection = connection;
        }

        /// <summary>The addresses of the attached readers.</summary>
        public static string[] List(ListFlags flags = ListFlags.None)
        {
            string lines = Call.Text((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                Native.cnid_reader_list(flags, buf, cap, out needed));
            return lines.Split(new[] { '\n' }, StringSplitOptions.RemoveEmptyEntries);
        }

        /// <summary>Opens auto:, which suits most readers, or usb:, hid:, pcsc:NAME, serial:PORT,
        /// tcp:HOST:PORT, sdk:LIBRARY or sim:KIND.</summary>
        public static Reader Open(string address)
        {
            Reader reader;
            CnidException error;
            if (!TryOpen(address, out reader, out error)) throw error;
            return reader;
        }

        /// <summary>Open, which hands out a failure instead of throwing it.</summary>
        public static bool TryOpen(string address, out Reader reader, out CnidException error)
        {
            ReaderHandle handle = null;
            error = Utf8.RefuseNul(address, "address") ??
                CnidException.Last(Native.cnid_reader_open(Utf8.Terminated(address), out handle));
            reader = error == null ? new Reader(new Connection(handle, new CallbackGuard())) : null;
            return error == null;
        }

        /// <summary>The reader keeps the link alive, and does not dispose of it.</summary>
        public static Reader OpenLink(IReaderLink link, string options = "")
        {
            var guard = new CallbackGuard(link);
            ReaderHandle handle = null;
            CnidException error = Utf8.RefuseNul(options, "options") ?? CnidException.Last(
                Native.cnid_reader_open_callbacks(guard.Write, guard.Read, IntPtr.Zero,
                                                  Utf8.Terminated(options), out handle));
            if (error != null) throw error;
            return new Reader(new Connection(handle, guard));
        }

        /// <summary>Waits for a newly placed card; Status.NoCard when none comes.</summary>
        public Card Read(TimeSpan timeout, CancellationToken token = default(CancellationToken))
        {
            Card card;
            CnidException error;
            if (!TryRead(timeout, token, out card, out error)) throw Thrown(error, token);
            return card;
        }

        /// <summary>Read, which hands out a failure instead of throwing it.</summary>
        public bool TryRead(TimeSpan timeout, CancellationToken token, out Card card,
                            out CnidException error)
        {
            card = null;
            using (var parsed = new Block(cnid_card.Size))
            {
                error = ReadInto(timeout, ReadFlags.None, token, parsed, null);
                if (error == null) card = new Card(parsed);
            }
            return error == null;
        }

        /// <summary>Also gives the raw text, the photo and the files asked for. With
        /// ReadFlags.Again, a card that was read before will do too.</summary>
        public Card Read(TimeSpan timeout, ReadFlags flags, CancellationToken token, out Chip chip)
        {
            Card card;
            CnidException error;
            if (TryRead(timeout, flags, token, out card, out chip, out error)) return card;
            throw Thrown(error, token);
        }

        /// <summary>Read, which hands out a failure instead of throwing it.</summary>
        public bool TryRead(TimeSpan timeout, ReadFlags flags, CancellationToken token,
                            out Card card, out Chip chip, out CnidException error)
        {
            card = null;
            chip = null;
            using (Block parsed = new Block(cnid_card.Size), files = new Block(cnid_chip.Size))
            {
                error = ReadInto(timeout, flags, token, parsed, files);
                if (error != null) return false;
                card = new Card(parsed);
                chip = new Chip(files);
                return true;
            }
        }

        /// <summary>Does not parse the text, so any layout is kept.</summary>
        public Chip ReadChip(TimeSpan timeout, ReadFlags flags = ReadFlags.None,
                             CancellationToken token = default(CancellationToken))
        {
            Chip chip;
            CnidException error;
            if (TryReadChip(timeout, flags, token, out chip, out error)) return chip;
            throw Thrown(error, token);
        }

        /// <summary>ReadChip, which hands out a failure instead of throwing it.</summary>
        public bool TryReadChip(TimeSpan timeout, ReadFlags flags, CancellationToken token,
                                out Chip chip, out CnidException error)
        {
            chip = null;
            using (var files = new Block(cnid_chip.Size))
            {
                error = ReadInto(timeout, flags, token, null, files);
                if (error == null) chip = new Chip(files);
            }
            return error == null;
        }

        /// <summary>For prompting the holder. Status.CardPresent when the time runs out.</summary>
        public void WaitLifted(TimeSpan timeout,
                               CancellationToken token = default(CancellationToken))
        {
            CnidException error;
            if (!TryWaitLifted(timeout, token, out error)) throw Thrown(error, token);
        }

        /// <summary>WaitLifted, which hands out a failure instead of throwing it.</summary>
        public bool TryWaitLifted(TimeSpan timeout, CancellationToken token,
                                  out CnidException error)
        {
            error = connection.Run(token,
                handle => Native.cnid_reader_wait_lifted(handle, Milliseconds(timeout)));
            return error == null;
        }

        /// <summary>Asks the security module whether it is well.</summary>
        public void CheckSam()
        {
            CnidException error;
            if (!TryCheckSam(out error)) throw Thrown(error, CancellationToken.None);
        }

        /// <summary>CheckSam, which hands out a failure instead of throwing it.</summary>
        public bool TryCheckSam(out CnidException error)
        {
            error = connection.Run(CancellationToken.None, Native.cnid_reader_sam_status);
            return error == null;
        }

        /// <summary>The security module's id.</summary>
        public string GetSamId()
        {
            return Ask(Native.cnid_reader_sam_id);
        }

        /// <summary>All that a plain PC/SC reader can tell. It proves nothing.</summary>
        public string GetChipSerial()
        {
            return Ask(Native.cnid_reader_chip_serial);
        }

        /// <summary>Has <paramref name="trace"/> called with a line for each command and each
        /// decision, on the thread that reads; null ends that. The lines hold no personal data. An
        /// exception from it is dropped. Status.Busy while another call runs.</summary>
        public void SetTrace(Action<string> trace)
        {
            CnidException error = connection.SetTrace(trace);
            if (error != null) throw Thrown(error, CancellationToken.None);
        }

        /// <summary>Places a card on a sim: reader, lifting any that was there.</summary>
        public void SimPlace(Chip chip)
        {
            using (Block files = chip == null ? null : chip.ToNative())
            {
                Aside(handle => Native.cnid_sim_place(handle, files, Call.Size(files)));
            }
        }

        /// <summary>Lifts the card from a sim: reader.</summary>
        public void SimLift()
        {
            Aside(Native.cnid_sim_lift);
        }

        /// <summary>Ends the call under way; with none, it ends the next.</summary>
        public void Cancel()
        {
            connection.Cancel();
        }

        /// <summary>Cancels any call under way, waits for it and closes. From inside the link it
        /// returns at once, and the reader closes as that call ends.</summary>
        public void Dispose()
        {
            connection.Close();
        }

        internal bool IsClosed
        {
            get { return connection.IsClosed; }
        }

        internal static uint Milliseconds(TimeSpan timeout)
        {
            if (timeout == Forever) return Native.CNID_WAIT_FOREVER;
            if (timeout <= TimeSpan.Zero) return 0;
            long roundedUp = (timeout.Ticks - 1) / TimeSpan.TicksPerMillisecond + 1;
            return (uint)Math.Min(roundedUp, Native.CNID_WAIT_FOREVER - 1);
        }

        private static Exception Thrown(CnidException error, CancellationToken token)
        {
            if (error.Status != Status.Cancelled) return error;
            return new OperationCanceledException(error.Message, error,
                token.IsCancellationRequested ? token : CancellationToken.None);
        }

        private CnidException ReadInto(TimeSpan timeout, ReadFlags flags, CancellationToken token,
                                       byte[] card, byte[] chip)
        {
            uint milliseconds = Milliseconds(timeout);
            return connection.Run(token, handle => Native.cnid_reader_read(
                handle, flags, milliseconds, card, Call.Size(card), chip, Call.Size(chip)));
        }

        private delegate Status Question(ReaderHandle handle, byte[] buf, UIntPtr cap,
                                         out UIntPtr needed);

        private string Ask(Question question)
        {
            // The answers are a few dozen characters, so one try with ample room will do.
            using (var answer = new Block(Call.FirstCapacity))
            {
                UIntPtr needed;
                CnidException error = connection.Run(CancellationToken.None,
                    handle => question(handle, answer, answer.Size, out needed));
                if (error != null) throw Thrown(error, CancellationToken.None);
                return Utf8.Decode(answer, 0, Call.FirstCapacity);
            }
        }

        private void Aside(Func<ReaderHandle, Status> call)
        {
            CnidException error = connection.RunAside(call);
            if (error != null) throw Thrown(error, CancellationToken.None);
        }
    }
}

namespace Cnid
{
    /// <summary>The security module's frames, for a program that keeps its own I/O loop.</summary>
    public static class Sam
    {
        /// <summary>The frame of a command.</summary>
        public static byte[] Build(byte command, byte parameter, byte[] data = null)
        {
            CnidException error;
            byte[] frame = Call.TrySized((from, size) => from.Copy(0, size), out error,
                (byte[] buf, UIntPtr cap, out UIntPtr needed) => Native.cnid_sam_build(
                    command, parameter, data, Call.Size(data), buf, cap, out needed));
            if (error != null) throw error;
            return frame;
        }

        /// <summary>Finds the first reply in the first <paramref name="count"/> bytes.
        /// Status.Incomplete asks for more.</summary>
        public static bool TryParse(byte[] data, int count, out SamReply reply,
                                    out CnidException error)
        {
            if (count < 0 || count > (int)Call.Size(data))
            {
                reply = null;
                error = CnidException.Own(Status.Argument, " (count)");
                return false;
            }
            return Call.TryStruct(cnid_sam_reply.Size, from => new SamReply(from), out reply,
                out error, to => Native.cnid_sam_parse(data, (UIntPtr)count, to, to.Size));
        }
    }

    /// <summary>A reply, as places in the bytes that were parsed.</summary>
    public sealed class SamReply
    {
        internal SamReply(Block from)
        {
            Verdict = (Status)from.GetUInt(cnid_sam_reply.verdict);
            Sw1 = (int)from.GetUInt(cnid_sam_reply.sw1);
            Sw2 = (int)from.GetUInt(cnid_sam_reply.sw2);
            Sw3 = (int)from.GetUInt(cnid_sam_reply.sw3);
            DataOffset = (int)from.GetUInt(cnid_sam_reply.data_offset);
            DataLen = (int)from.GetUInt(cnid_sam_reply.data_len);
            Consumed = (int)from.GetUInt(cnid_sam_reply.consumed);
        }

        /// <summary>What the status bytes mean.</summary>
        public Status Verdict { get; private set; }
        /// <summary>The first status byte.</summary>
        public int Sw1 { get; private set; }
        /// <summary>The second status byte.</summary>
        public int Sw2 { get; private set; }
        /// <summary>The security module's own status byte.</summary>
        public int Sw3 { get; private set; }
        /// <summary>Where the reply's data starts.</summary>
        public int DataOffset { get; private set; }
        /// <summary>The length of the reply's data.</summary>
        public int DataLen { get; private set; }
        /// <summary>The bytes up to the frame's end, which you can now drop.</summary>
        public int Consumed { get; private set; }
    }
}

namespace Cnid
{
    /// <summary>GBK, GB 18030 and UTF-16, whatever code pages the runtime has.</summary>
    public static class TextCodec
    {
        /// <summary>The encoded bytes, without their terminator.</summary>
        public static byte[] Encode(string text, TextEncoding encoding,
                                    TextFlags flags = TextFlags.None)
        {
            byte[] encoded;
            CnidException error;
            if (!TryEncode(text, encoding, flags, out encoded, out error)) throw error;
            return encoded;
        }

        /// <summary>Encode, which hands out a failure instead of throwing it.</summary>
        public static bool TryEncode(string text, TextEncoding encoding, TextFlags flags,
                                     out byte[] encoded, out CnidException error)
        {
            int terminator = encoding == TextEncoding.Utf16 ? 2 : 1;
            using (Block input = Utf8.Encode(text))
            {
                encoded = Call.TrySized((from, size) => from.Copy(0, size - terminator), out error,
                    (byte[] buf, UIntPtr cap, out UIntPtr needed) => Native.cnid_text_encode(
                        input, input.Size, encoding, flags, buf, cap, out needed));
            }
            return error == null;
        }

        /// <summary>The text of bytes in that encoding.</summary>
        public static string Decode(byte[] data, TextEncoding encoding,
                                    TextFlags flags = TextFlags.None)
        {
            string text;
            CnidException error;
            if (!TryDecode(data, encoding, flags, out text, out error)) throw error;
            return text;
        }

        /// <summary>Decode, which hands out a failure instead of throwing it.</summary>
        public static bool TryDecode(byte[] data, TextEncoding encoding, TextFlags flags,
                                     out string text, out CnidException error)
        {
            text = Call.TryText(
                (byte[] buf, UIntPtr cap, out UIntPtr needed) => Native.cnid_text_decode(
                    data, Call.Size(data), encoding, flags, buf, cap, out needed), out error);
            return error == null;
        }
    }
}

namespace Cnid
{
    /// <summary>The hundreds say who failed: 1xx the caller, 2xx a number or a name, 3xx the
    /// card's data, 4xx the reader, 5xx its security module. Later releases may add
    /// codes.</summary>
    public enum Status
    {
        /// <summary>Success.</summary>
        Ok = 0,
        /// <summary>A required pointer is NULL.</summary>
        Null = 100,
        /// <summary>An unknown flag, or a value out of range.</summary>
        Argument = 101,
        /// <summary>A struct's size is smaller than in the release that brought it.</summary>
        StructSize = 102,
        /// <summary>The result does not fit the buffer.</summary>
        BufferTooSmall = 103,
        /// <summary>A string is not UTF-8.</summary>
        Utf8 = 104,
        /// <summary>The input is over the call's stated limit.</summary>
        TooLong = 105,
        /// <summary>No such code in the table, or no such record in the file.</summary>
        NotFound = 106,
        /// <summary>The target encoding lacks a character.</summary>
        Unmappable = 107,
        /// <summary>The bytes are not text in the encoding given.</summary>
        Encoding = 108,
        /// <summary>A reader's address or one of its options is not understood.</summary>
        Address = 109,
        /// <summary>This build or this reader cannot do that.</summary>
        Unsupported = 110,
        /// <summary>A fault inside cnid was caught. The program may go on.</summary>
        Panic = 111,
        /// <summary>A number has the wrong length.</summary>
        Length = 200,
        /// <summary>A number has a character that cannot stand there.</summary>
        Character = 201,
        /// <summary>A number's check digit does not match.</summary>
        CheckDigit = 202,
        /// <summary>A date is no calendar date, or a birth is before 1800 or in the
        /// future.</summary>
        Date = 203,
        /// <summary>A number's province code does not exist.</summary>
        Province = 204,
        /// <summary>A spreadsheet turned the number into the likes of 1.10105E+17.</summary>
        Spreadsheet = 205,
        /// <summary>Two numbers are not the same person's.</summary>
        NumberDiffers = 206,
        /// <summary>Two foreign numbers are possibly the same person's.</summary>
        NumberUncertain = 207,
        /// <summary>Two names differ, or one is no name.</summary>
        NameDiffers = 208,
        /// <summary>A rare or lost character, or another way of writing, leaves the answer to a
        /// person.</summary>
        NameUncertain = 209,
        /// <summary>The card text is not 256 bytes.</summary>
        CardLength = 300,
        /// <summary>The card text is blank, as after a failed read.</summary>
        CardBlank = 301,
        /// <summary>The marker at byte offset 248 is none that cnid knows.</summary>
        CardMarker = 302,
        /// <summary>The number field does not hold a number.</summary>
        CardLayout = 303,
        /// <summary>A foreign card whose last 36 bytes an old SDK blanked.</summary>
        CardTruncated = 304,
        /// <summary>Text does not fit its field on the card, or the kind has no such
        /// field.</summary>
        FieldTooLong = 305,
        /// <summary>A field holds what no card can.</summary>
        Field = 306,
        /// <summary>A photo, fingerprint, address or management file is malformed.</summary>
        ChipFile = 307,
        /// <summary>The data is no dump that cnid knows.</summary>
        DumpFormat = 308,
        /// <summary>The dump holds two different cards.</summary>
        DumpMixed = 309,
        /// <summary>The vendor's photo decoder failed, or left every pixel zero.</summary>
        Decoder = 310,
        /// <summary>The text is not a card's JSON, or is masked.</summary>
        CardJson = 311,
        /// <summary>No new card was placed in time: the ordinary end of a wait.</summary>
        NoCard = 400,
        /// <summary>The card was not lifted in time.</summary>
        CardPresent = 401,
        /// <summary>The card was lifted or swapped during the read.</summary>
        CardLifted = 402,
        /// <summary>The card is of another kind, such as a bank card.</summary>
        OtherCard = 403,
        /// <summary>cnid_reader_cancel ended the call.</summary>
        Cancelled = 404,
        /// <summary>Another call or another program is using the reader.</summary>
        Busy = 405,
        /// <summary>The reader is silent.</summary>
        Timeout = 406,
        /// <summary>A reply was damaged, cut or out of turn.</summary>
        BadFrame = 407,
        /// <summary>cnid_sam_parse needs more bytes.</summary>
        Incomplete = 408,
        /// <summary>The reader is not attached.</summary>
        NoReader = 409,
        /// <summary>The PC/SC service is not running.</summary>
        NoService = 410,
        /// <summary>This user may not use the port or the service.</summary>
        Permission = 411,
        /// <summary>The reader has no security module, so it cannot read the card.</summary>
        NoSam = 412,
        /// <summary>The link to the reader failed in another way.</summary>
        Io = 413,
        /// <summary>A vendor's library did not load, or lacks a function.</summary>
        Library = 414,
        /// <summary>The SAM gave a status byte with no code of its own; see
        /// cnid_last_sam_byte.</summary>
        Sam = 500,
        /// <summary>SW3 0x10: the request's checksum was wrong.</summary>
        SamChecksum = 501,
        /// <summary>SW3 0x11: the request's length was wrong.</summary>
        SamLength = 502,
        /// <summary>SW3 0x21: unknown command.</summary>
        SamCommand = 503,
        /// <summary>SW3 0x23: the command is not permitted.</summary>
        SamDenied = 504,
        /// <summary>SW3 0x31: the card rejected the SAM.</summary>
        SamRejected = 505,
        /// <summary>SW3 0x32: the SAM rejected the card.</summary>
        SamCardRejected = 506,
        /// <summary>SW3 0x33: the card's data failed verification.</summary>
        SamVerify = 507,
        /// <summary>SW3 0x34: no card has been found yet.</summary>
        SamNoCardYet = 508,
        /// <summary>SW3 0x37: the fingerprint check failed.</summary>
        SamFingerprint = 509,
        /// <summary>SW3 0x3F: bad data length.</summary>
        SamDataLength = 510,
        /// <summary>SW3 0x40: unknown card type.</summary>
        SamCardType = 511,
        /// <summary>SW3 0x41: reading failed.</summary>
        SamRead = 512,
        /// <summary>SW3 0x47: getting a random number failed.</summary>
        SamRandom = 513,
        /// <summary>SW3 0x60: the self-test failed.</summary>
        SamSelfTest = 514,
        /// <summary>SW3 0x66: the SAM is not authorised.</summary>
        SamUnauthorised = 515,
        /// <summary>SW3 0x80: finding a card failed.</summary>
        SamFind = 516,
        /// <summary>SW3 0x81: selecting the card failed.</summary>
        SamSelect = 517,
        /// <summary>SW3 0x91: the card lacks this item.</summary>
        SamNoItem = 518,
    }

    /// <summary>What is odd about a card or a number. Test with (warnings &amp;
    /// Warnings.Suspect) != 0, and not with HasFlag, which asks for every bit of the
    /// mask.</summary>
    [Flags]
    public enum Warnings : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>A warning in this mask means that a person should look at the card or the
        /// number. The others only inform. Later releases may add warnings to either
        /// half.</summary>
        Suspect = 0xFFFF0000,
        /// <summary>A sex, ethnic or country code is in no table.</summary>
        UnknownCode = 0x1,
        /// <summary>A field has a private-use character, the police's code for a rare one. It is
        /// kept.</summary>
        PrivateUse = 0x2,
        /// <summary>The number's country and the nationality field are both known, and
        /// differ.</summary>
        NationalityChanged = 0x4,
        /// <summary>The region code is in no table. Real numbers have such codes.</summary>
        UnknownRegion = 0x8,
        /// <summary>CNID_CHECK_LENIENT changed the input. Store cnid_number.number
        /// instead.</summary>
        Cleaned = 0x10,
        /// <summary>The number does not say the century of birth.</summary>
        CenturyGuessed = 0x20,
        /// <summary>The reader could not show that the card was still there after its read.
        /// docs/readers.md says when that matters.</summary>
        Unconfirmed = 0x40,
        /// <summary>Suspect: the chip's number has its shape but fails validation.</summary>
        BadNumber = 0x10000,
        /// <summary>Suspect: the date of birth disagrees with the number.</summary>
        BirthMismatch = 0x20000,
        /// <summary>Suspect: the sex disagrees with the number.</summary>
        SexMismatch = 0x40000,
        /// <summary>Suspect: the number is of another kind than the card.</summary>
        KindMismatch = 0x80000,
        /// <summary>Suspect: a date field holds no date.</summary>
        BadDate = 0x100000,
        /// <summary>Suspect: the dates are not in the order birth, start, end.</summary>
        DateOrder = 0x200000,
        /// <summary>Suspect: a lone surrogate or a control character became U+FFFD, or there is no
        /// name.</summary>
        BadText = 0x400000,
        /// <summary>Suspect: the link to the previous number is neither blank nor three
        /// digits.</summary>
        BadLink = 0x800000,
        /// <summary>Suspect: the card came from a sim: reader.</summary>
        Simulated = 0x1000000,
        /// <summary>Suspect: the number ends in 000, as it does when a spreadsheet has zeroed its
        /// tail.</summary>
        Spreadsheet = 0x2000000,
    }

    /// <summary>The language of a message.</summary>
    public enum Lang : uint
    {
        /// <summary>Messages in English.</summary>
        En = 0,
        /// <summary>Messages in Simplified Chinese.</summary>
        Zh = 1,
    }

    /// <summary>The kinds of document.</summary>
    public enum CardKind : uint
    {
        /// <summary>cnid_card.kind: the resident ID card (GA 490).</summary>
        Resident = 1,
        /// <summary>cnid_card.kind: the Hong Kong, Macao and Taiwan residence permit, marker
        /// J.</summary>
        HmtPermit = 2,
        /// <summary>cnid_card.kind: the 2017 foreign permanent resident card, marker I.</summary>
        Foreign2017 = 3,
        /// <summary>cnid_card.kind: the 2023 foreign permanent resident card, marker Y (GA
        /// 2102).</summary>
        Foreign2023 = 4,
    }

    /// <summary>The kinds of number.</summary>
    public enum NumberKind : uint
    {
        /// <summary>cnid_number.kind: a citizen's 18 digits (GB 11643).</summary>
        Citizen = 1,
        /// <summary>cnid_number.kind: a residence permit's 18 digits, with province 81, 82 or
        /// 83.</summary>
        HmtResident = 2,
        /// <summary>cnid_number.kind: a 2023 foreign card's 18 digits, which start with
        /// 9.</summary>
        Foreign = 3,
        /// <summary>cnid_number.kind: an earlier foreign card's three letters, or Germany's
        /// D&lt;&lt;, and 12 digits.</summary>
        ForeignOld = 4,
        /// <summary>cnid_number.kind: a first-generation number of 15 digits.</summary>
        Citizen15 = 5,
    }

    /// <summary>The holder's sex.</summary>
    public enum Sex : uint
    {
        /// <summary>Sex (GB/T 2261.1): unknown, or a code that the standard lacks.</summary>
        Unknown = 0,
        /// <summary>Sex: male.</summary>
        Male = 1,
        /// <summary>Sex: female.</summary>
        Female = 2,
        /// <summary>Sex: not stated.</summary>
        Unstated = 9,
    }

    /// <summary>Whether a card is in date.</summary>
    public enum Validity : uint
    {
        /// <summary>cnid_card_validity: the start or the end date is unreadable.</summary>
        Unknown = 0,
        /// <summary>cnid_card_validity: in date.</summary>
        Valid = 1,
        /// <summary>cnid_card_validity: before the start date.</summary>
        NotYetValid = 2,
        /// <summary>cnid_card_validity: after the end date.</summary>
        Expired = 3,
    }

    /// <summary>The fields that Card.Format writes as the card prints them.</summary>
    public enum PrintedForm : uint
    {
        /// <summary>cnid_card_format: the sex in Chinese, followed on a foreign card by " / M" or "
        /// / F".</summary>
        Sex = 1,
        /// <summary>cnid_card_format: 1980.01.01 on a foreign card, else with the Chinese year,
        /// month and day.</summary>
        Birth = 2,
        /// <summary>cnid_card_format: up to 12 characters of the country's Chinese name, then " /
        /// PAK".</summary>
        Nationality = 3,
        /// <summary>cnid_card_format: 2023.01.01 - 2032.12.31, with the spaces only on a foreign
        /// card.</summary>
        Period = 4,
        /// <summary>cnid_card_format: the note on the previous number (GA 2102 4.7).</summary>
        PreviousNote = 5,
        /// <summary>cnid_card_format: the issuing authority. A 2023 card's is fixed, and a 2017
        /// card has none.</summary>
        Authority = 6,
    }

    /// <summary>The lists of document type codes.</summary>
    public enum CodeScheme : uint
    {
        /// <summary>cnid_card_kind_code: the police's GA/T 2000.156.</summary>
        Police = 1,
        /// <summary>cnid_card_kind_code: UnionPay.</summary>
        UnionPay = 2,
        /// <summary>cnid_card_kind_code: NetsUnion.</summary>
        NetsUnion = 3,
    }

    /// <summary>The encodings of TextCodec.</summary>
    public enum TextEncoding : uint
    {
        /// <summary>Code page 936. Decoding also takes the rest of GB 18030.</summary>
        Gbk = 1,
        /// <summary>GB 18030.</summary>
        Gb18030 = 2,
        /// <summary>UTF-16, little-endian as on Windows, with no byte-order mark added or
        /// removed.</summary>
        Utf16 = 3,
    }

    /// <summary>What Card.Review found.</summary>
    [Flags]
    public enum ReviewNotes : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_card_review: the term does not fit the kind of card and the age on the
        /// start date.</summary>
        Term = 0x1,
        /// <summary>cnid_card_review: the English name, address, authority or issue count is blank
        /// or misshapen; a pass does not fit its permit; or a foreign number has sequence 000 or
        /// the country China.</summary>
        Field = 0x2,
    }

    /// <summary>The fields of a Legacy that lost a character.</summary>
    [Flags]
    public enum LossyFields : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_legacy.lossy: a character of `name` became ?.</summary>
        Name = 1,
        /// <summary>cnid_legacy.lossy: the same for `nation`.</summary>
        Nation = 2,
        /// <summary>cnid_legacy.lossy: the same for `birth`.</summary>
        Birth = 4,
        /// <summary>cnid_legacy.lossy: the same for `valid_from`.</summary>
        ValidFrom = 8,
        /// <summary>cnid_legacy.lossy: the same for `valid_to`.</summary>
        ValidTo = 16,
        /// <summary>cnid_legacy.lossy: the same for `number`.</summary>
        Number = 32,
        /// <summary>cnid_legacy.lossy: the same for `address`.</summary>
        Address = 64,
        /// <summary>cnid_legacy.lossy: the same for `authority`.</summary>
        Authority = 128,
        /// <summary>cnid_legacy.lossy: the same for `english_name`.</summary>
        EnglishName = 256,
        /// <summary>cnid_legacy.lossy: the same for `pass_number`.</summary>
        PassNumber = 512,
        /// <summary>cnid_legacy.lossy: the same for `previous_number`.</summary>
        PreviousNumber = 1024,
    }

    /// <summary>How a number is checked.</summary>
    [Flags]
    public enum CheckFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>Take a number as people type and paste it: lower case, full-width forms,
        /// look-alikes of X, spaces, hyphens, invisible marks, and a spreadsheet's quotes. O is
        /// never taken for 0.</summary>
        Lenient = 0x100,
        /// <summary>Admit first-generation numbers. Beware: the first 15 digits of a longer number
        /// often pass.</summary>
        Allow15Digits = 0x200,
        /// <summary>Refuse a birth after today, in China. Nothing else in cnid reads the
        /// date.</summary>
        RejectFuture = 0x400,
    }

    /// <summary>How text is converted.</summary>
    [Flags]
    public enum TextFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>Write ? for a character that cannot be converted, instead of failing.</summary>
        Replace = 0x100,
    }

    /// <summary>The files that are read only on request, and Again.</summary>
    [Flags]
    public enum ReadFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_reader_read: also read the fingerprint records. They are never read
        /// otherwise.</summary>
        Fingerprints = 0x1,
        /// <summary>cnid_reader_read: also read the appended addresses.</summary>
        Addresses = 0x2,
        /// <summary>cnid_reader_read: also read the card management number.</summary>
        Management = 0x4,
        /// <summary>cnid_reader_read: give the card that is on the reader, even if it was returned
        /// before. It is for a "read card" button, or a retry.</summary>
        Again = 0x100,
    }

    /// <summary>The readers to list. None lists all.</summary>
    [Flags]
    public enum ListFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_reader_list: PC/SC readers.</summary>
        Pcsc = 0x1,
        /// <summary>cnid_reader_list: serial ports, whatever is behind them.</summary>
        Serial = 0x2,
        /// <summary>cnid_reader_list: USB readers with a known id, on Linux.</summary>
        Usb = 0x8,
        /// <summary>cnid_reader_list: HID readers with a known id.</summary>
        Hid = 0x10,
    }

    /// <summary>How a photo decoder works.</summary>
    [Flags]
    public enum DecoderFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>The photo decoder writes blue first. Try this if faces come out blue.</summary>
        Bgr = 0x1,
        /// <summary>The photo decoder writes the top row first. Try this if faces come out upside
        /// down.</summary>
        TopDown = 0x2,
        /// <summary>Allows a photo decoder that works on files. It gets a new private folder, which
        /// is gone when the call returns. Without this flag such a decoder is
        /// CNID_ERR_LIBRARY.</summary>
        Files = 0x4,
        /// <summary>Runs the photo decoder in cnid-host, a process of its own, so that its crash,
        /// exit or hang is CNID_ERR_DECODER. Its current folder is then the library's.</summary>
        Isolated = 0x8,
    }
}

namespace Cnid.Interop
{
    [StructLayout(LayoutKind.Sequential)]
    internal struct cnid_date
    {
        public ushort year;
        public byte month;
        public byte day;
    }

    internal static class cnid_card
    {
        public const int Size = 968;
        public static readonly Field
            kind = new Field(0, 4),
            warnings = new Field(4, 4),
            sex = new Field(8, 4),
            long_term = new Field(12, 4),
            birth = new Field(16, 4),
            valid_from = new Field(20, 4),
            valid_to = new Field(24, 4),
            birth_text = new Field(28, 28),
            valid_from_text = new Field(56, 28),
            valid_to_text = new Field(84, 28),
            name = new Field(112, 184),
            chinese_name = new Field(296, 48),
            english_name = new Field(344, 184),
            number = new Field(528, 56),
            address = new Field(584, 108),
            authority = new Field(692, 48),
            pass_number = new Field(740, 28),
            ethnicity_code = new Field(768, 8),
            ethnicity = new Field(776, 48),
            nationality_code = new Field(824, 12),
            nationality = new Field(836, 64),
            issue_count = new Field(900, 8),
            authority_code = new Field(908, 16),
            previous_link = new Field(924, 12),
            previous_number = new Field(936, 16),
            previous_number_alt = new Field(952, 16);
    }

    internal static class cnid_legacy
    {
        public const int Size = 964;
        public static readonly Field
            kind = new Field(0, 4),
            warnings = new Field(4, 4),
            lossy = new Field(8, 4),
            name = new Field(12, 244),
            sex = new Field(256, 8),
            nation = new Field(264, 64),
            birth = new Field(328, 36),
            valid_from = new Field(364, 36),
            valid_to = new Field(400, 36),
            number = new Field(436, 20),
            address = new Field(456, 144),
            authority = new Field(600, 64),
            english_name = new Field(664, 244),
            pass_number = new Field(908, 40),
            previous_number = new Field(948, 16);
    }

    internal static class cnid_number
    {
        public const int Size = 304;
        public static readonly Field
            kind = new Field(0, 4),
            warnings = new Field(4, 4),
            sex = new Field(8, 4),
            birth = new Field(12, 4),
            number = new Field(16, 20),
            region_code = new Field(36, 8),
            province = new Field(44, 64),
            city = new Field(108, 64),
            county = new Field(172, 64),
            nationality_code = new Field(236, 4),
            nationality = new Field(240, 64);
    }

    internal static class cnid_region
    {
        public const int Size = 196;
        public static readonly Field
            warnings = new Field(0, 4),
            province = new Field(4, 64),
            city = new Field(68, 64),
            county = new Field(132, 64);
    }

    internal static class cnid_country
    {
        public const int Size = 136;
        public static readonly Field
            code = new Field(0, 4),
            numeric_code = new Field(4, 4),
            chinese_name = new Field(8, 64),
            english_name = new Field(72, 64);
    }

    internal static class cnid_chip
    {
        public const int Size = 2640;
        public static readonly Field
            missing = new Field(0, 4),
            warnings = new Field(4, 4),
            text_len = new Field(8, 4),
            photo_len = new Field(12, 4),
            fingerprints_len = new Field(16, 4),
            addresses_len = new Field(20, 4),
            management_len = new Field(24, 4),
            text = new Field(28, 256),
            photo = new Field(284, 1024),
            fingerprints = new Field(1308, 1024),
            addresses = new Field(2332, 280),
            management = new Field(2612, 28);
    }

    internal static class cnid_fingerprint
    {
        public const int Size = 12;
        public static readonly Field
            finger = new Field(0, 4),
            result = new Field(4, 4),
            quality = new Field(8, 4);
    }

    internal static class cnid_management
    {
        public const int Size = 116;
        public static readonly Field
            number = new Field(0, 60),
            chip_serial = new Field(60, 20),
            card_serial = new Field(80, 36);
    }

    internal static class cnid_sam_reply
    {
        public const int Size = 28;
        public static readonly Field
            verdict = new Field(0, 4),
            sw1 = new Field(4, 4),
            sw2 = new Field(8, 4),
            sw3 = new Field(12, 4),
            data_offset = new Field(16, 4),
            data_len = new Field(20, 4),
            consumed = new Field(24, 4);
    }

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate int cnid_write_fn(IntPtr context, IntPtr data, UIntPtr len);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate int cnid_read_fn(IntPtr context, IntPtr buf, UIntPtr cap, uint timeout_ms);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate void cnid_trace_fn(IntPtr context, IntPtr line);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate int cnid_unpack_fn(IntPtr context, IntPtr wlt, IntPtr pixels);

    internal static class Native
    {
        public const uint CNID_CARD_TEXT_SIZE = 256;
        public const uint CNID_WAIT_FOREVER = 0xFFFFFFFF;
        public const uint CNID_PHOTO_WIDTH = 102;
        public const uint CNID_PHOTO_HEIGHT = 126;
        public const uint CNID_PHOTO_PIXELS_SIZE = 38556;
        public const uint CNID_PHOTO_BMP_SIZE = 38862;

        private const string Name = "cnid";
        // The default on 32-bit Windows is stdcall.
        private const CallingConvention Cdecl = CallingConvention.Cdecl;

        static Native()
        {
            Loader.Preload();
        }

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_version();

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_status_name(Status status);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_status_message(Status status, Lang lang);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_warning_name(Warnings warning);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_warning_message(Warnings warning, Lang lang);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_last_error(
            Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern int cnid_last_sam_byte();

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern void cnid_wipe(byte[] memory, UIntPtr size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_parse(
            byte[] text, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_encode(
            byte[] card, UIntPtr card_size, byte[] text, UIntPtr len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_json(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_from_json(
            byte[] json, UIntPtr len, byte[] card, UIntPtr card_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_legacy(
            byte[] card, UIntPtr card_size, TextEncoding encoding, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_validate(byte[] s, UIntPtr len, CheckFlags flags);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_parse(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_json(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_check_digit(byte[] body, UIntPtr len, byte[] @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_region_lookup(
            byte[] code, UIntPtr len, uint year, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_country_lookup(
            byte[] code, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_ethnicity_lookup(
            byte[] code, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_validity(
            byte[] card, UIntPtr card_size, cnid_date today, out Validity @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_review(
            byte[] card, UIntPtr card_size, out ReviewNotes notes);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_age(cnid_date birth, cnid_date today, out uint @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_compare(
            byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_compare_name(
            byte[] card, UIntPtr card_size, byte[] name, UIntPtr len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_compare(
            byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_compare_number(
            byte[] card, UIntPtr card_size, byte[] number, UIntPtr len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_numbers(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_format(
            byte[] card, UIntPtr card_size, PrintedForm form, byte[] buf, UIntPtr cap,
            out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_kind_name(
            CardKind kind, Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_kind_code(
            CardKind kind, CodeScheme scheme, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_key(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_surname(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_given(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_mask(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_mask(
            byte[] number, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_text_encode(
            byte[] s, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf, UIntPtr cap,
            out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_text_decode(
            byte[] data, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf,
            UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_list(
            ListFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_open(byte[] address, out ReaderHandle @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_open_callbacks(
            cnid_write_fn write, cnid_read_fn read, IntPtr context, byte[] options,
            out ReaderHandle @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_read(
            ReaderHandle reader, ReadFlags flags, uint timeout_ms, byte[] card, UIntPtr card_size,
            byte[] chip, UIntPtr chip_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_wait_lifted(ReaderHandle reader, uint timeout_ms);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_cancel(ReaderHandle reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern void cnid_reader_close(IntPtr reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_set_trace(
            ReaderHandle reader, cnid_trace_fn trace, IntPtr context);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_sam_status(ReaderHandle reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_sam_id(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_chip_serial(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sim_place(
            ReaderHandle reader, byte[] chip, UIntPtr chip_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sim_lift(ReaderHandle reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_chip_specimen(
            CardKind kind, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_dump_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_fingerprint_parse(
            byte[] data, UIntPtr len, uint index, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_appended_address_parse(
            byte[] data, UIntPtr len, uint index, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_management_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_photo_decode(
            byte[] wlt, UIntPtr len, byte[] library, int save, DecoderFlags flags, byte[] pixels,
            UIntPtr cap);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_photo_decode_callback(
            byte[] wlt, UIntPtr len, cnid_unpack_fn unpack, IntPtr context, DecoderFlags flags,
            byte[] pixels, UIntPtr cap);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_photo_bmp(
            byte[] pixels, UIntPtr len, byte[] bmp, UIntPtr cap);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sam_build(
            byte command, byte parameter, byte[] data, UIntPtr len, byte[] buf, UIntPtr cap,
            out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sam_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size);
    }
}

namespace Cnid.Interop
{
    /// <summary>Memory shared with the library. It is pinned, so that the collector leaves no copy
    /// behind, and wiped when disposed of.</summary>
    internal sealed class Block : IDisposable
    {
        private readonly byte[] bytes;
        private GCHandle pin;

        public Block(int size)
        {
            bytes = new byte[size];
            pin = GCHandle.Alloc(bytes, GCHandleType.Pinned);
        }

        public UIntPtr Size
        {
            get { return Call.Size(bytes); }
        }

        public static implicit operator byte[](Block block)
        {
            return block == null ? null : block.bytes;
        }

        /// <summary>A block that is wiped if it cannot be filled.</summary>
        public static Block Filled(int size, Action<Block> fill)
        {
            var block = new Block(size);
            try
            {
                fill(block);
                return block;
            }
            catch
            {
                block.Dispose();
                throw;
            }
        }

        public void Dispose()
        {
            Array.Clear(bytes, 0, bytes.Length);
            if (pin.IsAllocated) pin.Free();
        }

        public byte[] Copy(int offset, int count)
        {
            var copy = new byte[count];
            Buffer.BlockCopy(bytes, offset, copy, 0, count);
            return copy;
        }

        public uint GetUInt(Field field)
        {
            return BitConverter.ToUInt32(bytes, field.Offset);
        }

        public void SetUInt(Field field, uint value)
        {
            BitConverter.GetBytes(value).CopyTo(bytes, field.Offset);
        }

        public DateTime? GetDate(Field field)
        {
            var date = (cnid_date)Marshal.PtrToStructure(Address(field), typeof(cnid_date));
            if (date.year == 0) return null;
            return new DateTime(date.year, date.month, date.day);
        }

        public void SetDate(Field field, DateTime? date)
        {
            Marshal.StructureToPtr(Call.Date(date), Address(field), false);
        }

        public string GetText(Field field)
        {
            return Utf8.Decode(bytes, field.Offset, field.Size);
        }

        /// <summary>A terminated string that is not UTF-8.</summary>
        public byte[] GetBytes(Field field)
        {
            int end = Array.IndexOf(bytes, (byte)0, field.Offset, field.Size);
            return Copy(field.Offset, end < 0 ? field.Size : end - field.Offset);
        }

        public void SetText(Field field, string text, string name)
        {
            CnidException error = Utf8.RefuseNul(text, name);
            if (error != null) throw error;
            if (Utf8.Length(text) >= field.Size)
            {
                throw CnidException.Own(Status.FieldTooLong, " (" + name + ")");
            }
            Utf8.Write(text, bytes, field.Offset);
        }

        public byte[] GetFile(Field field, Field length)
        {
            return Copy(field.Offset, (int)Math.Min(GetUInt(length), field.Size));
        }

        public void SetFile(Field field, Field length, byte[] file)
        {
            if (file == null) return;
            if (file.Length > field.Size) throw CnidException.Own(Status.ChipFile);
            file.CopyTo(bytes, field.Offset);
            SetUInt(length, (uint)file.Length);
        }

        private IntPtr Address(Field field)
        {
            return Marshal.UnsafeAddrOfPinnedArrayElement(bytes, field.Offset);
        }
    }

    internal struct Field
    {
        public readonly int Offset, Size;

        public Field(int offset, int size)
        {
            Offset = offset;
            Size = size;
        }
    }
}

namespace Cnid.Interop
{
    /// <summary>The ways in which the C functions hand out results.</summary>
    internal static class Call
    {
        public const int FirstCapacity = 2048;

        public delegate Status Sized(byte[] buf, UIntPtr cap, out UIntPtr needed);

        public delegate Status TextToText(byte[] text, UIntPtr len, byte[] buf, UIntPtr cap,
                                          out UIntPtr needed);

        public static UIntPtr Size(byte[] bytes)
        {
            return bytes == null ? UIntPtr.Zero : (UIntPtr)bytes.Length;
        }

        public static uint Unsigned(int value)
        {
            if (value < 0) throw CnidException.Own(Status.Argument, " (< 0)");
            return (uint)value;
        }

        public static cnid_date Date(DateTime? date)
        {
            if (date == null) return new cnid_date();
            DateTime it = date.Value;
            return new cnid_date
            {
                year = (ushort)it.Year, month = (byte)it.Month, day = (byte)it.Day,
            };
        }

        public static void Check(Status status)
        {
            if (status != Status.Ok) throw CnidException.Last(status);
        }

        public static bool TryStruct<T>(int size, Func<Block, T> convert, out T value,
                                        out CnidException error, Func<Block, Status> call)
            where T : class
        {
            value = null;
            using (var block = new Block(size))
            {
                error = CnidException.Last(call(block));
                if (error == null) value = convert(block);
            }
            return error == null;
        }

        public static T StructOrNull<T>(int size, Func<Block, T> convert, Func<Block, Status> call)
            where T : class
        {
            T value;
            CnidException error;
            TryStruct(size, convert, out value, out error, call);
            if (error != null && error.Status != Status.NotFound) throw error;
            return value;
        }

        public static T TrySized<T>(Func<Block, int, T> convert, out CnidException error,
                                    Sized call) where T : class
        {
            for (int capacity = FirstCapacity; ; )
            {
                using (var buffer = new Block(capacity))
                {
                    UIntPtr needed;
                    Status status = call(buffer, buffer.Size, out needed);
                    if (status != Status.BufferTooSmall || (int)needed <= capacity)
                    {
                        error = CnidException.Last(status);
                        return error == null ? convert(buffer, (int)needed) : null;
                    }
                    capacity = (int)needed;
                }
            }
        }

        public static string TryText(Sized call, out CnidException error)
        {
            return TrySized((from, size) => Utf8.Decode(from, 0, size), out error, call);
        }

        public static string TryText(TextToText call, string text, out CnidException error)
        {
            using (Block input = Utf8.Encode(text))
            {
                return TryText((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                    call(input, input.Size, buf, cap, out needed), out error);
            }
        }

        public static string Text(Sized call)
        {
            CnidException error;
            string text = TryText(call, out error);
            if (error != null) throw error;
            return text;
        }

        public static string Text(TextToText call, string text)
        {
            CnidException error;
            string answer = TryText(call, text, out error);
            if (error != null) throw error;
            return answer;
        }

        public static string TextOrNull(Sized call)
        {
            CnidException error;
            string text = TryText(call, out error);
            if (error != null && error.Status != Status.NotFound) throw error;
            return text;
        }
    }
}

namespace Cnid.Interop
{
    /// <summary>Owns the delegates that the library calls, and stops their exceptions.</summary>
    internal sealed class CallbackGuard
    {
        // What the library adds to both buffers of a cnid_unpack_fn.
        private const int DecoderSlack = 64 * 1024;

        public readonly cnid_write_fn Write;
        public readonly cnid_read_fn Read;
        public readonly cnid_trace_fn Trace;
        public volatile Action<string> TraceSink;
        private readonly IReaderLink link;
        private Exception caught;

        public CallbackGuard(IReaderLink link = null)
        {
            Trace = OnTrace;
            if (link == null) return;
            this.link = link;
            Write = OnWrite;
            Read = OnRead;
        }

        public cnid_unpack_fn Unpack(Func<IntPtr, IntPtr, int, int> unpack)
        {
            if (unpack == null) return null;
            return (context, wlt, pixels) =>
            {
                try
                {
                    return unpack(wlt, pixels, Photo.PixelsSize + DecoderSlack);
                }
                catch (Exception exception)
                {
                    return Fail(exception);
                }
            };
        }

        /// <summary>Makes a native call that may call back. Null for success.</summary>
        public CnidException Run(Func<Status> call)
        {
            CnidException error = null;
            // No catch stops a ThreadAbortException, but a finally block holds it off.
            try { }
            finally
            {
                Status status = call();
                bool blamed = status == Status.Io || status == Status.Decoder;
                error = CnidException.Last(status, blamed ? caught : null);
                caught = null;
            }
            return error;
        }

        private int OnWrite(IntPtr context, IntPtr data, UIntPtr len)
        {
            try
            {
                using (var copy = new Block((int)len))
                {
                    Marshal.Copy(data, copy, 0, (int)len);
                    link.Write(copy);
                    return 0;
                }
            }
            catch (Exception exception)
            {
                return Fail(exception);
            }
        }

        private int OnRead(IntPtr context, IntPtr buf, UIntPtr cap, uint timeoutMs)
        {
            try
            {
                using (var copy = new Block((int)cap))
                {
                    int count = link.Read(copy, (int)Math.Min(timeoutMs, int.MaxValue));
                    // It throws for a count beyond the array.
                    if (count > 0) Marshal.Copy(copy, 0, buf, count);
                    return count;
                }
            }
            catch (Exception exception)
            {
                return Fail(exception);
            }
        }

        private void OnTrace(IntPtr context, IntPtr line)
        {
            try
            {
                Action<string> sink = TraceSink;
                if (sink != null) sink(Utf8.Decode(line));
            }
            catch (Exception)
            {
                // A log that fails must not cost the holder a read.
            }
        }

        private int Fail(Exception exception)
        {
            caught = exception;
            return -1;
        }
    }
}

namespace Cnid.Interop
{
    /// <summary>Runs one call at a time on a handle, and decides which call a cancel belongs to.
    /// No native cancel is ever left pending between calls.</summary>
    internal sealed class Connection
    {
        private readonly object gate = new object();
        private readonly ReaderHandle handle;
        private readonly CallbackGuard guard;
        private Thread caller;
        private bool reserved, cancelOwed, interrupted, closing;

        public Connection(ReaderHandle handle, CallbackGuard guard)
        {
            this.handle = handle;
            this.guard = guard;
        }

        public bool IsClosed
        {
            get { lock (gate) return closing; }
        }

        /// <summary>Starts a thread whose first Run counts as under way from now on, so that calls
        /// and cancels take effect in the order in which they were made.</summary>
        public CnidException Start(Thread thread, CancellationToken token)
        {
            lock (gate)
            {
                CnidException error = Begin(token);
                if (error != null) return error;
                caller = null;
                thread.Start();
                caller = thread;
                reserved = true;
                return null;
            }
        }

        public CnidException Run(CancellationToken token, Func<ReaderHandle, Status> call)
        {
            CnidException error = null;
            // A finally block holds off Thread.Abort, which could leave the reader busy for good.
            try { }
            finally
            {
                error = Begin(token);
                if (error == null)
                {
                    try
                    {
                        // Disposing of the registration waits for its callback, so none comes late.
                        using (Watch(token)) error = guard.Run(() => call(handle));
                    }
                    finally
                    {
                        End(error != null && error.Status == Status.Cancelled);
                    }
                }
            }
            return error;
        }

        /// <summary>For the calls that may overlap a read, and that do not wait.</summary>
        public CnidException RunAside(Func<ReaderHandle, Status> call)
        {
            lock (gate) return closing ? Closed() : CnidException.Last(call(handle));
        }

        public CnidException SetTrace(Action<string> sink)
        {
            lock (gate)
            {
                if (caller != null && !closing) return CnidException.Own(Status.Busy);
                CnidException error = RunAside(reader => Native.cnid_reader_set_trace(
                    reader, sink == null ? null : guard.Trace, IntPtr.Zero));
                if (error == null) guard.TraceSink = sink;
                return error;
            }
        }

        public void Cancel()
        {
            lock (gate)
            {
                cancelOwed = true;
                Interrupt();
            }
        }

        public void Close()
        {
            lock (gate)
            {
                closing = true;
                Interrupt();
                if (caller == Thread.CurrentThread) return;
                while (caller != null) Monitor.Wait(gate);
                handle.Dispose();
            }
        }

        private static CnidException Closed()
        {
            return CnidException.Own(Status.Cancelled, "The reader was closed.", "\u8BFB\u5361\u5668\u5DF2\u5173\u95ED\u3002");
        }

        private CnidException Begin(CancellationToken token)
        {
            lock (gate)
            {
                if (reserved && caller == Thread.CurrentThread)
                {
                    reserved = false;
                    return null;
                }
                if (closing) return Closed();
                if (token.IsCancellationRequested) return CnidException.Own(Status.Cancelled);
                // Refused here, or this call's token could cancel the one that is running.
                if (caller != null) return CnidException.Own(Status.Busy);
                if (cancelOwed)
                {
                    cancelOwed = false;
                    return CnidException.Own(Status.Cancelled);
                }
                caller = Thread.CurrentThread;
                return null;
            }
        }

        private IDisposable Watch(CancellationToken token)
        {
            try
            {
                return token.Register(Interrupt);
            }
            catch (ObjectDisposedException)
            {
                // .NET Framework 4.0 throws once the token's source is gone.
                if (token.IsCancellationRequested) Interrupt();
                return null;
            }
        }

        private void Interrupt()
        {
            lock (gate)
            {
                if (caller == null) return;
                interrupted = true;
                Native.cnid_reader_cancel(handle);
            }
        }

        private void End(bool wasCancelled)
        {
            lock (gate)
            {
                if (interrupted)
                {
                    // The cancel may have come too late and be pending. Cancels do not add up, so
                    // one more makes sure of that, and a call that ends at once uses it up.
                    Native.cnid_reader_cancel(handle);
                    Native.cnid_reader_wait_lifted(handle, 0);
                }
                if (wasCancelled) cancelOwed = false;
                interrupted = false;
                caller = null;
                if (closing) handle.Dispose();
                Monitor.PulseAll(gate);
            }
        }
    }
}

namespace Cnid.Interop
{
    /// <summary>.NET Framework does not look under runtimes\, so this loads the cnid.dll there that
    /// fits the process. Windows then gives that DLL to every import of the name.</summary>
    internal static class Loader
    {
        public static void Preload()
        {
            if (Environment.OSVersion.Platform != PlatformID.Win32NT) return;
            string runtime = IntPtr.Size == 8 ? "win-x64" : "win-x86";
            AppDomain domain = AppDomain.CurrentDomain;
            // ASP.NET runs a copy of the assembly, and has the original in its search path.
            string[] folders = { OwnFolder(), domain.BaseDirectory, domain.RelativeSearchPath };
            foreach (string folder in folders)
            {
                if (string.IsNullOrEmpty(folder) || !Path.IsPathRooted(folder)) continue;
                string dll = Path.Combine(folder, "runtimes", runtime, "native", "cnid.dll");
                if (File.Exists(dll) && LoadLibraryW(dll) != IntPtr.Zero) return;
            }
        }

        private static string OwnFolder()
        {
            // It is empty in a program that is packed into one file.
            string location = typeof(Loader).Assembly.Location;
            return string.IsNullOrEmpty(location) ? null : Path.GetDirectoryName(location);
        }

        [DllImport("kernel32", CharSet = CharSet.Unicode, ExactSpelling = true)]
        private static extern IntPtr LoadLibraryW(string path);
    }
}

namespace Cnid.Interop
{
    internal sealed class ReaderHandle : SafeHandle
    {
        // The marshaller calls it.
        public ReaderHandle() : base(IntPtr.Zero, true)
        {
        }

        public override bool IsInvalid
        {
            get { return handle == IntPtr.Zero; }
        }

        protected override bool ReleaseHandle()
        {
            Native.cnid_reader_close(handle);
            return true;
        }
    }
}

namespace Cnid.Interop
{
    /// <summary>The marshaller's own conversion would use the ANSI code page.</summary>
    internal static class Utf8
    {
        /// <summary>Null is empty. A lone surrogate keeps its own three bytes, which are not UTF-8,
        /// so that the library refuses it; Encoding.UTF8 would make it a valid U+FFFD.</summary>
        public static Block Encode(string text)
        {
            var block = new Block(Length(text));
            Write(text, block, 0);
            return block;
        }

        public static byte[] Terminated(string text)
        {
            var bytes = new byte[Length(text) + 1];
            Write(text, bytes, 0);
            return bytes;
        }

        /// <summary>For strings that go without a length, where a NUL would cut them.</summary>
        public static CnidException RefuseNul(string text, string name)
        {
            if (text == null || text.IndexOf('\0') < 0) return null;
            return CnidException.Own(Status.Argument, " (" + name + ": U+0000)");
        }

        public static int Length(string text)
        {
            return Write(text, null, 0);
        }

        /// <summary>Returns where the text ends. With no array it only measures.</summary>
        public static int Write(string text, byte[] to, int at)
        {
            for (int i = 0; text != null && i < text.Length; i++)
            {
                int code = char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i++) : text[i];
                int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
                if (to != null)
                {
                    int lead = tail == 0 ? 0 : (0xFF80 >> tail) & 0xFF;
                    to[at] = (byte)(lead | (code >> (6 * tail)));
                    for (int n = 1; n <= tail; n++)
                    {
                        to[at + n] = (byte)(0x80 | ((code >> (6 * (tail - n))) & 0x3F));
                    }
                }
                at = checked(at + tail + 1);
            }
            return at;
        }

        /// <summary>Up to the first NUL.</summary>
        public static string Decode(byte[] bytes, int offset, int size)
        {
            int end = Array.IndexOf(bytes, (byte)0, offset, size);
            return Encoding.UTF8.GetString(bytes, offset, end < 0 ? size : end - offset);
        }

        public static string Decode(IntPtr terminated)
        {
            var bytes = new List<byte>();
            for (byte next; (next = Marshal.ReadByte(terminated, bytes.Count)) != 0; )
            {
                bytes.Add(next);
            }
            return Encoding.UTF8.GetString(bytes.ToArray());
        }
    }
}

namespace Cnid.Watching
{
    /// <summary>Carries a watcher's events to its synchronization context, until it is closed.
    /// </summary>
    internal sealed class Courier
    {
        // Each gives an event's handlers as they are at the moment of delivery.
        public Func<Delegate> CardRead, CardLifted, Fault, Recovered;

        // Held while a handler runs, so that Close can wait for it.
        private readonly object delivering = new object();
        private readonly CancellationTokenSource closed = new CancellationTokenSource();
        private readonly object sender;
        private readonly SynchronizationContext context;

        public Courier(object sender, SynchronizationContext context)
        {
            this.sender = sender;
            this.context = context;
        }

        /// <summary>Another reason to deliver nothing more.</summary>
        public Func<bool> HasLostSource { private get; set; }

        public CancellationToken Closed
        {
            get { return closed.Token; }
        }

        public bool IsClosed
        {
            get { return closed.IsCancellationRequested || HasLostSource(); }
        }

        public void Close()
        {
            closed.Cancel();
            lock (delivering) { }
        }

        /// <summary>Returns once the handlers have run or it is closed, so events never queue up
        /// behind a busy window.</summary>
        public void Raise(Func<Delegate> handlers, EventArgs args)
        {
            if (context == null || IsClosed)
            {
                Deliver(handlers, args);
                return;
            }
            var delivered = new ManualResetEventSlim();
            try
            {
                context.Post(state =>
                {
                    try { Deliver(handlers, args); }
                    finally { delivered.Set(); }
                }, null);
                delivered.Wait(Closed);
            }
            catch (OperationCanceledException)
            {
                // What was posted still runs, finds this closed, and wipes the card.
            }
            catch (Exception)
            {
                // A context refuses, each with its own exception, once its thread has ended.
                Close();
                Deliver(handlers, args);
            }
        }

        private void Deliver(Func<Delegate> handlers, EventArgs args)
        {
            bool taken = false;
            Delegate all = handlers();
            foreach (Delegate handler in all == null ? new Delegate[0] : all.GetInvocationList())
            {
                // Asked before the lock too: a handler that stops the watcher holds it.
                if (IsClosed) break;
                lock (delivering)
                {
                    if (IsClosed) break;
                    taken = true;
                    Invoke(handler, args);
                }
            }
            if (!taken && args is IDisposable) ((IDisposable)args).Dispose();
        }

        // DynamicInvoke would wrap a handler's exception.
        private void Invoke(Delegate handler, EventArgs args)
        {
            var reading = args as CardReading;
            var fault = args as FaultEventArgs;
            if (reading != null) ((EventHandler<CardReading>)handler)(sender, reading);
            else if (fault != null) ((EventHandler<FaultEventArgs>)handler)(sender, fault);
            else ((EventHandler)handler)(sender, args);
        }
    }
}

namespace Cnid.Watching
{
    /// <summary>A watcher's thread, from one Start to its Stop.</summary>
    internal sealed class Watch
    {
        // A wait hides a reader's fault until its time is up, so each is short.
        private static readonly TimeSpan Slice = TimeSpan.FromSeconds(1);
        private static readonly TimeSpan PauseAfterFault = TimeSpan.FromMilliseconds(500);

        public readonly Courier Events;
        private readonly Thread thread;
        private readonly string address;
        private readonly ReadFlags flags;
        private readonly IComponent owner;
        private Reader reader;
        private Status fault = Status.Ok;
        private bool owesLift;

        /// <summary>It has either a reader or an address.</summary>
        public Watch(Reader reader, string address, ReadFlags flags, Courier events,
                     IComponent owner)
        {
            this.reader = reader;
            this.address = address;
            this.flags = flags;
            this.owner = owner;
            Events = events;
            Events.HasLostSource = () => reader != null && reader.IsClosed;
            thread = new Thread(Run) { IsBackground = true, Name = "cnid watcher" };
        }

        public void Start()
        {
            if (owner != null) owner.Disposed += OnOwnerDisposed;
            thread.Start();
        }

        public void Stop()
        {
            Events.Close();
            if (owner != null) owner.Disposed -= OnOwnerDisposed;
            if (thread != Thread.CurrentThread) thread.Join();
        }

        private void OnOwnerDisposed(object sender, EventArgs args)
        {
            Stop();
        }

        private void Run()
        {
            try
            {
                while (!Events.IsClosed)
                {
                    // After a fault it reads, so a reader that cannot tell a lift is not stuck.
                    if (reader == null) Open();
                    else if (owesLift && fault == Status.Ok) AwaitLift();
                    else AwaitCard();
                }
            }
            finally
            {
                if (address != null && reader != null) reader.Dispose();
            }
        }

        private void Open()
        {
            CnidException error;
            if (!Reader.TryOpen(address, out reader, out error)) Fail(error);
        }

        private void AwaitCard()
        {
            Card card;
            Chip chip;
            CnidException error;
            if (reader.TryRead(Slice, flags, Events.Closed, out card, out chip, out error))
            {
                Recover();
                TellLift();
                owesLift = true;
                Events.Raise(Events.CardRead, new CardReading(card, chip));
            }
            else if (error.Status == Status.NoCard) Recover();
            else Fail(error);
        }

        private void AwaitLift()
        {
            CnidException error;
            if (reader.TryWaitLifted(Slice, Events.Closed, out error)) TellLift();
            else if (error.Status != Status.CardPresent) Fail(error);
        }

        private void TellLift()
        {
            if (owesLift) Events.Raise(Events.CardLifted, EventArgs.Empty);
            owesLift = false;
        }

        private void Recover()
        {
            if (fault != Status.Ok) Events.Raise(Events.Recovered, EventArgs.Empty);
            fault = Status.Ok;
        }

        private void Fail(CnidException error)
        {
            if (error.Status == Status.Cancelled) return;
            if (error.Status != fault) Events.Raise(Events.Fault, new FaultEventArgs(error));
            fault = error.Status;
            Events.Closed.WaitHandle.WaitOne(PauseAfterFault);
        }
    }
}
