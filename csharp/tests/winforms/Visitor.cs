// Usage: Visitor.exe FOLDER
// Uses the WinForms kiosk as a visitor would, and saves a picture of each state in FOLDER.
using System;
using System.Drawing;
using System.IO;
using System.Linq;
using System.Threading;
using System.Windows.Forms;

static class Visitor
{
    static string folder;

    [STAThread]
    static void Main(string[] args)
    {
        folder = args[0];
        Application.SetUnhandledExceptionMode(UnhandledExceptionMode.ThrowException);
        Control.CheckForIllegalCrossThreadCalls = true;
        Form form = Shown("sim:resident?poll=10");
        Sees(form, "Resident", "110*************2X");
        Sees(form, "CheckedIn", "Take your card");
        Presses(form, "HmtPermit", "测试乙");
        Presses(form, "Foreign2017", "SAMPLE,TEST");
        Presses(form, "Foreign2023", "932*************29");
        Sees(form, "LastCheckedIn", "Take your card");
        Expect.Contains("932*************29", AllText(form));
        Presses(form, "Lift", "Place your card");
        Expect.Equal(0, Named(form, "holder").Controls.Count);

        // The card is read while the window is busy, and the window closes before it is told.
        ((Button)Named(form, "Resident")).PerformClick();
        Control holder = Named(form, "holder");
        Thread.Sleep(500);
        form.Close();
        form = Shown("serial:" + Path.Combine(folder, "absent"));
        Sees(form, "Fault", "No reader was found");
        Expect.Equal(0, holder.Controls.Count);
        form.Close();
        Console.WriteLine("the kiosk showed every state");
    }

    static Form Shown(string address)
    {
        var form = new KioskForm(address);
        form.Show();
        return form;
    }

    static Control Named(Form form, string name)
    {
        return form.Controls.Find(name, true).Single();
    }

    static string AllText(Control control)
    {
        return control.Text + string.Concat(control.Controls.Cast<Control>().Select(AllText));
    }

    static void Presses(Form form, string button, string text)
    {
        ((Button)Named(form, button)).PerformClick();
        Sees(form, button, text);
    }

    static void Sees(Form form, string state, string text)
    {
        Expect.Soon(() => { Application.DoEvents(); return AllText(form).Contains(text); }, text);
        form.Refresh();
        Application.DoEvents();
        using (var picture = new Bitmap(form.ClientSize.Width, form.ClientSize.Height))
        using (Graphics canvas = Graphics.FromImage(picture))
        {
            canvas.CopyFromScreen(form.PointToScreen(Point.Empty), Point.Empty, form.ClientSize);
            picture.Save(Path.Combine(folder, state + ".png"));
        }
    }
}
