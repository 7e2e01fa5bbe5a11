// The watcher's events, and the ways in which it stops.
using System;
using System.Diagnostics;
using System.IO;
using System.Threading;
using Cnid;

static class WatcherTests
{
    public const string Simulator = "sim:resident?poll=1";

    public static readonly Action<Reader, Window>[] Stops =
    {
        (reader, window) => window.Watcher.Stop(),
        (reader, window) => window.Watcher.Dispose(),
        (reader, window) => window.Form.Dispose(),
        (reader, window) => reader.Dispose(),
    };

    internal static void Watching(Reader reader, Action<Reader, Window> test)
    {
        using (reader)
        using (var window = new Window(new CardWatcher(reader))) test(reader, window);
    }

    public static void TellsOfEachCardAndEachLiftOnTheCallersContext()
    {
        Watching(Reader.Open(Simulator), (reader, window) =>
        {
            window.Sees("Resident");
            reader.SimPlace(Chip.Specimen(CardKind.Foreign2023));
            window.Sees("lifted Foreign2023");
            reader.SimLift();
            window.Sees("lifted");
        });
    }

    public static void ACardThatIsFoundAgainIsToldOnceAndSoIsTheNextInItsPlace()
    {
        var sam = new FakeSam();
        using (Reader reader = Reader.OpenLink(sam, "poll=1&presence=none"))
        using (var window = new Window(new CardWatcher(reader, ReadFlags.Again)))
        {
            window.Sees("Resident");
            // Again then counts anew, and must not bring back the card that is shown.
            window.Watcher.Stop();
            window.Watcher.Start();
            window.SeesNothing(1500);
            sam.Kind = CardKind.HmtPermit;
            window.Sees("lifted HmtPermit");
        }
    }

    public static void ACardAlreadyPostedIsNotDeliveredAfterAnyStop()
    {
        foreach (Action<Reader, Window> stop in Stops)
        {
            Watching(Reader.Open(Simulator), (reader, window) =>
            {
                window.AwaitPost();
                stop(reader, window);
                Expect.True(!window.Watcher.IsRunning);
                Expect.Equal("", window.Pump());
            });
        }
    }

    public static void ARestartDoesNotDeliverTheOldCard()
    {
        Watching(Reader.Open(Simulator), (reader, window) =>
        {
            window.AwaitPost();
            window.Watcher.Stop();
            reader.CheckSam();
            reader.SimPlace(Chip.Specimen(CardKind.HmtPermit));
            window.Watcher.Start();
            window.Watcher.Start();
            window.Sees("HmtPermit");
            window.Watcher.Dispose();
            Expect.Throws<ObjectDisposedException>(() => window.Watcher.Start());
        });
    }

    public static void ALiftIsOwedAcrossStopAndStart()
    {
        Watching(Reader.Open(Simulator), (reader, window) =>
        {
            window.Sees("Resident");
            for (int round = 0; round < Runner.Races; round++)
            {
                // The stop comes before the lift, after it, or with CardLifted on its way.
                if (round % 3 > 0) reader.SimLift();
                if (round % 3 > 1) window.AwaitPost();
                window.Watcher.Stop();
                window.Watcher.Start();
                reader.SimLift();
                var next = (CardKind)((round + 1) % 4 + 1);
                reader.SimPlace(Chip.Specimen(next));
                window.Sees("lifted " + next);
            }
        });
    }

    public static void ARestartKeepsACardThatStaysButNotOneThatWasReplaced()
    {
        Watching(Reader.Open(Simulator), (reader, window) =>
        {
            window.Sees("Resident");
            window.Watcher.Stop();
            window.Watcher.Start();
            window.SeesNothing();
            window.Watcher.Stop();
            reader.SimPlace(Chip.Specimen(CardKind.HmtPermit));
            reader.Read(Reader.Forever);
            window.Watcher.Start();
            window.Sees("lifted");
        });
    }

    public static void ARestartOnAnAddressTellsOfTheLiftBeforeItReadsAgain()
    {
        using (var window = new Window(new CardWatcher(Simulator)))
        {
            window.Sees("Resident");
            window.Watcher.Stop();
            window.Watcher.Start();
            window.Sees("lifted Resident");
        }
    }

