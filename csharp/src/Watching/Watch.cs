using System;
using System.ComponentModel;
using System.Threading;

namespace Cnid.Watching
{
    /// <summary>A watcher's thread, from one Start to its Stop.</summary>
    internal sealed class Watch
    {
        // A wait hides a reader's fault until its time is up, so each is short.
        public static readonly TimeSpan Slice = TimeSpan.FromSeconds(1);
        public static readonly TimeSpan PauseAfterFault = TimeSpan.FromMilliseconds(500);
        private static readonly TimeSpan PauseForHandler = TimeSpan.FromMilliseconds(50);

        public readonly Courier Events;
        private readonly Thread thread;
        private readonly string address;
        private readonly Account account;
        private readonly IComponent owner;
        private Reader reader;
        private ReadFlags flags;
        private Status fault = Status.Ok;

        /// <summary>It has either a reader or an address.</summary>
        public Watch(Reader reader, string address, ReadFlags flags, Courier events,
                     Account account, IComponent owner)
        {
            this.reader = reader;
            this.address = address;
            this.flags = flags;
            this.account = account;
            this.owner = owner;
            Events = events;
            Events.HasLostSource = () => reader != null && reader.IsClosed;
            thread = new Thread(Run) { IsBackground = true, Name = "cnid watcher" };
        }

        public void Start()
        {
            if (owner != null) owner.Disposed += OnOwnerDisposed;
            thread.Start();
        }

        public void Stop()
        {
            Events.Close();
            if (owner != null) owner.Disposed -= OnOwnerDisposed;
            if (thread != Thread.CurrentThread) thread.Join();
        }

        private void OnOwnerDisposed(object sender, EventArgs args)
        {
            Stop();
        }

        private void Run()
        {
            try
            {
                account.Turn.Wait(Events.Closed);
            }
            catch (OperationCanceledException)
            {
                return;
            }
            try
            {
                while (!Events.IsClosed) Step();
            }
            finally
            {
                // Disposing of the reader stops the watcher too, and must cancel the handlers.
                Visit visit = account.Visit;
                if (visit != null && !Events.Closed.IsCancellationRequested)
                {
                    visit.End(new CancellationToken(true));
                }
                if (address != null && reader != null) reader.Dispose();
                account.Turn.Release();
            }
        }

        private void Step()
        {
            Visit visit = account.Visit;
            // A reader that was opened again, or has read another card, has lost sight of this one.
            bool isGone = visit != null &&
                (visit.IsLifted || reader == null || reader.Placement != visit.Placement);
            if (isGone) TellLift();
            else if (reader == null) Open();
            // After a fault it reads, so a reader that cannot tell a lift is not stuck.
            else if (visit != null && !account.OwesRecovery) AwaitLift(visit);
            else AwaitCard(Slice, flags);
        }

        private void Open()
        {
            CnidException error;
            if (!Reader.TryOpen(address, out reader, out error)) Fail(error);
        }

        private void AwaitCard(TimeSpan timeout, ReadFlags wanted)
        {
            ReadResult<CardReading> result = reader.TryReadWhole(timeout, wanted, Events.Closed);
            if (result.Succeeded)
            {
                object placement = reader.Placement;
                // Or a reader that cannot tell a lift would give this card for ever.
                flags &= ~ReadFlags.Again;
                Recover();
                TellLift();
                Events.RaiseCard(result.Value, placement, visit => account.Visit = visit);
            }
            else if (result.Error.Status == Status.NoCard) Recover();
            else Fail(result.Error);
        }

        private void AwaitLift(Visit visit)
        {
            // A handler that is still at work may call the reader, and then goes first.
            bool givesWay = visit.IsBusy;
            CnidException error = reader.AwaitLift(Slice, Events.Closed, givesWay);
            if (error == null) visit.IsLifted = true;
            else if (givesWay && error.Status == Status.Busy) Pause(PauseForHandler);
            else if (error.Status != Status.CardPresent) Fail(error);
            // On some readers, only a read shows that another card has taken this one's place.
            else if (!visit.IsBusy) AwaitCard(TimeSpan.Zero, flags & ~ReadFlags.Again);
        }

        private void TellLift()
        {
            if (account.Visit == null) return;
            EndVisit();
            Events.Raise(Events.CardLifted, EventArgs.Empty, () => account.Visit = null);
        }

        // The next event follows the handlers' last word, so it can always clear the screen.
        private void EndVisit()
        {
            Visit visit = account.Visit;
            if (visit != null) visit.End(Events.Closed);
        }

        private void Recover()
        {
            fault = Status.Ok;
            if (!account.OwesRecovery) return;
            Events.Raise(Events.Recovered, EventArgs.Empty, () => account.OwesRecovery = false);
        }

        private void Fail(CnidException error)
        {
            if (error.Status == Status.Cancelled) return;
            EndVisit();
            if (error.Status != fault)
            {
                Events.Raise(Events.Fault, new FaultEventArgs(error),
                             () => account.OwesRecovery = true);
            }
            fault = error.Status;
            Pause(PauseAfterFault);
        }

        private void Pause(TimeSpan time)
        {
            Events.Closed.WaitHandle.WaitOne(time);
        }
    }
}
