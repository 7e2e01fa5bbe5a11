using System;
using System.Threading;
using Cnid.Interop;

namespace Cnid
{
    /// <summary>An open reader. Any thread may call any member at any time. A call that a token,
    /// Cancel or Dispose ends throws OperationCanceledException, or in its Try form gives
    /// Status.Cancelled. So does every call after Dispose. A call that follows a cancelled one
    /// waits for it to end, and takes over.</summary>
    public sealed partial class Reader : IDisposable
    {
        /// <summary>Wait with no end; the same as Timeout.InfiniteTimeSpan.</summary>
        public static readonly TimeSpan Forever = TimeSpan.FromTicks(-TimeSpan.TicksPerMillisecond);

        internal readonly Connection connection;
        private volatile object placement = new object();

        private Reader(Connection connection)
        {
            this.connection = connection;
        }

        /// <summary>The addresses of the attached readers.</summary>
        public static string[] List(ListFlags flags = ListFlags.None)
        {
            string lines = Call.Text((byte[] buf, UIntPtr cap, out UIntPtr needed) =>
                Native.cnid_reader_list(flags, buf, cap, out needed));
            return lines.Split(new[] { '\n' }, StringSplitOptions.RemoveEmptyEntries);
        }

        /// <summary>Opens auto:, which suits most readers, or usb:, hid:, pcsc:NAME, serial:PORT,
        /// tcp:HOST:PORT, sdk:LIBRARY or sim:KIND.</summary>
        public static Reader Open(string address)
        {
            Reader reader;
            CnidException error;
            if (!TryOpen(address, out reader, out error)) throw error;
            return reader;
        }

        /// <summary>Open, which hands out a failure instead of throwing it.</summary>
        public static bool TryOpen(string address, out Reader reader, out CnidException error)
        {
            ReaderHandle handle = null;
            error = Utf8.RefuseNul(address, "address") ??
                CnidException.Last(Native.cnid_reader_open(Utf8.Terminated(address), out handle));
            reader = error == null ? new Reader(new Connection(handle, new CallbackGuard())) : null;
            return error == null;
        }

        /// <summary>The reader keeps the link alive, and does not dispose of it.</summary>
        public static Reader OpenLink(IReaderLink link, string options = "")
        {
            var guard = new CallbackGuard(link);
            ReaderHandle handle = null;
            CnidException error = Utf8.RefuseNul(options, "options") ?? CnidException.Last(
                Native.cnid_reader_open_callbacks(guard.Write, guard.Read, IntPtr.Zero,
                                                  Utf8.Terminated(options), out handle));
            if (error != null) throw error;
            return new Reader(new Connection(handle, guard));
        }

        /// <summary>Waits for a newly placed card; Status.NoCard when none comes.</summary>
        public Card Read(TimeSpan timeout, CancellationToken token = default(CancellationToken))
        {
            Card card;
            CnidException error;
            if (!TryRead(timeout, token, out card, out error)) throw Thrown(error, token);
            return card;
        }

        /// <summary>Read, which hands out a failure instead of throwing it.</summary>
        public bool TryRead(TimeSpan timeout, CancellationToken token, out Card card,
                            out CnidException error)
        {
            card = null;
            using (var parsed = new Block(cnid_card.Size))
            {
                error = ReadInto(timeout, ReadFlags.None, token, parsed, null);
                if (error == null) card = new Card(parsed);
            }
            return error == null;
        }

        /// <summary>Read, for a "read card" button: a card that was read before will do too.
        /// </summary>
        public Card ReadAgain(TimeSpan timeout,
                              CancellationToken token = default(CancellationToken))
        {
            using (var parsed = new Block(cnid_card.Size))
            {
                CnidException error = ReadInto(timeout, ReadFlags.Again, token, parsed, null);
                if (error != null) throw Thrown(error, token);
                return new Card(parsed);
            }
        }

        /// <summary>Also gives the raw text, the photo and the files asked for. With
        /// ReadFlags.Again, a card that was read before will do too.</summary>
        public Card Read(TimeSpan timeout, ReadFlags flags, CancellationToken token, out Chip chip)
        {
            Card card;
            CnidException error;
            if (TryRead(timeout, flags, token, out card, out chip, out error)) return card;
            throw Thrown(error, token);
        }

        /// <summary>Read, which hands out a failure instead of throwing it.</summary>
        public bool TryRead(TimeSpan timeout, ReadFlags flags, CancellationToken token,
                            out Card card, out Chip chip, out CnidException error)
        {
            card = null;
            chip = null;
            using (Block parsed = new Block(cnid_card.Size), files = new Block(cnid_chip.Size))
            {
                error = ReadInto(timeout, flags, token, parsed, files);
                if (error != null) return false;
                card = new Card(parsed);
                chip = new Chip(files);
                return true;
            }
        }

        /// <summary>Does not parse the text, so any layout is kept.</summary>
        public Chip ReadChip(TimeSpan timeout, ReadFlags flags = ReadFlags.None,
                             CancellationToken token = default(CancellationToken))
        {
            Chip chip;
            CnidException error;
            if (TryReadChip(timeout, flags, token, out chip, out error)) return chip;
            throw Thrown(error, token);
        }