    public static void ARecoveryIsOwedAcrossStopAndStart()
    {
        var sam = new FakeSam { HasCard = false, OnWrite = () => { throw new IOException(); } };
        Watching(Reader.OpenLink(sam, "poll=1"), (reader, window) =>
        {
            window.Sees("Io");
            window.Watcher.Stop();
            sam.OnWrite = () => { };
            window.Watcher.Start();
            window.Sees("recovered");
        });
    }

    public static void WithAgainItStartsWithACardThatWasReadBefore()
    {
        using (Reader reader = Reader.Open(Simulator))
        {
            reader.Read(Reader.Forever);
            using (var window = new Window(new CardWatcher(reader, ReadFlags.Again)))
            {
                window.Sees("Resident");
                window.SeesNothing();
            }
        }
    }

    public static void AHandlerMayUseTheReaderAndStopTheWatcher()
    {
        Watching(Reader.Open(Simulator), (reader, window) =>
        {
            window.Watcher.CardRead += (sender, reading) => reader.CheckSam();
            window.Watcher.CardRead += (sender, reading) => window.Watcher.Stop();
            window.Watcher.CardRead += (sender, reading) => Expect.True(false, "no later handler");
            window.Sees("Resident");
            Expect.True(!window.Watcher.IsRunning);
        });
    }

    public static void StoppingAsAFaultEndsDropsTheCardThatEndedIt()
    {
        int broken = 1;
        var sam = new FakeSam();
        sam.OnWrite = () => { if (Thread.VolatileRead(ref broken) == 1) throw new IOException(); };
        Watching(Reader.OpenLink(sam, "poll=1"), (reader, window) =>
        {
            window.Sees("Io");
            window.Watcher.Recovered += (sender, args) => window.Watcher.Stop();
            Thread.VolatileWrite(ref broken, 0);
            window.Sees("recovered");
            Expect.Equal("", window.Pump());
        });
    }

    public static void ALastingFaultIsToldOnceWithoutSpinningAndThenEnds()
    {
        Reader unreadable = Reader.Open(Simulator);
        Chip chip = Chip.Specimen(CardKind.Resident);
        chip.Text[248] = (byte)'?';
        unreadable.SimPlace(chip);
        int lines = 0;
        unreadable.SetTrace(line => Interlocked.Increment(ref lines));
        Watching(unreadable, (reader, window) =>
        {
            window.Sees("CardMarker");
            int perTry = lines;
            Stopwatch clock = Stopwatch.StartNew();
            Expect.Soon(() => window.Pump() != "" || lines > 4 * perTry, "more tries");
            Expect.True(clock.ElapsedMilliseconds >= 400, "a pause between tries");
            reader.SimPlace(Chip.Specimen(CardKind.Foreign2017));
            window.Sees("recovered Foreign2017");
        });
    }

    public static void AHandlersExceptionGoesToTheWindowAndTheWatchGoesOn()
    {
        Watching(Reader.Open(Simulator), (reader, window) =>
        {
            window.Watcher.CardRead += (sender, reading) => { throw new FormatException(); };
            window.AwaitPost();
            Expect.Throws<FormatException>(() => window.Pump());
            reader.SimLift();
            window.Sees("Resident lifted");
        });
    }

    public static void StopsWhenTheWindowsThreadIsGone()
    {
        Watching(Reader.Open(Simulator), (reader, window) =>
        {
            window.Sees("Resident");
            window.IsGone = true;
            reader.SimLift();
            Expect.Soon(() => !window.Watcher.IsRunning, "the watcher to stop");
        });
    }

    public static void OpensAnAddressItselfOrSaysWhyNot()
    {
        using (var window = new Window(new CardWatcher(Simulator))) window.Sees("Resident");
        using (var window = new Window(new CardWatcher("sim:nothing"))) window.Sees("Address");
    }

    public static void WithNoContextStopWaitsForTheRunningHandler()
    {
        var begun = new ManualResetEvent(false);
        bool finished = false;
        using (var watcher = new CardWatcher(Simulator))
        {
            watcher.CardRead += (sender, reading) =>
            {
                begun.Set();
                SpinWait.SpinUntil(() => !watcher.IsRunning);
                Thread.Sleep(50);
                finished = true;
            };
            watcher.Start();
            Expect.Soon(() => begun.WaitOne(0), "a card");
            watcher.Stop();
            Expect.True(finished);
        }
    }
}
