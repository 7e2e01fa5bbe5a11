using System;
using System.Runtime.InteropServices;

namespace Cnid.Interop
{
    /// <summary>Memory shared with the library. It is pinned, so that the collector leaves no copy
    /// behind, and wiped when disposed of.</summary>
    internal sealed class Block : IDisposable
    {
        private readonly byte[] bytes;
        private GCHandle pin;

        public Block(int size)
        {
            bytes = new byte[size];
            pin = GCHandle.Alloc(bytes, GCHandleType.Pinned);
        }

        public UIntPtr Size
        {
            get { return Call.Size(bytes); }
        }

        public static implicit operator byte[](Block block)
        {
            return block == null ? null : block.bytes;
        }

        /// <summary>A block that is wiped if it cannot be filled.</summary>
        public static Block Filled(int size, Action<Block> fill)
        {
            var block = new Block(size);
            try
            {
                fill(block);
                return block;
            }
            catch
            {
                block.Dispose();
                throw;
            }
        }

        public void Dispose()
        {
            Array.Clear(bytes, 0, bytes.Length);
            if (pin.IsAllocated) pin.Free();
        }

        public byte[] Copy(int offset, int count)
        {
            var copy = new byte[count];
            Buffer.BlockCopy(bytes, offset, copy, 0, count);
            return copy;
        }

        public uint GetUInt(Field field)
        {
            return BitConverter.ToUInt32(bytes, field.Offset);
        }

        public void SetUInt(Field field, uint value)
        {
            BitConverter.GetBytes(value).CopyTo(bytes, field.Offset);
        }

        public DateTime? GetDate(Field field)
        {
            int year = BitConverter.ToUInt16(bytes, field.Offset);
            if (year == 0) return null;
            return new DateTime(year, bytes[field.Offset + 2], bytes[field.Offset + 3]);
        }

        public void SetDate(Field field, DateTime? date)
        {
            Marshal.StructureToPtr(Call.Date(date), Address(field), false);
        }

        public string GetText(Field field)
        {
            return Utf8.Decode(bytes, field.Offset, field.Size);
        }

        /// <summary>A terminated string that is not UTF-8.</summary>
        public byte[] GetBytes(Field field)
        {
            int end = Array.IndexOf(bytes, (byte)0, field.Offset, field.Size);
            return Copy(field.Offset, end < 0 ? field.Size : end - field.Offset);
        }

        public void SetText(Field field, string text, string name)
        {
            CnidException error = Utf8.RefuseNul(text, name);
            if (error != null) throw error;
            if (Utf8.Length(text) >= field.Size)
            {
                throw CnidException.Own(Status.FieldTooLong, " (" + name + ")");
            }
            Utf8.Write(text, bytes, field.Offset);
        }

        public byte[] GetFile(Field field, Field length)
        {
            return Copy(field.Offset, (int)Math.Min(GetUInt(length), field.Size));
        }

        public void SetFile(Field field, Field length, byte[] file)
        {
            if (file == null) return;
            if (file.Length > field.Size) throw CnidException.Own(Status.ChipFile);
            file.CopyTo(bytes, field.Offset);
            SetUInt(length, (uint)file.Length);
        }

        private IntPtr Address(Field field)
        {
            return Marshal.UnsafeAddrOfPinnedArrayElement(bytes, field.Offset);
        }
    }

    internal struct Field
    {
        public readonly int Offset, Size;

        public Field(int offset, int size)
        {
            Offset = offset;
            Size = size;
        }
    }
}
