// System.Text.Json and DateOnly.
using System;
using System.Text.Json;
using Cnid;

static class ValueTests
{
    static readonly JsonSerializerOptions Plain = new(), Web = new(JsonSerializerDefaults.Web);

    static Card Simulated(CardKind kind)
    {
        using Reader reader = Reader.Open("sim:resident");
        reader.SimPlace(Chip.Specimen(kind));
        return reader.Read(Reader.Forever);
    }

    public static void ASerializerRefusesToJsonsTextAndKeepsItsOwn()
    {
        foreach (CardKind kind in Enum.GetValues<CardKind>())
        {
            Card card = Simulated(kind);
            string json = card.ToJson();
            Expect.Contains("Card.FromJson", Expect.Fails(
                Status.Argument, () => JsonSerializer.Deserialize<Card>(json)).Message);
            Expect.Throws<JsonException>(() => JsonSerializer.Deserialize<Card>(json, Web));
            foreach (JsonSerializerOptions options in new[] { Plain, Web })
            {
                Expect.Fails(Status.Argument,
                             () => JsonSerializer.Deserialize<Card>("{}", options));
                string own = JsonSerializer.Serialize(card, options);
                Card back = JsonSerializer.Deserialize<Card>(own, options);
                Expect.True(back.IsSuspect && back.ToJson() == json, "the same card");
            }
        }
    }

    public static void GivesAndTakesDateOnly()
    {
        Card card = Simulated(CardKind.HmtPermit);
        Expect.Equal(new DateOnly(1994, 8, 23), card.BirthDate);
        Expect.Equal(new DateOnly(2018, 9, 1), card.ValidFromDate);
        Expect.Equal(new DateOnly(2023, 9, 1), card.ValidToDate);
        Expect.Equal(Validity.Valid, card.ValidityOn(new DateOnly(2023, 9, 1)));
        Expect.Equal(Validity.Expired, card.ValidityOn(new DateOnly(2023, 9, 2)));
        Expect.Equal(29, card.AgeOn(new DateOnly(2024, 8, 22)));
        Expect.Equal(null, new Card(CardKind.Resident).ValidToDate);

        IdNumber number = IdNumber.Parse(card.Number);
        Expect.Equal(card.BirthDate, number.BirthDate);
        Expect.Equal(30, number.AgeOn(new DateOnly(2024, 8, 23)));
        // Still a DateTime.
        Expect.Equal(Validity.Valid, card.ValidityOn(new(2020, 1, 1)));
    }
}
