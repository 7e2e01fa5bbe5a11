// A program for .NET 8. It must compile with no warning, so it also checks the annotations.
// Usage: App [ADDRESS [SECONDS]], or App number NUMBER
using Cnid;

if (args is ["number", var typed])
{
    try
    {
        Console.WriteLine(IdNumber.Validate(typed));
    }
    catch (DllNotFoundException)
    {
        Console.WriteLine("Missing");
    }
    return;
}
using Reader reader = Reader.Open(args is [var address, ..] ? address : "sim:foreign-2023");
int seconds = args is [_, var given] ? int.Parse(given) : 30;
ReadResult<Card> first = await reader.TryReadAsync(TimeSpan.FromSeconds(seconds));
Console.WriteLine(first.Succeeded ? first.Value.PreviousNumber : first.Error.Status.ToString());
if (args.Length > 0) return;

reader.SimPlace(Chip.Specimen(CardKind.Resident));
await foreach (Card card in reader.ReadAllAsync())
{
    string? json = card.IsSuspect ? card.ToJson() : null;
    if (!Card.TryFromJson(json, out var back, out var error)) throw error;
    Console.WriteLine($"{back.Name} {back.BirthDate:yyyy-MM-dd}");
    break;
}

#if CARELESS
// Each of these lines must get a warning.
_ = Country.Lookup("PAK").Code;
_ = RegionNames.Lookup("110105").Province;
_ = Library.EthnicityName("01").Length;
_ = Library.KindCode(CardKind.Resident, default).Length;
_ = Chip.ParseFingerprint(null, 0).Finger;
_ = Chip.ParseAppendedAddress(null, 0).Length;
_ = Chip.ParseManagement(null).Number;
_ = (await reader.TryReadAsync(TimeSpan.Zero)).Value.Name;
_ = Card.TryParse(null, out var parsed, out _) || parsed.LongTerm;
_ = reader.TryCheckSam(out var none) && none.Status == Status.Io;
#endif
