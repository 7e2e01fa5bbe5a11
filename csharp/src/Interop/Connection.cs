using System;
using System.Collections.Generic;
using System.Threading;

namespace Cnid.Interop
{
    /// <summary>Runs one call at a time on a handle, and decides which call a cancel belongs to.
    /// No native cancel is ever left pending between calls.</summary>
    internal sealed class Connection
    {
        // A cancelled call may be stuck in a link that waits for the very thread that follows it.
        public TimeSpan TakeoverLimit = TimeSpan.FromSeconds(10);

        private readonly object gate = new object();
        private readonly ReaderHandle handle;
        private readonly CallbackGuard guard;
        // Only the first can be running, and all but the last have been interrupted.
        private readonly List<Turn> turns = new List<Turn>();
        private bool cancelOwed, closing;

        public Connection(ReaderHandle handle, CallbackGuard guard)
        {
            this.handle = handle;
            this.guard = guard;
        }

        public bool IsClosed
        {
            get { lock (gate) return closing; }
        }

        /// <summary>Starts a thread whose first Run counts as under way from now on, so that calls
        /// and cancels take effect in the order in which they were made.</summary>
        public CnidException Start(Thread thread, CancellationToken token)
        {
            lock (gate)
            {
                CnidException error = Admit(thread, token);
                if (error != null) return error;
                thread.Start();
                turns.Add(new Turn { Thread = thread, Token = token, IsReserved = true });
                return null;
            }
        }

        /// <summary>A call that gives way is cancelled by the next, which is then not Busy.
        /// </summary>
        public CnidException Run(CancellationToken token, Func<ReaderHandle, Status> call,
                                 bool givesWay = false)
        {
            CnidException error = null;
            // A finally block holds off Thread.Abort, which could leave the reader busy for good.
            try { }
            finally
            {
                Turn turn = Begin(token, givesWay, out error);
                if (turn != null)
                {
                    IDisposable registration = null;
                    try
                    {
                        registration = Watch(turn);
                        error = Await(turn) ?? guard.Run(() => call(handle));
                    }
                    finally
                    {
                        End(turn, error != null && error.Status == Status.Cancelled);
                        // Last, since it may wait for another callback, which waits to take over.
                        if (registration != null) registration.Dispose();
                    }
                }
            }
            return error;
        }

        /// <summary>For the calls that may overlap a read, and that do not wait.</summary>
        public CnidException RunAside(Func<ReaderHandle, Status> call)
        {
            lock (gate) return closing ? Closed() : CnidException.Last(call(handle));
        }

        public CnidException SetTrace(Action<string> sink)
        {
            lock (gate)
            {
                if (turns.Count > 0 && !closing) return CnidException.Own(Status.Busy);
                CnidException error = RunAside(reader => Native.cnid_reader_set_trace(
                    reader, sink == null ? null : guard.Trace, IntPtr.Zero));
                if (error == null) guard.TraceSink = sink;
                return error;
            }
        }

        public void Cancel()
        {
            lock (gate)
            {
                cancelOwed = turns.Count == 0;
                if (cancelOwed) return;
                Turn last = turns[turns.Count - 1];
                last.OwesCancel = true;
                Interrupt(last);
            }
        }

        public void Close()
        {
            lock (gate)
            {
                closing = true;
                turns.ForEach(Interrupt);
                if (TurnOf(Thread.CurrentThread) != null) return;
                while (turns.Count > 0) Monitor.Wait(gate);
                handle.Dispose();
            }
        }

        private static CnidException Closed()
        {
            return CnidException.Own(Status.Cancelled, "The reader was closed.", "读卡器已关闭。");
        }

        private Turn TurnOf(Thread thread)
        {
            return turns.Find(turn => turn.Thread == thread);
        }

        private Turn Begin(CancellationToken token, bool givesWay, out CnidException error)
        {
            lock (gate)
            {
                error = null;
                Turn turn = TurnOf(Thread.CurrentThread);
                if (turn != null && turn.IsReserved)
                {
                    turn.IsReserved = false;
                    return turn;
                }
                error = Admit(Thread.CurrentThread, token);
                if (error != null) return null;
                turn = new Turn { Thread = Thread.CurrentThread, Token = token };
                turn.GivesWay = givesWay;
                turns.Add(turn);
                return turn;
            }
        }

        private CnidException Admit(Thread thread, CancellationToken token)
        {
            if (closing) return Closed();
            if (token.IsCancellationRequested) return CnidException.Own(Status.Cancelled);
            if (cancelOwed)
            {
                cancelOwed = false;
                return CnidException.Own(Status.Cancelled);
            }
            if (turns.Count == 0) return null;
            // A call from inside the link would wait for itself.
            if (TurnOf(thread) != null) return CnidException.Own(Status.Busy);
            Turn last = turns[turns.Count - 1];
            // A token's callback may still be to come, even on this thread.
            if (last.GivesWay || last.Token.IsCancellationRequested) Interrupt(last);
            return last.IsInterrupted ? null : CnidException.Own(Status.Busy);
        }

        private IDisposable Watch(Turn turn)
        {
            try
            {
                return turn.Token.Register(() => Interrupt(turn));
            }
            catch (ObjectDisposedException)
            {
                // .NET Framework 4.0 throws once the token's source is gone.
                if (turn.Token.IsCancellationRequested) Interrupt(turn);
                return null;
            }
        }

        /// <summary>Waits for the cancelled calls before this one. Null when it may run.</summary>
        private CnidException Await(Turn turn)
        {
            lock (gate)
            {
                while (!turn.IsInterrupted && turns[0] != turn)
                {
                    if (!Monitor.Wait(gate, TakeoverLimit)) return CnidException.Own(Status.Busy);
                }
                if (closing) return Closed();
                if (turn.IsInterrupted) return CnidException.Own(Status.Cancelled);
                turn.IsRunning = true;
                return null;
            }
        }

        private void Interrupt(Turn turn)
        {
            lock (gate)
            {
                if (turn.IsInterrupted) return;
                turn.IsInterrupted = true;
                if (turn.IsRunning) Native.cnid_reader_cancel(handle);
                else Monitor.PulseAll(gate);
            }
        }

        private void End(Turn turn, bool wasCancelled)
        {
            lock (gate)
            {
                if (turn.IsRunning && turn.IsInterrupted)
                {
                    // The cancel may have come too late and be pending. Cancels do not add up, so
                    // one more makes sure of that, and a call that ends at once uses it up.
                    Native.cnid_reader_cancel(handle);
                    Native.cnid_reader_wait_lifted(handle, 0);
                }
                turn.IsRunning = false;
                turns.Remove(turn);
                if (turn.OwesCancel && !wasCancelled) Cancel();
                if (closing && turns.Count == 0) handle.Dispose();
                Monitor.PulseAll(gate);
            }
        }

        /// <summary>One call, from when it is made until it ends.</summary>
        private sealed class Turn
        {
            public Thread Thread;
            public CancellationToken Token;
            public bool IsReserved, IsRunning, IsInterrupted, GivesWay;
            // Cancel was called for it. If it finishes all the same, the next call is cancelled.
            public bool OwesCancel;
        }
    }
}
