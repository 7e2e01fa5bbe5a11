// Usage: Tests.exe CNID_CS BUILD_FOLDER
// Runs every public static method of the classes whose names end in Tests.
using System;
using System.IO;
using System.Linq;
using System.Reflection;

static class Runner
{
    public const int Races = 200;

    public static string WrapperSource, BuildFolder;

    static int Main(string[] args)
    {
        WrapperSource = File.ReadAllText(args[0]);
        BuildFolder = Path.GetFullPath(args[1]);
        int passed = 0, failed = 0;
        var tests = typeof(Runner).Assembly.GetTypes()
            .Where(type => type.Name.EndsWith("Tests", StringComparison.Ordinal))
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static));
        foreach (MethodInfo test in tests)
        {
            try
            {
                test.Invoke(null, null);
                passed++;
            }
            catch (TargetInvocationException failure)
            {
                Console.WriteLine("FAILED {0}.{1}: {2}", test.DeclaringType, test.Name,
                                  failure.InnerException);
                failed++;
            }
        }
        Console.WriteLine("{0} passed, {1} failed", passed, failed);
        return failed == 0 && passed > 0 ? 0 : 1;
    }
}
