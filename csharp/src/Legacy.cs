using Cnid.Interop;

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
