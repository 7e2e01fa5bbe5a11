using System;
using System.Threading;
using System.Threading.Tasks;

namespace Cnid.Watching
{
    /// <summary>One card's stay on the reader: its token, and the handlers at work on it.</summary>
    internal sealed class Visit
    {
        /// <summary>The reader's Placement when the card was read.</summary>
        public readonly object Placement;
        public volatile bool IsLifted;

        private readonly CancellationTokenSource over = new CancellationTokenSource();
        private readonly ManualResetEventSlim idle = new ManualResetEventSlim();
        private readonly Action<Exception> report;
        private readonly CancellationTokenRegistration onStop;
        // The first is the delivery itself, which Release ends.
        private int jobs = 1;

        public Visit(object placement, CancellationToken stop, Action<Exception> report)
        {
            Placement = placement;
            this.report = report;
            onStop = stop.Register(Cancel);
        }

        public bool IsBusy
        {
            get { return !idle.IsSet; }
        }

        /// <summary>Calls a handler, and counts it as at work until its task ends.</summary>
        public void Run(Func<CancellationToken, Task> handler)
        {
            Task task = null;
            try
            {
                task = handler(over.Token);
            }
            catch (Exception exception)
            {
                Fail(new AggregateException(exception));
            }
            if (task == null) return;
            Hold();
            task.ContinueWith(ended =>
            {
                if (ended.IsFaulted) Fail(ended.Exception);
                Release();
            }, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously,
               TaskScheduler.Default);
        }

        public void Release()
        {
            lock (idle)
            {
                if (--jobs == 0) idle.Set();
            }
        }

        /// <summary>Cancels the token, and waits for the handlers or for a stop.</summary>
        public void End(CancellationToken stop)
        {
            if (!over.IsCancellationRequested)
            {
                // Not on the watcher's thread: a callback may wait for a window that is in Stop.
                Hold();
                Courier.OnOwnThread(() =>
                {
                    Cancel();
                    onStop.Dispose();
                    Release();
                });
            }
            try
            {
                idle.Wait(stop);
            }
            catch (OperationCanceledException)
            {
                // The next watch waits in this one's place.
            }
        }

        private void Hold()
        {
            lock (idle)
            {
                jobs++;
                idle.Reset();
            }
        }

        private void Cancel()
        {
            try
            {
                over.Cancel();
            }
            catch (AggregateException exceptions)
            {
                Fail(exceptions);
            }
        }

        private void Fail(AggregateException exceptions)
        {
            foreach (Exception exception in exceptions.Flatten().InnerExceptions)
            {
                if (exception is OperationCanceledException) continue;
                report(exceptions);
                return;
            }
        }
    }
}
