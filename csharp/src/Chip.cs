using System;
using Cnid.Interop;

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
        public static Fingerprint/*?*/ ParseFingerprint(byte[] file, int index)
        {
            return Call.StructOrNull(cnid_fingerprint.Size, from => new Fingerprint(from), to =>
                Native.cnid_fingerprint_parse(file, Call.Size(file), Call.Unsigned(index), to,
                                              to.Size));
        }

        /// <summary>Null when that address is blank or absent.</summary>
        public static string/*?*/ ParseAppendedAddress(byte[] file, int index)
        {
            return Call.TextOrNull((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                Native.cnid_appended_address_parse(file, Call.Size(file), Call.Unsigned(index), buf,
                                                   cap, out needed));
        }

        /// <summary>Null when the file is empty.</summary>
        public static ManagementNumber/*?*/ ParseManagement(byte[] file)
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
