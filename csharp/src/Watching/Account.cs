using System.Threading;

namespace Cnid.Watching
{
    /// <summary>What a watcher still owes its handlers. It outlasts Stop, and changes only as an
    /// event is delivered, since Stop drops an event that is on its way.</summary>
    internal sealed class Account
    {
        /// <summary>Held by the watch that runs. One that a handler stopped may not have ended when
        /// the next starts.</summary>
        public readonly SemaphoreSlim Turn = new SemaphoreSlim(1);
        /// <summary>The card whose CardLifted is owed, or null.</summary>
        public volatile Visit Visit;
        public volatile bool OwesRecovery;
    }
}
