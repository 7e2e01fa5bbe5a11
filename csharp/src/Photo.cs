using System;
using System.Runtime.InteropServices;
using Cnid.Interop;

namespace Cnid
{
    /// <summary>Photos are decoded by the library that came with the reader. Pixels are RGB, with
    /// the top row first and no padding.</summary>
    public static class Photo
    {
        /// <summary>In pixels.</summary>
        public const int Width = (int)Native.CNID_PHOTO_WIDTH;
        /// <summary>In pixels.</summary>
        public const int Height = (int)Native.CNID_PHOTO_HEIGHT;
        /// <summary>The size of the pixels, in bytes.</summary>
        public const int PixelsSize = (int)Native.CNID_PHOTO_PIXELS_SIZE;
        /// <summary>The size of the BMP file, in bytes.</summary>
        public const int BmpSize = (int)Native.CNID_PHOTO_BMP_SIZE;

        /// <summary>Decodes Chip.Photo with the vendor's library at that path. A simulated
        /// card's photo gives a grey figure.</summary>
        public static byte[] Decode(byte[] wlt, string library, int save = 0,
                                    DecoderFlags flags = DecoderFlags.None)
        {
            byte[] pixels;
            CnidException error;
            if (!TryDecode(wlt, library, save, flags, out pixels, out error)) throw error;
            return pixels;
        }

        /// <summary>Decode, which hands out a failure instead of throwing it.</summary>
        public static bool TryDecode(byte[] wlt, string library, int save, DecoderFlags flags,
                                     out byte[] pixels, out CnidException error)
        {
            var to = new byte[PixelsSize];
            error = Utf8.RefuseNul(library, "library") ?? CnidException.Last(
                Native.cnid_photo_decode(wlt, Call.Size(wlt), Utf8.Terminated(library), save, flags,
                                         to, Call.Size(to)));
            pixels = error == null ? to : null;
            return error == null;
        }

        /// <summary>For a decoder with another interface. <paramref name="unpack"/> gets the WLT
        /// bytes and an array of exactly PixelsSize bytes, and returns 1 for success. For native
        /// code, which may write past the pixels, use the overload with pointers.</summary>
        public static byte[] Decode(byte[] wlt, Func<byte[], byte[], int> unpack,
                                    DecoderFlags flags = DecoderFlags.None)
        {
            byte[] pixels;
            CnidException error;
            if (!TryDecode(wlt, unpack, flags, out pixels, out error)) throw error;
            return pixels;
        }

        /// <summary>Decode, which hands out a failure instead of throwing it.</summary>
        public static bool TryDecode(byte[] wlt, Func<byte[], byte[], int> unpack,
                                     DecoderFlags flags, out byte[] pixels, out CnidException error)
        {
            return TryDecode(wlt, OnCopies(unpack), flags, out pixels, out error);
        }

        // With two arguments, a lambda that fits both overloads would no longer compile.
        /// <summary>For a native decoder with another interface. <paramref name="unpack"/> gets
        /// pointers to the WLT bytes and to the place for the pixels, and the size of that place,
        /// which has room to spare. It returns 1 for success, and must not keep the pointers.
        /// </summary>
        public static byte[] Decode(byte[] wlt, Func<IntPtr, IntPtr, int, int> unpack,
                                    DecoderFlags flags = DecoderFlags.None)
        {
            byte[] pixels;
            CnidException error;
            if (!TryDecode(wlt, unpack, flags, out pixels, out error)) throw error;
            return pixels;
        }

        /// <summary>Decode, which hands out a failure instead of throwing it.</summary>
        public static bool TryDecode(byte[] wlt, Func<IntPtr, IntPtr, int, int> unpack,
                                     DecoderFlags flags, out byte[] pixels, out CnidException error)
        {
            var guard = new CallbackGuard();
            cnid_unpack_fn callback = guard.Unpack(unpack);
            var to = new byte[PixelsSize];
            error = guard.Run(() => Native.cnid_photo_decode_callback(
                wlt, Call.Size(wlt), callback, IntPtr.Zero, flags, to, Call.Size(to)));
            pixels = error == null ? to : null;
            return error == null;
        }

        /// <summary>A BMP file of the pixels that Decode gave.</summary>
        public static byte[] ToBmp(byte[] pixels)
        {
            var bmp = new byte[BmpSize];
            Call.Check(Native.cnid_photo_bmp(pixels, Call.Size(pixels), bmp, Call.Size(bmp)));
            return bmp;
        }

        private static Func<IntPtr, IntPtr, int, int> OnCopies(Func<byte[], byte[], int> unpack)
        {
            if (unpack == null) return null;
            return (wlt, pixels, room) =>
            {
                using (var from = new Block(cnid_chip.photo.Size))
                using (var to = new Block(PixelsSize))
                {
                    Marshal.Copy(wlt, from, 0, cnid_chip.photo.Size);
                    int answer = unpack(from, to);
                    Marshal.Copy(to, 0, pixels, PixelsSize);
                    return answer;
                }
            };
        }
    }
}