        /// <summary>ReadChip, which hands out a failure instead of throwing it.</summary>
        public bool TryReadChip(TimeSpan timeout, ReadFlags flags, CancellationToken token,
                                out Chip chip, out CnidException error)
        {
            chip = null;
            using (var files = new Block(cnid_chip.Size))
            {
                error = ReadInto(timeout, flags, token, null, files);
                if (error == null) chip = new Chip(files);
            }
            return error == null;
        }

        /// <summary>For prompting the holder. Status.CardPresent when the time runs out.</summary>
        public void WaitLifted(TimeSpan timeout,
                               CancellationToken token = default(CancellationToken))
        {
            CnidException error;
            if (!TryWaitLifted(timeout, token, out error)) throw Thrown(error, token);
        }

        /// <summary>WaitLifted, which hands out a failure instead of throwing it.</summary>
        public bool TryWaitLifted(TimeSpan timeout, CancellationToken token,
                                  out CnidException error)
        {
            error = AwaitLift(timeout, token, false);
            return error == null;
        }

        /// <summary>Asks the security module whether it is well.</summary>
        public void CheckSam()
        {
            CnidException error;
            if (!TryCheckSam(out error)) throw Thrown(error, CancellationToken.None);
        }

        /// <summary>CheckSam, which hands out a failure instead of throwing it.</summary>
        public bool TryCheckSam(out CnidException error)
        {
            error = connection.Run(CancellationToken.None, Native.cnid_reader_sam_status);
            return error == null;
        }

        /// <summary>The security module's id.</summary>
        public string GetSamId()
        {
            return Ask(Native.cnid_reader_sam_id);
        }

        /// <summary>All that a plain PC/SC reader can tell. It proves nothing.</summary>
        public string GetChipSerial()
        {
            return Ask(Native.cnid_reader_chip_serial);
        }

        /// <summary>Has <paramref name="trace"/> called with a line for each command and each
        /// decision, on the thread that reads; null ends that. The lines hold no personal data. An
        /// exception from it is dropped. Status.Busy while another call runs.</summary>
        public void SetTrace(Action<string>/*?*/ trace)
        {
            CnidException error = connection.SetTrace(trace);
            if (error != null) throw Thrown(error, CancellationToken.None);
        }

        /// <summary>Places a card on a sim: reader, lifting any that was there.</summary>
        public void SimPlace(Chip chip)
        {
            using (Block files = chip == null ? null : chip.ToNative())
            {
                Aside(handle => Native.cnid_sim_place(handle, files, Call.Size(files)));
            }
        }

        /// <summary>Lifts the card from a sim: reader.</summary>
        public void SimLift()
        {
            Aside(Native.cnid_sim_lift);
        }

        /// <summary>Ends the call under way; with none, it ends the next.</summary>
        public void Cancel()
        {
            connection.Cancel();
        }

        /// <summary>Cancels any call under way, waits for it and closes. From inside the link it
        /// returns at once, and the reader closes as that call ends.</summary>
        public void Dispose()
        {
            connection.Close();
        }

        internal bool IsClosed
        {
            get { return connection.IsClosed; }
        }

        /// <summary>Another object after each read of a newly placed card.</summary>
        internal object Placement
        {
            get { return placement; }
        }

        internal CnidException AwaitLift(TimeSpan timeout, CancellationToken token, bool givesWay)
        {
            return connection.Run(token,
                handle => Native.cnid_reader_wait_lifted(handle, Milliseconds(timeout)), givesWay);
        }

        internal static uint Milliseconds(TimeSpan timeout)
        {
            if (timeout == Forever) return Native.CNID_WAIT_FOREVER;
            if (timeout <= TimeSpan.Zero) return 0;
            long roundedUp = (timeout.Ticks - 1) / TimeSpan.TicksPerMillisecond + 1;
            return (uint)Math.Min(roundedUp, Native.CNID_WAIT_FOREVER - 1);
        }

        private static Exception Thrown(CnidException error, CancellationToken token)
        {
            if (error.Status != Status.Cancelled) return error;
            return new OperationCanceledException(error.Message, error,
                token.IsCancellationRequested ? token : CancellationToken.None);
        }

        private CnidException ReadInto(TimeSpan timeout, ReadFlags flags, CancellationToken token,
                                       byte[] card, byte[] chip)
        {
            uint milliseconds = Milliseconds(timeout);
            CnidException error = connection.Run(token, handle => Native.cnid_reader_read(
                handle, flags, milliseconds, card, Call.Size(card), chip, Call.Size(chip)));
            if (error == null && (flags & ReadFlags.Again) == 0) placement = new object();
            return error;
        }

        private delegate Status Question(ReaderHandle handle, byte[] buf, UIntPtr cap,
                                         out UIntPtr needed);

        private string Ask(Question question)
        {
            // The answers are a few dozen characters, so one try with ample room will do.
            using (var answer = new Block(Call.FirstCapacity))
            {
                UIntPtr needed;
                CnidException error = connection.Run(CancellationToken.None,
                    handle => question(handle, answer, answer.Size, out needed));
                if (error != null) throw Thrown(error, CancellationToken.None);
                return Utf8.Decode(answer, 0, Call.FirstCapacity);
            }
        }

        private void Aside(Func<ReaderHandle, Status> call)
        {
            CnidException error = connection.RunAside(call);
            if (error != null) throw Thrown(error, CancellationToken.None);
        }
    }
}
