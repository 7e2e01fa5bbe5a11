// The watcher's CardReadAsync. C# 4 cannot await, so each handler's task is ended by hand.
using System;
using System.IO;
using System.Threading;
using System.Threading.Tasks;
using Cnid;

static class TaskHandlerTests
{
    // A handler that ignores its token, and writes on the screen as its last act.
    sealed class SlowHandler
    {
        public CancellationToken Token;
        public Action Finish;

        public SlowHandler(Window window)
        {
            window.Watcher.CardReadAsync += (reading, token) =>
            {
                var work = new TaskCompletionSource<bool>();
                Token = token;
                Finish = () =>
                {
                    window.Note("shown:" + reading.Card.Kind);
                    work.SetResult(true);
                };
                return work.Task;
            };
        }

        public void AwaitCancel()
        {
            Expect.Soon(() => Token.IsCancellationRequested, "the token to be cancelled");
        }
    }

    static void Serving(Reader reader, Action<Reader, Window, SlowHandler> test)
    {
        WatcherTests.Watching(reader, (same, window) =>
        {
            var handler = new SlowHandler(window);
            window.Sees("Resident");
            test(reader, window, handler);
        });
    }

    static void Serving(Action<Reader, Window, SlowHandler> test)
    {
        Serving(Reader.Open(WatcherTests.Simulator), test);
    }

    public static void TheScreenEndsOnTheCardThatIsThere()
    {
        Serving((reader, window, handler) =>
        {
            CardKind last = CardKind.Resident;
            for (int round = 1; round <= 2 * Runner.Races; round++)
            {
                Expect.True(!handler.Token.IsCancellationRequested, "a live token");
                if (round % 2 == 0)
                {
                    window.Watcher.Stop();
                    window.Watcher.Start();
                }
                var next = (CardKind)(round % 4 + 1);
                reader.SimLift();
                reader.SimPlace(Chip.Specimen(next));
                handler.AwaitCancel();
                window.SeesNothing(round % 5);
                handler.Finish();
                window.Sees("shown:" + last + " lifted " + next);
                last = next;
            }
        });
    }

    public static void TheNextCardIsNotEvenReadUntilTheTaskEnds()
    {
        Serving((reader, window, handler) =>
        {
            reader.SimPlace(Chip.Specimen(CardKind.HmtPermit));
            handler.AwaitCancel();
            window.SeesNothing();
            window.Watcher.Stop();
            Expect.Equal(CardKind.HmtPermit, reader.Read(TimeSpan.Zero).Kind);
        });
    }

    public static void ASwapThatOnlyAReadShowsWaitsForTheTask()
    {
        var sam = new FakeSam();
        Serving(Reader.OpenLink(sam, "poll=1&presence=none"), (reader, window, handler) =>
        {
            sam.Kind = CardKind.HmtPermit;
            window.SeesNothing(1500);
            Expect.True(!handler.Token.IsCancellationRequested, "no read");
            CancellationToken first = handler.Token;
            handler.Finish();
            window.Sees("shown:Resident lifted HmtPermit");
            Expect.True(first.IsCancellationRequested);
        });
    }

    public static void ALiftCancelsTheTokenAfterTheTaskToo()
    {
        Serving((reader, window, handler) =>
        {
            handler.Finish();
            window.Sees("shown:Resident");
            window.SeesNothing();
            Expect.True(!handler.Token.IsCancellationRequested);
            reader.SimLift();
            window.Sees("lifted");
            Expect.True(handler.Token.IsCancellationRequested);
        });
    }

    public static void AFaultCancelsTheTokenAndFollowsTheTask()
    {
        var sam = new FakeSam();
        Serving(Reader.OpenLink(sam, "poll=1"), (reader, window, handler) =>
        {
            sam.OnWrite = () => { throw new IOException(); };
            handler.AwaitCancel();
            window.SeesNothing();
            handler.Finish();
            window.Sees("shown:Resident Io");
        });
    }

    public static void EveryStopCancelsTheTokenAndDoesNotWaitForTheTask()
    {
        foreach (Action<Reader, Window> stop in WatcherTests.Stops)
        {
            Serving((reader, window, handler) =>
            {
                stop(reader, window);
                handler.AwaitCancel();
            });
        }
    }

    public static void AHandlerMayUseTheReaderWhileTheLiftIsWatchedFor()
    {
        Serving((reader, window, handler) =>
        {
            for (int round = 0; round < Runner.Races; round++)
            {
                Thread.Sleep(round % 10);
                reader.CheckSam();
            }
            Expect.Equal("Ok", AsyncTests.End(reader.ReadAsync(Reader.Forever, ReadFlags.Again)));
            window.SeesNothing();
            Expect.True(!handler.Token.IsCancellationRequested);
            reader.SimLift();
            handler.AwaitCancel();
        });
    }

    public static void AFailureGoesToTheWindowButACancelDoesNot()
    {
        foreach (bool isInTask in new[] { false, true })
        {
            WatcherTests.Watching(Reader.Open(WatcherTests.Simulator), (reader, window) =>
            {
                Exception next = new FormatException();
                window.Watcher.CardReadAsync += (reading, token) =>
                {
                    if (isInTask) return Task.Factory.StartNew(() => { throw next; });
                    throw next;
                };
                var thrown = Expect.Throws<AggregateException>(
                    () => Expect.Soon(() => window.Pump() == null, "the exception"));
                Expect.Equal(next, thrown.InnerException);
                next = new OperationCanceledException();
                reader.SimPlace(Chip.Specimen(CardKind.HmtPermit));
                window.Sees("Resident lifted HmtPermit");
                reader.SimLift();
                window.Sees("lifted");
            });
        }
    }

    public static void WithNoContextEvenAHandlerThatBlocksSeesTheLiftAndMayStop()
    {
        using (Reader reader = Reader.Open(WatcherTests.Simulator))
        using (var watcher = new CardWatcher(reader))
        {
            var photo = new TaskCompletionSource<int>();
            watcher.CardReadAsync += (reading, token) =>
            {
                reader.SimLift();
                Expect.Soon(() => token.IsCancellationRequested, "the lift");
                watcher.Stop();
                photo.SetResult(reading.Chip.Photo.Length);
                return null;
            };
            watcher.Start();
            Expect.Equal("Ok", AsyncTests.End(photo.Task));
            Expect.Equal(1024, photo.Task.Result);
        }
    }
}
