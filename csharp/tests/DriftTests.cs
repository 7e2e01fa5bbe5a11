// Cnid.cs against cnid.h: reflection states the facts that abi_facts.py got from a C compiler.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Cnid;
using Cnid.Interop;

static class DriftTests
{
    const BindingFlags Statics = BindingFlags.Public | BindingFlags.Static;

    static readonly Dictionary<Type, string> Prefixes = new Dictionary<Type, string>
    {
        { typeof(Status), "ERR" }, { typeof(Warnings), "WARN" }, { typeof(Lang), "LANG" },
        { typeof(CardKind), "CARD" }, { typeof(NumberKind), "NUMBER" }, { typeof(Sex), "SEX" },
        { typeof(Validity), "VALIDITY" }, { typeof(PrintedForm), "FORM" },
        { typeof(CodeScheme), "SCHEME" }, { typeof(TextEncoding), "ENCODING" },
        { typeof(CheckFlags), "CHECK" }, { typeof(TextFlags), "TEXT" },
        { typeof(ReadFlags), "READ" }, { typeof(ListFlags), "LIST" },
        { typeof(DecoderFlags), "DECODER" }, { typeof(ReviewNotes), "NOTE" },
        { typeof(LossyFields), "LOSSY" },
    };

    static readonly Dictionary<Type, string> CTypes = new Dictionary<Type, string>
    {
        { typeof(void), "void" }, { typeof(byte), "uint8_t" }, { typeof(int), "int32_t" },
        { typeof(uint), "uint32_t" }, { typeof(UIntPtr), "size_t" }, { typeof(IntPtr), "pointer" },
        { typeof(byte[]), "pointer" }, { typeof(ReaderHandle), "pointer" },
    };

    public static void MatchesTheHeader()
    {
        Expect.Equal("", string.Join("\n", Differences(FactsFile("header.txt"))));
    }

    public static void NoticesEachKindOfDrift()
    {
        string[] before = Differences(FactsFile("header.txt"));
        string[] drifts = Directory.GetFiles(FactsFile(""), "drift-*.txt");
        Expect.True(drifts.Length > 0, "altered headers");
        foreach (string drift in drifts)
        {
            Expect.True(Differences(drift).Except(before).Any(), "a difference from " + drift);
        }
    }

    public static void UsesEveryFunctionFieldAndConstant()
    {
        string facts = File.ReadAllText(FactsFile("header.txt"));
        var functions = Captures(facts, @"(cnid_\w+)(?<!_fn)\(").Select(name => "Native." + name);
        var fields = Captures(facts, @"field (?!cnid_date)(\S+)");
        var constants = typeof(Native).GetFields(Statics).Select(field => "Native." + field.Name);
        foreach (string name in functions.Concat(fields).Concat(constants))
        {
            Expect.True(Regex.IsMatch(Runner.WrapperSource, name + @"\b"), "a use of " + name);
        }
    }

    public static void TheSourceIsAscii()
    {
        Expect.True(Runner.WrapperSource.All(c => c < 0x80));
    }

    static IEnumerable<string> Captures(string text, string pattern)
    {
        return Regex.Matches(text, pattern).Cast<Match>().Select(match => match.Groups[1].Value);
    }

    static string FactsFile(string name)
    {
        return Path.Combine(Runner.BuildFolder, "facts", name);
    }

    static string[] Differences(string factsFile)
    {
        // Cnid.cs always passes lengths, so it has no use for CNID_NUL_TERMINATED.
        var header = File.ReadAllLines(factsFile).Where(fact => !fact.Contains("_NUL_TERMINATED "))
            .Select(Folded).ToList();
        var wrapper = typeof(Card).Assembly.GetTypes().SelectMany(FactsOf).Select(Folded).ToList();
        return header.Except(wrapper).Select(fact => "only in cnid.h:  " + fact)
            .Concat(wrapper.Except(header).Select(fact => "only in Cnid.cs: " + fact)).ToArray();
    }

    // So that Allow15Digits is ALLOW_15_DIGITS.
    static string Folded(string fact)
    {
        return fact.StartsWith("constant ") ? fact.Replace("_", "").ToLowerInvariant() : fact;
    }

    static IEnumerable<string> FactsOf(Type type)
    {
        if (type.Namespace == "Cnid" && type.IsEnum) return Constants(type);
        if (type == typeof(Native)) return Constants(type).Concat(Functions());
        if (type == typeof(cnid_date)) return MarshalledLayout(type);
        if (!type.Name.StartsWith("cnid_")) return new string[0];
        if (!type.IsSubclassOf(typeof(Delegate))) return DeclaredLayout(type);
        var attribute = (UnmanagedFunctionPointerAttribute)Attribute.GetCustomAttribute(
            type, typeof(UnmanagedFunctionPointerAttribute));
        var convention = attribute == null ? CallingConvention.Winapi : attribute.CallingConvention;
        return new[] { Signature(convention, type.Name, type.GetMethod("Invoke")) };
    }

    static IEnumerable<string> Constants(Type type)
    {
        foreach (FieldInfo field in type.GetFields(Statics).Where(field => field.IsLiteral))
        {
            long value = Convert.ToInt64(field.GetRawConstantValue());
            if (field.Name == "None" && value == 0) continue;
            string prefix = type == typeof(Native) ? ""
                : field.Name == "Ok" ? "CNID_" : "CNID_" + Prefixes[type] + "_";
            yield return "constant " + prefix + field.Name + " " + value;
        }
    }

    static IEnumerable<string> Functions()
    {
        foreach (MethodInfo method in typeof(Imports).GetMethods(Statics))
        {
            var import = (DllImportAttribute)Attribute.GetCustomAttribute(
                method, typeof(DllImportAttribute));
            // It throws if the library lacks the function.
            Marshal.Prelink(method);
            yield return Signature(import.CallingConvention, import.EntryPoint, method);
        }
    }

    static string Signature(CallingConvention convention, string name, MethodInfo method)
    {
        var parameters = method.GetParameters().Select(p => CType(p.ParameterType) + " " + p.Name);
        return string.Format("{0} {1} {2}({3})", convention.ToString().ToLowerInvariant(),
                             CType(method.ReturnType), name, string.Join(", ", parameters));
    }

    static string CType(Type type)
    {
        if (type.IsByRef) return CType(type.GetElementType()) + "*";
        if (type.IsEnum) return CType(Enum.GetUnderlyingType(type));
        return CTypes.ContainsKey(type) ? CTypes[type] : type.Name;
    }

    static IEnumerable<string> DeclaredLayout(Type type)
    {
        foreach (FieldInfo member in type.GetFields(Statics))
        {
            object value = member.GetValue(null);
            yield return value is Field
                ? FieldFact(member, ((Field)value).Offset, ((Field)value).Size)
                : "struct " + type.Name + " " + value;
        }
    }

    static IEnumerable<string> MarshalledLayout(Type type)
    {
        yield return "struct " + type.Name + " " + Marshal.SizeOf(type);
        foreach (FieldInfo member in type.GetFields())
        {
            yield return FieldFact(member, (int)Marshal.OffsetOf(type, member.Name),
                                   Marshal.SizeOf(member.FieldType));
        }
    }

    static string FieldFact(FieldInfo member, int offset, int size)
    {
        return "field " + member.DeclaringType.Name + "." + member.Name + " " + offset + " " + size;
    }
}
