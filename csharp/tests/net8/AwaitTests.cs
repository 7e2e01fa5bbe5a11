// Real async handlers and loops.
using System;
using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;
using Cnid;

static class AwaitTests
{
    static void Finish(Func<Task> test)
    {
        Expect.True(Task.Run(test).Wait(TimeSpan.FromSeconds(60)), "the test to end");
    }

    static Reader UnreadableCard()
    {
        Reader reader = Reader.Open(WatcherTests.Simulator);
        Chip chip = Chip.Specimen(CardKind.Resident);
        chip.Text[248] = (byte)'?';
        reader.SimPlace(chip);
        return reader;
    }

    public static void ASlowHandlerNeverWritesOverTheNextHolder()
    {
        WatcherTests.Watching(Reader.Open(WatcherTests.Simulator), (reader, window) =>
        {
            int round = 0;
            window.Watcher.CardReadAsync += async (reading, lifted) =>
            {
                try
                {
                    await Task.Delay(Timeout.Infinite, lifted);
                }
                finally
                {
                    await Task.Delay(round % 4);
                    window.Note("left:" + reading.Card.Kind);
                }
            };
            window.Sees("Resident");
            for (; round < Runner.Races; round++)
            {
                CardKind last = (CardKind)(round % 4 + 1), next = (CardKind)((round + 1) % 4 + 1);
                reader.SimPlace(Chip.Specimen(next));
                window.Sees($"left:{last} lifted {next}");
            }
        });
    }

    public static void ALoopGetsEachCardOnceAndFreesTheReaderForItsBody() => Finish(async () =>
    {
        using Reader reader = Reader.Open(WatcherTests.Simulator);
        var kinds = new List<CardKind>();
        await foreach (Card card in reader.ReadAllAsync())
        {
            kinds.Add(card.Kind);
            reader.CheckSam();
            if (card.Kind == CardKind.Foreign2023) break;
            reader.SimPlace(Chip.Specimen(card.Kind + 1));
        }
        Expect.Equal("Resident HmtPermit Foreign2017 Foreign2023", string.Join(" ", kinds));
    });

    public static void ACancelEndsALoopAndTheNextTakesOver() => Finish(async () =>
    {
        using Reader reader = AsyncTests.EmptyReader();
        Task waiting = null;
        var page = new CancellationTokenSource();
        for (int round = 0; round < Runner.Races; round++)
        {
            page.Cancel();
            page = new CancellationTokenSource();
            var cards = round % 2 == 0 ? reader.ReadAllAsync(page.Token).GetAsyncEnumerator()
                                       : reader.ReadAllAsync().GetAsyncEnumerator(page.Token);
            ValueTask<bool> first = cards.MoveNextAsync();
            reader.SimPlace(Chip.Specimen((CardKind)(round % 4 + 1)));
            Expect.True(await first);
            Expect.Equal((CardKind)(round % 4 + 1), cards.Current.Kind);
            if (waiting != null) Expect.Equal("Canceled", AsyncTests.End(waiting));
            waiting = cards.MoveNextAsync().AsTask();
        }
    });

    public static void AFailureEndsALoopUnlessItHasAListener() => Finish(async () =>
    {
        using Reader reader = UnreadableCard();
        Task plain = reader.ReadAllAsync().GetAsyncEnumerator().MoveNextAsync().AsTask();
        Expect.Equal("CardMarker", AsyncTests.End(plain));

        var faults = new List<Status>();
        var cards = reader.ReadAllAsync(error => faults.Add(error.Status)).GetAsyncEnumerator();
        ValueTask<bool> next = cards.MoveNextAsync();
        Expect.Soon(() => faults.Count > 0, "a fault");
        await Task.Delay(1200);
        reader.SimPlace(Chip.Specimen(CardKind.HmtPermit));
        Expect.True(await next && cards.Current.Kind == CardKind.HmtPermit);
        Expect.Equal("CardMarker", string.Join(" ", faults));
    });

    public static void AgainCountsForTheFirstCardOnly() => Finish(async () =>
    {
        using Reader reader = Reader.Open(WatcherTests.Simulator);
        reader.Read(Reader.Forever);
        ReadFlags flags = ReadFlags.Again | ReadFlags.Fingerprints;
        var cards = reader.ReadAllAsync(flags).GetAsyncEnumerator();
        Expect.True(await cards.MoveNextAsync() && cards.Current.Chip.Fingerprints.Length == 1024);
        Task second = cards.MoveNextAsync().AsTask();
        Expect.True(!second.Wait(100), "no second card");
    });
}
