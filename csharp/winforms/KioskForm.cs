// A WinForms kiosk. For a real reader, run it as `KioskForm auto:`. With no address it uses the
// simulator, and has a button for each kind of card.
using System;
using System.Drawing;
using System.Threading;
using System.Threading.Tasks;
using System.Windows.Forms;
using Cnid;

sealed class KioskForm : Form
{
    const string PlaceACard = "请放置证件  Place your card";

    readonly Label prompt = new Label
    {
        Name = "prompt", Text = PlaceACard, Dock = DockStyle.Top, Height = 72,
        TextAlign = ContentAlignment.MiddleCenter, ForeColor = Color.White,
    };
    readonly CardPanel holder = new CardPanel { Name = "holder", Dock = DockStyle.Fill };
    readonly CardWatcher watcher;

    public KioskForm(string address)
    {
        Text = "cnid";
        Font = new Font("Microsoft YaHei", 11);
        ClientSize = new Size(760, 540);
        BackColor = Color.White;
        Controls.Add(holder);
        Controls.Add(prompt);
        ShowIdle();

        bool simulated = address.StartsWith("sim:", StringComparison.Ordinal);
        watcher = simulated ? new CardWatcher(OpenSimulator(address)) : new CardWatcher(address);
        watcher.CardReadAsync += Serve;
        watcher.CardLifted += (sender, args) => ShowIdle();
        watcher.Recovered += (sender, args) => ShowIdle();
        watcher.Fault += (sender, fault) => ShowState(
            fault.Error.ChineseMessage + "\n" + fault.Error.Message, Color.Firebrick, null);
        Load += (sender, args) => watcher.Start(this);
    }

    [STAThread]
    static void Main(string[] args)
    {
        Application.EnableVisualStyles();
        Application.Run(new KioskForm(args.Length > 0 ? args[0] : "sim:resident"));
    }

    // The watcher reads no other card until this task ends, and a lift cancels the token.
    // From C# 5 on, make it async, and write `await CheckIn(...)` in place of ContinueWith.
    Task Serve(CardReading reading, CancellationToken lifted)
    {
        Card card = reading.Card;
        reading.Dispose();
        ShowState("正在办理，请勿取走证件  Please leave your card there", Color.SaddleBrown, card);
        return CheckIn(card, lifted).ContinueWith(checkIn =>
        {
            if (checkIn.IsFaulted) ShowState("办理失败  Check-in failed", Color.Firebrick, null);
            else ShowState("请取走证件  Take your card", Color.SeaGreen, card);
        }, lifted, TaskContinuationOptions.None, TaskScheduler.FromCurrentSynchronizationContext());
    }

    // Your own server's call goes here. This one only takes its time.
    static Task CheckIn(Card card, CancellationToken lifted)
    {
        return Task.Factory.StartNew(() => lifted.WaitHandle.WaitOne(700), lifted);
    }

    void ShowIdle()
    {
        ShowState(PlaceACard, Color.SteelBlue, null);
    }

    // Every state sets the holder, so that nobody's data stays for the next person to see.
    void ShowState(string text, Color colour, Card card)
    {
        prompt.Text = text;
        prompt.BackColor = colour;
        holder.ShowCard(card);
    }

    Reader OpenSimulator(string address)
    {
        Reader reader = Reader.Open(address);
        Disposed += (sender, args) => reader.Dispose();
        var buttons = new FlowLayoutPanel
        {
            Dock = DockStyle.Bottom, Height = 52, Padding = new Padding(16, 4, 0, 0),
        };
        foreach (CardKind each in Enum.GetValues(typeof(CardKind)))
        {
            CardKind kind = each;
            AddButton(buttons, kind.ToString(), () => reader.SimPlace(Chip.Specimen(kind)));
        }
        AddButton(buttons, "Lift", reader.SimLift);
        Controls.Add(buttons);
        return reader;
    }

    static void AddButton(Control parent, string text, Action click)
    {
        var button = new Button { Name = text, Text = text, Size = new Size(138, 36) };
        button.Click += (sender, args) => click();
        parent.Controls.Add(button);
    }
}
