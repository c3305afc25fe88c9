using System.CommandLine;
using Integrity.Application.Auditing;
using Integrity.Application.Evidence;
using Integrity.Host.CommandLine;

namespace Integrity.Host.Evidence;

internal static class CheckPrinter
{
    public static void Print(IEnumerable<Check> checks, string notPassed = "FAILED")
    {
        foreach (var check in checks)
        {
            if (check.Passed) Columns.Field(check.Name, $"ok. {check.Summary}");
            foreach (var (index, problem) in check.Problems.Index())
                Columns.Field(index == 0 ? check.Name : "", index == 0 ? $"{notPassed}. {problem}" : problem);
        }
    }

    public static void Print(AuditReport report)
    {
        Print(report.Checks);
        Console.WriteLine(report.Passed ? $"\nAUDIT PASSED: {report.Events:N0} events, root {report.Root}" : "\nAUDIT FAILED");
    }
}

internal static class EvidenceOptions
{
    public static Option<string> Key(bool required) => new("--key")
    {
        Description = "The issuer's public key, as you pinned it.",
        HelpName = "PUBLIC.pem",
        Required = required,
    };
}
