using System;
using System.Collections.Generic;
using System.Linq;
using Cnid;

// A security module behind a link. While HasCard is true, it has a specimen on it, which every
// search finds.
sealed class FakeSam : IReaderLink
{
    public volatile bool HasCard = true;
    public volatile CardKind Kind = CardKind.Resident;
    public byte Health = 0x90;
    public Action OnWrite = () => { };
    // Runs as the last reply of the first read is handed over.
    public Action OnReadFinishing = () => { };

    readonly Queue<byte> pending = new Queue<byte>();
    int commands;
    bool finishing;

    static readonly int CommandsInARead = CountCommandsInARead();

    static int CountCommandsInARead()
    {
        var sam = new FakeSam();
        using (Reader reader = Reader.OpenLink(sam)) reader.Read(TimeSpan.Zero);
        return sam.commands;
    }

    public void Write(byte[] data)
    {
        OnWrite();
        finishing = ++commands == CommandsInARead;
        // A reply has a request's form, with SW1 and SW2 in place of the command.
        foreach (byte b in Sam.Build(0, 0, Answer(data[7] << 8 | data[8]))) pending.Enqueue(b);
    }

    public int Read(byte[] buffer, int timeoutMs)
    {
        int count = Math.Min(buffer.Length, pending.Count);
        for (int i = 0; i < count; i++) buffer[i] = pending.Dequeue();
        if (finishing && count > 0) OnReadFinishing();
        return count;
    }

    byte[] Answer(int command)
    {
        switch (command)
        {
            case 0x2001:
                return HasCard ? new byte[] { 0x9F, 0, 0, 0, 0 } : new byte[] { 0x80 };
            case 0x2002:
                return HasCard ? new byte[] { 0x90, 0, 0, 0, 0, 0, 0, 0, 0 } : new byte[] { 0x81 };
            case 0x3001:
                if (!HasCard) return new byte[] { 0x41 };
                Chip chip = Chip.Specimen(Kind);
                byte[] statusAndLengths = { 0x90, 1, 0, 4, 0 };
                return statusAndLengths.Concat(chip.Text).Concat(chip.Photo).ToArray();
            default:
                return new[] { Health };
        }
    }
}
