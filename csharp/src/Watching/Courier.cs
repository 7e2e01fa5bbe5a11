using System;
using System.Threading;
using System.Threading.Tasks;

namespace Cnid.Watching
{
    /// <summary>Carries a watcher's events to its synchronization context, until it is closed.
    /// </summary>
    internal sealed class Courier
    {
        // Each gives an event's handlers as they are at the moment of delivery.
        public Func<Delegate> CardRead, CardReadAsync, CardLifted, Fault, Recovered;

        // Held while a handler runs, so that Close can wait for it.
        private readonly object delivering = new object();
        private readonly CancellationTokenSource closed = new CancellationTokenSource();
        private readonly object sender;
        private readonly SynchronizationContext context;

        public Courier(object sender, SynchronizationContext context)
        {
            this.sender = sender;
            this.context = context;
        }

        /// <summary>Another reason to deliver nothing more.</summary>
        public Func<bool> HasLostSource { private get; set; }

        public CancellationToken Closed
        {
            get { return closed.Token; }
        }

        public bool IsClosed
        {
            get { return closed.IsCancellationRequested || HasLostSource(); }
        }

        public void Close()
        {
            closed.Cancel();
            lock (delivering) { }
        }

        public static void OnOwnThread(ThreadStart work)
        {
            new Thread(work) { IsBackground = true, Name = "cnid handler" }.Start();
        }

        /// <summary>Returns once the handlers have run or it is closed, so events never queue up
        /// behind a busy window. <paramref name="told"/> runs first, unless it is closed.</summary>
        public void Raise(Func<Delegate> handlers, EventArgs args, Action told)
        {
            Send(() =>
            {
                if (WhileOpen(told)) Deliver(handlers, handler => Invoke(handler, args));
            }, null);
        }

        /// <summary>Raises both events of a card. It does not wait for CardReadAsync, even for the
        /// part before an await, since the lift must be seen meanwhile.</summary>
        public void RaiseCard(CardReading reading, object placement, Action<Visit> told)
        {
            Visit visit = null;
            bool taken = false;
            Send(() =>
            {
                WhileOpen(() => told(visit = new Visit(placement, Closed, Report)));
                Deliver(CardRead, handler =>
                {
                    taken = true;
                    Invoke(handler, reading);
                });
            }, () =>
            {
                Deliver(CardReadAsync, handler =>
                {
                    taken = true;
                    var start = (Func<CardReading, CancellationToken, Task>)handler;
                    visit.Run(token => start(reading, token));
                });
                if (!taken) reading.Dispose();
                if (visit != null) visit.Release();
            });
        }

        /// <summary>Throws a task's exception where a plain handler's would have gone.</summary>
        private void Report(Exception exception)
        {
            if (context == null) OnOwnThread(() => { throw exception; });
            else TryPost(() => { throw exception; });
        }

        /// <summary>Waits for <paramref name="first"/>, and not for what follows.</summary>
        private void Send(Action first, ThreadStart then)
        {
            if (context != null && !IsClosed)
            {
                var delivered = new ManualResetEventSlim();
                bool isPosted = TryPost(() =>
                {
                    try
                    {
                        first();
                    }
                    finally
                    {
                        delivered.Set();
                        if (then != null) then();
                    }
                });
                if (isPosted)
                {
                    Await(delivered);
                    return;
                }
                Close();
            }
            first();
            if (then != null) OnOwnThread(then);
        }

        private void Await(ManualResetEventSlim delivered)
        {
            try
            {
                delivered.Wait(Closed);
            }
            catch (OperationCanceledException)
            {
                // What was posted still runs, finds this closed, and wipes the card.
            }
        }

        private bool TryPost(Action work)
        {
            try
            {
                context.Post(state => work(), null);
                return true;
            }
            catch (Exception)
            {
                // A context refuses, each with its own exception, once its thread has ended.
                return false;
            }
        }

        private void Deliver(Func<Delegate> handlers, Action<Delegate> invoke)
        {
            Delegate all = handlers();
            foreach (Delegate each in all == null ? new Delegate[0] : all.GetInvocationList())
            {
                Delegate handler = each;
                WhileOpen(() => invoke(handler));
            }
        }

        private bool WhileOpen(Action work)
        {
            // Asked before the lock too: a handler that stops the watcher holds it.
            if (IsClosed) return false;
            lock (delivering)
            {
                if (IsClosed) return false;
                work();
                return true;
            }
        }

        // DynamicInvoke would wrap a handler's exception.
        private void Invoke(Delegate handler, EventArgs args)
        {
            var reading = args as CardReading;
            var fault = args as FaultEventArgs;
            if (reading != null) ((EventHandler<CardReading>)handler)(sender, reading);
            else if (fault != null) ((EventHandler<FaultEventArgs>)handler)(sender, fault);
            else ((EventHandler)handler)(sender, args);
        }
    }
}
