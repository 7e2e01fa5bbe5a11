namespace Cnid
{
    /// <summary>What TryReadAsync gives: a card, or why there is none.</summary>
    public sealed class ReadResult<T> where T : class
    {
        internal ReadResult(T value, CnidException error)
        {
            Value = value;
            Error = error;
        }

        /// <summary>Whether a card was read.</summary>
#if CNID_ANNOTATED
        [System.Diagnostics.CodeAnalysis.MemberNotNullWhen(true, "Value")]
        [System.Diagnostics.CodeAnalysis.MemberNotNullWhen(false, "Error")]
#endif
        public bool Succeeded
        {
            get { return Error == null; }
        }

        /// <summary>What was read; null after a failure.</summary>
        public T/*?*/ Value { get; private set; }
        /// <summary>The failure; null after a success.</summary>
        public CnidException/*?*/ Error { get; private set; }
    }
}
