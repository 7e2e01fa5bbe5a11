using System;
using System.Runtime.InteropServices;

namespace Cnid.Interop
{
    /// <summary>Owns the delegates that the library calls, and stops their exceptions.</summary>
    internal sealed class CallbackGuard
    {
        // What the library adds to both buffers of a cnid_unpack_fn.
        private const int DecoderSlack = 64 * 1024;

        public readonly cnid_write_fn Write;
        public readonly cnid_read_fn Read;
        public readonly cnid_trace_fn Trace;
        public volatile Action<string> TraceSink;
        private readonly IReaderLink link;
        private Exception caught;

        public CallbackGuard(IReaderLink link = null)
        {
            Trace = OnTrace;
            if (link == null) return;
            this.link = link;
            Write = OnWrite;
            Read = OnRead;
        }

        public cnid_unpack_fn Unpack(Func<IntPtr, IntPtr, int, int> unpack)
        {
            if (unpack == null) return null;
            return (context, wlt, pixels) =>
            {
                try
                {
                    return unpack(wlt, pixels, Photo.PixelsSize + DecoderSlack);
                }
                catch (Exception exception)
                {
                    return Fail(exception);
                }
            };
        }

        /// <summary>Makes a native call that may call back. Null for success.</summary>
        public CnidException Run(Func<Status> call)
        {
            CnidException error = null;
            // No catch stops a ThreadAbortException, but a finally block holds it off.
            try { }
            finally
            {
                Status status = call();
                bool blamed = status == Status.Io || status == Status.Decoder;
                error = CnidException.Last(status, blamed ? caught : null);
                caught = null;
            }
            return error;
        }

        private int OnWrite(IntPtr context, IntPtr data, UIntPtr len)
        {
            try
            {
                using (var copy = new Block((int)len))
                {
                    Marshal.Copy(data, copy, 0, (int)len);
                    link.Write(copy);
                    return 0;
                }
            }
            catch (Exception exception)
            {
                return Fail(exception);
            }
        }

        private int OnRead(IntPtr context, IntPtr buf, UIntPtr cap, uint timeoutMs)
        {
            try
            {
                using (var copy = new Block((int)cap))
                {
                    int count = link.Read(copy, (int)Math.Min(timeoutMs, int.MaxValue));
                    // It throws for a count beyond the array.
                    if (count > 0) Marshal.Copy(copy, 0, buf, count);
                    return count;
                }
            }
            catch (Exception exception)
            {
                return Fail(exception);
            }
        }

        private void OnTrace(IntPtr context, IntPtr line)
        {
            try
            {
                Action<string> sink = TraceSink;
                if (sink != null) sink(Utf8.Decode(line));
            }
            catch (Exception)
            {
                // A log that fails must not cost the holder a read.
            }
        }

        private int Fail(Exception exception)
        {
            caught = exception;
            return -1;
        }
    }
}
