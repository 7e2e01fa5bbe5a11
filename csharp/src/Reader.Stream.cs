using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;
using System.Threading;
using System.Threading.Tasks;
using Cnid.Watching;

#if NET8_0_OR_GREATER
namespace Cnid
{
    public sealed partial class Reader
    {
        /// <summary>Each card as it is placed. Nothing is read while the loop's body runs. A
        /// failure ends the loop with CnidException, and a cancel with OperationCanceledException.
        /// </summary>
        public IAsyncEnumerable<Card> ReadAllAsync(CancellationToken token = default)
        {
            return ReadAllAsync(onFault: null, token);
        }

        /// <summary>Goes on after a failure, which <paramref name="onFault"/> hears of once while
        /// it lasts.</summary>
        public IAsyncEnumerable<Card> ReadAllAsync(Action<CnidException>/*?*/ onFault,
                                                   CancellationToken token = default)
        {
            return Stream((_, stop) => TryReadAsync(Watch.Slice, stop), onFault, token);
        }

        /// <summary>Also gives the raw text, the photo and the files asked for. ReadFlags.Again
        /// counts for the first card only.</summary>
        public IAsyncEnumerable<CardReading> ReadAllAsync(
            ReadFlags flags, Action<CnidException>/*?*/ onFault = null,
            CancellationToken token = default)
        {
            ReadFlags later = flags & ~ReadFlags.Again;
            return Stream(
                (isFirst, stop) => TryReadAsync(Watch.Slice, isFirst ? flags : later, stop),
                onFault, token);
        }

        // Its awaits keep the caller's context, so that onFault may touch a window.
        private static async IAsyncEnumerable<T> Stream<T>(
            Func<bool, CancellationToken, Task<ReadResult<T>>> read, Action<CnidException> onFault,
            [EnumeratorCancellation] CancellationToken token) where T : class
        {
            bool isFirst = true;
            for (Status last = Status.Ok; ; )
            {
                ReadResult<T> result = await read(isFirst, token);
                Status status = result.Succeeded ? Status.Ok : result.Error.Status;
                if (result.Succeeded)
                {
                    isFirst = false;
                    yield return result.Value;
                }
                else if (status != Status.NoCard)
                {
                    bool ends = status == Status.Cancelled || onFault == null;
                    if (ends) throw Thrown(result.Error, token);
                    if (status != last) onFault(result.Error);
                    await Task.Delay(Watch.PauseAfterFault, token);
                }
                last = status;
            }
        }
    }
}
#endif
