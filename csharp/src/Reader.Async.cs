using System;
using System.Threading;
using System.Threading.Tasks;

namespace Cnid
{
    public sealed partial class Reader
    {
        /// <summary>Read, without blocking. The task fails with CnidException, which has
        /// Status.NoCard when no card comes in time. The token, Cancel and Dispose cancel it.
        /// </summary>
        public Task<Card> ReadAsync(TimeSpan timeout,
                                    CancellationToken token = default(CancellationToken))
        {
            return OnOwnThread(token, () => Read(timeout, token));
        }

        /// <summary>Also gives the raw text, the photo and the files asked for.</summary>
        public Task<CardReading> ReadAsync(TimeSpan timeout, ReadFlags flags,
                                           CancellationToken token = default(CancellationToken))
        {
            return OnOwnThread(token, () =>
            {
                Chip chip;
                Card card = Read(timeout, flags, token, out chip);
                return new CardReading(card, chip);
            });
        }

        /// <summary>ReadAsync, whose task hands out a failure instead of throwing it. That includes
        /// Status.NoCard and Status.Cancelled.</summary>
        public Task<ReadResult<Card>> TryReadAsync(
            TimeSpan timeout, CancellationToken token = default(CancellationToken))
        {
            return TryOnOwnThread(token, () =>
            {
                Card card;
                CnidException error;
                TryRead(timeout, token, out card, out error);
                return new ReadResult<Card>(card, error);
            });
        }

        /// <summary>Also gives the raw text, the photo and the files asked for.</summary>
        public Task<ReadResult<CardReading>> TryReadAsync(
            TimeSpan timeout, ReadFlags flags, CancellationToken token = default(CancellationToken))
        {
            return TryOnOwnThread(token, () => TryReadWhole(timeout, flags, token));
        }

        /// <summary>WaitLifted, without blocking. The task fails with Status.CardPresent when the
        /// time runs out.</summary>
        public Task WaitLiftedAsync(TimeSpan timeout,
                                    CancellationToken token = default(CancellationToken))
        {
            return OnOwnThread(token, () =>
            {
                WaitLifted(timeout, token);
                return true;
            });
        }

        internal ReadResult<CardReading> TryReadWhole(TimeSpan timeout, ReadFlags flags,
                                                      CancellationToken token)
        {
            Card card;
            Chip chip;
            CnidException error;
            bool isRead = TryRead(timeout, flags, token, out card, out chip, out error);
            return new ReadResult<CardReading>(isRead ? new CardReading(card, chip) : null, error);
        }

        private Task<ReadResult<T>> TryOnOwnThread<T>(CancellationToken token,
                                                      Func<ReadResult<T>> call) where T : class
        {
            return OnOwnThread(token, call, error => new ReadResult<T>(null, error));
        }

        private Task<T> OnOwnThread<T>(CancellationToken token, Func<T> call)
        {
            return OnOwnThread(token, call, error => { throw Thrown(error, token); });
        }

        // A wait can last for hours, which is too long to hold a thread of the pool.
        private Task<T> OnOwnThread<T>(CancellationToken token, Func<T> call,
                                       Func<CnidException, T> refused)
        {
            var outcome = new TaskCompletionSource<Task<T>>();
            var thread = new Thread(() => outcome.SetResult(Finished(token, call)));
            thread.IsBackground = true;
            thread.Name = "cnid reader";
            CnidException error = connection.Start(thread, token);
            if (error != null) return Finished(token, () => refused(error));
            return outcome.Task.Unwrap();
        }

        private static Task<T> Finished<T>(CancellationToken token, Func<T> call)
        {
            var source = new TaskCompletionSource<T>();
            try
            {
                source.SetResult(call());
            }
            catch (OperationCanceledException)
            {
                source.SetCanceled();
                return CancelledBy<T>(token) ?? source.Task;
            }
            catch (Exception exception)
            {
                source.SetException(exception);
            }
            return source.Task;
        }

        // .NET Framework 4.0 has no other way to give a cancelled task its token, and this one
        // throws there once the token's source is gone.
        private static Task<T> CancelledBy<T>(CancellationToken token)
        {
            try
            {
                return token.IsCancellationRequested ? new Task<T>(() => default(T), token) : null;
            }
            catch (ObjectDisposedException)
            {
                return null;
            }
        }
    }
}
