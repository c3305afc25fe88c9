namespace Integrity.Host.CommandLine;

/// <summary>For the commands that we suggest, so that they can be pasted as they stand.</summary>
internal static class Shell
{
    /// <summary>How the user starts us. deploy/run.sh says so, because it is not on the PATH as "integrity".</summary>
    public static string Program { get; } = Environment.GetEnvironmentVariable("INTEGRITY_COMMAND") is { Length: > 0 } name ? Quote(name) : "integrity";

    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "/._-".Contains(c)) ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
