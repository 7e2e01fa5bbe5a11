using System;
using System.ComponentModel;
using System.Threading;
using System.Threading.Tasks;
using Cnid.Watching;

namespace Cnid
{
    /// <summary>Watches a reader in the background. It raises its events one at a time, on the
    /// synchronization context that called Start, and reads nothing while a handler runs. A handler
    /// that awaits belongs on CardReadAsync.</summary>
    public sealed class CardWatcher : IDisposable
    {
        private readonly object gate = new object();
        private readonly Account account = new Account();
        private readonly Reader reader;
        private readonly string address;
        private readonly ReadFlags flags;
        private Watch watch;
        private bool disposed;

        /// <summary>Watches an address such as "auto:". The watcher opens the reader, tries again
        /// until it can, and closes it when it stops.</summary>
        public CardWatcher(string address, ReadFlags flags = ReadFlags.None)
        {
            if (address == null) throw new ArgumentNullException("address");
            this.address = address;
            this.flags = flags;
        }

        /// <summary>Watches a reader that stays yours. Disposing of it stops the watcher.</summary>
        public CardWatcher(Reader reader, ReadFlags flags = ReadFlags.None)
        {
            if (reader == null) throw new ArgumentNullException("reader");
            this.reader = reader;
            this.flags = flags;
        }

        /// <summary>A card was placed and read. Do not give it an async handler: that is async
        /// void, so the watcher goes on at its first await, and it may then show this holder over
        /// the next. Use CardReadAsync.</summary>
        public event EventHandler<CardReading>/*?*/ CardRead;
        /// <summary>CardRead for a handler that awaits. A lift, a fault or Stop cancels its token.
        /// Until its task ends, no card is read and no other event comes, even after a new Start.
        /// </summary>
        public event Func<CardReading, CancellationToken, Task>/*?*/ CardReadAsync;
        /// <summary>The card that was read is gone. It always comes before the next card, also
        /// across Stop and Start. An async void handler is not waited for.</summary>
        public event EventHandler/*?*/ CardLifted;
        /// <summary>The reader or a card failed. The watcher keeps trying, and does not raise the
        /// same status again while it lasts. An async void handler is not waited for.</summary>
        public event EventHandler<FaultEventArgs>/*?*/ Fault;
        /// <summary>The last fault is over. An async void handler is not waited for.</summary>
        public event EventHandler/*?*/ Recovered;

        /// <summary>Whether it was started and has not stopped.</summary>
        public bool IsRunning
        {
            get { lock (gate) return watch != null && !watch.Events.IsClosed; }
        }

        /// <summary>Starts, unless it is running. Pass your form as <paramref name="owner"/>, and
        /// the watcher stops when the form is disposed of. With no synchronization context, the
        /// events come on the watcher's own thread.</summary>
        public void Start(IComponent/*?*/ owner = null)
        {
            lock (gate)
            {
                if (disposed) throw new ObjectDisposedException("CardWatcher");
                if (IsRunning) return;
                var events = new Courier(this, SynchronizationContext.Current)
                {
                    CardRead = () => CardRead, CardReadAsync = () => CardReadAsync,
                    CardLifted = () => CardLifted, Fault = () => Fault, Recovered = () => Recovered,
                };
                watch = new Watch(reader, address, flags, events, account, owner);
                watch.Start();
            }
        }

        /// <summary>Stops, and waits for the reader to be free. No handler starts after it
        /// returns, even for a card that was already read. A handler may call it. From another
        /// thread it waits for a handler that is running. It cancels a handler's task, and does not
        /// wait for it.</summary>
        public void Stop()
        {
            Watch last;
            lock (gate) last = watch;
            if (last != null) last.Stop();
        }

        /// <summary>Stops for good.</summary>
        public void Dispose()
        {
            lock (gate) disposed = true;
            Stop();
        }
    }

    /// <summary>What a watcher met.</summary>
    public sealed class FaultEventArgs : EventArgs
    {
        internal FaultEventArgs(CnidException error)
        {
            Error = error;
        }

        /// <summary>The status, with a message to show in either language.</summary>
        public CnidException Error { get; private set; }
    }
}
