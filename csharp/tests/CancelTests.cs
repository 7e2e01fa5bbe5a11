// Cancelling and disposing of a reader while it is in use.
using System;
using System.Threading;
using System.Threading.Tasks;
using Cnid;

static class CancelTests
{
    static readonly TimeSpan Once = TimeSpan.Zero;
    static readonly CancellationToken Never = CancellationToken.None;

    static Status Read(Reader reader, TimeSpan timeout, CancellationToken token)
    {
        Card card;
        CnidException error;
        return reader.TryRead(timeout, token, out card, out error) ? Status.Ok : error.Status;
    }

    static Task<T> Start<T>(Func<T> work)
    {
        return Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);
    }

    static T Finished<T>(Task<T> task)
    {
        Expect.True(task.Wait(TimeSpan.FromSeconds(30)), "the call to end");
        return task.Result;
    }

    // Runs `test` while another thread waits for a card that never comes.
    static void WhileWaiting(CancellationToken token, Action<Reader, Task<Status>> test)
    {
        var begun = new ManualResetEvent(false);
        var sam = new FakeSam { HasCard = false, OnWrite = () => begun.Set() };
        using (Reader reader = Reader.OpenLink(sam, "poll=1"))
        {
            Task<Status> waiting = Start(() => Read(reader, Reader.Forever, token));
            begun.WaitOne();
            test(reader, waiting);
        }
    }

    public static void ATokenEndsOneWait()
    {
        var source = new CancellationTokenSource();
        WhileWaiting(source.Token, (reader, waiting) =>
        {
            source.Cancel();
            Expect.Equal(Status.Cancelled, Finished(waiting));
            Expect.Equal(Status.NoCard, Read(reader, Once, Never));
        });
    }

    public static void ACancelledTokenLeavesTheCardUnread()
    {
        var token = new CancellationToken(true);
        using (Reader reader = Reader.Open("sim:resident"))
        {
            var thrown = Expect.Throws<OperationCanceledException>(() => reader.Read(Once, token));
            Expect.Equal(token, thrown.CancellationToken);
            Expect.Equal(Status.Ok, Read(reader, Once, Never));
        }
    }

    public static void ATokenCancelledAsAReadFinishesSparesTheNext()
    {
        var source = new CancellationTokenSource();
        using (Reader reader = Reader.OpenLink(new FakeSam { OnReadFinishing = source.Cancel }))
        {
            Expect.Equal(Status.Ok, Read(reader, Once, source.Token));
            Expect.True(source.IsCancellationRequested);
            reader.CheckSam();
        }
    }

    public static void ATokenRacingWithReadsNeverEndsTheNext()
    {
        var random = new Random(1);
        Chip chip = Chip.Specimen(CardKind.Resident);
        using (Reader reader = Reader.Open("sim:resident"))
        {
            for (int i = 0; i < 2000; i++)
            {
                reader.SimPlace(chip);
                var source = new CancellationTokenSource();
                Task canceller = Task.Factory.StartNew(source.Cancel);
                Thread.SpinWait(random.Next(1000));
                Read(reader, Once, source.Token);
                Expect.True(Read(reader, Once, Never) != Status.Cancelled);
                canceller.Wait();
            }
        }
    }

    public static void CancelEndsExactlyOneCall()
    {
        WhileWaiting(Never, (reader, waiting) =>
        {
            reader.Cancel();
            Expect.Equal(Status.Cancelled, Finished(waiting));
            reader.CheckSam();
            reader.Cancel();
            reader.Cancel();
            Expect.Throws<OperationCanceledException>(reader.CheckSam);
            reader.CheckSam();
        });
    }

    public static void CancelAsAReadFinishesEndsTheNext()
    {
        var sam = new FakeSam();
        using (Reader reader = Reader.OpenLink(sam))
        {
            sam.OnReadFinishing = reader.Cancel;
            Expect.Equal(Status.Ok, Read(reader, Once, Never));
            Expect.Equal(Status.Cancelled, Read(reader, Once, Never));
        }
    }

    public static void ASecondCallIsBusyAndItsTokenSparesTheFirst()
    {
        WhileWaiting(Never, (reader, waiting) =>
        {
            var source = new CancellationTokenSource();
            Expect.Equal(Status.Busy, Read(reader, Once, source.Token));
            source.Cancel();
            Expect.Equal(Status.Cancelled, Read(reader, Once, source.Token));
            Expect.True(!waiting.Wait(50));
        });
    }

    public static void DisposeEndsAWaitAndAllLaterCalls()
    {
        WhileWaiting(Never, (reader, waiting) =>
        {
            reader.Dispose();
            Expect.Equal(Status.Cancelled, Finished(waiting));
            Expect.Equal(Status.Cancelled, Read(reader, Reader.Forever, Never));
            Expect.Throws<OperationCanceledException>(reader.SimLift);
            reader.Cancel();
        });
    }

    public static void DisposeWaitsForTheLink()
    {
        ManualResetEvent inside = new ManualResetEvent(false), go = new ManualResetEvent(false);
        var sam = new FakeSam { OnWrite = () => { inside.Set(); go.WaitOne(); } };
        Reader reader = Reader.OpenLink(sam);
        Task<Status> reading = Start(() => Read(reader, Reader.Forever, Never));
        inside.WaitOne();
        Task<bool> disposing = Start(() => { reader.Dispose(); return true; });
        Expect.True(!disposing.Wait(100), "Dispose to wait");
        go.Set();
        Finished(disposing);
        Finished(reading);
    }

    public static void DisposeFromInsideTheLink()
    {
        var sam = new FakeSam();
        Reader reader = Reader.OpenLink(sam);
        sam.OnWrite = reader.Dispose;
        Expect.Equal(Status.Cancelled, Finished(Start(() => Read(reader, Reader.Forever, Never))));
    }

    public static void DisposeRacingWithCalls()
    {
        for (int i = 0; i < 200; i++)
        {
            Reader reader = Reader.Open("sim:resident?poll=1");
            Func<bool> loop = () =>
            {
                while (Read(reader, Reader.Forever, Never) != Status.Cancelled) Thread.Yield();
                return true;
            };
            Task<bool> first = Start(loop), second = Start(loop);
            Thread.Sleep(i % 2);
            Parallel.Invoke(reader.Dispose, reader.Dispose, reader.Cancel);
            Expect.True(Finished(first) && Finished(second));
        }
    }

    public static void ThreadAbortInsideTheLinkWaitsForTheCall()
    {
        ManualResetEvent inside = new ManualResetEvent(false), go = new ManualResetEvent(false);
        bool linkFinished = false;
        var sam = new FakeSam { OnWrite = () => { inside.Set(); linkFinished = go.WaitOne(); } };
        using (Reader reader = Reader.OpenLink(sam))
        {
            var worker = new Thread(() => Read(reader, Once, Never));
            worker.Start();
            inside.WaitOne();
            Task<bool> aborting = Start(() =>
            {
                try
                {
                    worker.Abort();
                }
                catch (PlatformNotSupportedException)
                {
                    // CoreCLR cannot abort a thread, so there the call simply ends.
                }
                return true;
            });
            aborting.Wait(100);
            Thread.Sleep(50);
            go.Set();
            Expect.True(worker.Join(30000) && linkFinished);
            reader.CheckSam();
        }
    }
}
