using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.InteropServices;

namespace Cnid.Interop
{
    /// <summary>Loads what the runtime would not find by itself in the NuGet package.</summary>
    internal static class Loader
    {
        private const int RtldNow = 2;

        public static void Preload()
        {
            if (Environment.OSVersion.Platform == PlatformID.Win32NT) LoadDll();
            else StandInForPcsc();
        }

        // .NET Framework does not look under runtimes\. Windows gives a DLL that is already loaded
        // to every import of its name.
        private static void LoadDll()
        {
            string runtime = IntPtr.Size == 8 ? "win-x64" : "win-x86";
            foreach (string folder in Folders())
            {
                string dll = Path.Combine(folder, "runtimes", runtime, "native", "cnid.dll");
                if (File.Exists(dll) && LoadLibraryW(dll) != IntPtr.Zero) return;
            }
        }

        // libcnid.so does not load without a library whose SONAME is libpcsclite.so.1. The package
        // has one that reports no service. Another processor's simply fails to load.
        private static void StandInForPcsc()
        {
            string[] places = { "", "runtimes/linux-x64/native", "runtimes/linux-arm64/native" };
            foreach (string folder in Folders())
            {
                foreach (string place in places)
                {
                    string standIn = Path.Combine(folder, place, "libcnid-no-pcsc.so");
                    if (!File.Exists(standIn)) continue;
                    if (Loads("libpcsclite.so.1") || Loads(standIn)) return;
                }
            }
        }

        private static bool Loads(string library)
        {
            try
            {
                return dlopen(Utf8.Terminated(library), RtldNow) != IntPtr.Zero;
            }
            catch (DllNotFoundException)
            {
                // This is not Linux, and the program may have brought its own libcnid.
                return false;
            }
        }

        private static List<string> Folders()
        {
            AppDomain domain = AppDomain.CurrentDomain;
            // ASP.NET runs a copy of the assembly, and has the original in its search path.
            var folders = new List<string>
            {
                OwnFolder(), domain.BaseDirectory, domain.RelativeSearchPath,
            };
            // Later .NET may run from the package cache, or from where it unpacked a single file.
            var listed = domain.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string;
            if (listed != null) folders.AddRange(listed.Split(Path.PathSeparator));
            return folders.FindAll(it => !string.IsNullOrEmpty(it) && Path.IsPathRooted(it));
        }

#if NET5_0_OR_GREATER
        [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("SingleFile", "IL3000")]
#endif
        private static string OwnFolder()
        {
            // It is empty in a program that is packed into one file.
            string location = typeof(Loader).Assembly.Location;
            return string.IsNullOrEmpty(location) ? null : Path.GetDirectoryName(location);
        }

        [DllImport("kernel32", CharSet = CharSet.Unicode, ExactSpelling = true)]
        private static extern IntPtr LoadLibraryW(string path);

        [DllImport("libdl.so.2", CallingConvention = CallingConvention.Cdecl)]
        private static extern IntPtr dlopen(byte[] path, int mode);
    }
}
