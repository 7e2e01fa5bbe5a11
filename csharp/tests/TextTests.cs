// Numbers, names, tables and encodings.
using System;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Cnid;
using Cnid.Interop;

static class TextTests
{
    const string Citizen = "11010519491231002X";

    public static void ParsesANumber()
    {
        IdNumber number = IdNumber.Parse(" １10105 19491231 002x", CheckFlags.Lenient);
        Expect.Equal(Citizen, number.Number);
        Expect.Equal(Warnings.Cleaned, number.Warnings);
        Expect.Equal(Sex.Female, number.Sex);
        Expect.Equal(75, Library.Age(number.Birth, new DateTime(2025, 12, 30)));
        Expect.Equal('X', IdNumber.CheckDigit(Citizen.Substring(0, 17)));
        Expect.Equal("110*************2X", IdNumber.Mask(Citizen));
        Expect.Equal(Status.Ok, IdNumber.Compare(Citizen, "110105491231002"));
        Expect.Equal(Status.Ok, IdNumber.Validate("110105491231002", CheckFlags.Allow15Digits));
        Expect.Equal(Status.Length, IdNumber.Validate(null));
        Expect.Equal(Status.Argument, IdNumber.Validate(Citizen, (CheckFlags)1));
    }

    public static void AnErrorKeepsItsOwnDetailInBothLanguages()
    {
        var error = Expect.Fails(Status.Character, () => IdNumber.Parse("110105194912#1002X"));
        IdNumber.Validate("1");
        Expect.Contains("13", error.Message);
        Expect.Contains("13", error.ChineseMessage);
        Expect.True(error.ChineseMessage.Any(c => c > 0x4E00) && error.SamByte == null);
    }

    public static void WorksWithNames()
    {
        Expect.Equal(Status.Ok, Names.Compare("Sample, Test", "SAMPLE TEST"));
        Expect.Equal(Status.NameUncertain, Names.Compare("测试\uE000", "测试甲"));
        Expect.Equal(Names.Key("ｍaddi"), Names.Key("MADDI"));
        Expect.Equal("SAMPLE", Names.Surname("SAMPLE, TEST"));
        Expect.Equal("TEST", Names.Given("SAMPLE, TEST"));
        Expect.Equal("测**", Names.Mask("测试甲"));
    }

    public static void LooksUpTables()
    {
        RegionNames region = RegionNames.Lookup("440305");
        Expect.Equal("广东省深圳市南山区", region.Province + region.City + region.County);
        Expect.Equal(Warnings.UnknownRegion, RegionNames.Lookup("110199", 2000).Warnings);
        Expect.Equal(null, RegionNames.Lookup("990000"));
        Expect.Fails(Status.Argument, () => RegionNames.Lookup("110105", -1));
        Country country = Country.Lookup("586");
        Expect.Equal("PAK 586 巴基斯坦 Pakistan", string.Join(" ",
            country.Code, country.NumericCode, country.ChineseName, country.EnglishName));
        Expect.Equal(null, Country.Lookup("ZZZ"));
        Expect.Equal("汉", Library.EthnicityName("01"));
        Expect.Equal(null, Library.EthnicityName("00"));
        Expect.Equal("553", Library.KindCode(CardKind.Foreign2023, CodeScheme.Police));
        Expect.Contains("身份证", Library.KindName(CardKind.Resident, Lang.Zh));
        Expect.Fails(Status.Argument, () => Library.KindName(0));
    }

    public static void NamesStatusesAndWarnings()
    {
        Expect.True(Regex.IsMatch(Library.Version, @"^\d+\.\d+\.\d+"));
        Expect.Equal("CNID_ERR_CHECK_DIGIT", Library.StatusName(Status.CheckDigit));
        Expect.Equal("unknown", Library.StatusName((Status)(-1)));
        Expect.Equal(true, Library.IsTemporary(Status.NoReader));
        Expect.Equal(false, Library.IsTemporary(Status.Address));
        Expect.Contains("读卡器", Library.StatusMessage(Status.Busy, Lang.Zh));
        Expect.Equal("CNID_WARN_SIMULATED", Library.WarningName(Warnings.Simulated));
        Expect.Contains("模拟", Library.WarningMessage(Warnings.Simulated, Lang.Zh));
    }

    public static void EncodesEveryCharacterAsUtf8()
    {
        string all = string.Concat(Enumerable.Range(0, 0x110000)
            .Where(code => code < 0xD800 || code > 0xDFFF).Select(char.ConvertFromUtf32));
        using (Block encoded = Utf8.Encode(all))
        {
            Expect.True(Encoding.UTF8.GetBytes(all).SequenceEqual((byte[])encoded));
        }
    }

    public static void ALoneSurrogateIsRefused()
    {
        foreach (string name in new[] { "测\uD840", "\uDC00测", "测\uD840试", "\uDC00\uD840" })
        {
            Expect.Equal(Status.Utf8, Names.Compare(name, name));
            Expect.Contains("surrogate", Expect.Fails(Status.Utf8, () => Names.Mask(name)).Message);
            Expect.Fails(Status.Utf8, () => TextCodec.Encode(name, TextEncoding.Utf16));
            Expect.Fails(Status.Utf8, () => Reader.Open("sim:" + name));
            Expect.True(IdNumber.Validate(Citizen + name, CheckFlags.Lenient) != Status.Ok);
        }
    }

    public static void ANulCutsNothing()
    {
        Expect.Equal(Status.Character, IdNumber.Validate(Citizen + "\01"));
        Expect.True(Names.Compare("测试\0甲", "测试") != Status.Ok);
        Expect.Fails(Status.Argument, () => Reader.Open("sim:resident\0x"));
        Expect.Fails(Status.Argument, () => Reader.OpenLink(new FakeSam(), "poll=1\0x"));
        Expect.Fails(Status.Argument, () => Photo.Decode(new byte[1024], "a\0b"));
        Expect.Fails(Status.Encoding,
                     () => TextCodec.Decode(new byte[] { 65, 0, 66 }, TextEncoding.Gbk));
    }

    public static void ConvertsLegacyEncodings()
    {
        Expect.Bytes(new byte[] { 0xB2, 0xE2 }, TextCodec.Encode("测", TextEncoding.Gbk));
        Expect.Bytes(new byte[] { 65, 0 }, TextCodec.Encode("A", TextEncoding.Utf16));
        Expect.Bytes(new byte[0], TextCodec.Encode("", TextEncoding.Utf16));
        Expect.Fails(Status.Unmappable, () => TextCodec.Encode("\U00020000", TextEncoding.Gbk));
        Expect.Bytes(new byte[] { 63 },
                     TextCodec.Encode("\U00020000", TextEncoding.Gbk, TextFlags.Replace));
        Expect.Fails(Status.Encoding,
                     () => TextCodec.Decode(new byte[] { 0xB2 }, TextEncoding.Gbk));
    }

    public static void GrowsItsBuffer()
    {
        foreach (int length in new[] { 2046, 2047, 2048, 100000 })
        {
            string text = new string('a', length);
            byte[] encoded = TextCodec.Encode(text, TextEncoding.Gb18030);
            Expect.Equal(length, encoded.Length);
            Expect.Equal(text, TextCodec.Decode(encoded, TextEncoding.Gb18030));
        }
    }
}
