// Readers on one thread.
using System;
using System.IO;
using System.Threading;
using Cnid;

static class ReaderTests
{
    static readonly TimeSpan Once = TimeSpan.Zero;
    static readonly CancellationToken Never = CancellationToken.None;

    sealed class Overclaiming : IReaderLink
    {
        public void Write(byte[] data) { }
        public int Read(byte[] buffer, int timeoutMs) { return buffer.Length + 1; }
    }

    public static void ReadsEachPlacementOnce()
    {
        using (Reader reader = Reader.Open("sim:resident?poll=1"))
        {
            Card card = reader.Read(Once);
            Expect.Equal("测试甲", card.Name);
            Expect.Equal(Warnings.Simulated, card.Warnings);
            CnidException error;
            Expect.True(!reader.TryRead(Once, Never, out card, out error) && card == null);
            Expect.Equal(Status.NoCard, error.Status);
            Expect.Fails(Status.CardPresent, () => reader.WaitLifted(Once));
            reader.SimLift();
            reader.WaitLifted(Reader.Forever);
            reader.SimPlace(Chip.Specimen(CardKind.Foreign2023));
            Expect.Equal("马迪", reader.Read(Reader.Forever).Name);
        }
    }

    public static void ReadsTheSameCardAgainOnRequest()
    {
        using (Reader reader = Reader.Open("sim:resident"))
        {
            reader.Read(Once);
            Expect.Equal("测试甲", reader.ReadAsync(Once, ReadFlags.Again).Result.Card.Name);
            Expect.Equal("测试甲", reader.ReadAgain(Once).Name);
            Expect.Fails(Status.NoCard, () => reader.Read(Once));
            reader.SimLift();
            Expect.Fails(Status.NoCard, () => reader.ReadAgain(Once));
        }
        // The first text from a reader that cannot be asked for its card has no proof.
        using (Reader reader = Reader.Open("sim:resident?presence=none"))
        {
            Chip chip;
            Card card = reader.Read(Once, ReadFlags.Again, Never, out chip);
            Expect.Equal(Warnings.Simulated | Warnings.Unconfirmed, card.Warnings);
            Expect.Equal(card.Warnings, chip.Warnings);
        }
    }

    public static void CarriesEveryFileBothWays()
    {
        using (Reader reader = Reader.Open("sim:hmt-permit"))
        {
            Chip placed = Chip.Specimen(CardKind.Resident), chip;
            reader.SimPlace(placed);
            var all = ReadFlags.Fingerprints | ReadFlags.Addresses | ReadFlags.Management;
            Card card = reader.Read(Once, all, Never, out chip);
            Expect.Bytes(card.Encode(), chip.Text);
            Expect.Bytes(placed.Photo, chip.Photo);
            Expect.Bytes(placed.Fingerprints, chip.Fingerprints);
            Expect.Bytes(placed.Addresses, chip.Addresses);
            Expect.Bytes(placed.Management, chip.Management);
            Expect.True(chip.Missing == ReadFlags.None && chip.Warnings == Warnings.Simulated);

            Chip viaTry = chip, viaRaw = chip;
            CnidException error;
            Expect.Fails(Status.NoCard, () => reader.Read(Once, all, Never, out chip));
            Expect.True(!reader.TryRead(Once, all, Never, out card, out viaTry, out error));
            Expect.True(!reader.TryReadChip(Once, all, Never, out viaRaw, out error));
            Expect.True(card == null && chip == null && viaTry == null && viaRaw == null);

            placed.Photo = new byte[1025];
            Expect.Fails(Status.ChipFile, () => reader.SimPlace(placed));
            Expect.Fails(Status.Null, () => reader.SimPlace(null));
        }
    }

    public static void KeepsAnUnknownLayout()
    {
        using (Reader reader = Reader.Open("sim:resident"))
        {
            Chip chip = Chip.Specimen(CardKind.Resident);
            chip.Text[248] = (byte)'Z';
            reader.SimPlace(chip);
            Expect.Fails(Status.CardMarker, () => reader.Read(Once));
            Expect.Bytes(chip.Text, reader.ReadChip(Once).Text);
        }
    }

    public static void AsksTheSecurityModule()
    {
        using (Reader reader = Reader.Open("sim:resident"))
        {
            reader.CheckSam();
            Expect.Equal("05.01-20240101-0000000001-0000000002", reader.GetSamId());
            Expect.Fails(Status.Unsupported, () => reader.GetChipSerial());
        }
        using (Reader reader = Reader.OpenLink(new FakeSam { Health = 0x60 }))
        {
            Expect.Equal(0x60, Expect.Fails(Status.SamSelfTest, reader.CheckSam).SamByte);
            Expect.Fails(Status.Unsupported, reader.SimLift);
        }
    }

    public static void ListsAndRefuses()
    {
        Expect.True(Array.TrueForAll(Reader.List(), address => address.StartsWith("serial:")));
        Expect.Fails(Status.Argument, () => Reader.List((ListFlags)0x80));
        Expect.Fails(Status.Address, () => Reader.Open(null));
        Expect.Fails(Status.Null, () => Reader.OpenLink(null));
        Expect.Fails(Status.Address, () => Reader.OpenLink(new FakeSam(), "colour=red"));
    }

    public static void TimeoutsNeitherWrapNorBecomeEndless()
    {
        Expect.Equal(0xFFFFFFFFu, Reader.Milliseconds(TimeSpan.FromMilliseconds(Timeout.Infinite)));
        Expect.Equal(0xFFFFFFFEu, Reader.Milliseconds(TimeSpan.MaxValue));
        Expect.Equal(0xFFFFFFFEu, Reader.Milliseconds(TimeSpan.FromMilliseconds(0xFFFFFFFF)));
        Expect.Equal(0u, Reader.Milliseconds(TimeSpan.MinValue));
        Expect.Equal(0u, Reader.Milliseconds(TimeSpan.FromTicks(-10001)));
        Expect.Equal(1u, Reader.Milliseconds(TimeSpan.FromTicks(1)));
        Expect.Equal(1500u, Reader.Milliseconds(TimeSpan.FromSeconds(1.5)));
    }

    public static void TheLinkSurvivesCollections()
    {
        using (Reader reader = Reader.OpenLink(new FakeSam { OnWrite = Collect }))
        {
            Collect();
            Expect.Equal("测试甲", reader.Read(Once).Name);
        }
    }

    public static void AForgottenReaderIsCollectedWithItsLink()
    {
        var links = new WeakReference[20];
        for (int i = 0; i < links.Length; i++)
        {
            var sam = new FakeSam();
            Reader reader = Reader.OpenLink(sam);
            sam.OnWrite = () => GC.KeepAlive(reader);
            reader.CheckSam();
            links[i] = new WeakReference(sam, true);
        }
        for (int i = 0; i < 3; i++) Collect();
        // Mono takes any word on a stack for a reference, so a few may stay.
        Expect.True(Array.FindAll(links, link => link.IsAlive).Length < links.Length / 2);
    }

    public static void ALinksExceptionBecomesTheCause()
    {
        var thrown = new IOException();
        var sam = new FakeSam { OnWrite = () => { throw thrown; } };
        using (Reader reader = Reader.OpenLink(sam))
        {
            Expect.True(Expect.Fails(Status.Io, () => reader.Read(Once)).InnerException == thrown);
            sam.OnWrite = () => { };
            reader.CheckSam();
        }
        using (Reader reader = Reader.OpenLink(new Overclaiming()))
        {
            Expect.True(Expect.Fails(Status.Io, reader.CheckSam).InnerException != null);
        }
    }

    static void Collect()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }
}
