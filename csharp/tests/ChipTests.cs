// The chip's other files, photos and SAM frames.
using System;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Text;
using Cnid;

static class ChipTests
{
    static readonly Chip Resident = Chip.Specimen(CardKind.Resident);
    // A specimen's own photo never reaches a decoder library.
    static readonly byte[] Wlt = Resident.Photo.Select((b, at) => at == 6 ? (byte)200 : b).ToArray();

    public static void ParsesTheOtherFiles()
    {
        Fingerprint print = Chip.ParseFingerprint(Resident.Fingerprints, 1);
        Expect.Equal("17 1 80", print.Finger + " " + print.Result + " " + print.Quality);
        Expect.Equal(null, Chip.ParseFingerprint(Resident.Fingerprints, 2));
        Expect.Fails(Status.ChipFile, () => Chip.ParseFingerprint(new byte[3], 0));
        Expect.Equal("北京市海淀区示例路3号", Chip.ParseAppendedAddress(Resident.Addresses, 0));
        Expect.Equal(null, Chip.ParseAppendedAddress(null, 0));
        byte[] file = Enumerable.Range(0, 24).Select(Convert.ToByte).ToArray();
        ManagementNumber management = Chip.ParseManagement(file);
        Expect.Equal("0001020304050607", management.ChipSerial);
        Expect.Equal(management.Number, management.ChipSerial + management.CardSerial);
        Expect.Equal(null, Chip.ParseManagement(new byte[0]));
    }

    public static void RecognisesADump()
    {
        byte[] dump = Encoding.ASCII.GetBytes(Convert.ToBase64String(Resident.Text));
        Expect.Bytes(Resident.Text, Chip.ParseDump(dump).Text);
        Expect.Equal(0, Chip.ParseDump(dump).Photo.Length);
    }

    public static void DecodesAPhotoWithALibrary()
    {
        string library = Path.Combine(Runner.BuildFolder, "libunpack.so");
        byte[] pixels = Photo.Decode(Wlt, library);
        Expect.Equal(Photo.Height - 1, (int)pixels[0]);
        Expect.Equal(0, (int)Photo.Decode(Wlt, library, 0, DecoderFlags.TopDown)[0]);
        Expect.Equal("BM", Encoding.ASCII.GetString(Photo.ToBmp(pixels), 0, 2));
        CnidException error;
        Expect.True(!Photo.TryDecode(Wlt, library, 7, 0, out pixels, out error));
        Expect.True(pixels == null && error.Status == Status.Decoder);
        Expect.Fails(Status.Library, () => Photo.Decode(Wlt, library + ".absent"));
    }

    public static void ADecoderThatWorksOnFilesNeedsItsFlag()
    {
        string library = Path.Combine(Runner.BuildFolder, "libget_bmp.so");
        Expect.Fails(Status.Library, () => Photo.Decode(Wlt, library));
        byte[] pixels = Photo.Decode(Wlt, library, 0, DecoderFlags.Files);
        Expect.Equal(Photo.Height - 1, (int)pixels[0]);
    }

    public static void AnIsolatedDecoderMayCrash()
    {
        string library = Path.Combine(Runner.BuildFolder, "libunruly_unpack.so");
        File.WriteAllText(Path.Combine(Runner.BuildFolder, "orders.txt"), "decode crash once");
        Func<byte[]> decode = () => Photo.Decode(Wlt, library, 0, DecoderFlags.Isolated);
        Expect.True(Expect.Fails(Status.Decoder, () => decode()).Message.Contains(library));
        Expect.Equal(200, (int)decode()[2]);
    }

    public static void DecodesAPhotoWithACallback()
    {
        byte[] kept = null;
        byte[] pixels = Photo.Decode(Resident.Photo, (wlt, to) =>
        {
            GC.Collect();
            Expect.Bytes(Resident.Photo, wlt);
            kept = to;
            to[0] = 7;
            return 1;
        }, DecoderFlags.TopDown | DecoderFlags.Bgr);
        Expect.Equal(7, (int)pixels[2]);
        Expect.Equal(Photo.PixelsSize, pixels.Length);
        Expect.Equal(0, (int)kept[0]);
    }

    public static void ACallbackMayGoByTheArraysLength()
    {
        byte[] pixels = Photo.Decode(Wlt, (wlt, to) =>
        {
            Expect.Equal(Photo.PixelsSize, to.Length);
            to[0] = 7;
            Array.Reverse(to);
            return 1;
        }, DecoderFlags.TopDown);
        Expect.Equal(7, (int)pixels[Photo.PixelsSize - 1]);
    }

    public static void ACallbackThatThrowsIsNotCalledAgain()
    {
        int calls = 0;
        Expect.Fails(Status.Decoder, () => Photo.Decode(Wlt, (wlt, to) =>
        {
            calls++;
            throw new ArgumentException();
        }));
        Expect.Equal(1, calls);
    }

    public static void ACallbackWithPointersHasRoomToSpare()
    {
        byte[] pixels = Photo.Decode(Wlt, (wlt, to, room) =>
        {
            Expect.Equal(Photo.PixelsSize + 64 * 1024, room);
            Marshal.Copy(Enumerable.Repeat(Marshal.ReadByte(wlt, 6), room).ToArray(), 0, to, room);
            return 1;
        });
        Expect.Bytes(Enumerable.Repeat((byte)200, Photo.PixelsSize).ToArray(), pixels);
    }

    public static void ADecodersExceptionBecomesTheCause()
    {
        var thrown = new IOException();
        Func<byte[], byte[], int> unpack = (wlt, to) => { throw thrown; };
        var error = Expect.Fails(Status.Decoder, () => Photo.Decode(Resident.Photo, unpack));
        Expect.True(error.InnerException == thrown);
        unpack = null;
        Expect.Fails(Status.Null, () => Photo.Decode(Resident.Photo, unpack));
    }

    public static void BuildsAndParsesFrames()
    {
        Expect.Equal("AA-AA-AA-96-69-00-03-20-01-22", BitConverter.ToString(Sam.Build(0x20, 0x01)));
        byte[] frame = Sam.Build(1, 2, new byte[] { 0x41, 9, 9 });
        SamReply reply;
        CnidException error;
        Expect.True(Sam.TryParse(frame, frame.Length, out reply, out error));
        Expect.Equal("SamRead 1 2 65 10 2 13", string.Join(" ", reply.Verdict, reply.Sw1, reply.Sw2,
            reply.Sw3, reply.DataOffset, reply.DataLen, reply.Consumed));
        Expect.True(!Sam.TryParse(frame, frame.Length - 1, out reply, out error) && reply == null);
        Expect.Equal(Status.Incomplete, error.Status);
        foreach (int count in new[] { -1, frame.Length + 1 })
        {
            Expect.True(!Sam.TryParse(frame, count, out reply, out error));
            Expect.Equal(Status.Argument, error.Status);
        }
    }
}
