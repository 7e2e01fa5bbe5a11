// The calls that return a task.
using System;
using System.Threading;
using System.Threading.Tasks;
using Cnid;

static class AsyncTests
{
    static readonly TimeSpan Once = TimeSpan.Zero;

    // How the task ended: a status, or "Canceled".
    internal static string End(Task task)
    {
        Expect.Soon(() => task.IsCompleted, "the task to end");
        if (task.IsFaulted) return ((CnidException)task.Exception.InnerException).Status.ToString();
        return task.IsCanceled ? "Canceled" : "Ok";
    }

    internal static Reader EmptyReader()
    {
        Reader reader = Reader.Open("sim:resident?poll=1");
        reader.SimLift();
        return reader;
    }

    public static void ReadsACardThatComesLaterAndSeesItLifted()
    {
        using (Reader reader = EmptyReader())
        {
            Task<Card> read = reader.ReadAsync(Reader.Forever);
            Expect.True(!read.IsCompleted);
            reader.SimPlace(Chip.Specimen(CardKind.Resident));
            Expect.Equal("Ok", End(read));
            Expect.Equal("测试甲", read.Result.Name);
            Expect.Equal("CardPresent", End(reader.WaitLiftedAsync(Once)));
            Task lift = reader.WaitLiftedAsync(Reader.Forever);
            reader.SimLift();
            Expect.Equal("Ok", End(lift));
            Expect.Equal("NoCard", End(reader.ReadAsync(TimeSpan.FromMilliseconds(20))));
        }
    }

    public static void GivesTheFilesAskedFor()
    {
        using (Reader reader = Reader.Open("sim:resident"))
        {
            CardReading reading = reader.ReadAsync(Once, ReadFlags.Fingerprints).Result;
            Expect.Equal(reading.Card.Number, Card.Parse(reading.Chip.Text).Number);
            Expect.Equal(1024, reading.Chip.Fingerprints.Length);
            reading.Dispose();
            Expect.Equal(0, reading.Chip.Photo.Length);
        }
    }

    public static void EachWayOfStoppingCancelsTheTaskAndSparesTheNext()
    {
        for (int round = 0; round < 50; round++)
        {
            using (Reader reader = EmptyReader())
            {
                var source = new CancellationTokenSource();
                foreach (Action stop in new Action[] { reader.Cancel, source.Cancel })
                {
                    Task read = reader.ReadAsync(Reader.Forever, source.Token);
                    stop();
                    Expect.Equal("Canceled", End(read));
                    Expect.Equal("NoCard", End(reader.ReadAsync(Once)));
                }
                Task last = reader.ReadAsync(Reader.Forever);
                reader.Dispose();
                Expect.Equal("Canceled Canceled", End(last) + " " + End(reader.ReadAsync(Once)));
            }
        }
    }

    public static void ACancelledTokenIsNamedAndLeavesTheCardUnread()
    {
        var source = new CancellationTokenSource();
        source.Cancel();
        using (Reader reader = Reader.Open("sim:resident"))
        {
            Task read = reader.ReadAsync(Once, source.Token);
            Expect.Equal("Canceled", End(read));
            Expect.Equal(source.Token, new TaskCanceledException(read).CancellationToken);
            Expect.Equal("Ok", End(reader.ReadAsync(Once)));
        }
    }

    public static void TheTryFormHandsOutEveryFailure()
    {
        using (Reader reader = Reader.Open("sim:resident?poll=1"))
        {
            ReadResult<Card> read = reader.TryReadAsync(Once).Result;
            Expect.True(read.Succeeded && read.Error == null && read.Value.Name == "测试甲");
            ReadFlags flags = ReadFlags.Again | ReadFlags.Fingerprints;
            CardReading again = reader.TryReadAsync(Once, flags).Result.Value;
            Expect.Equal(1024, again.Chip.Fingerprints.Length);

            var source = new CancellationTokenSource();
            Fails(Status.NoCard, reader.TryReadAsync(Once));
            Task<ReadResult<Card>> waiting = reader.TryReadAsync(Reader.Forever, source.Token);
            Fails(Status.Busy, reader.TryReadAsync(Once, flags));
            source.Cancel();
            Fails(Status.Cancelled, waiting);
            reader.Dispose();
            Fails(Status.Cancelled, reader.TryReadAsync(Once));
        }
    }

    static void Fails<T>(Status status, Task<ReadResult<T>> read) where T : class
    {
        Expect.Equal("Ok", End(read));
        Expect.True(!read.Result.Succeeded && read.Result.Value == null);
        Expect.Equal(status, read.Result.Error.Status);
    }

    public static void TheSecondOfTwoCallsIsTheBusyOne()
    {
        for (int round = 0; round < 50; round++)
        {
            using (Reader reader = EmptyReader())
            {
                Task first = reader.ReadAsync(Reader.Forever);
                Expect.Fails(Status.Busy, reader.CheckSam);
                Expect.Equal("Busy", End(reader.WaitLiftedAsync(Once)));
                Expect.True(!first.IsCompleted);
            }
        }
    }
}
