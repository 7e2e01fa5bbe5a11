using Cnid.Interop;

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
        public static RegionNames/*?*/ Lookup(string code, int year = 0)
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
        public static Country/*?*/ Lookup(string code)
        {
            using (Block input = Utf8.Encode(code))
            {
                return Call.StructOrNull(cnid_country.Size, from => new Country(from),
                    to => Native.cnid_country_lookup(input, input.Size, to, to.Size));
            }
        }
    }
}
