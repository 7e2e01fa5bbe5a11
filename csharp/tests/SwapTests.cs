using System.Linq;
using Cnid;

static class SwapTests
{
    static string Texts(CardKind kind)
    {
        Legacy old = Card.Parse(Chip.Specimen(kind).Text).ToLegacy(TextEncoding.Gbk);
        Expect.Equal(kind, old.Kind);
        var fields = new[]
        {
            old.Name, old.Sex, old.Nation, old.Birth, old.ValidFrom, old.ValidTo, old.Number,
            old.Address, old.Authority, old.EnglishName, old.PassNumber, old.PreviousNumber,
        };
        return string.Join("|", fields.Select(bytes => TextCodec.Decode(bytes, TextEncoding.Gbk)));
    }

    public static void GivesTheVendorsFields()
    {
        Expect.Equal("测试乙|男||19940823|20180901|20230901|810000199408230013|"
                     + "广东省深圳市示例路2号|深圳市公安局||H12345678|", Texts(CardKind.HmtPermit));
        Expect.Equal("马迪|女|巴基斯坦|19800101|20230101|20321231|932586198001010029|||MADDI||"
                     + "PAK320180010103", Texts(CardKind.Foreign2023));

        var card = new Card(CardKind.Resident) { Name = "测\U0002E9F5", Warnings = Warnings.BadDate };
        Legacy old = card.ToLegacy(TextEncoding.Gbk);
        Expect.Bytes(new byte[] { 0xB2, 0xE2, 0x3F }, old.Name);
        Expect.Equal(LossyFields.Name, old.Lossy);
        Expect.Equal(Warnings.BadDate, old.Warnings);
        Expect.Fails(Status.Argument, () => card.ToLegacy(TextEncoding.Utf16));
    }

    public static void ListsTheNumbersOnFile()
    {
        Card card = Card.Parse(Chip.Specimen(CardKind.Resident).Text);
        Expect.Equal("11010519491231002X 110105491231002", string.Join(" ", card.Numbers()));
        Expect.Equal(0, new Card(CardKind.Resident).Numbers().Length);
    }

    public static void ReadsItsOwnJson()
    {
        Card card = Card.Parse(Chip.Specimen(CardKind.Foreign2023).Text);
        card.Warnings = Warnings.Simulated;
        Expect.Equal(card.ToJson(), Card.FromJson(card.ToJson()).ToJson());
        Expect.Fails(Status.CardJson, () => Card.FromJson(null));

        CnidException error;
        Expect.True(!Card.TryFromJson("{}", out card, out error) && card == null);
        Expect.Contains("(kind)", error.Message);
    }
}
