// A serializer gives the card or throws. net8/ has the same for System.Text.Json.
using System;
using System.Linq;
using System.Reflection;
using Cnid;

static class JsonTests
{
    // What a serializer does when no key matches the name of a constructor's parameter.
    public static void NoConstructorGivesACardFromDefaults()
    {
        ConstructorInfo only = typeof(Card).GetConstructors().Single();
        var thrown = Expect.Throws<TargetInvocationException>(() => only.Invoke(new object[1]));
        Expect.Contains("Card.FromJson", thrown.InnerException.Message);
    }

    public static void ASuspectCardIsStillSuspectAfterItsJson()
    {
        Card card = Card.Parse(Chip.Specimen(CardKind.Resident).Text);
        card.Warnings = Warnings.Unconfirmed;
        Expect.True(!Card.FromJson(card.ToJson()).IsSuspect);
        card.Warnings |= Warnings.Simulated;
        Expect.True(Card.FromJson(card.ToJson()).IsSuspect);
    }

    public static void AWarningThatOnlyInformsLeavesANumberUnsuspected()
    {
        IdNumber number = IdNumber.Parse("110105 19491231 002x", CheckFlags.Lenient);
        Expect.True(number.Warnings == Warnings.Cleaned && !number.IsSuspect);
    }
}
