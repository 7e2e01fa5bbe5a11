// A kiosk's loop in C#: wait for a card, use it, wait for the holder to take it.
// For a real reader, run it as `Kiosk auto: 0`.
using System;
using System.Text;
using System.Threading;
using Cnid;

static class Kiosk
{
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(1);

    static int Main(string[] args)
    {
        string address = args.Length > 0 ? args[0] : "sim:foreign-2023";
        uint count = 1;
        if (args.Length > 2 || (args.Length == 2 && !uint.TryParse(args[1], out count)))
        {
            Console.Error.WriteLine("usage: Kiosk [ADDRESS [COUNT]]   (a COUNT of 0 never stops)");
            return 2;
        }
        Console.OutputEncoding = new UTF8Encoding(false);
        var stop = new CancellationTokenSource();
        Console.CancelKeyPress += (sender, press) =>
        {
            press.Cancel = true;
            stop.Cancel();
        };

        Reader reader;
        CnidException error;
        while (!Reader.TryOpen(address, out reader, out error))
        {
            Report(error);
            // A kiosk may start before its reader is ready. A wrong address stays wrong.
            if (!Library.IsTemporary(error.Status)) return 1;
            if (stop.Token.WaitHandle.WaitOne(PauseAfterFailure)) return 0;
        }
        bool simulated = address.StartsWith("sim:", StringComparison.Ordinal);
        using (reader) Serve(reader, simulated, count, stop.Token);
        return 0;
    }

    // Serves `count` holders, or all comers if it is 0. No failure ends it.
    static void Serve(Reader reader, bool simulated, uint count, CancellationToken stop)
    {
        for (long served = 0; count == 0 || served < count; )
        {
            Card card;
            CnidException error;
            if (reader.TryRead(Patience, stop, out card, out error))
            {
                Show(card);
                served++;
                // Nobody else will bring the next card.
                if (simulated) reader.SimPlace(Chip.Specimen((CardKind)((int)card.Kind % 4 + 1)));
            }
            else if (error.Status == Status.Cancelled)
            {
                break;
            }
            else if (error.Status != Status.NoCard)
            {
                // The same reader works again once the cause is gone.
                Report(error);
                reader.TryWaitLifted(Patience, stop, out error);
                // Both calls may fail at once, again and again.
                stop.WaitHandle.WaitOne(PauseAfterFailure);
            }
        }
    }

    static void Show(Card card)
    {
        Console.WriteLine(Library.KindName(card.Kind));
        Console.WriteLine("  name    " + card.Name);
        Console.WriteLine("  number  " + IdNumber.Mask(card.Number));
        Console.WriteLine("  valid   " + card.Format(PrintedForm.Period));
        for (uint bit = 1; bit != 0; bit <<= 1)
        {
            Warnings found = card.Warnings & Warnings.Suspect & (Warnings)bit;
            if (found != 0) Console.WriteLine("  suspect " + Library.WarningMessage(found));
        }
    }

    static void Report(CnidException error)
    {
        Console.Error.WriteLine(Library.StatusName(error.Status) + ": " + error.Message);
    }
}
