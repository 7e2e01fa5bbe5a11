using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.ComponentModel;
using System.Threading;
using Cnid;

// A window's thread, pumped by the test, with a watcher whose events it writes down.
sealed class Window : SynchronizationContext, IDisposable
{
    public readonly CardWatcher Watcher;
    public readonly Component Form = new Component();
    public volatile bool IsGone;

    readonly ConcurrentQueue<Action> posted = new ConcurrentQueue<Action>();
    readonly List<string> seen = new List<string>();
    readonly Thread thread = Thread.CurrentThread;

    public Window(CardWatcher watcher)
    {
        Watcher = watcher;
        watcher.CardRead += (sender, reading) => Note(reading.Card.Kind);
        watcher.CardLifted += (sender, args) => Note("lifted");
        watcher.Fault += (sender, fault) => Note(fault.Error.Status);
        watcher.Recovered += (sender, args) => Note("recovered");
        SetSynchronizationContext(this);
        watcher.Start(Form);
    }

    public override void Post(SendOrPostCallback callback, object state)
    {
        if (IsGone) throw new InvalidAsynchronousStateException();
        posted.Enqueue(() => callback(state));
    }

    public void AwaitPost()
    {
        Expect.Soon(() => !posted.IsEmpty, "an event to be posted");
    }

    public string Pump()
    {
        for (Action next; posted.TryDequeue(out next); ) next();
        return string.Join(" ", seen);
    }

    // These are the next events.
    public void Sees(string events)
    {
        Expect.Soon(() => Pump().Length >= events.Length, events);
        Expect.Equal(events, string.Join(" ", seen));
        seen.Clear();
    }

    public void SeesNothing(int milliseconds = 100)
    {
        SpinWait.SpinUntil(() => Pump() != "", milliseconds);
        Expect.Equal("", Pump());
    }

    public void Dispose()
    {
        Watcher.Dispose();
        SetSynchronizationContext(null);
    }

    public void Note(object what)
    {
        seen.Add(Thread.CurrentThread == thread ? what.ToString() : "on-another-thread");
    }
}
