// A call that follows a cancelled one, as on any change of page.
using System;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Cnid;

static class TakeoverTests
{
    static string Ends(params Task[] tasks)
    {
        return string.Join(" ", tasks.Select(AsyncTests.End));
    }

    // The first call is stuck in its link until `test` sets the event.
    static void WhileStuck(Action<Reader, Task, ManualResetEvent> test)
    {
        ManualResetEvent inside = new ManualResetEvent(false), go = new ManualResetEvent(false);
        var sam = new FakeSam { HasCard = false, OnWrite = () => { inside.Set(); go.WaitOne(); } };
        using (Reader reader = Reader.OpenLink(sam, "poll=1"))
        {
            Task first = reader.ReadAsync(Reader.Forever);
            inside.WaitOne();
            try
            {
                test(reader, first, go);
            }
            finally
            {
                go.Set();
            }
        }
    }

    public static void AReadThatFollowsACancelGetsTheNextCard()
    {
        using (Reader reader = AsyncTests.EmptyReader())
        {
            for (int round = 0; round < 2 * Runner.Races; round++)
            {
                var page = new CancellationTokenSource();
                Task old = reader.ReadAsync(Reader.Forever, page.Token);
                Thread.Sleep(round % 3);
                if (round % 2 == 0) page.Cancel();
                else reader.Cancel();
                Task<Card> next = reader.ReadAsync(Reader.Forever);
                var kind = (CardKind)(round % 4 + 1);
                reader.SimPlace(Chip.Specimen(kind));
                Expect.Equal("Canceled Ok", Ends(old, next));
                Expect.Equal(kind, next.Result.Kind);
                reader.SimLift();
            }
        }
    }

    public static void ABlockingCallTakesOverEvenFromTheTokensOwnCallback()
    {
        using (Reader reader = AsyncTests.EmptyReader())
        {
            for (int round = 0; round < Runner.Races; round++)
            {
                var page = new CancellationTokenSource();
                Task old = reader.ReadAsync(Reader.Forever, page.Token);
                Thread.Sleep(round % 3);
                page.Token.Register(reader.CheckSam);
                page.Cancel();
                Expect.Equal("Canceled", Ends(old));
            }
        }
    }

    public static void OnlyTheLastOfManyPagesIsLeftWaiting()
    {
        WhileStuck((reader, first, go) =>
        {
            reader.Cancel();
            var page = new CancellationTokenSource();
            Task second = reader.ReadAsync(Reader.Forever, page.Token);
            page.Cancel();
            Task third = reader.ReadAsync(Reader.Forever);
            reader.Cancel();
            Task last = reader.ReadAsync(TimeSpan.Zero);
            Task extra = reader.ReadAsync(TimeSpan.Zero);
            Expect.Equal("Canceled Canceled Busy", Ends(second, third, extra));
            go.Set();
            Expect.Equal("Canceled NoCard", Ends(first, last));
        });
    }

    public static void DisposeEndsTheCallThatWaitsToTakeOver()
    {
        WhileStuck((reader, first, go) =>
        {
            reader.Cancel();
            Task second = reader.ReadAsync(Reader.Forever);
            Task disposing = Task.Factory.StartNew(reader.Dispose, TaskCreationOptions.LongRunning);
            Expect.Equal("Canceled", Ends(second));
            go.Set();
            Expect.Equal("Canceled Ok", Ends(first, disposing));
        });
    }

    public static void ACallThatDoesNotEndLeavesTheNextBusy()
    {
        WhileStuck((reader, first, go) =>
        {
            reader.connection.TakeoverLimit = TimeSpan.FromMilliseconds(20);
            reader.Cancel();
            Expect.Fails(Status.Busy, reader.CheckSam);
            go.Set();
            Expect.Equal("Canceled", Ends(first));
            reader.CheckSam();
        });
    }

    public static void ACallFromInsideTheCancelledOneIsBusy()
    {
        var sam = new FakeSam { HasCard = false };
        using (Reader reader = Reader.OpenLink(sam))
        {
            reader.connection.TakeoverLimit = Reader.Forever;
            CnidException error = null;
            sam.OnWrite = () =>
            {
                reader.Cancel();
                reader.TryCheckSam(out error);
            };
            Expect.Equal("Canceled", Ends(reader.ReadAsync(Reader.Forever)));
            Expect.Equal(Status.Busy, error.Status);
        }
    }
}
