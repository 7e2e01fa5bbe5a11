// Reads one card with a task and one with a watcher, and has the library call back.
// Given an address, it reads one card there instead.
using System;
using System.Text;
using System.Threading.Tasks;
using Cnid;

static class Client
{
    static int Main(string[] arguments)
    {
        if (IdNumber.Validate("11010519491231002X") != Status.Ok) return 1;
        if (arguments.Length > 0)
        {
            using (Reader reader = Reader.Open(arguments[0]))
                Console.WriteLine(reader.Read(TimeSpan.FromSeconds(30)).PreviousNumber);
            return 0;
        }
        using (Reader reader = Reader.Open("sim:resident"))
        using (var watcher = new CardWatcher(reader))
        {
            int traced = 0;
            reader.SetTrace(line => traced++);
            Card first = reader.ReadAsync(TimeSpan.FromSeconds(30)).Result;

            var second = new TaskCompletionSource<Card>();
            watcher.CardRead += (sender, reading) => second.SetResult(reading.Card);
            watcher.Start();
            reader.SimPlace(Chip.Specimen(CardKind.Foreign2023));
            string both = first.Name + " then " + second.Task.Result.PreviousNumber + "\n";
            byte[] utf8 = Encoding.UTF8.GetBytes(both);
            Console.OpenStandardOutput().Write(utf8, 0, utf8.Length);
            return traced > 0 ? 0 : 1;
        }
    }
}
